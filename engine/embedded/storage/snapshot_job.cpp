#include "engine/embedded/storage/snapshot_job.h"

#include "engine/base/checksum.h"
#include "engine/base/platform.h"
#include "engine/base/version.h"
#include "engine/embedded/data/serialization.h"

#include <QFileInfo>

namespace keyscope::embedded {

int rdbVersionFor(const Keyspace& keyspace) {
    return keyspace.hasExpiringFields() ? snapshot::redis74Version : snapshot::redis70Version;
}

SnapshotJob::SnapshotJob(const Keyspace& keyspace, const Settings& settings, const QString& path,
                         std::function<Status()> afterwards)
    : m_keyspace(keyspace), m_settings(settings), m_afterwards(std::move(afterwards)), m_file(path) {
    m_thread.setMaxThreadCount(1);
    m_thread.start([this] {
        if (!m_file.open(QIODevice::WriteOnly | QIODevice::Unbuffered) ||
            !m_file.setPermissions(QFile::ReadOwner | QFile::WriteOwner))
            m_failure = m_file.errorString();
    });
    m_encoder.beginImage(rdbVersionFor(keyspace));
    m_encoder.aux("keyscope-ver", version());
    m_encoder.aux("ctime", Digits(keyspace.now / 1000));
    for (size_t index = 0; index < keyspace.databases().size(); ++index) {
        const std::shared_ptr<Database>& database = keyspace.databases()[index];
        if (database->keys().empty())
            continue;
        m_encoder.expectKeys(index, database->keys().size(), database->expiring().size());
        database->beginCapture([this, index](const Key& key) { add(index, key); });
        m_databases.push_back(database);
    }
}

SnapshotJob::~SnapshotJob() {
    m_abandoned = true;
    m_thread.clear();
    m_thread.waitForDone();
}

void SnapshotJob::add(quint64 database, const Key& key) {
    constexpr size_t largeValue = 64 * 1024;
    constexpr size_t fullChunk = 256 * 1024;
    const Record& record = key.value;
    snapshot::KeyHeader header{database, key.key()};
    if (record.expiresAt != 0)
        header.expiresAt = record.expiresAt;
    if (m_settings.countsFrequency())
        header.frequency = m_keyspace.usage().frequency(record);
    else if (const qint64 idle = m_keyspace.usage().idleSeconds(record); idle > 0)
        header.idleSeconds = idle;
    m_encoder.beginKey(header, layoutOf(record.value));

    if (record.value.memory() < largeValue) {
        writeValue(m_encoder, record.value);
        if (m_encoder.size() >= fullChunk)
            handOver();
        return;
    }
    handOver();
    const size_t size = record.value.memory();
    m_queuedBytes += size;
    m_thread.start([this, size, value = std::make_shared<Value>(record.value.share())] {
        snapshot::RdbWriter encoder(snapshot::RdbWriter::Compression::Lzf);
        encoder.spill = [this](ByteView bytes) { write(bytes); };
        writeValue(encoder, *value);
        *value = Value();
        write(encoder.take());
        m_queuedBytes -= size;
    });
}

void SnapshotJob::handOver() {
    const auto chunk = std::make_shared<std::string>(m_encoder.take());
    m_queuedBytes += chunk->size();
    m_thread.start([this, chunk] {
        write(*chunk);
        m_queuedBytes -= chunk->size();
    });
}

bool SnapshotJob::hasWork() const {
    constexpr size_t mostQueued = 16 * 1024 * 1024;
    return !m_captured && m_queuedBytes < mostQueued;
}

std::optional<Status> SnapshotJob::advance(Instant end) {
    while (hasWork()) {
        if (m_databases.empty()) {
            m_captured = true;
            handOver();
            m_thread.start([this] {
                m_outcome = finish();
                m_finished = true;
            });
        } else if (!m_databases.back()->continueCapture()) {
            // A database that was flushed meanwhile ends here, and that may take long.
            m_thread.start([last = std::make_shared<std::shared_ptr<Database>>(
                                std::move(m_databases.back()))] { last->reset(); });
            m_databases.pop_back();
        }
        if (Clock::now() >= end)
            break;
    }
    return m_finished ? m_outcome : std::nullopt;
}

void SnapshotJob::write(ByteView bytes) {
    if (!m_failure.isEmpty() || m_abandoned)
        return;
    m_checksum = crc64Of(bytes, m_checksum);
    while (!bytes.empty() && m_failure.isEmpty()) { // a short write names no cause, but the next one does
        const qint64 written = m_file.write(bytes.data(), std::ssize(bytes));
        if (written <= 0)
            m_failure = m_file.errorString();
        else
            bytes.remove_prefix(static_cast<size_t>(written));
    }
}

Status SnapshotJob::finish() {
    write(snapshot::RdbWriter::imageEnd(m_checksum));
    if (m_abandoned)
        return cancelledError();
    if (!m_failure.isEmpty() || !m_file.commit())
        return writeError(m_file.fileName(), m_failure.isEmpty() ? m_file.errorString() : m_failure);
    syncFolder(QFileInfo(m_file.fileName()).absolutePath());
    return m_afterwards ? m_afterwards() : Done{};
}

} // namespace keyscope::embedded
