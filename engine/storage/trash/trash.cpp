#include "engine/storage/trash/trash.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"

namespace keyscope {
namespace {

Change purgeChange(const TrashEntry& entry, const QString& text) {
    return {QDateTime::currentDateTimeUtc(), entry.source, entry.database, text, entry.id};
}

} // namespace

qint64 purgePastLimits(const TrashStore& store, const ChangeLog& log, TrashLimits limits,
                       const QStringList& spared) {
    const std::vector<TrashEntry> purged = store.enforce(limits, spared);
    for (const TrashEntry& entry : purged)
        std::ignore =
            log.append(purgeChange(entry, Text::tr("Purged from the trash, past its size or age limit")));
    return std::ssize(purged);
}

Status purgeOperation(const TrashStore& store, const ChangeLog& log, const QString& id) {
    const auto entry = store.find(id);
    const Status purged = entry ? store.purge(id) : entry.error();
    return purged ? log.append(purgeChange(*entry, Text::tr("Purged from the trash"))) : purged;
}

Task<QJsonObject> Trash::describeServer(int database, const std::vector<ByteView>* concerned) {
    QJsonObject server;
    if (m_describer)
        server = co_await m_describer(database, concerned);
    co_return server;
}

Task<Result<TrashWriter::Ptr>> Trash::begin(int database, KeyAction action, QString description,
                                            std::vector<ByteView> planned, QJsonObject selection) {
    const auto server = co_await describeServer(database, &planned);
    const TrashEntry entry{.source = m_identity,
                           .database = database,
                           .action = std::move(action),
                           .description = std::move(description),
                           .planned = std::ssize(planned),
                           .selection = std::move(selection),
                           .server = server};
    auto operation = co_await TrashWriter::create(&m_scope, m_store, entry, std::move(planned));
    co_return operation;
}

Task<Result<TrashWriter::Ptr>> Trash::reopen(QString id, TrashEntry::State state) {
    auto operation = co_await TrashWriter::reopen(&m_scope, m_store, id, state);
    emit changed();
    co_return operation;
}

Task<QString> Trash::finish(TrashWriter::Ptr operation, TrashEntry::State state, QStringList* notes) {
    if (!operation)
        co_return QString();
    if (!operation->detachedKeys().empty())
        *notes << tr("Keys are left on the server under temporary names: %1. To clear them, undo or resume "
                     "%2 from the trash.")
                      .arg(formatCount(std::ssize(operation->detachedKeys())), operation->entry().id);
    for (const QString& note : operation->caveats.notes())
        *notes << tr("In the backup of %1").arg(note);
    const bool kept = co_await operation->finish(state);
    co_return kept ? operation->entry().id : QString();
}

Task<> Trash::enforceLimits(TrashLimits limits, QStringList spared, QStringList* notes) {
    spared.removeAll(QString());
    if (spared.isEmpty())
        co_return;
    const auto enforce = [&] { return purgePastLimits(m_store, m_log, limits, spared); };
    const qint64 purged = co_await offThread(this, enforce);
    if (purged > 0)
        *notes << tr("Older operations past the trash's limits were purged: %1.").arg(formatCount(purged));
}

Task<> Trash::writeLog(int database, QString text, QString trashId, QStringList* notes) {
    const Change change{QDateTime::currentDateTimeUtc(), m_identity, database, text, trashId};
    const auto append = [&] { return m_log.append(change); };
    const auto written = co_await offThread(this, append);
    if (!written && notes)
        *notes << tr("The log could not be written. %1").arg(written.error().message);
    emit changed();
}

} // namespace keyscope
