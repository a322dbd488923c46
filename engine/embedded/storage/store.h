#pragma once

#include "engine/embedded/storage/folder.h"
#include "engine/embedded/storage/log_writer.h"
#include "engine/embedded/storage/snapshot_job.h"

namespace keyscope::embedded {

/// A dump is the dump.rdb of SAVE and BGSAVE. A rewrite replaces the log so far by a new base.
enum class SaveKind { Dump, Rewrite };

/// Keeps a keyspace in its folder: the journal goes to the log, and snapshots are taken one at a time.
class Store {
public:
    struct Saves {
        bool scheduled = false;
        bool running = false;
        bool lastFailed = false;
        UnixMillis lastAt = 0;
        qint64 lastSeconds = -1;
        qint64 changesAtLast = 0;
        qint64 count = 0;
    };

    /// The folder has been opened into the server.
    Store(Server& server, std::unique_ptr<Folder> folder);

    /// Moves the journal to the log, and starts a save that was asked for. False if a change had to be on the
    /// disk by now and is not.
    bool commit();
    /// Any thread. Writes and syncs all that has been committed.
    Status flushLog() { return m_log.flush(); }
    void request(SaveKind kind) { m_saves[size_t(kind)].scheduled = true; }
    void doBackgroundWork(Instant end);
    std::optional<Millis> timeToBackgroundWork() const;

    const LogWriter& log() const { return m_log; }
    const Saves& saves(SaveKind kind) const { return m_saves[size_t(kind)]; }
    qint64 baseSize() const { return m_baseSize; }
    qint64 currentSize() const { return m_baseSize + m_incrementsSize; }

private:
    struct Running {
        SaveKind kind = SaveKind::Dump;
        Instant start;
        qint64 changes = 0;
        qint64 incrementsSize = 0;
        snapshot::Manifest manifestAfter;
    };

    bool hasOutgrownBase() const;
    void start(SaveKind kind);
    void startRewrite();
    void finish(const Status& outcome);

    Server& m_server;
    std::unique_ptr<Folder> m_folder;
    LogWriter m_log;
    std::array<Saves, 2> m_saves;
    qint64 m_baseSize = 0;
    qint64 m_incrementsSize = 0;
    Instant m_nextAutomaticRewrite;
    Running m_running;
    std::unique_ptr<SnapshotJob> m_job;
};

} // namespace keyscope::embedded
