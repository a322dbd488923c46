#pragma once

#include "engine/embedded/data/dict.h"
#include "engine/embedded/data/value.h"
#include <set>

#include <functional>

namespace keyscope::embedded {

struct Record {
    Value value;
    UnixMillis expiresAt = 0; // 0: never. Change it through Database::setExpiry()
    quint32 expirySlot = 0;
    quint32 access : 30 = 0; // see Usage
    quint32 captureMark : 1 = 0;
    quint32 isOpen : 1 = 0;
};

using Key = Dict<Record>::Node;

/// The keys of one database, the order in which they expire and their memory. It knows no clock.
class Database {
public:
    const Dict<Record>& keys() const { return m_keys; }
    /// A heap, with the first to expire at the front.
    const std::vector<Key*>& expiring() const { return m_expiring; }
    /// The hashes in which a field expires, by the first such moment. Keys that are open are not among them.
    const std::set<std::pair<UnixMillis, Key*>>& expiringHashes() const { return m_expiringHashes; }
    /// As of the last settle().
    size_t memory() const { return overhead() + m_valueMemory; }
    size_t overhead() const { return m_keys.memory() + m_expiring.size() * sizeof(Key*); }

    void reserve(size_t keys) { m_keys.reserve(keys); }
    void shrinkToFit() { m_keys.shrinkToFit(); }

    /// The key, opened, and whether it is new.
    std::pair<Key*, bool> insert(ByteView name);
    /// Announces a change to the key's value. settle() must follow it.
    void open(Key& key);
    void settle() {
        if (!m_open.empty())
            closeKeys();
    }
    /// settle() for one open key.
    void close(Key& key);
    /// Returns the value, so that the caller decides where it is freed.
    Value erase(Key& key);
    void setExpiry(Key& key, UnixMillis when);

    /// Starts to hand over every key that exists now, once and as it is now: before it changes, or when
    /// continueCapture() comes to it. That makes a snapshot without a fork. A capture must run to its end.
    void beginCapture(std::function<void(const Key&)> receiver);
    /// Takes a small step. False once all keys were handed over.
    bool continueCapture();

private:
    void closeKeys();
    // The memory and the field expiries of a key's value count only while the key is not open.
    void count(Key& key);
    void discount(Key& key);
    void capture(Key& key);
    void placeInHeap(Key* key, size_t slot);

    Dict<Record> m_keys;
    std::vector<Key*> m_expiring;
    std::set<std::pair<UnixMillis, Key*>> m_expiringHashes;
    std::vector<Key*> m_open;
    size_t m_valueMemory = 0; // of the keys that are not open
    std::function<void(const Key&)> m_receiver;
    quint64 m_captureCursor = 0;
    bool m_captureMark = false; // a key with the other mark is still to be handed over
};

} // namespace keyscope::embedded
