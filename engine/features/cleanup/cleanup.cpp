#include "engine/features/cleanup/cleanup.h"

#include "engine/base/event_log.h"
#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/split.h"
#include "engine/keyspace/brakes.h"
#include "engine/keyspace/recovery.h"
#include "engine/keyspace/server_identity.h"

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

/// None if they are too few to tell anything by.
QList<Bytes> someDeleted(const TrashWriter& trash) {
    constexpr size_t wanted = 16;
    const TrashContents& contents = *trash.earlier();
    QList<Bytes> names;
    const size_t step = std::max<size_t>(1, contents.copies.size() / (4 * wanted));
    for (size_t i = 0; trash.entry().action.kind == KeyAction::Kind::Delete && i < contents.copies.size();
         i += step) {
        if (contents.copies[i].applied)
            names << toBytes(contents.keys[i].name);
    }
    return std::cmp_less(names.size(), wanted) ? QList<Bytes>() : names;
}

OwnReads ownReadsOf(const TrashStore& store, const QString& id, const KeyList& remaining) {
    const auto [read, when] = store.namesRead(id);
    std::unordered_set<ByteView> names;
    for (const ListedKey& key : *read)
        names.insert(key.name);
    OwnReads reads;
    for (const ListedKey& key : remaining) {
        if (names.contains(key.name))
            reads.insert(toBytes(key.name), when.toMSecsSinceEpoch());
    }
    return reads;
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
        return Text::tr("Split %1", "it is done").arg(formatKeys(keys));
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

Running<CleanupReport> Cleanup::run(PlanPtr plan, RunOptions options) {
    return startJob<CleanupReport>(m_connection.scope(), [this, plan = std::move(plan),
                                                          options = std::move(options)](const JobPtr& job) {
        const QString name =
            (stepsOf(plan->request.action.kind).phase + ' ' + plan->request.description).trimmed();
        logEvent("A cleanup began");
        return announced(&m_connection.scope(), name, execute(job, plan, options));
    });
}

Task<Result<PlanPtr>> Cleanup::preview(JobPtr job, PlanRequest request) {
    const auto measureDisk = [this] { return m_trash.store().freeBytes(); };
    const auto freeBytes = co_await offThread(this, measureDisk);
    auto describing = m_trash.describeServer(request.database);
    auto plan = co_await makePlan(&m_connection, job, std::move(request), freeBytes, std::move(describing));
    co_return plan;
}

Task<Result<bool>> Cleanup::recover(JobLink::Setup setup, TrashWriter* trash, QStringList* notes,
                                    std::vector<Bytes>* reattached) {
    const auto names = co_await recoverOperation(setup, trash, notes, reattached);
    if (!names)
        co_return names.error();
    for (const Bytes& name : *names)
        m_observer(setup.database, view(name), true);
    std::ignore = co_await trash->sync(); // what does not reach the disk is looked for again the next time
    co_return !names->empty();
}

Task<Result<PlanPtr>> Cleanup::previewResume(JobPtr job, QString trashId, PlanRequest request) {
    const auto unlocked = m_connection.guard().holdOpen();
    job->beginPhase(tr("Reading the trash"), 0);
    const auto trash = co_await m_trash.reopen(trashId, State::Running);
    if (!trash)
        co_return trash.error();
    const TrashEntry entry = (*trash)->entry();
    Status status = Done{};
    QStringList notes;
    QString doubt;
    std::vector<Bytes> reattached;
    const auto here = co_await isWhereItWasDone(&m_connection, m_trash.identity(), entry, request.insists,
                                                someDeleted(**trash), &doubt);
    if (!doubt.isEmpty())
        notes << doubt;
    if (!here) {
        status = here.error();
    } else if (!entry.canResume() || (!*here && !request.insists)) {
        status = Error{ErrorKind::InvalidInput, tr("Operation %1 cannot be resumed here.").arg(trashId)};
    } else if (*here) {
        const JobLink::Setup setup{&m_connection, entry.database, job, request.pace};
        const auto recovered = co_await recover(setup, trash->get(), &notes, &reattached);
        status = recovered ? Status(Done{}) : recovered.error();
    }
    const auto readNames = [&] {
        auto remaining = status ? remainingNames(m_trash.store(), trashId) : status.error();
        if (remaining)
            request.ownReads = ownReadsOf(m_trash.store(), trashId, **remaining);
        return remaining;
    };
    const auto names = co_await offThread(this, readNames);
    co_await (*trash)->finish(entry.state);
    if (!names)
        co_return names.error();
    for (const Bytes& name : reattached) // the rename has reset its idle time
        request.ownReads[name] = QDateTime::currentMSecsSinceEpoch();

    request.database = entry.database;
    // The names of the plan stand for all that went by names, and never grow.
    request.selection = {
        .names = *names, .filter = KeySelection::fromJson(entry.selection).filter, .bulk = true};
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
    QJsonObject selection = request.selection.toJson();
    if (operation->options.trial)
        selection["trial"] = operation->options.trial->share;
    return m_trash.begin(request.database, request.action, request.description, std::move(names), selection);
}

Task<Status> Cleanup::prepare(Operation* operation) {
    const Plan& plan = *operation->plan;
    const PlanRequest& request = plan.request;
    if (Status writable = m_connection.guard().checkWritable(); !writable)
        co_return writable;
    if (operation->options.trial &&
        (request.action.kind != KeyAction::Kind::Delete || !operation->options.backup))
        co_return Error{ErrorKind::InvalidInput, tr("A trial is a deletion with a backup.")};

    // Both again, because the preview may be old, or from before an unlock.
    auto recognizing =
        recognizeServer(&m_connection, request.database, ServerIdentity::fromJson(plan.server));
    Result<Capabilities> capabilities = Capabilities();
    if (!operation->keys.empty())
        capabilities = co_await probeCapabilities(&m_connection, request.database, plan.exampleKey());
    const auto recognition = co_await recognizing;
    if (!recognition.difference.isEmpty())
        co_return Error{ErrorKind::InvalidInput, changedSincePreview(recognition)};
    if (!capabilities)
        co_return capabilities.error();
    operation->capabilities = *capabilities;
    if (operation->options.backup || !request.resumes.isEmpty()) {
        const auto trash = co_await openTrash(operation);
        if (!trash)
            co_return trash.error();
        operation->trash = *trash;
        operation->report.trashId = operation->trash->entry().id;
    }
    if (!request.resumes.isEmpty())
        operation->trash->noteResumed();
    co_return Done{};
}

Task<> Cleanup::perform(Operation* operation) {
    const JobLink::Setup& setup = operation->setup;
    const RunOptions& options = operation->options;
    CleanupReport& report = operation->report;
    if (report.trial)
        report.trial->before =
            co_await observe(setup, tr("Watching the server before the trial, in seconds"),
                             baselineOf(*options.trial), std::vector<ByteView>(), &*report.trial);

    const ActionSteps steps = stepsOf(operation->action().kind);
    setup.job->beginPhase(steps.phase, report.matched);
    const auto brakes = co_await Brakes::start(&m_connection, setup.job, options.brakes,
                                               Brakes::workOf(report.matched, operation->plan->bytes));
    const auto ending = co_await steps.run(operation);
    report.conclude(ending, m_connection.scope().stopping());
    co_await brakes->stop(&report);
    co_await confirmStored(&m_connection, &report);

    if (report.trial && (!ending || report.done == 0))
        report.trial.reset();
    if (!report.trial)
        co_return;
    std::ignore = co_await operation->trash
                      ->sync(); // the last marks, so that a resume knows of them even after a crash
    std::vector<ByteView> names;
    names.reserve(operation->deleted.keys.size());
    for (const auto& deletion : operation->deleted.keys)
        names.push_back(deletion.first->name);
    report.trial->deleted = report.done;
    report.trial->after =
        co_await observe(setup, tr("Watching whether clients still use the keys, in seconds"),
                         options.trial->observation, std::move(names), &*report.trial);
}

Task<Result<CleanupReport>> Cleanup::execute(JobPtr job, PlanPtr plan, RunOptions options) {
    const auto unlocked = m_connection.guard().holdOpen();
    const PlanRequest& request = plan->request;
    Operation operation{
        {&m_connection, request.database, job, options.pace}, plan, std::move(options), m_observer};
    operation.deleted.plan = plan;
    CleanupReport& report = operation.report;
    qint64 protectedSince = 0;
    for (size_t index = 0; index < plan->keys.size(); ++index) {
        if (index < operation.options.excluded.size() && operation.options.excluded[index])
            continue;
        if (plan->keys.size() > 1 &&
            isProtectedKey(operation.options.protectedPatterns, plan->keys[index].name))
            ++protectedSince;
        else
            operation.keys.push_back(&plan->keys[index]);
    }
    if (protectedSince > 0)
        report.notes << tr("Left out, because a protected pattern matches them now: %1.")
                            .arg(formatKeys(protectedSince));
    if (operation.keys.empty() && request.resumes.isEmpty())
        co_return CleanupReport(report);
    const auto prepared = co_await prepare(&operation);
    if (!prepared)
        co_return prepared.error();

    qint64 remaining = 0;
    if (operation.options.trial &&
        !operation.keys.empty()) { // only now, so that the trash's plan has them all
        remaining = std::ssize(operation.keys);
        drawTrialKeys(operation.keys, *operation.options.trial);
        remaining -= std::ssize(operation.keys);
        report.trial = {.remaining = remaining};
    }
    report.matched = std::ssize(operation.keys);
    QString subject = request.description + (operation.trash ? QString() : tr(", without a backup"));
    if (report.trial)
        subject += tr(", as a trial");
    if (report.matched > 1) // so that the log tells of it even if the program dies
        co_await m_trash.writeLog(
            request.database,
            tr("%1 %2: %3").arg(stepsOf(request.action.kind).phase, formatKeys(report.matched), subject),
            report.trashId, &report.notes);
    co_await perform(&operation);
    for (qint64* count : {&report.matched, &report.skipped, &report.needless, &report.unfit})
        *count += plan->unfitKeys;

    State state = report.cancelled || remaining > 0 ? State::Cancelled : State::Finished;
    if (report.stoppedBy)
        state = State::Interrupted;
    report.trashId = co_await m_trash.finish(operation.trash, state, &report.notes);
    co_await m_trash.enforceLimits(operation.options.trashLimits, QStringList(report.trashId), &report.notes);
    co_await m_trash.writeLog(
        request.database,
        labelled(describeDone(request.action.kind, report.done) + report.describeRest(), subject),
        report.trashId, &report.notes);
    if (!operation.deleted.keys.empty())
        emit deleted(std::make_shared<const DeletedKeys>(std::move(operation.deleted)));
    co_return CleanupReport(report);
}

} // namespace keyscope
