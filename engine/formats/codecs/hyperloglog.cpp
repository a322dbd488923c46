#include "engine/formats/codecs/readers.h"

#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace keyscope::codecs {
namespace {

constexpr int registerCount = 16'384;
/// The bits of a hash that are left when the register has been chosen.
constexpr int rankBits = 50;

/// How many registers have each value.
using RegisterCounts = std::array<int, 64>;

RegisterCounts readDenseRegisters(ByteReader& reader) {
    RegisterCounts counts{};
    for (int group = 0; group < registerCount / 4; ++group) {
        const quint64 four = reader.littleEndian(3);
        for (const int shift : {0, 6, 12, 18})
            ++counts[four >> shift & 63];
    }
    return counts;
}

RegisterCounts readSparseRegisters(ByteReader& reader) {
    RegisterCounts counts{};
    for (int seen = 0; seen != registerCount;) {
        const uchar code = reader.byte();
        const bool isZero = code < 0x80;
        int run = isZero ? code & 0x3f : code & 3;
        if (isZero && code >= 0x40)
            run = run << 8 | reader.byte();
        counts[isZero ? 0 : (code >> 2 & 0x1f) + 1] += run + 1;
        seen += run + 1;
        if (seen > registerCount)
            reader.fail();
    }
    return counts;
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

double estimate(const RegisterCounts& counts) {
    constexpr double all = registerCount;
    double sum = all * tau(1 - counts[rankBits + 1] / all);
    for (size_t rank = rankBits; rank >= 1; --rank)
        sum = (sum + counts[rank]) / 2;
    sum += all * sigma(counts[0] / all);
    return sum > 0 ? all * all / (2 * std::numbers::ln2 * sum) : std::numeric_limits<double>::infinity();
}

} // namespace

Node readHyperLogLog(ByteView bytes) {
    ByteReader reader(bytes);
    reader.expect("HYLL");
    const uchar encoding = reader.byte();
    if (encoding > 1)
        reader.fail();
    reader.take(11); // up to the end of the count that it had when it was last asked
    const RegisterCounts counts = encoding == 0 ? readDenseRegisters(reader) : readSparseRegisters(reader);
    reader.expectEnd();
    return {Node::Kind::Map,
            {},
            {scalar("\"count\""), scalar(Bytes::number(std::round(estimate(counts)), 'f', 0)),
             scalar("\"encoding\""), scalar(encoding == 0 ? "\"dense\"" : "\"sparse\"")}};
}

} // namespace keyscope::codecs
