#pragma once

#include "engine/base/bytes.h"

#include <compare>

namespace keyscope {

struct StreamId {
    quint64 milliseconds = 0;
    quint64 sequence = 0;

    static constexpr StreamId largest() { return {~quint64{0}, ~quint64{0}}; }
    /// Reads "5-1", or "5" with `missingSequence`.
    static std::optional<StreamId> parse(ByteView text, quint64 missingSequence = 0);

    Bytes toBytes() const { return Bytes::number(milliseconds) + '-' + Bytes::number(sequence); }
    /// The smallest id after this one; none after the largest.
    std::optional<StreamId> next() const;

    auto operator<=>(const StreamId&) const = default;
};

} // namespace keyscope
