#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

/// The letters of `notify-keyspace-events` as a set.
class NotifyFlags {
public:
    /// Letters that Redis 7.0 does not know are left out.
    static NotifyFlags from(ByteView letters);
    static bool allKnown(ByteView letters);

    bool has(char letter) const { return (m_bits & bitOf(letter)) != 0; }
    bool hasAll(ByteView letters) const { return (m_bits & from(letters).m_bits) == from(letters).m_bits; }
    /// As CONFIG GET spells it.
    Bytes toBytes() const;

private:
    static constexpr ByteView order = "g$lshzxetdnKEm";
    static constexpr ByteView classesOfA = "g$lshzxetd";

    static constexpr unsigned bitOf(char letter) {
        const size_t position = order.find(letter);
        return position == ByteView::npos ? 0 : 1U << position;
    }

    unsigned m_bits = 0;
};

} // namespace keyscope
