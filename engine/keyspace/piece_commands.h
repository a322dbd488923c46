#pragma once

#include "engine/formats/resp/command.h"
#include "engine/storage/trash/records.h"

#include <span>

namespace keyscope {

/// Appends the commands that add elements to `key`. A string has its bytes as the value of one element.
void addElements(Pipeline& commands, KeyType type, const Bytes& key, std::span<const Element> elements);

/// Gives a value that is being built a TTL, so that a crash leaves nothing behind for good.
Command expireStaged(const Bytes& temporary);

/// Turns the pieces of a copy, given in order, into the commands that build the value under `key`.
class ValueBuilder {
public:
    /// With `revive`, hash fields whose time has passed by `now` come back without an expiry.
    ValueBuilder(KeyType type, Bytes key, qint64 now, bool revive)
        : m_type(type), m_key(std::move(key)), m_now(now), m_revive(revive) {}

    /// Takes `count` of the piece's elements from `first` on; a piece of bytes goes whole.
    void add(Pipeline& commands, const Piece& piece, size_t first = 0, size_t count = SIZE_MAX);

private:
    void addWords(Pipeline& commands, Piece::Kind kind, const std::vector<Bytes>& words) const;

    KeyType m_type;
    Bytes m_key;
    qint64 m_now;
    bool m_revive;
    bool m_exists = false;
};

} // namespace keyscope
