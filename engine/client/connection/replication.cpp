#include "engine/client/connection/replication.h"

#include "engine/formats/resp/reply.h"

namespace keyscope {

std::vector<ListedReplica> listedReplicas(const QHash<Bytes, Bytes>& info) {
    std::vector<ListedReplica> replicas;
    for (int i = 0; info.contains("slave" + Bytes::number(i)); ++i) {
        // ip=10.0.0.2,port=6379,state=online,offset=812,lag=0
        const auto fields =
            parseInfo(info.value("slave" + Bytes::number(i)).replace(',', '\n').replace('=', ':'));
        replicas.push_back({fields.value("ip"), fields.value("port").toLongLong(),
                            fields.value("state", "online") == "online", fields.value("offset").toLongLong(),
                            std::chrono::seconds(fields.value("lag").toInt())});
    }
    return replicas;
}

void OffsetHistory::note(qint64 masterOffset, const std::vector<ListedReplica>& replicas) {
    constexpr size_t mostKept = 10'000;
    if (!m_offsets.empty() && masterOffset < m_offsets.back().second) // another node has taken over
        m_offsets.clear();
    if (m_offsets.size() == mostKept)
        m_offsets.pop_back();
    m_offsets.emplace_back(Clock::now(), masterOffset);
    qint64 reached = masterOffset;
    for (const ListedReplica& replica : replicas) {
        if (replica.online)
            reached = std::min(reached, replica.offset);
    }
    while (!m_offsets.empty() && m_offsets.front().second <= reached)
        m_offsets.pop_front();
}

std::optional<Instant> OffsetHistory::aheadSince(qint64 offset) const {
    const auto first = std::ranges::upper_bound(m_offsets, offset, {}, &std::pair<Instant, qint64>::second);
    return first == m_offsets.end() ? std::nullopt : std::optional(first->first);
}

Millis OffsetHistory::lagOf(const ListedReplica& replica) const {
    const auto ahead = aheadSince(replica.offset);
    const Millis behind = ahead ? std::chrono::duration_cast<Millis>(since(*ahead)) : 0ms;
    return std::max<Millis>(0ms, std::max<Millis>(behind, replica.silence) - 1s);
}

} // namespace keyscope
