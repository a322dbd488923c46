#pragma once

#include "engine/embedded/commands/strings.h"

namespace keyscope::embedded {

/// Bit 0 is the highest of the first byte. Past the end there are zeros.
inline bool bitAt(ByteView bytes, size_t offset) {
    return offset / 8 < bytes.size() && (bytes[offset / 8] >> (7 - offset % 8) & 1) != 0;
}

inline void putBit(char* bytes, size_t offset, bool on) {
    const int mask = 1 << (7 - offset % 8);
    bytes[offset / 8] = static_cast<char>(on ? bytes[offset / 8] | mask : bytes[offset / 8] & ~mask);
}

/// With a `width`, "#3" is the offset of the fourth field of that many bits.
inline size_t bitOffset(ByteView text, int width = 0) {
    constexpr qint64 bits = longestString * 8;
    const bool inFields = width > 0 && text.starts_with('#');
    const qint64 number = parseInteger(text.substr(inFields ? 1 : 0)).value_or(-1);
    const qint64 offset = inFields && number >= 0 && number < bits ? number * width : number;
    if (offset < 0 || offset >= bits)
        fail("bit offset is not an integer or out of range");
    return static_cast<size_t>(offset);
}

/// The string of the call's key, long enough to hold that bit, and whether it had to be made or to grow.
inline std::pair<Value*, bool> stringHoldingBit(Call& call, size_t offset) {
    Value& value = call.writeOrCreateValue(call[1], ValueType::String);
    const bool grows = value.bytes().size() <= offset / 8;
    padString(value, offset / 8 + 1);
    return {&value, grows};
}

} // namespace keyscope::embedded
