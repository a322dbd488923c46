#include "engine/base/stream_id.h"

#include <charconv>

namespace keyscope {

std::optional<StreamId> StreamId::parse(ByteView text, quint64 missingSequence) {
    StreamId id{0, missingSequence};
    const char* end = text.data() + text.size();
    auto read = std::from_chars(text.data(), end, id.milliseconds);
    if (read.ec == std::errc() && read.ptr != end && *read.ptr == '-')
        read = std::from_chars(read.ptr + 1, end, id.sequence);
    if (read.ec != std::errc() || read.ptr != end)
        return std::nullopt;
    return id;
}

std::optional<StreamId> StreamId::next() const {
    if (*this == largest())
        return std::nullopt;
    return StreamId{milliseconds + (sequence + 1 == 0 ? 1 : 0), sequence + 1};
}

} // namespace keyscope
