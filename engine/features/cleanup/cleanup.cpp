#include "engine/features/cleanup/cleanup.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/deletion.h"
#include "engine/features/cleanup/recovery.h"
#include "engine/features/cleanup/split.h"
#include "engine/features/cleanup/trim.h"
#include "engine/features/cleanup/ttl_change.h"

#include <unordered_set>

namespace keyscope {
namespace {

using State = TrashEntry::State;

Task<Status> deleteKeys(Operation* operation) {
    Deletion deletion(*operation);
    auto status = co_await deletion.run();
    co_return status;
}

struct ActionSteps {
    Task<Status> (*run)(Operation*);
    QString phase;
};

ActionSteps stepsOf(KeyAction::Kind kind) {
    switch (kind) {
    case KeyAction::Kind::Delete:
        return {deleteKeys, Text::tr("Deleting")};
    case KeyAction::Kind::Trim:
        return {trimKeys, Text::tr("Trimming")};
    case KeyAction::Kind::Split:
        return {splitKey, Text::tr("Splitting")};
    default:
        return {changeTtls, Text::tr("Changing TTLs")};
    }
}

/// The planned names that the operation is not known to have dealt with.
Result<std::shared_ptr<KeyList>> remainingNames(const TrashStore& store, const QString& id,
                                                const TrashContents& contents) {
    const auto planned = store.plannedNames(id);
    if (!planned)
        return planned.error();
    std::unordered_set<ByteView> finished;
    for (size_t i = 0; i < contents.keys.size(); ++i) {
        if (contents.copies[i].applied)
            finished.insert(contents.keys[i].name);
    }
    auto remaining = std::make_shared<KeyList>();
    for (const ListedKey& key : **planned) {
        if (!finished.contains(key.name))
            remaining->add(key.name);
    }
    return remaining;
}

Change purgeChange(const TrashEntry& entry, const QString& text) {
    return {QDateTime::currentDateTimeUtc(), entry.source, entry.database, text, entry.id};
}

} // namespace

QString describeDone(KeyAction::Kind kind, qint64 keys) {
    const QStringList sentences{Text::tr("Deleted %1"), Text::tr("Set a TTL on %1"),
                                Text::tr("Removed the TTL of %1"), Text::tr("Trimmed %1"),
                                Text::tr("Split %1")};
    return sentences[static_cast<int>(kind)].arg(formatKeys(keys));
}

qint64 purgePastLimits(const TrashStore& store, const ChangeLog& log, TrashLimits limits) {
    const std::vector<TrashEntry> purged = store.enforce(limits);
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

Cleanup::Cleanup(Connection& connection, QString identity, const QString& home, Observer observer)
    : QObject(&connection.scope()), m_connection(connection), m_identity(std::move(identity)), m_store(home),
      m_log(home), m_observer(std::move(observer)) {}

Running<PlanPtr> Cleanup::plan(PlanRequest request) {
    return startJob<PlanPtr>(m_connection.scope(), [this, request = std::move(request)](const JobPtr& job) {
        return preview(job, request);
    });
}

Running<PlanPtr> Cleanup::planResume(const QString& trashId, PlanRequest request) {
    return startJob<PlanPtr>(m_connection.scope(),
                             [this, trashId, request = std::move(request)](const JobPtr& job) {
                                 return previewResume(job, trashId, request);
                             });
}

Running<Report> Cleanup::run(PlanPtr plan, RunOptions options) {
    return startJob<Report>(m_connection.scope(),
                            [this, plan = std::move(plan), options = std::move(options)](const JobPtr& job) {
                                return execute(job, plan, options);
                            });
}

void Cleanup::recordUndoable(int database, const QString& text, const QString& trashId) {
    m_connection.scope().spawn(writeLog(database, text, trashId, nullptr));
}

Task<> Cleanup::writeLog(int database, QString text, QString trashId, Report* report) {
    const Change change{QDateTime::currentDateTimeUtc(), m_identity, database, text, trashId};
    const auto append = [&] { return m_log.append(change); };
    const auto written = co_await offThread(this, append);
    if (!written && report)
        report->notes << tr("The log could not be written. %1").arg(written.error().message);
    emit trashChanged();
}

Task<> Cleanup::enforceLimits(TrashLimits limits, Report* report) {
    const auto enforce = [&] { return purgePastLimits(m_store, m_log, limits); };
    const qint64 purged = co_await offThread(this, enforce);
    if (purged > 0)
        report->notes
            << tr("Older operations past the trash's limits were purged: %1.").arg(formatCount(purged));
}

Task<Result<PlanPtr>> Cleanup::preview(JobPtr job, PlanRequest request) {
    const auto measureDisk = [this] { return m_store.freeBytes(); };
    const auto freeBytes = co_await offThread(this, measureDisk);
    auto plan = co_await makePlan(&m_connection, job, std::move(request), freeBytes);
    co_return plan;
}

Task<Status> Cleanup::recover(JobLink::Setup setup, TrashWriter* trash, QStringList* notes) {
    const auto& detached = trash->earlier()->detached;
    if (detached.empty())
        co_return Done{};
    const auto capabilities =
        co_await probeCapabilities(&m_connection, setup.database, detached.begin()->second);
    if (!capabilities)
        co_return capabilities.error();
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    auto status = co_await recoverDetached(&*link, trash, &*capabilities, notes);
    for (const auto& [temporary, name] : detached)
        m_observer(setup.database, view(name), true);
    co_return status;
}

Task<Result<PlanPtr>> Cleanup::previewResume(JobPtr job, QString trashId, PlanRequest request) {
    job->beginPhase(tr("Reading the trash"), 0);
    const auto trash = co_await TrashWriter::reopen(&m_connection.scope(), m_store, trashId, State::Running);
    if (!trash)
        co_return trash.error();
    const TrashEntry entry = (*trash)->entry();
    Status status = Done{};
    QStringList notes;
    if (!entry.canResume() || !isSameServer(entry.source, m_identity)) {
        status = Error{ErrorKind::InvalidInput, tr("Operation %1 cannot be resumed here.").arg(trashId)};
    } else {
        const JobLink::Setup setup{&m_connection, entry.database, job, request.pace};
        status = co_await recover(setup, trash->get(), &notes);
    }
    const auto readNames = [&] {
        return status ? remainingNames(m_store, trashId, *(*trash)->earlier()) : status.error();
    };
    const auto names = co_await offThread(this, readNames);
    co_await (*trash)->finish(entry.state);
    if (!names)
        co_return names.error();

    request.database = entry.database;
    request.selection = {.names = *names, .bulk = true};
    request.action = entry.action;
    request.description = entry.description;
    request.resumes = trashId;
    request.notes = notes;
    auto plan = co_await preview(job, std::move(request));
    co_return plan;
}

Task<Result<TrashWriter::Ptr>> Cleanup::openTrash(const Operation* operation) {
    const PlanRequest& request = operation->plan->request;
    if (!request.resumes.isEmpty())
        return TrashWriter::reopen(&m_connection.scope(), m_store, request.resumes, State::Running);
    std::vector<ByteView> names;
    names.reserve(operation->pending.size());
    for (const size_t index : operation->pending)
        names.push_back(operation->key(index).name);
    const TrashEntry entry{.source = m_identity,
                           .database = request.database,
                           .action = request.action,
                           .description = request.description,
                           .planned = std::ssize(names)};
    return TrashWriter::create(&m_connection.scope(), m_store, entry, std::move(names));
}

Task<Result<Report>> Cleanup::execute(JobPtr job, PlanPtr plan, RunOptions options) {
    const PlanRequest& request = plan->request;
    Operation operation{{&m_connection, request.database, job, options.pace}, plan, std::move(options)};
    operation.onChanged = [this, database = request.database](ByteView key, bool exists) {
        m_observer(database, key, exists);
    };
    for (size_t index = 0; index < plan->keys.size(); ++index) {
        if (index >= operation.options.excluded.size() || !operation.options.excluded[index])
            operation.pending.push_back(index);
    }
    Report& report = operation.report;
    report.matched = std::ssize(operation.pending);
    const bool resuming = !request.resumes.isEmpty();
    if (report.matched == 0 && !resuming)
        co_return Report(report);
    if (const Status writable = m_connection.guard().checkWritable(); !writable)
        co_return writable.error();

    if (report.matched > 0) { // again, because the preview may be old, or from before an unlock
        const auto capabilities =
            co_await probeCapabilities(&m_connection, request.database, plan->exampleKey());
        if (!capabilities)
            co_return capabilities.error();
        operation.capabilities = *capabilities;
    }
    if (operation.options.backup || resuming) {
        const auto trash = co_await openTrash(&operation);
        if (!trash)
            co_return trash.error();
        operation.trash = *trash;
        report.trashId = operation.trash->entry().id;
    }

    const ActionSteps steps = stepsOf(request.action.kind);
    const QString subject = request.description + (operation.trash ? QString() : tr(", without a backup"));
    if (report.matched > 1) // so that the log tells of it even if the program dies
        co_await writeLog(request.database,
                          tr("%1 %2: %3").arg(steps.phase, formatKeys(report.matched), subject),
                          report.trashId, &report);
    job->beginPhase(steps.phase, report.matched);
    const auto ending = co_await steps.run(&operation);
    report.conclude(ending, m_connection.scope().stopping());

    if (operation.trash) {
        if (operation.trash->hasDetachedKeys())
            report.notes << tr("Keys are left on the server under names that contain %1. Resume or undo the "
                               "operation from the trash to clear them.")
                                .arg(QString::fromLatin1(temporarySuffix(report.trashId)));
        const State state = report.stoppedBy   ? State::Interrupted
                            : report.cancelled ? State::Cancelled
                                               : State::Finished;
        const bool kept = co_await operation.trash->finish(state);
        if (kept)
            co_await enforceLimits(operation.options.trashLimits, &report);
        else
            report.trashId.clear();
    }
    co_await writeLog(request.database,
                      describeDone(request.action.kind, report.done) + report.describeRest() + ": " + subject,
                      report.trashId, &report);
    co_return Report(report);
}

} // namespace keyscope
