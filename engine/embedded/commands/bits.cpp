#include "engine/embedded/commands/bits.h"

#include <QtEndian>

namespace keyscope::embedded {
namespace {

void setBit(Call& call) {
    const size_t offset = bitOffset(call[2]);
    const bool on = call.integerIn(3, 0, 1, "bit is not an integer or out of range") == 1;
    const auto [value, grew] = stringHoldingBit(call, offset);
    const bool was = bitAt(value->bytes(), offset);
    putBit(value->blob().data(), offset, on);
    if (grew || was != on)
        call.changed('$', "setbit", call[1]);
    call.reply.integer(was);
}

void getBit(Call& call) {
    const size_t offset = bitOffset(call[2]);
    call.reply.integer(bitAt(readString(call, call[1]).value_or(""), offset));
}

bool countsInBits(const Call& call, size_t unitAt) {
    if (unitAt < call.size() && !call.is(unitAt, "bit") && !call.is(unitAt, "byte"))
        syntaxError();
    return call.is(unitAt, "bit");
}

/// A range of bytes or bits, in bits.
Slice bitSlice(ByteView bytes, qint64 start, qint64 end, bool inBits) {
    const size_t size = bytes.size() * (inBits ? 8 : 1);
    const Slice slice = Slice::of(start, std::max(end, -static_cast<qint64>(size)), size);
    return inBits ? slice : Slice{slice.first * 8, slice.count * 8};
}

void countBits(Call& call) {
    const auto bytes = readString(call, call[1]);
    if (!bytes)
        return call.reply.integer(0);
    if (call.size() == 3 || call.size() > 5)
        syntaxError();
    const qint64 start = call.size() > 2 ? call.integer(2) : 0;
    const qint64 end = call.size() > 2 ? call.integer(3) : -1;
    if (start < 0 && end < 0 && start > end)
        return call.reply.integer(0);
    const Slice slice = bitSlice(*bytes, start, end, countsInBits(call, 4));
    qint64 count = 0;
    for (size_t bit = slice.first, stop = bit + slice.count; bit < stop;) {
        if (bit % 64 == 0 && bit + 64 <= stop) {
            count += std::popcount(qFromUnaligned<quint64>(bytes->data() + bit / 8));
            bit += 64;
        } else {
            count += bitAt(*bytes, bit++);
        }
    }
    call.reply.integer(count);
}

void findBit(Call& call) {
    const qint64 wanted = call.integer(2);
    if (wanted != 0 && wanted != 1)
        fail("The bit argument must be 1 or 0.");
    const auto bytes = readString(call, call[1]);
    if (!bytes)
        return call.reply.integer(-wanted);
    if (call.size() > 6)
        syntaxError();
    const qint64 start = call.size() > 3 ? call.integer(3) : 0;
    const bool inBits = countsInBits(call, 5);
    const bool hasEnd = call.size() > 4;
    const Slice slice = bitSlice(*bytes, start, hasEnd ? call.integer(4) : -1, inBits);
    const size_t stop = slice.first + slice.count;
    const char without = wanted == 1 ? '\0' : '\xFF';
    for (size_t bit = slice.first; bit < stop; bit = (*bytes)[bit / 8] == without ? (bit | 7) + 1 : bit + 1) {
        if (bitAt(*bytes, bit) == (wanted == 1))
            return call.replyCount(bit);
    }
    // Without an end, zeros go on past the string.
    call.reply.integer(wanted == 0 && !hasEnd && slice.count > 0 ? static_cast<qint64>(stop) : -1);
}

void combineBits(Call& call) {
    const bool isAnd = call.is(1, "and");
    const bool isOr = call.is(1, "or");
    const bool isNot = call.is(1, "not");
    if (!isAnd && !isOr && !isNot && !call.is(1, "xor"))
        syntaxError();
    if (isNot && call.size() != 4)
        fail("BITOP NOT must be called with a single source key.");
    std::vector<ByteView> sources;
    size_t size = 0;
    for (const ByteView name : call.words.subspan(3))
        size = std::max(size, sources.emplace_back(readString(call, name).value_or("")).size());

    Value result;
    char* bytes = padString(result, size);
    std::memset(bytes, isAnd || isNot ? 0xFF : 0, size);
    for (const ByteView source : sources) {
        for (size_t i = 0; i < source.size(); ++i)
            bytes[i] = static_cast<char>(isAnd  ? bytes[i] & source[i]
                                         : isOr ? bytes[i] | source[i]
                                                : bytes[i] ^ source[i]);
        if (isAnd)
            std::memset(bytes + source.size(), 0, size - source.size());
    }
    call.storeResult(call[2], std::move(result), size, '$', "set");
}

} // namespace

CommandList bitCommands() {
    return {"bitmap",
            {
                {"setbit", 4, Grows, oneKey, setBit},
                {"getbit", 3, Reads | Fast, oneKey, getBit},
                {"bitcount", -2, Reads, oneKey, countBits},
                {"bitpos", -3, Reads, oneKey, findBit},
                {"bitop", -4, Grows, {2, -1, 1}, combineBits},
            }};
}

} // namespace keyscope::embedded
