#pragma once

#include "engine/base/bytes.h"
#include "engine/base/clock.h"
#include "engine/base/result.h"

#include <QHash>

#include <array>
#include <span>

namespace keyscope {

/// One look at a node's INFO.
struct NodeSample {
    /// Empty outside a cluster.
    QString name;
    Instant at;
    Micros latency{};
    /// As INFO gave it.
    Bytes text;
    /// With those of the section commandstats.
    QHash<Bytes, Bytes> fields;
    std::optional<Error> problem;

    /// NaN if the node does not tell.
    double number(const Bytes& field) const;
    /// Of a field such as "calls=3,usec=15". 0 if there is none.
    double part(const Bytes& field, ByteView name) const;
    /// Lookups that found their key, less those that inspections such as Keyscope's own account for.
    double hits() const;
};

struct ServerSample {
    qint64 unixMillis = 0;
    std::vector<NodeSample> nodes;
};

/// Counters are per second, latency is in milliseconds, and Cpu is the share of one core.
enum class Metric {
    Commands,
    Latency,
    Memory,
    MaxMemory,
    Resident,
    Fragmentation,
    Hits,
    Misses,
    HitRate,
    Clients,
    Cpu,
    NetworkIn,
    NetworkOut,
    Expired,
    Evicted,
    /// Of the replica that is furthest behind, in seconds.
    ReplicaLag,
    /// In all databases.
    Keys,
    Count,
};

/// NaN stands for what is not known.
class Metrics {
public:
    Metrics() { m_values.fill(std::numeric_limits<double>::quiet_NaN()); }

    /// A rate is not known without an earlier sample, nor across a restart or CONFIG RESETSTAT.
    static Metrics of(const NodeSample& now, const NodeSample* before);
    /// Latency, Cpu and ReplicaLag are those of the worst node.
    static Metrics sum(std::span<const Metrics> nodes);

    double operator[](Metric metric) const { return m_values[static_cast<size_t>(metric)]; }
    double& at(Metric metric) { return m_values[static_cast<size_t>(metric)]; }

private:
    void deriveRatios();

    std::array<double, static_cast<size_t>(Metric::Count)> m_values{};
};

/// For each node of `now`.
std::vector<Metrics> metricsBetween(const ServerSample& before, const ServerSample& now);

} // namespace keyscope
