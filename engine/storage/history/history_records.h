#pragma once

#include "engine/client/admin/metrics.h"

namespace keyscope {

/// The fields of INFO that are kept, by their own names.
constexpr std::array recordedFields{"used_memory",
                                    "used_memory_rss",
                                    "maxmemory",
                                    "connected_clients",
                                    "blocked_clients",
                                    "connected_slaves",
                                    "instantaneous_ops_per_sec",
                                    "total_commands_processed",
                                    "total_connections_received",
                                    "rejected_connections",
                                    "keyspace_hits",
                                    "keyspace_misses",
                                    "expired_keys",
                                    "evicted_keys",
                                    "total_net_input_bytes",
                                    "total_net_output_bytes"};

/// What is kept besides, and its name in the file and on the command line.
constexpr std::array<std::pair<Metric, const char*>, 13> recordedMetrics{
    {{Metric::Keys, "keys"},
     {Metric::Latency, "latency_ms"},
     {Metric::Cpu, "cpu_share"},
     {Metric::Commands, "commands_per_sec"},
     {Metric::Hits, "hits_per_sec"},
     {Metric::Misses, "misses_per_sec"},
     {Metric::HitRate, "hit_rate"},
     {Metric::Expired, "expired_per_sec"},
     {Metric::Evicted, "evicted_per_sec"},
     {Metric::NetworkIn, "input_bytes_per_sec"},
     {Metric::NetworkOut, "output_bytes_per_sec"},
     {Metric::Fragmentation, "fragmentation"},
     {Metric::ReplicaLag, "replica_lag_sec"}}};

/// A node over a stretch of time. Each figure is the highest of that stretch, and the hit rate the lowest.
/// NaN stands for what is not known.
struct HistorySample {
    qint64 unixSeconds = 0;
    qint64 seconds = 1;
    /// Empty outside a cluster.
    QString node;
    std::array<double, recordedFields.size()> fields{};
    Metrics metrics;

    static HistorySample of(qint64 unixSeconds, const NodeSample& sample, const Metrics& metrics);
    /// By the name of a recorded field.
    double field(ByteView name) const;
};

struct HistoryEvent {
    /// The numbers are in users' files: never change or reuse one.
    enum class Kind {
        /// The subject is the command and its key, and the value microseconds.
        Slow = 1,
        /// The subject is the name that LATENCY has for it, and the value microseconds.
        Latency = 2,
        Restart = 3,
        /// The subject is a sentence.
        Failover = 4,
        /// The value is the number of keys.
        Eviction = 5,
        /// The subject is RDB, AOF or nothing, and the value the microseconds of the fork.
        Save = 6,
        /// The subject names it.
        Job = 7,
        /// The subject is the command. The value is its calls a second, and `usual` those before.
        CommandSurge = 8,
        /// Of open connections or, with the subject "new", of new ones a second.
        ClientSurge = 9,
        /// The subject is a sentence.
        Alert = 10,
        Recovery = 11,
        /// The subject is FLUSHALL, FLUSHDB or nothing. The value is by how many keys there are fewer than
        /// `usual`.
        KeyLoss = 12,
        /// The server did not answer, from the time to the end.
        Silence = 13,
    };
    static constexpr int lastKind = 13;

    Kind kind = Kind::Slow;
    /// Unix milliseconds.
    qint64 time = 0;
    qint64 end = 0;
    QString node;
    /// Tells it from others of its kind and node. One that is stored again is extended, not repeated.
    QString mark;
    QString subject;
    qint64 value = 0;
    qint64 usual = 0;

    /// As the command line has it: "slow_command".
    const char* kindName() const;
    /// A sentence, without the time and the node.
    QString describe() const;
};

struct HistoryQuery {
    /// Unix seconds. The end is not included.
    qint64 from = 0;
    qint64 to = 0;
    /// Samples are merged until a node has no more than about this many. 0 leaves them as they are kept.
    qint64 mostSamples = 0;
    /// None for all.
    std::optional<QString> node;
    /// Of each kind, those with the highest values, and then the latest. 0 for none.
    qint64 mostEvents = 300;
};

struct History {
    /// Both oldest first.
    std::vector<HistorySample> samples;
    std::vector<HistoryEvent> events;
};

} // namespace keyscope
