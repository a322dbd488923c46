#include "engine/features/editing/editing.h"

#include "engine/base/event_log.h"
#include "engine/base/units.h"
#include "engine/features/editing/edit_run.h"
#include "engine/keyspace/backup.h"

namespace keyscope {
namespace {

/// Copies a key's expiry and, if it is small and will expire, its value. Syncs, and returns the copy's id.
Task<Result<qint64>> backUpForTtl(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                                  ListedKey key, KeyAction::Kind kind) {
    KeyReader reader(*link, *capabilities);
    Pacer pacer = link->makePacer();
    const std::vector<ReadTarget> targets(1, ReadTarget{key});
    Result<qint64> copy = keyGone();
    for (const auto form : {KeyReader::Form::Pieces, KeyReader::Form::Expiries}) {
        if (copy ||
            (form == KeyReader::Form::Pieces && (kind != KeyAction::Kind::Expire || !fitsOneCommand(key))))
            continue;
        const auto copies = co_await backUpLive(&reader, trash, &pacer, targets, form);
        copy = copies ? copies->front() : copies.error();
    }
    const auto synced = co_await trash->sync();
    co_return synced ? copy : synced.error();
}

} // namespace

Editing::Editing(Connection& connection, Trash& trash, KeyObserver observer)
    : QObject(&connection.scope()), m_connection(connection), m_trash(trash),
      m_observer(std::move(observer)) {}

QFuture<Result<EditOutcome>> Editing::apply(Edit edit) {
    return m_connection.scope().request([this, edit = std::move(edit)] { return applyEdit(edit); });
}

Running<EditOutcome> Editing::transfer(Transfer transfer) {
    return startJob<EditOutcome>(
        m_connection.scope(),
        [this, transfer = std::move(transfer)](const JobPtr& job) { return runTransfer(job, transfer); });
}

QFuture<Result<EditOutcome>> Editing::setTtl(const KeyRef& key, std::optional<Millis> ttl) {
    return m_connection.scope().request([=, this] { return changeTtl(key, ttl); });
}

Running<SavedFile> Editing::saveToFile(const KeyRef& key, const QString& path) {
    return startJob<SavedFile>(m_connection.scope(), [=, this](const JobPtr& job) {
        return saveValue({&m_connection, key.database, job}, key.name, path);
    });
}

QFuture<Result<QList<KeyType>>> Editing::optionalTypes(int database) {
    return m_connection.scope().request([=, this] { return probeTypes(database); });
}

Task<Result<QList<KeyType>>> Editing::probeTypes(int database) {
    const auto link = co_await m_connection.openLink(database);
    if (!link)
        co_return link.error();
    Pipeline questions;
    for (const char* command : {"ARCOUNT", "VCARD", "JSON.TYPE"})
        questions.emplace_back(command, probeKey);
    const auto replies = co_await (*link)->send(std::move(questions));
    if (!replies)
        co_return replies.error();
    QList<KeyType> types;
    for (auto reply = replies->begin();
         const KeyType type : {KeyType::Array, KeyType::VectorSet, KeyType::Module}) {
        if (!(reply++)->failsProbe())
            types << type;
    }
    co_return types;
}

Task<QString> Editing::closeTrash(TrashWriter::Ptr trash, bool written, bool certain, QStringList caveats) {
    if (!written) {
        co_await trash->abandon();
        co_return QString();
    }
    co_await trash->finish(TrashEntry::State::Finished);
    const TrashEntry entry = trash->entry();
    logEvent(certain ? "An edit was saved" : "An edit may not be whole");
    m_trash.record(entry.database,
                   certain ? entry.description : tr("Not known to be whole: %1").arg(entry.description),
                   entry.id);
    if (certain)
        emit edited(entry.database, entry.description, entry.id, caveats);
    co_return QString(entry.id);
}

void Editing::noteChange(const KeyRef& key, bool exists) {
    m_observer(key.database, view(key.name), exists);
    emit keyChanged(key);
}

Task<Result<EditOutcome>> Editing::applyEdit(Edit edit) {
    const auto unlocked = m_connection.guard().holdOpen();
    EditRun run(m_connection, std::move(edit));
    auto conflict = co_await run.prepare();
    if (!conflict)
        co_return conflict.error();
    const Edit& prepared = run.edit();
    if (*conflict || prepared.steps.empty())
        co_return EditOutcome{*conflict};

    const KeyAction action{KeyAction::Kind::Edit};
    const auto trash = co_await m_trash.begin(prepared.key.database, action, prepared.description);
    if (!trash)
        co_return trash.error();
    const bool creates = prepared.expects == Edit::Key::MustBeNew;
    if (creates)
        (*trash)->noteCreated(prepared.key.name);
    else
        (*trash)->noteEdit(prepared);
    conflict = co_await run.commit(trash->get());
    const EditStep::Part part = prepared.steps.front().part;
    if (run.hasWritten() && conflict) {
        if (!creates &&
            (part == EditStep::Entry || part == EditStep::Json)) // as the server has named or written it
            (*trash)->noteEdit(prepared);
        noteChange(prepared.key, !prepared.emptiesKey);
    }
    const QString trashId = co_await closeTrash(*trash, run.hasWritten(), bool(conflict));
    if (!conflict)
        co_return conflict.error();
    co_return EditOutcome{*conflict, trashId};
}

Task<Result<EditOutcome>> Editing::runTransfer(JobPtr job, Transfer transfer) {
    const auto unlocked = m_connection.guard().holdOpen();
    if (const Status writable = m_connection.guard().checkWritable(); !writable)
        co_return writable.error();
    const KeyAction action{KeyAction::Kind::Edit};
    const auto trash = co_await m_trash.begin(transfer.to.database, action, transfer.describe());
    if (!trash)
        co_return trash.error();
    if (transfer.keepsOriginal)
        (*trash)->noteCreated(transfer.to.name);
    else
        (*trash)->noteEdit(
            {.key = transfer.to, .description = transfer.describe(), .movedFrom = transfer.from});

    TransferRun run({&m_connection, 0, job}, transfer, m_trash, *trash);
    const auto done = co_await run.run();
    if (done && *done) {
        noteChange(transfer.from, transfer.keepsOriginal);
        noteChange(transfer.to, true);
    }
    EditOutcome outcome;
    outcome.caveats = run.caveats();
    outcome.trashId = co_await closeTrash(*trash, run.hasWritten(), bool(done), outcome.caveats);
    if (!done)
        co_return done.error();
    if (!*done && outcome.caveats.isEmpty())
        outcome.conflict = {Conflict::Kind::Taken,
                            tr("A key named %1 exists in database %2.")
                                .arg(shortName(transfer.to.name), QString::number(transfer.to.database))};
    co_return outcome;
}

Task<Result<EditOutcome>> Editing::changeTtl(KeyRef key, std::optional<Millis> ttl) {
    const auto unlocked = m_connection.guard().holdOpen();
    if (const Status writable = m_connection.guard().checkWritable(); !writable)
        co_return writable.error();
    if (ttl && *ttl <= 0ms) // PEXPIRE would delete the key
        co_return noDurationError();
    const JobLink::Setup setup{&m_connection, key.database, std::make_shared<Job>()};
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    const auto found = co_await lookUp(&*link, view(key.name));
    if (!found)
        co_return found.error();
    const auto capabilities = co_await probeCapabilities(&m_connection, key.database, key.name);
    if (!capabilities)
        co_return capabilities.error();

    const KeyAction action{ttl ? KeyAction::Kind::Expire : KeyAction::Kind::Persist, ttl.value_or(0ms)};
    const QString description =
        ttl ? tr("Set the TTL of %1 to %2").arg(shortName(key.name), formatDuration(*ttl))
            : tr("Removed the TTL of %1").arg(shortName(key.name));
    const auto trash = co_await m_trash.begin(key.database, action, description);
    if (!trash)
        co_return trash.error();
    const auto copy = co_await backUpForTtl(&*link, &*capabilities, trash->get(), *found, action.kind);
    Result<Reply> reply = copy ? Result<Reply>(Reply()) : copy.error();
    if (copy) {
        const Command command =
            ttl ? Command("PEXPIRE", key.name, ttl->count()) : Command("PERSIST", key.name);
        reply = co_await link->link().call(command);
    }
    const bool lost = copy && !reply && reply.error().outcomeUnknown;
    const bool changed = reply && reply->integer == 1;
    if (changed) {
        (*trash)->markApplied({*copy});
        noteChange(key, true);
    }
    EditOutcome outcome;
    outcome.trashId = co_await closeTrash(*trash, changed || lost, changed);
    if (!reply)
        co_return reply.error();
    if (!changed && ttl)
        co_return keyGone();
    co_return outcome;
}

} // namespace keyscope
