#pragma once

#include "engine/base/clock.h"
#include "engine/base/key_order.h"
#include "engine/formats/records/key_type.h"

#include <deque>

namespace keyscope {

struct ListedKey {
    static constexpr qint64 unknown = -1;

    ByteView name;
    qint64 bytes = unknown;
    /// Elements, or the bytes of a string.
    qint64 length = unknown;
    Deadline deadline = Deadline::max(); // max: no expiry
    KeyType type = KeyType::Unknown;

    qint64 knownBytes() const { return std::max<qint64>(bytes, 0); }
};

/// Keeps names without a heap block for each.
class NameArena {
public:
    /// The copy lasts as long as the arena.
    ByteView keep(ByteView name);

private:
    std::vector<std::vector<char>> m_blocks; // each is reserved once, so the names never move
};

/// Many keys with their facts.
class KeyList {
public:
    KeyList() = default;
    KeyList(KeyList&&) noexcept = default;
    KeyList& operator=(KeyList&&) = default;

    ListedKey& add(ByteView name);
    ListedKey& add(const ListedKey& key);
    /// Natural order. Too slow for the engine thread when the list is long.
    void sortByName();
    /// Several times as quick.
    void sortByBytes();

    size_t size() const { return m_keys.size(); }
    bool empty() const { return m_keys.empty(); }
    ListedKey& operator[](size_t index) { return m_keys[index]; }
    const ListedKey& operator[](size_t index) const { return m_keys[index]; }
    auto begin() { return m_keys.begin(); }
    auto end() { return m_keys.end(); }
    auto begin() const { return m_keys.begin(); }
    auto end() const { return m_keys.end(); }

private:
    std::deque<ListedKey> m_keys;
    NameArena m_names;
};

} // namespace keyscope
