#include "engine/embedded/storage/store.h"

#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/server/server.h"

#include <QDir>

namespace keyscope::embedded {

Store::Store(Server& server, std::unique_ptr<Folder> folder)
    : m_server(server), m_folder(std::move(folder)),
      m_log(m_folder->pathOf(m_folder->manifest.increments.back())) {
    const snapshot::Manifest& manifest = m_folder->manifest;
    m_baseSize = manifest.base ? QFileInfo(m_folder->pathOf(*manifest.base)).size() : 0;
    for (const auto& part : manifest.increments)
        m_incrementsSize += QFileInfo(m_folder->pathOf(part)).size();
    m_saves[size_t(SaveKind::Dump)].lastAt = server.keyspace.now;
    m_saves[size_t(SaveKind::Rewrite)].scheduled = m_folder->needsRewrite;
    server.settings.folder = QDir::toNativeSeparators(m_folder->path()).toStdString();
    server.keyspace.journal.enable();
}

bool Store::commit() {
    Journal& journal = m_server.keyspace.journal;
    bool kept = true;
    if (const ByteView text = journal.finished(); !text.empty()) {
        kept = m_log.append(text, m_server.settings.fsync) || m_server.settings.fsync != Fsync::Always;
        m_incrementsSize += std::ssize(text);
        journal.dropFinished();
    }
    if (m_job || m_server.scripts->isRunning())
        return kept;
    if (saves(SaveKind::Dump).scheduled)
        start(SaveKind::Dump);
    else if (saves(SaveKind::Rewrite).scheduled || hasOutgrownBase())
        start(SaveKind::Rewrite);
    return kept;
}

bool Store::hasOutgrownBase() const {
    const Settings& settings = m_server.settings;
    return currentSize() > settings.rewriteMinimumSize && settings.rewritePercentage != 0 &&
           m_incrementsSize * 100 / std::max<qint64>(1, m_baseSize) >= settings.rewritePercentage &&
           !m_log.hasFailed() && Clock::now() >= m_nextAutomaticRewrite;
}

void Store::start(SaveKind kind) {
    m_saves[size_t(kind)].scheduled = false;
    m_saves[size_t(kind)].running = true;
    m_running = {kind, Clock::now(), m_server.keyspace.changes, m_incrementsSize};
    if (kind == SaveKind::Rewrite)
        startRewrite();
    else
        m_job = std::make_unique<SnapshotJob>(m_server.keyspace, m_server.settings, m_folder->dumpPath(),
                                              nullptr);
}

/// At every step the manifest on the disk lists a whole keyspace: first the old parts and the new increment,
/// and only when the new base is complete, that and the increment.
void Store::startRewrite() {
    snapshot::Manifest& manifest = m_folder->manifest;
    const auto increment = Folder::incrementPart(manifest.increments.back().sequence + 1);
    // Never the name of an earlier attempt, which may have got into the manifest before it failed.
    const auto base =
        Folder::basePart(std::max(increment.sequence, manifest.base ? manifest.base->sequence + 1 : 0));
    manifest.increments.push_back(increment);
    m_server.keyspace.journal.forgetDatabase();
    m_log.continueIn(m_folder->pathOf(increment),
                     [this, during = manifest] { return m_folder->writeManifest(during); });

    m_running.manifestAfter = {base, {increment}};
    const auto replaceOldParts = [this, after = m_running.manifestAfter] {
        Status outcome = m_log.flush();
        if (outcome)
            outcome = m_folder->writeManifest(after);
        if (outcome)
            m_folder->removeAllBut(after);
        return outcome;
    };
    m_job = std::make_unique<SnapshotJob>(m_server.keyspace, m_server.settings, m_folder->pathOf(base),
                                          replaceOldParts);
}

void Store::doBackgroundWork(Instant end) {
    if (const auto outcome = m_job ? m_job->advance(end) : std::nullopt)
        finish(*outcome);
}

void Store::finish(const Status& outcome) {
    m_job.reset();
    Saves& saves = m_saves[size_t(m_running.kind)];
    saves.running = false;
    saves.lastFailed = !outcome;
    saves.lastSeconds =
        std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - m_running.start).count();
    if (outcome) {
        saves.lastAt = m_server.keyspace.now;
        saves.changesAtLast = m_running.changes;
        ++saves.count;
    } else {
        qWarning("%s", qUtf8Printable(outcome.error().message));
    }
    if (m_running.kind == SaveKind::Dump) {
        m_server.finishSave(outcome ? "" : "ERR " + outcome.error().message.toStdString());
    } else if (outcome) {
        m_folder->manifest = m_running.manifestAfter;
        m_baseSize = QFileInfo(m_folder->pathOf(*m_folder->manifest.base)).size();
        m_incrementsSize -= m_running.incrementsSize;
    } else {
        m_nextAutomaticRewrite = Clock::now() + 1min;
    }
}

std::optional<Millis> Store::timeToBackgroundWork() const {
    return !m_job ? std::nullopt : std::optional(m_job->hasWork() ? 0ms : 2ms);
}

} // namespace keyscope::embedded
