#include "engine/client/admin/metrics.h"

#include "engine/client/admin/reports.h"

#include <cmath>

namespace keyscope {
namespace {

constexpr double notKnown = std::numeric_limits<double>::quiet_NaN();

double processorSeconds(const NodeSample& sample) {
    const double mainThread =
        sample.number("used_cpu_sys_main_thread") + sample.number("used_cpu_user_main_thread");
    return std::isnan(mainThread) ? sample.number("used_cpu_sys") + sample.number("used_cpu_user")
                                  : mainThread;
}

bool hasRestarted(const NodeSample& now, const NodeSample& before) {
    return now.fields.value("run_id") != before.fields.value("run_id") ||
           now.number("uptime_in_seconds") < before.number("uptime_in_seconds");
}

/// A busy counter can pass its old value between two looks, so the slow ones are asked too.
bool wasReset(const NodeSample& now, const NodeSample& before) {
    return now.part("cmdstat_info", "calls") < before.part("cmdstat_info", "calls") ||
           std::ranges::any_of(
               std::array{"total_connections_received", "total_commands_processed", "total_net_output_bytes",
                          "keyspace_hits", "keyspace_misses", "expired_keys", "evicted_keys"},
               [&](const char* counter) { return now.number(counter) < before.number(counter); });
}

} // namespace

double NodeSample::number(const Bytes& field) const {
    bool valid = false;
    const double value = fields.value(field).toDouble(&valid);
    return valid && std::isfinite(value) && std::abs(value) < 1e18 ? value : notKnown;
}

double NodeSample::part(const Bytes& field, ByteView name) const {
    for (const Bytes& pair : fields.value(field).split(',')) {
        if (view(pair).substr(0, view(pair).find('=')) == name)
            return pair.mid(std::ssize(name) + 1).toDouble();
    }
    return 0;
}

double NodeSample::hits() const {
    double found = number("keyspace_hits");
    for (const char* command :
         {"type", "pttl", "pexpiretime", "dump", "object", "object|idletime", "object|freq"})
        found -= part(Bytes("cmdstat_") + command, "calls");
    return found;
}

Metrics Metrics::of(const NodeSample& now, const NodeSample* before) {
    using enum Metric;
    Metrics metrics;
    if (now.problem)
        return metrics;
    metrics.at(Latency) = static_cast<double>(now.latency.count()) / 1000;
    metrics.at(Memory) = now.number("used_memory");
    metrics.at(MaxMemory) = now.number("maxmemory") > 0 ? now.number("maxmemory") : notKnown;
    metrics.at(Resident) = now.number("used_memory_rss");
    metrics.at(Clients) = now.number("connected_clients");
    metrics.at(Keys) = 0;
    for (const DatabaseStats& database : databasesOf(std::span(&now, 1)))
        metrics.at(Keys) += double(database.keys);

    if (before && !before->problem && now.at > before->at && !hasRestarted(now, *before)) {
        const double seconds = std::chrono::duration<double>(now.at - before->at).count();
        metrics.at(Cpu) = (processorSeconds(now) - processorSeconds(*before)) / seconds;
        if (!wasReset(now, *before)) {
            for (const auto& [metric, counter] :
                 {std::pair(Commands, "total_commands_processed"), std::pair(Misses, "keyspace_misses"),
                  std::pair(NetworkIn, "total_net_input_bytes"),
                  std::pair(NetworkOut, "total_net_output_bytes"), std::pair(Expired, "expired_keys"),
                  std::pair(Evicted, "evicted_keys")})
                metrics.at(metric) = (now.number(counter) - before->number(counter)) / seconds;
            metrics.at(Hits) = std::max(now.hits() - before->hits(), 0.0) / seconds;
        }
    }
    metrics.deriveRatios();
    return metrics;
}

Metrics Metrics::sum(std::span<const Metrics> nodes) {
    Metrics total = nodes.empty() ? Metrics() : nodes.front();
    for (const Metrics& node : nodes.subspan(nodes.empty() ? 0 : 1)) {
        for (size_t index = 0; index < total.m_values.size(); ++index) {
            const bool worst = index == size_t(Metric::Latency) || index == size_t(Metric::Cpu) ||
                               index == size_t(Metric::ReplicaLag);
            double& value = total.m_values[index];
            value = worst ? std::fmax(value, node.m_values[index]) : value + node.m_values[index];
        }
    }
    total.deriveRatios();
    return total;
}

void Metrics::deriveRatios() {
    using enum Metric;
    at(Fragmentation) = at(Memory) > 0 ? at(Resident) / at(Memory) : notKnown;
    at(HitRate) = at(Hits) + at(Misses) > 0 ? at(Hits) / (at(Hits) + at(Misses)) : notKnown;
}

std::vector<Metrics> metricsBetween(const ServerSample& before, const ServerSample& now) {
    std::vector<Metrics> metrics;
    for (const NodeSample& node : now.nodes) {
        const auto earlier = std::ranges::find(before.nodes, node.name, &NodeSample::name);
        metrics.push_back(Metrics::of(node, earlier == before.nodes.end() ? nullptr : &*earlier));
    }
    return metrics;
}

} // namespace keyscope
