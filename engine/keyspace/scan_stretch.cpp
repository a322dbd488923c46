#include "engine/keyspace/scan_stretch.h"

#include "engine/formats/resp/reply.h"

namespace keyscope {
namespace {

quint64 reverseBits(quint64 bits) {
    quint64 reversed = 0;
    for (int bit = 0; bit < 64; ++bit, bits >>= 1)
        reversed = reversed << 1 | (bits & 1);
    return reversed;
}

} // namespace

std::vector<ScanStretch> ScanStretch::split(int count) {
    const quint64 width = std::numeric_limits<quint64>::max() / quint64(count) + 1;
    std::vector<ScanStretch> stretches;
    stretches.reserve(static_cast<size_t>(count));
    for (quint64 index = 0; index < quint64(count); ++index)
        stretches.push_back({Bytes::number(reverseBits(index * width)), (index + 1) * width});
    return stretches;
}

bool ScanStretch::worksOn(const Bytes& serverInfo) {
    const auto info = parseInfo(serverInfo);
    // Products that only speak the protocol give a Redis version too, beside their own.
    for (auto field = info.begin(); field != info.end(); ++field) {
        if (field.key().endsWith("_version") &&
            !QList<Bytes>{"redis_version", "valkey_version", "gcc_version"}.contains(field.key()))
            return false;
    }
    const bool isValkey = info.contains("valkey_version");
    const int major = info.value(isValkey ? "valkey_version" : "redis_version").split('.').front().toInt();
    // In a cluster, a cursor holds a slot too.
    return info.value("server_mode", info.value("redis_mode")) == "standalone" &&
           info.contains("executable") && (isValkey ? major == 9 : major >= 6 && major <= 8);
}

ScanStretch::Step ScanStretch::advance(const Bytes& next, qint64 keys) {
    const quint64 before = reverseBits(std::exchange(cursor, next).toULongLong());
    if (!end)
        return next == "0" ? Step::Ended : Step::Onward;
    constexpr quint64 mostBucketsPerKey = 64;
    const quint64 bucket = next.toULongLong();
    const quint64 place = reverseBits(bucket);
    // A long page can run on through the last stretch to the table's end, but not from further back.
    if (next == "0")
        return *end == 0 || before >> 62 == 3 ? Step::Ended : Step::Unexpected;
    if (place <= before || bucket / mostBucketsPerKey > quint64(keys))
        return Step::Unexpected;
    return *end != 0 && place >= *end ? Step::Ended : Step::Onward;
}

} // namespace keyscope
