#include "engine/formats/resp/key_slot.h"

#include <array>
#include <vector>

namespace keyscope {
namespace {

using Filler = std::array<char, 4>;

/// CRC-16/XMODEM, cut to the bits that make a slot.
int slotOfBytes(ByteView bytes) {
    static constexpr auto table = [] {
        std::array<quint16, 256> remainders{};
        for (unsigned byte = 0; byte < remainders.size(); ++byte) {
            unsigned value = byte << 8;
            for (int bit = 0; bit < 8; ++bit)
                value = (value << 1) ^ ((value & 0x8000) != 0 ? 0x1021 : 0);
            remainders[byte] = static_cast<quint16>(value);
        }
        return remainders;
    }();
    quint16 crc = 0;
    for (const char byte : bytes)
        crc = static_cast<quint16>((crc << 8) ^ table[(crc >> 8) ^ static_cast<quint8>(byte)]);
    return crc % slotCount;
}

/// Empty if the whole name is hashed.
ByteView hashTag(ByteView name) {
    const size_t open = name.find('{');
    const size_t close = name.find('}', open);
    return close == ByteView::npos ? ByteView() : name.substr(open + 1, close - open - 1);
}

std::vector<Filler> findFillers() {
    constexpr ByteView alphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    std::vector<Filler> fillers(slotCount);
    for (size_t number = 0, missing = slotCount; missing > 0; ++number) {
        Filler filler{};
        for (size_t rest = number; char& letter : filler) {
            letter = alphabet[rest % alphabet.size()];
            rest /= alphabet.size();
        }
        if (Filler& known = fillers[slotOfBytes({filler.data(), filler.size()})]; known[0] == 0) {
            known = filler;
            --missing;
        }
    }
    return fillers;
}

} // namespace

int keySlot(ByteView name) {
    const ByteView tag = hashTag(name);
    return slotOfBytes(tag.empty() ? name : tag);
}

Bytes nameInSlot(int slot) {
    static const std::vector<Filler> fillers = findFillers();
    return toBytes({fillers[slot].data(), fillers[slot].size()});
}

Bytes extendInSlot(ByteView name, const Bytes& suffix) {
    if (!hashTag(name).empty())
        return toBytes(name) + suffix;
    // Not a hash tag: it would have to come before any stray brace, and the name's start is what ACL patterns
    // go by. A CRC is linear, so the last bytes can make up for all before them.
    const Bytes stem = toBytes(name) + suffix + '-';
    const Bytes padded = stem + Bytes(sizeof(Filler), '\0');
    return stem + nameInSlot(slotOfBytes(name) ^ slotOfBytes(view(padded)));
}

} // namespace keyscope
