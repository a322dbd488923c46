#pragma once

#include "engine/base/result.h"
#include "engine/embedded/server/settings.h"

#include <QFile>
#include <QThreadPool>

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace keyscope::embedded {

/// Appends to the current part of the append-only log. One thread writes every 50 ms, and another syncs every
/// second, so that neither a busy keyspace nor a slow sync keeps changes from the file. Thread-safe.
class LogWriter {
public:
    /// The file must exist.
    explicit LogWriter(const QString& path);
    /// Writes and syncs what is left.
    ~LogWriter();

    /// With Fsync::Always it returns when the text is on the disk, and false if it is not.
    bool append(ByteView text, Fsync fsync);
    /// What is appended from now on goes to a new file. Once the old one is complete and on the disk, and the
    /// new one exists, `enlist` makes it a part of the log.
    void continueIn(const QString& path, std::function<Status()> enlist);
    /// Writes and syncs all that was appended.
    Status flush() { return drain(true); }

    /// What could not be written is kept and tried again.
    bool hasFailed() const { return m_failed; }
    QString failure() const;

private:
    struct Batch {
        std::string text;
        QString nextPath; // empty: the file stays
        std::function<Status()> enlist;
    };

    void work();
    void syncInBackground();
    Status drain(bool sync);
    Status write(Batch& batch);
    Status noteOutcome(Status outcome);

    mutable std::mutex m_mutex; // for the members down to the next gap
    std::condition_variable m_wake;
    std::vector<Batch> m_queue;
    bool m_syncsEverySecond = true;
    bool m_closing = false;
    QString m_failure;

    std::mutex m_fileMutex; // taken first
    QFile m_file;
    std::vector<Batch> m_unwritten;

    std::atomic<bool> m_failed = false;

    QThreadPool m_syncer;
    std::thread m_writer;
};

/// Creates or empties a file that only its owner can read.
Status createPrivateFile(const QString& path);

} // namespace keyscope::embedded
