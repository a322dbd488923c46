#pragma once

#include "engine/base/job.h"
#include "engine/base/pacer.h"
#include "engine/client/connection/connection.h"

namespace keyscope {

/// A job's own link. Every batch obeys pause and cancel, rests as the pace asks, and is timed for the pacer.
class JobLink {
public:
    struct Setup {
        Connection* connection = nullptr;
        int database = 0;
        JobPtr job;
        Pace pace = Pace::Normal;
        /// For work that scans and then asks about each key. Where round trips cost little, small batches are
        /// quicker, because the server still has the keys in its processor's cache.
        bool revisitsKeys = false;
        /// Lets a scan use several cursors, where the server is far and known to allow it. Work that changes
        /// or saves keys does without.
        bool mayStagger = false;
    };

    static Task<Result<JobLink>> open(Setup setup, int node = Connection::byKey);
    /// On Connection::openReadingLink().
    static Task<Result<JobLink>> openForReading(Setup setup);
    /// After a link was lost: waits until every node can be reached again. An error if that takes too long.
    static Task<Status> awaitRecovery(Setup setup);

    Pacer makePacer(int commandsPerUnit = 1) const;
    Connection& connection() const { return *m_setup.connection; }
    Job& job() const { return *m_setup.job; }
    TaskScope& scope() const { return m_setup.connection->scope(); }
    /// For the small steps of a job, which need no pacing.
    Link& link() const { return *m_link; }

    bool isFar() const { return Pacer::isFar(distance()); }
    /// How many more batches than on loopback to keep in flight.
    size_t extraBatches(const Pacer& pacer) const { return pacer.extraBatches(distance()); }

    /// Sends a batch of `units`. A job that was cancelled by then sends nothing.
    Task<Result<Replies>> send(Pacer* pacer, qint64 units, Pipeline pipeline) const;
    /// The same for one command. An error reply becomes an error.
    Task<Result<Reply>> call(Pacer* pacer, qint64 units, Command command) const;

    /// The questions about the items up to `end`.
    struct Batch {
        Pipeline questions;
        size_t end = 0;
        qint64 units = 0;
    };
    using Asking = std::function<Batch(size_t first, qint64 size)>;
    using Reading = std::function<void(size_t first, const Replies& replies)>;
    /// Asks about `count` items, in batches that overlap where the server is far. They are read in order.
    Task<Status> askAll(Pacer* pacer, size_t count, Asking ask, Reading read) const;

    /// What send() does before a batch, for a caller that sends its own. False: the work must end.
    Task<bool> pause(Pacer* pacer) const;
    /// What send() does after a batch.
    void record(Pacer& pacer, qint64 units, Instant sentAt) const;

private:
    Micros distance() const { return std::min(m_link->roundTrip(), connection().roundTrip()); }
    static Result<JobLink> adopt(Setup setup, const Result<LinkPtr>& link);
    JobLink(Setup setup, LinkPtr link) : m_setup(std::move(setup)), m_link(std::move(link)) {}

    Setup m_setup;
    LinkPtr m_link;
};

} // namespace keyscope
