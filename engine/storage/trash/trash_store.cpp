#include "engine/storage/trash/trash_store.h"

#include "engine/base/platform.h"
#include "engine/storage/trash/trash_reader.h"

#include <QDir>
#include <QFileInfo>
#include <QJsonDocument>
#include <QRandomGenerator>
#include <QRegularExpression>
#include <QStorageInfo>

#include <algorithm>
#include <mutex>

namespace keyscope {
namespace {

using State = TrashEntry::State;

/// Also what keeps an id from the command line from naming any other folder.
bool isTrashId(const QString& id) {
    static const QRegularExpression form(R"(\A[0-9]{8}-[0-9]{6}-[0-9a-f]{6}\z)");
    return form.match(id).hasMatch();
}

Bytes planFile(const std::vector<ByteView>& names) {
    constexpr size_t namesPerRecord = 4096;
    std::string file = recordFileHeader();
    for (size_t first = 0; first < names.size(); first += namesPerRecord) {
        RecordBuilder record(file, PlanRecord);
        for (size_t i = first; i < std::min(names.size(), first + namesPerRecord); ++i)
            record.bytes(names[i]);
    }
    return toBytes(file);
}

} // namespace

Result<TrashEntry> TrashStore::readSummary(const QString& id) const {
    RecordReader reader;
    if (const Status opened = reader.open(pathOf(id, "summary")); !opened)
        return opened.error();
    const auto head = reader.headAt(recordFileHeaderSize);
    const auto payload = head && *head ? reader.payload(**head) : reader.damageAt(recordFileHeaderSize);
    const auto entry =
        payload ? trashEntryFromJson(
                      QJsonDocument::fromJson(toBytes(FieldCursor(view(*payload)).bytes())).object())
                : std::nullopt;
    if (!entry)
        return reader.damageAt(recordFileHeaderSize);
    return *entry;
}

Result<TrashEntry> TrashStore::find(const QString& id) const {
    if (!isTrashId(id) || !QFileInfo::exists(dataPath(id)))
        return Error{ErrorKind::NotFound, Text::tr("The trash has no operation “%1”.").arg(id)};
    auto summary = readSummary(id);
    if (summary && summary->isBusy()) {
        if (const auto held = lock(id, 0ms)) {
            summary = readSummary(id); // it may have ended in between
            if (summary && summary->isBusy())
                summary->state =
                    summary->state == State::Running ? State::Interrupted : State::RestoreInterrupted;
        }
    }
    // Without a summary the copies can still be restored.
    TrashEntry entry = summary ? *summary
                               : TrashEntry{.time = QFileInfo(dataPath(id)).lastModified(),
                                            .state = State::Damaged,
                                            .problem = summary.error().message};
    entry.id = id;
    for (const QFileInfo& file : QDir(pathOf(id)).entryInfoList(QDir::Files))
        entry.fileBytes += file.size();
    return entry;
}

std::vector<TrashEntry> TrashStore::list() const {
    std::vector<TrashEntry> entries;
    for (const QString& id : QDir(m_folder).entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        if (const auto entry = find(id))
            entries.push_back(*entry);
    }
    std::ranges::stable_sort(entries, std::greater(), &TrashEntry::time);
    return entries;
}

Result<TrashStore::Lock> TrashStore::lock(const QString& id, Millis patience) const {
    auto held = std::make_unique<QLockFile>(pathOf(id, "lock"));
    held->setStaleLockTime(0); // only a dead owner frees it, however long the work takes
    // On a full disk the lock cannot be written. Reading and purging must still work then.
    if (!held->tryLock(patience) && held->error() == QLockFile::LockFailedError)
        return Error{ErrorKind::Storage, Text::tr("Operation %1 is in use by another job.").arg(id)};
    QFile::setPermissions(pathOf(id, "lock"), QFile::ReadOwner | QFile::WriteOwner);
    return held;
}

Result<TrashStore::Lock> TrashStore::create(TrashEntry& entry, const std::vector<ByteView>& planned) const {
    entry.time = QDateTime::currentDateTimeUtc();
    entry.id = entry.time.toString("yyyyMMdd-HHmmss-") +
               QString::number(QRandomGenerator::global()->bounded(0x100000, 0x1000000), 16);
    if (const Status made = makePrivateFolder(m_folder + '/' + entry.id); !made)
        return made.error();
    auto held = lock(entry.id);
    if (!held)
        return held;
    // The data file comes last: an operation exists once it does.
    Status written = save(entry);
    if (written)
        written = replaceFile(pathOf(entry.id, "plan"), planFile(planned));
    if (written)
        written = replaceFile(dataPath(entry.id), toBytes(recordFileHeader()));
    if (written)
        return held;
    discard(entry.id, std::move(*held));
    return written.error();
}

Status TrashStore::save(const TrashEntry& entry) const {
    std::string file = recordFileHeader();
    RecordBuilder(file, SummaryRecord)
        .bytes(view(QJsonDocument(toJson(entry)).toJson(QJsonDocument::Compact)));
    return replaceFile(pathOf(entry.id, "summary"), toBytes(file));
}

Result<std::shared_ptr<KeyList>> TrashStore::plannedNames(const QString& id) const {
    return readNames(pathOf(id, "plan"));
}

Status TrashStore::noteReading(const QString& id, const std::vector<ByteView>& names) const {
    static std::mutex mutex; // on a far server several batches come at once
    const std::scoped_lock lock(mutex);
    QFile file(pathOf(id, "reads"));
    if (!file.open(QIODevice::Append | QIODevice::Unbuffered, QFile::ReadOwner | QFile::WriteOwner))
        return writeError(file.fileName(), file.errorString());
    return writeAll(file, view(planFile(names)).substr(file.size() > 0 ? recordFileHeaderSize : 0),
                    file.fileName());
}

std::pair<std::shared_ptr<KeyList>, QDateTime> TrashStore::namesRead(const QString& id) const {
    const auto names = readNames(pathOf(id, "reads"));
    return {names ? *names : std::make_shared<KeyList>(), QFileInfo(pathOf(id, "reads")).lastModified()};
}

Result<std::shared_ptr<KeyList>> TrashStore::readNames(const QString& path) const {
    RecordReader reader;
    if (const Status opened = reader.open(path); !opened)
        return opened.error();
    auto names = std::make_shared<KeyList>();
    for (auto head = reader.headAt(recordFileHeaderSize); !head || *head;
         head = reader.headAt((*head)->end())) {
        const auto payload = head ? reader.payload(**head) : head.error();
        if (!payload)
            return payload.error();
        for (FieldCursor fields(view(*payload)); !fields.atEnd();) {
            const ByteView name = fields.bytes();
            if (!fields.ok())
                return reader.damageAt((*head)->offset);
            names->add(name);
        }
    }
    return names;
}

void TrashStore::discard(const QString& id, Lock lock) const {
    QFile::remove(dataPath(id));
    lock.reset();
    QDir(pathOf(id)).removeRecursively();
}

Status TrashStore::purge(const QString& id) const {
    const auto entry = find(id);
    auto held = entry ? lock(id) : entry.error();
    if (!held)
        return held.error();
    if (const auto contents = entry->needsAttention() ? readContents(dataPath(id)) : cancelledError();
        contents && !(*contents)->detached.empty())
        return Error{
            ErrorKind::InvalidInput,
            Text::tr(
                "Operation %1 has left keys on the server under temporary names. Undo or resume it first.")
                .arg(id)};
    discard(id, std::move(*held));
    if (QFileInfo::exists(dataPath(id)))
        return Error{ErrorKind::Storage,
                     Text::tr("Cannot remove %1.").arg(QDir::toNativeSeparators(pathOf(id)))};
    return Done{};
}

std::vector<TrashEntry> TrashStore::enforce(TrashLimits limits, const QStringList& spared) const {
    std::vector<TrashEntry> entries = list();
    std::ranges::stable_sort(entries, std::greater(), &TrashEntry::lastWritten);
    std::vector<TrashEntry> purged;
    qint64 kept = 0;
    for (const TrashEntry& entry : entries) {
        const QDateTime since = entry.resumed.isValid() ? entry.resumed : entry.time;
        const bool tooOld = since.secsTo(QDateTime::currentDateTimeUtc()) / 86'400 >= limits.days;
        const bool tooMuch = kept > 0 && kept + entry.fileBytes > limits.bytes;
        kept += entry.fileBytes;
        if ((tooOld || tooMuch) && !spared.contains(entry.id) && !entry.isBusy() && !entry.needsAttention() &&
            !entry.isTrial() && entry.state != State::Damaged && purge(entry.id))
            purged.push_back(entry);
    }
    return purged;
}

std::optional<qint64> TrashStore::freeBytes() const {
    QFileInfo existing(m_folder);
    while (!existing.exists() && !existing.isRoot())
        existing = QFileInfo(existing.absolutePath());
    const qint64 available = QStorageInfo(existing.absoluteFilePath()).bytesAvailable();
    return available >= 0 ? std::optional(available) : std::nullopt;
}

} // namespace keyscope
