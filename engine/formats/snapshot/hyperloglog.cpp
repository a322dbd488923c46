#include "engine/formats/snapshot/hyperloglog.h"

#include <QtEndian>
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

namespace keyscope::snapshot::hll {

namespace {

constexpr size_t encodingAt = 4;
constexpr size_t countAt = 8;
constexpr size_t headerSize = 16;
constexpr size_t denseSize = headerSize + registerCount * 6 / 8;
constexpr size_t longestSparse = 3000; // Redis's hll-sparse-max-bytes
constexpr int indexBits = 14;
/// The bits of a hash that are left when the register has been chosen.
constexpr int rankBits = 64 - indexBits;

/// Austin Appleby's MurmurHash64A, with Redis's seed.
quint64 murmurHash(ByteView bytes) {
    constexpr quint64 factor = 0xc6a4a7935bd1e995;
    const auto folded = [](quint64 bits) { return bits ^ bits >> 47; };
    quint64 hash = 0xadc83b19 ^ bytes.size() * factor;
    for (; bytes.size() >= 8; bytes.remove_prefix(8))
        hash = (hash ^ folded(qFromLittleEndian<quint64>(bytes.data()) * factor) * factor) * factor;
    if (!bytes.empty()) {
        std::array<char, 8> tail{};
        bytes.copy(tail.data(), tail.size());
        hash = (hash ^ qFromLittleEndian<quint64>(tail.data())) * factor;
    }
    return folded(folded(hash) * factor);
}

/// Registers of one value in a sparse string.
struct Run {
    static constexpr quint8 highestRank = 32;
    /// Of a run that is not of zeros.
    static constexpr size_t longestRanked = 4;

    quint8 rank = 0;
    size_t length = 0;
    /// The bytes that it takes. 0 where the string has no whole run.
    size_t size = 0;

    static Run at(ByteView bytes, size_t place) {
        if (place >= bytes.size())
            return {};
        const size_t code = static_cast<uchar>(bytes[place]);
        if (code >= 0x80)
            return {static_cast<quint8>((code >> 2 & 31) + 1), (code & 3) + 1, 1};
        if (code < 0x40)
            return {0, code + 1, 1};
        if (place + 1 == bytes.size())
            return {};
        return {0, ((code & 63) << 8 | static_cast<uchar>(bytes[place + 1])) + 1, 2};
    }

    std::string encoded() const {
        if (length == 0)
            return {};
        const size_t stored = length - 1;
        if (rank != 0)
            return {static_cast<char>(0x80 | size_t(rank - 1) << 2 | stored)};
        if (stored < 64)
            return {static_cast<char>(stored)};
        return {static_cast<char>(0x40 | stored >> 8), static_cast<char>(stored)};
    }
};

/// Joins equal neighbours in five steps from `place`. Redis looks no further, and that decides its bytes.
void joinRuns(std::string& bytes, size_t place) {
    for (int step = 0; step < 5; ++step) {
        const Run run = Run::at(bytes, place);
        const Run next = Run::at(bytes, place + run.size);
        if (run.rank != 0 && run.rank == next.rank && run.length + next.length <= Run::longestRanked)
            bytes.replace(place, 2, Run{run.rank, run.length + next.length}.encoded());
        else
            place += run.size;
    }
}

// Each three bytes of a dense string hold four registers, the first in the lowest bits.

size_t groupOf(size_t index) {
    return headerSize + index / 4 * 3;
}

quint32 groupAt(const char* group) {
    return qFromLittleEndian<quint16>(group) | quint32{static_cast<uchar>(group[2])} << 16;
}

quint8 denseRank(const char* bytes, size_t index) {
    return groupAt(bytes + groupOf(index)) >> (index % 4 * 6) & 63;
}

// The estimator of Otmar Ertl, "New cardinality estimation algorithms for HyperLogLog sketches" (2017), which
// Redis uses too. Sigma corrects for the empty registers, and tau for the full ones.

double sigma(double share) {
    if (share == 1)
        return std::numeric_limits<double>::infinity();
    double sum = share;
    for (double weight = 1, before = -1; sum != before; weight *= 2) {
        share *= share;
        before = std::exchange(sum, sum + share * weight);
    }
    return sum;
}

double tau(double share) {
    if (share == 0 || share == 1)
        return 0;
    double sum = 1 - share;
    for (double weight = 0.5, before = -1; sum != before; weight /= 2) {
        share = std::sqrt(share);
        before = std::exchange(sum, sum - (1 - share) * (1 - share) * weight);
    }
    return sum / 3;
}

} // namespace

Observation Observation::of(ByteView element) {
    const quint64 hash = murmurHash(element);
    return {hash % registerCount,
            static_cast<quint8>(std::min(std::countr_zero(hash >> indexBits), rankBits) + 1)};
}

std::string empty() {
    std::string bytes = "HYLL\1";
    bytes.resize(headerSize);
    return bytes + Run{0, registerCount}.encoded();
}

bool isHyperLogLog(ByteView bytes) {
    if (bytes.size() < headerSize || !bytes.starts_with("HYLL"))
        return false;
    return isDense(bytes) ? bytes.size() == denseSize : bytes[encodingAt] == 1;
}

bool isDense(ByteView bytes) {
    return bytes[encodingAt] == 0;
}

std::optional<quint64> cachedCount(ByteView bytes) {
    const auto count = qFromLittleEndian<quint64>(bytes.data() + countAt);
    return count >> 63 == 0 ? std::optional(count) : std::nullopt;
}

void cacheCount(char* bytes, quint64 count) {
    qToLittleEndian(count, bytes + countAt);
}

void dropCachedCount(char* bytes) {
    bytes[headerSize - 1] |= '\x80';
}

bool mergeInto(Registers& registers, ByteView bytes) {
    size_t index = 0;
    if (isDense(bytes)) {
        for (; index < registerCount; ++index)
            registers[index] = std::max(registers[index], denseRank(bytes.data(), index));
        return true;
    }
    for (size_t place = headerSize; place < bytes.size();) {
        const Run run = Run::at(bytes, place);
        if (run.size == 0 || run.length > registerCount - index)
            return false;
        for (size_t i = index; run.rank != 0 && i < index + run.length; ++i)
            registers[i] = std::max(registers[i], run.rank);
        index += run.length;
        place += run.size;
    }
    return index == registerCount;
}

double estimate(const Registers& registers) {
    std::array<int, 64> counts{};
    for (const quint8 rank : registers)
        ++counts[rank];
    constexpr double all = registerCount;
    double sum = all * tau(1 - counts[rankBits + 1] / all);
    for (size_t rank = rankBits; rank >= 1; --rank)
        sum = (sum + counts[rank]) / 2;
    sum += all * sigma(counts[0] / all);
    return sum > 0 ? std::round(all * all / (2 * std::numbers::ln2 * sum))
                   : std::numeric_limits<double>::infinity();
}

bool makeDense(std::string& bytes) {
    if (isDense(bytes))
        return true;
    Registers registers{};
    if (!mergeInto(registers, bytes))
        return false;
    bytes.resize(headerSize);
    bytes.resize(denseSize);
    bytes[encodingAt] = 0;
    for (size_t index = 0; index < registerCount; ++index)
        raiseDense(bytes.data(), {index, registers[index]});
    return true;
}

Raised raiseDense(char* bytes, Observation seen) {
    const quint8 present = denseRank(bytes, seen.index);
    if (present >= seen.rank)
        return Raised::No;
    char* group = bytes + groupOf(seen.index);
    const quint32 four = groupAt(group) + (quint32(seen.rank - present) << (seen.index % 4 * 6));
    qToLittleEndian(static_cast<quint16>(four), group);
    group[2] = static_cast<char>(four >> 16);
    return Raised::Yes;
}

Raised raise(std::string& bytes, Observation seen) {
    const auto asDense = [&] { return makeDense(bytes) ? raiseDense(bytes.data(), seen) : Raised::Damaged; };
    if (isDense(bytes) || seen.rank > Run::highestRank)
        return asDense();

    size_t place = headerSize;
    size_t previous = place;
    size_t offset = seen.index; // from the start of the run at `place`
    Run run = Run::at(bytes, place);
    for (; run.size != 0 && offset >= run.length; run = Run::at(bytes, place)) {
        offset -= run.length;
        previous = std::exchange(place, place + run.size);
    }
    if (run.size == 0)
        return Raised::Damaged;
    if (run.rank >= seen.rank)
        return Raised::No;

    const std::string parts = Run{run.rank, offset}.encoded() + Run{seen.rank, 1}.encoded() +
                              Run{run.rank, run.length - offset - 1}.encoded();
    if (parts.size() > run.size && bytes.size() + parts.size() - run.size > longestSparse)
        return asDense();
    bytes.replace(place, run.size, parts);
    joinRuns(bytes, previous);
    return Raised::Yes;
}

} // namespace keyscope::snapshot::hll
