#pragma once

#include "engine/base/job.h"
#include "engine/keyspace/brake_options.h"
#include "engine/keyspace/report.h"
#include "engine/keyspace/server_load.h"

#include <deque>

namespace keyscope {

/// Watches every node while a job writes, and holds the job while a replica lags, the server is slow, or what
/// the job adds makes the server evict keys.
class Brakes {
public:
    using Ptr = std::shared_ptr<Brakes>;

    /// Work on a few small keys does not wait to learn how far behind the replicas are, which can take a
    /// second.
    enum class Work { Little, Much };
    static Work workOf(qint64 keys, qint64 bytes) {
        return keys <= 100 && bytes <= 1 << 20 ? Work::Little : Work::Much;
    }

    /// Takes the first look, and returns once the job may begin. stop() must follow.
    static Task<Ptr> start(Connection* connection, JobPtr job, BrakeOptions options, Work work);
    /// Notes the change of memory, and any evictions, in the report.
    Task<> stop(Report* report);

    Brakes(Connection& connection, JobPtr job, BrakeOptions options)
        : m_connection(connection), m_job(std::move(job)), m_options(options), m_probe(connection) {}

private:
    struct Node {
        /// When the master was at which offset, as far back as some replica has yet to come.
        OffsetHistory offsets;
        Micros usualLatency = 1h;
        Micros slowest{};
        /// Goes up with each slow look and down with each quick one. The node is slow from two until it is
        /// zero.
        int strain = 0;
        bool isSlow = false;
        std::optional<qint64> evictedBefore;
        qint64 evicted = 0;
    };

    static Task<> watch(Ptr brakes);
    Task<> look();
    Task<> admit(std::map<int, qint64> bytes);
    /// The first node that would evict keys to take what it has been announced.
    std::optional<int> nodeWithoutRoom() const;
    QString nameOf(int node) const;
    void decide();
    bool holds(Brake::Cause cause) const;
    QString evictionReason() const;
    QString lagReason() const;
    QString latencyReason() const;
    qint64 evicted() const;

    Connection& m_connection;
    JobPtr m_job;
    BrakeOptions m_options;
    LoadProbe m_probe;
    ServerLoad m_first;
    ServerLoad m_load;
    std::map<size_t, Node> m_nodes;
    /// By node, the bytes of the writer's latest batch, and of all that the last look may not have seen.
    /// Empty for a job that adds nothing.
    std::map<int, qint64> m_nextBytes;
    std::map<int, qint64> m_unseenBytes;
    int m_looks = 0;
    bool m_lacksRoom = false;
    bool m_stopped = false;
};

} // namespace keyscope
