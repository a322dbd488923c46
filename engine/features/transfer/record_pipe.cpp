#include "engine/features/transfer/record_pipe.h"

namespace keyscope {

Task<bool> RecordPipe::waitFor(TaskScope* scope, std::function<bool()> condition) {
    for (Millis wait = 1ms; !condition(); wait = std::min(wait + 1ms, 10ms)) {
        const bool running = co_await scope->sleep(wait);
        const std::scoped_lock lock(m_mutex);
        if (!running || m_job->cancelled() || m_abandoned || m_ending)
            co_return condition();
    }
    co_return true;
}

bool RecordPipe::put(KeyRecord record) {
    constexpr size_t recordsPerBatch = 2'000;
    const auto [bytes, elements] = record.weight();
    m_gatheredBytes += bytes + elements * qint64{sizeof(Element)};
    m_gathering.push_back(std::move(record));
    if (m_gathering.size() < recordsPerBatch && m_gatheredBytes < KeyRecord::partBytes)
        return true;
    std::unique_lock lock(m_mutex);
    m_taken.wait(lock, [this] { return m_batches.size() < capacity || m_abandoned; });
    m_batches.push_back(std::exchange(m_gathering, {}));
    m_gathering.reserve(recordsPerBatch);
    m_gatheredBytes = 0;
    return !m_abandoned && !m_job->cancelled();
}

Task<Status> RecordPipe::put(TaskScope* scope, RecordBatch batch) {
    while (!batch.empty()) {
        {
            const std::scoped_lock lock(m_mutex);
            if (m_abandoned)
                co_return cancelledError();
            if (m_batches.size() < capacity) {
                m_batches.push_back(std::move(batch));
                break;
            }
        }
        co_await scope->sleep(1ms);
        const bool proceed = co_await m_job->checkpoint(scope);
        if (!proceed)
            co_return cancelledError();
    }
    co_return Done{};
}

void RecordPipe::close(const Status& ending) {
    const std::scoped_lock lock(m_mutex);
    if (m_ending)
        return;
    if (!m_gathering.empty())
        m_batches.push_back(std::exchange(m_gathering, {}));
    m_ending = ending;
}

Task<Result<RecordBatch>> RecordPipe::take(TaskScope* scope) {
    for (Millis wait{};; wait = std::min(wait + 1ms, 10ms)) {
        if (wait > 0ms)
            co_await scope->sleep(wait);
        const bool proceed = co_await m_job->checkpoint(scope);
        if (!proceed)
            co_return cancelledError();
        const std::scoped_lock lock(m_mutex);
        if (!m_batches.empty()) {
            RecordBatch batch = std::move(m_batches.front());
            m_batches.pop_front();
            m_taken.notify_one();
            co_return batch;
        }
        if (m_ending)
            co_return *m_ending ? Result<RecordBatch>(RecordBatch()) : m_ending->error();
    }
}

void RecordPipe::abandon() {
    const std::scoped_lock lock(m_mutex);
    m_abandoned = true;
    m_batches.clear();
    m_taken.notify_one();
}

} // namespace keyscope
