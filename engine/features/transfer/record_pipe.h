#pragma once

#include "engine/base/job.h"
#include "engine/features/transfer/copy_handshake.h"
#include "engine/formats/records/key_record.h"

#include <condition_variable>
#include <deque>

namespace keyscope {

/// Carries records from one thread to another, and holds only a few megabytes of them.
class RecordPipe {
public:
    explicit RecordPipe(JobPtr job) : m_job(std::move(job)) {}

    /// Both ends obey it. The end that reads the keys reports the progress.
    const JobPtr& job() const { return m_job; }

    CopyHandshake& handshake() { return m_handshake; }
    /// Waits for the other end to bring a condition about. Returns false if that end has gone, or the job is
    /// cancelled.
    Task<bool> waitFor(TaskScope* scope, std::function<bool()> condition);

    // For the end that puts records in.
    /// Blocks while the pipe is full. False: the work must end.
    bool put(KeyRecord record);
    /// The same on an engine thread.
    Task<Status> put(TaskScope* scope, RecordBatch batch);
    void close(const Status& ending);

    // For the other end.
    /// Empty after the last. If the records have ended early, the error comes after all that there were.
    Task<Result<RecordBatch>> take(TaskScope* scope);
    void abandon();

private:
    static constexpr size_t capacity = 3;

    const JobPtr m_job;
    CopyHandshake m_handshake;
    RecordBatch m_gathering; // of the putting thread
    qint64 m_gatheredBytes = 0;
    std::mutex m_mutex;
    std::condition_variable m_taken;
    std::deque<RecordBatch> m_batches;
    std::optional<Status> m_ending;
    bool m_abandoned = false;
};

using PipePtr = std::shared_ptr<RecordPipe>;

} // namespace keyscope
