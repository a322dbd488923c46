#include "engine/base/checksum.h"

#include <QtEndian>

#include <array>
#include <zlib.h>

namespace keyscope {
namespace {

/// Table n holds the effect of a byte that has n more behind it, so that eight are summed at once.
constexpr auto crc64Tables = [] {
    constexpr quint64 reflectedJones = 0x95AC9329AC4BC9B5;
    std::array<std::array<quint64, 256>, 8> tables{};
    for (size_t byte = 0; byte < 256; ++byte) {
        quint64 sum = byte;
        for (auto& table : tables) {
            for (int bit = 0; bit < 8; ++bit)
                sum = (sum >> 1) ^ ((sum & 1) ? reflectedJones : 0);
            table[byte] = sum;
        }
    }
    return tables;
}();

} // namespace

quint32 crc32Of(ByteView bytes, quint32 previous) {
    if (bytes.empty())
        return previous;
    return static_cast<quint32>(
        crc32_z(previous, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

quint64 crc64Of(ByteView bytes, quint64 previous) {
    const auto& tables = crc64Tables;
    quint64 sum = previous;
    for (; bytes.size() >= 8; bytes.remove_prefix(8)) {
        sum ^= qFromLittleEndian<quint64>(bytes.data());
        sum = tables[7][sum & 255] ^ tables[6][sum >> 8 & 255] ^ tables[5][sum >> 16 & 255] ^
              tables[4][sum >> 24 & 255] ^ tables[3][sum >> 32 & 255] ^ tables[2][sum >> 40 & 255] ^
              tables[1][sum >> 48 & 255] ^ tables[0][sum >> 56];
    }
    for (const char byte : bytes)
        sum = tables[0][(sum ^ static_cast<uchar>(byte)) & 255] ^ (sum >> 8);
    return sum;
}

quint64 hash64Of(ByteView bytes, quint64 seed) {
    const auto scramble = [](quint64 number) {
        number = (number ^ (number >> 30)) * 0xBF58476D1CE4E5B9;
        number = (number ^ (number >> 27)) * 0x94D049BB133111EB;
        return number ^ (number >> 31);
    };
    quint64 hash = scramble(seed + bytes.size());
    while (!bytes.empty()) {
        quint64 word = 0;
        bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(&word), sizeof word));
        hash = scramble(hash ^ word);
    }
    return hash;
}

} // namespace keyscope
