#include "engine/keyspace/server_load.h"

#include "engine/keyspace/types/type_handler.h"

namespace keyscope {

qint64 ServerLoad::sum(qint64 NodeLoad::* figure) const {
    qint64 total = 0;
    for (const NodeLoad& node : nodes)
        total += node.*figure;
    return total;
}

qint64 estimateMemory(KeyType type, qint64 bytes, qint64 elements) {
    constexpr qint64 mostPacked = 128;
    const qint64 overhead = elements <= mostPacked ? 4 : handlerOf(type).elementOverhead();
    return bytes + bytes / 8 + 80 + overhead * elements;
}

Task<ServerLoad> LoadProbe::look() {
    std::vector<Task<NodeLoad>> looking;
    looking.reserve(static_cast<size_t>(m_connection.nodeCount()));
    for (int node = 0; node < m_connection.nodeCount(); ++node)
        looking.push_back(lookAt(node));
    ServerLoad load;
    for (auto& request : looking) {
        auto node = co_await request;
        load.nodes.push_back(std::move(node));
    }
    co_return load;
}

Task<NodeLoad> LoadProbe::lookAt(int node) {
    if (m_connection.retryIn(node) > 0ms)
        co_return NodeLoad();
    ReconnectingLink& link = m_links.try_emplace(node, m_connection, node).first->second;
    if (m_opened.insert(node).second) // so that connecting is not taken for latency
        std::ignore = co_await link.send(0, Pipeline());
    Pipeline questions;
    for (const char* section : {"memory", "stats", "replication"})
        questions.emplace_back("INFO", section);
    const Instant start = Clock::now();
    const auto replies = co_await link.send(0, std::move(questions));
    if (!replies) {
        m_opened.erase(node);
        co_return NodeLoad();
    }

    const Micros latency = since(start);
    const auto info =
        parseInfo((*replies)[0].bytes + '\n' + (*replies)[1].bytes + '\n' + (*replies)[2].bytes);
    const auto number = [&info](const char* name) { return info.value(name).toLongLong(); };
    NodeLoad load{.answered = true,
                  .latency = latency,
                  .usedMemory = number("used_memory"),
                  .memoryLimit = number("maxmemory"),
                  .room = std::max<qint64>(0, number("maxmemory") - number("used_memory") +
                                                  number("mem_not_counted_for_evict")),
                  .evicts = number("maxmemory") > 0 && info.value("maxmemory_policy") != "noeviction",
                  .evictedKeys = number("evicted_keys"),
                  .pendingFrees = number("lazyfree_pending_objects"),
                  .misses = number("keyspace_misses"),
                  .replicationOffset = number("master_repl_offset")};
    std::ranges::copy_if(listedReplicas(info), std::back_inserter(load.replicas), &ListedReplica::online);
    co_return load;
}

} // namespace keyscope
