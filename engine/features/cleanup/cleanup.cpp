#include "engine/features/cleanup/cleanup.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/split.h"
#include "engine/keyspace/recovery.h"

#include <unordered_set>

namespace keyscope {
namespace {

using State = TrashEntry::State;

Task<Status> refuseEdit(Operation* /*operation*/) {
    co_return Error{ErrorKind::InvalidInput, Text::tr("An edit cannot be run on a selection of keys.")};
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
    case KeyAction::Kind::Expire:
    case KeyAction::Kind::Persist:
        return {changeTtls, Text::tr("Changing TTLs")};
    case KeyAction::Kind::Edit:
        break;
    }
    return {refuseEdit, Text::tr("Editing")};
}

/// The planned names that the operation is not known to have dealt with.
Result<std::shared_ptr<KeyList>> remainingNames(const TrashStore& store, const QString& id) {
    const auto read = readContents(store.dataPath(id));
    if (!read)
        return read.error();
    const TrashContents& contents = **read;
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

} // namespace

QString describeDone(KeyAction::Kind kind, qint64 keys) {
    switch (kind) {
    case KeyAction::Kind::Delete:
        return Text::tr("Deleted %1").arg(formatKeys(keys));
    case KeyAction::Kind::Expire:
        return Text::tr("Set a TTL on %1").arg(formatKeys(keys));
    case KeyAction::Kind::Persist:
        return Text::tr("Removed the TTL of %1").arg(formatKeys(keys));
    case KeyAction::Kind::Trim:
        return Text::tr("Trimmed %1").arg(formatKeys(keys));
    case KeyAction::Kind::Split:
        return Text::tr("Split %1").arg(formatKeys(keys));
    case KeyAction::Kind::Edit:
        break;
    }
    return Text::tr("Edited %1").arg(formatKeys(keys));
}

Cleanup::Cleanup(Connection& connection, Trash& trash, KeyObserver observer, EditUndoer editUndoer)
    : QObject(&connection.scope()), m_connection(connection), m_trash(trash), m_observer(std::move(observer)),
      m_editUndoer(std::move(editUndoer)) {}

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

Task<Result<PlanPtr>> Cleanup::preview(JobPtr job, PlanRequest request) {
    const auto measureDisk = [this] { return m_trash.store().freeBytes(); };
    const auto freeBytes = co_await offThread(this, measureDisk);
    auto plan = co_await makePlan(&m_connection, job, std::move(request), freeBytes);
    co_return plan;
}

Task<Result<bool>> Cleanup::recover(JobLink::Setup setup, TrashWriter* trash, QStringList* notes) {
    const auto names = co_await recoverOperation(setup, trash, notes);
    if (!names)
        co_return names.error();
    for (const Bytes& name : *names)
        m_observer(setup.database, view(name), true);
    std::ignore = co_await trash->sync(); // what does not reach the disk is looked for again the next time
    co_return !names->empty();
}

Task<Result<PlanPtr>> Cleanup::previewResume(JobPtr job, QString trashId, PlanRequest request) {
    job->beginPhase(tr("Reading the trash"), 0);
    const auto trash = co_await m_trash.reopen(trashId, State::Running);
    if (!trash)
        co_return trash.error();
    const TrashEntry entry = (*trash)->entry();
    Status status = Done{};
    QStringList notes;
    if (!entry.canResume() || !isSameServer(entry.source, m_trash.identity())) {
        status = Error{ErrorKind::InvalidInput, tr("Operation %1 cannot be resumed here.").arg(trashId)};
    } else {
        const JobLink::Setup setup{&m_connection, entry.database, job, request.pace};
        const auto recovered = co_await recover(setup, trash->get(), &notes);
        status = recovered ? Status(Done{}) : recovered.error();
    }
    const auto readNames = [&] { return status ? remainingNames(m_trash.store(), trashId) : status.error(); };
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
        return m_trash.reopen(request.resumes, State::Running);
    std::vector<ByteView> names;
    names.reserve(operation->keys.size());
    for (const ListedKey* key : operation->keys)
        names.push_back(key->name);
    return m_trash.begin(request.database, request.action, request.description, std::move(names));
}

Task<Result<Report>> Cleanup::execute(JobPtr job, PlanPtr plan, RunOptions options) {
    const PlanRequest& request = plan->request;
    Operation operation{
        {&m_connection, request.database, job, options.pace}, plan, std::move(options), m_observer};
    for (size_t index = 0; index < plan->keys.size(); ++index) {
        if (index >= operation.options.excluded.size() || !operation.options.excluded[index])
            operation.keys.push_back(&plan->keys[index]);
    }
    Report& report = operation.report;
    report.matched = std::ssize(operation.keys);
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
        co_await m_trash.writeLog(request.database,
                                  tr("%1 %2: %3").arg(steps.phase, formatKeys(report.matched), subject),
                                  report.trashId, &report.notes);
    job->beginPhase(steps.phase, report.matched);
    const auto ending = co_await steps.run(&operation);
    report.conclude(ending, m_connection.scope().stopping());

    co_await confirmStored(&m_connection, &report);
    State state = report.cancelled ? State::Cancelled : State::Finished;
    if (report.stoppedBy)
        state = State::Interrupted;
    report.trashId =
        co_await m_trash.finish(operation.trash, state, operation.options.trashLimits, &report.notes);
    co_await m_trash.writeLog(request.database,
                              describeDone(request.action.kind, report.done) + report.describeRest() + ": " +
                                  subject,
                              report.trashId, &report.notes);
    co_return Report(report);
}

} // namespace keyscope
