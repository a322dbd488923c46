#include "engine/embedded/storage/log_writer.h"

#include "engine/base/clock.h"
#include "engine/base/platform.h"

namespace keyscope::embedded {
namespace {

Status openToAppend(QFile& file) {
    if (file.isOpen() ||
        file.open(QIODevice::WriteOnly | QIODevice::Append | QIODevice::ExistingOnly | QIODevice::Unbuffered))
        return Done{};
    return writeError(file.fileName(), file.errorString());
}

} // namespace

Status createPrivateFile(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly | QIODevice::Truncate, QFile::ReadOwner | QFile::WriteOwner))
        return writeError(path, file.errorString());
    return Done{};
}

LogWriter::LogWriter(const QString& path) : m_file(path) {
    m_syncer.setMaxThreadCount(1);
    m_writer = std::thread([this] { work(); });
}

LogWriter::~LogWriter() {
    {
        const std::scoped_lock lock(m_mutex);
        m_closing = true;
    }
    m_wake.notify_one();
    m_writer.join();
    m_syncer.waitForDone();
    if (const Status flushed = flush(); !flushed)
        qCritical("%s", qUtf8Printable(flushed.error().message));
}

QString LogWriter::failure() const {
    const std::scoped_lock lock(m_mutex);
    return m_failure;
}

bool LogWriter::append(ByteView text, Fsync fsync) {
    constexpr size_t mostQueued = 32 * 1024 * 1024; // beyond that, writers wait for the disk
    std::unique_lock lock(m_mutex);
    const bool wasIdle = m_queue.empty();
    if (wasIdle || !m_queue.back().nextPath.isEmpty())
        m_queue.emplace_back();
    const bool isFull = m_queue.back().text.append(text).size() > mostQueued;
    m_syncsEverySecond = fsync == Fsync::EverySecond;
    lock.unlock();
    const bool written = (fsync != Fsync::Always && !isFull) || drain(fsync == Fsync::Always);
    if (!written || (wasIdle && fsync != Fsync::Always))
        m_wake.notify_one();
    return written;
}

void LogWriter::continueIn(const QString& path, std::function<Status()> enlist) {
    const std::scoped_lock lock(m_mutex);
    m_queue.push_back({{}, path, std::move(enlist)});
    m_wake.notify_one();
}

void LogWriter::work() {
    constexpr Instant never = Instant::max();
    Instant syncAt = never;
    std::unique_lock lock(m_mutex);
    while (!m_closing) {
        if (syncAt == never)
            m_wake.wait(lock, [this] { return m_closing || m_failed || !m_queue.empty(); });
        m_wake.wait_for(lock, 50ms, [this] { return m_closing; });
        if (syncAt == never && m_syncsEverySecond)
            syncAt = Clock::now() + 900ms;
        lock.unlock();
        std::ignore = drain(m_failed);
        if (Clock::now() >= syncAt) {
            syncInBackground();
            syncAt = never;
        }
        lock.lock();
    }
}

void LogWriter::syncInBackground() {
    const std::scoped_lock lock(m_fileMutex);
    m_syncer.clear(); // one that still waits would sync the same
    m_syncer.start([this, path = m_file.fileName()] {
        QFile file(path);
        if (!openToAppend(file)) // a rewrite has replaced it
            return;
        if (const Status synced = syncFile(file); !synced) {
            std::ignore = noteOutcome(synced);
            m_wake.notify_one();
        }
    });
}

Status LogWriter::noteOutcome(Status outcome) {
    const std::scoped_lock lock(m_mutex);
    m_failure = outcome ? QString() : outcome.error().message;
    m_failed = !outcome;
    return outcome;
}

Status LogWriter::drain(bool sync) {
    const std::scoped_lock fileLock(m_fileMutex);
    {
        const std::scoped_lock lock(m_mutex);
        std::ranges::move(m_queue, std::back_inserter(m_unwritten));
        m_queue.clear();
    }
    for (; !m_unwritten.empty(); m_unwritten.erase(m_unwritten.begin())) {
        if (const Status written = write(m_unwritten.front()); !written)
            return noteOutcome(written);
    }
    if (!sync)
        return Done{};
    return noteOutcome(m_file.isOpen() ? syncFile(m_file) : Done{});
}

Status LogWriter::write(Batch& batch) {
    if (Status opened = openToAppend(m_file); !opened)
        return opened;
    // What does get written is a torn tail until the rest follows.
    while (!batch.text.empty()) {
        const qint64 sizeBefore = m_file.size();
        if (m_file.write(batch.text.data(), std::ssize(batch.text)) == std::ssize(batch.text))
            break;
        const QString cause = m_file.errorString();
        const qint64 written = m_file.size() - sizeBefore;
        if (written <= 0)
            return writeError(m_file.fileName(), cause);
        batch.text.erase(0, static_cast<size_t>(written));
    }
    batch.text.clear();
    if (batch.nextPath.isEmpty())
        return Done{};
    Status outcome = syncFile(m_file);
    if (outcome)
        outcome = createPrivateFile(batch.nextPath);
    if (outcome)
        outcome = batch.enlist();
    if (outcome) {
        m_file.close();
        m_file.setFileName(batch.nextPath);
    }
    return outcome;
}

} // namespace keyscope::embedded
