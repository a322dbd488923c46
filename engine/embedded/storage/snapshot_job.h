#pragma once

#include "engine/base/result.h"
#include "engine/embedded/server/keyspace.h"
#include "engine/formats/snapshot/rdb_writer.h"

#include <QSaveFile>
#include <QThreadPool>

namespace keyscope::embedded {

/// Redis 7.0's RDB version, unless a hash field expires.
int rdbVersionFor(const Keyspace& keyspace);

/// Writes the keyspace, as it was at one moment, to an RDB file while commands go on. The keyspace's thread
/// encodes small values in slices; large ones are shared with the job's own thread, which also does the
/// writing.
class SnapshotJob {
public:
    /// `afterwards` runs on the job's thread, once the file is complete and in its place.
    SnapshotJob(const Keyspace& keyspace, const Settings& settings, const QString& path,
                std::function<Status()> afterwards);
    /// Leaves no file behind if it has not finished. Only the end of the keyspace may cut a job short.
    ~SnapshotJob();

    /// Does some work, until `end` at the latest. Gives the outcome once there is one.
    std::optional<Status> advance(Instant end);
    /// Whether advance() could do more at once.
    bool hasWork() const;

private:
    void add(quint64 database, const Key& key);
    void handOver();
    // On the job's thread.
    void write(ByteView bytes);
    Status finish();

    const Keyspace& m_keyspace;
    const Settings& m_settings;
    std::vector<std::shared_ptr<Database>> m_databases; // those still to be captured
    snapshot::RdbWriter m_encoder{snapshot::RdbWriter::Compression::None};
    std::function<Status()> m_afterwards;
    bool m_captured = false;

    QSaveFile m_file;
    quint64 m_checksum = 0;
    QString m_failure;
    std::optional<Status> m_outcome;
    std::atomic<bool> m_finished = false;
    std::atomic<bool> m_abandoned = false;
    std::atomic<size_t> m_queuedBytes = 0;
    QThreadPool m_thread;
};

} // namespace keyscope::embedded
