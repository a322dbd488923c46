// The part of Cleanup that undoes an operation.

#include "engine/base/event_log.h"
#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/cleanup.h"
#include "engine/keyspace/brakes.h"
#include "engine/keyspace/server_identity.h"

#include <algorithm>

namespace keyscope {
namespace {

TrashEntry::State stateAfterUndo(TrashEntry::State before, const UndoPlan& plan, const Report& report) {
    using State = TrashEntry::State;
    if (report.stoppedBy)
        return plan.contents->damage || before == State::Interrupted ? before : State::RestoreInterrupted;
    if (report.cancelled || !plan.inPlace || plan.isPartial)
        return before;
    // An undo that is run again finds the keys of its first run in the way.
    const bool noneInTheWay =
        before == State::RestoreInterrupted || report.skipped == report.needless + report.expired;
    if (report.failed == 0 && noneInTheWay)
        return State::Undone;
    // The user has seen to it, so it no longer asks for attention.
    return before == State::Interrupted          ? State::Cancelled
           : before == State::RestoreInterrupted ? State::Finished
                                                 : before;
}

} // namespace

QString describeUndone(KeyAction::Kind kind, qint64 keys) {
    if (kind == KeyAction::Kind::Edit)
        return Text::tr("Undid %1").arg(formatAmount(keys, Noun::Change));
    return (kind == KeyAction::Kind::Split ? Text::tr("Removed %1") : Text::tr("Restored %1"))
        .arg(formatKeys(keys));
}

Running<UndoPlanPtr> Cleanup::planUndo(UndoRequest request) {
    return startJob<UndoPlanPtr>(m_connection.scope(),
                                 [this, request = std::move(request)](const JobPtr& job) {
                                     return makeUndoPlan(&m_connection, &m_trash, job, request);
                                 });
}

Running<Report> Cleanup::undo(UndoPlanPtr plan, UndoOptions options) {
    return startJob<Report>(m_connection.scope(), [this, plan = std::move(plan),
                                                   options = std::move(options)](const JobPtr& job) {
        logEvent("An undo began");
        return announced(&m_connection.scope(), tr("Undo"), executeUndo(job, plan, options));
    });
}

Task<Status> Cleanup::deleteCreated(JobPtr job, UndoPlanPtr plan, UndoOptions options, Report* report) {
    const bool split = plan->entry.action.kind == KeyAction::Kind::Split;
    KeySelection selection = KeySelection::ofNames(plan->contents->created);
    selection.bulk = split;
    const PlanRequest request{
        .database = plan->request.database,
        .selection = selection,
        .description = (split ? tr("the parts of split %1") : tr("the key made by %1")).arg(plan->entry.id),
        .protectedPatterns = options.protectedPatterns,
        .pace = options.pace};
    const auto deletion = co_await preview(job, request);
    if (!deletion)
        co_return deletion.error();
    // No limits: they could purge the very operation that is being undone.
    constexpr qint64 unlimited = std::numeric_limits<qint64>::max();
    const RunOptions run{
        .pace = options.pace, .trashLimits = {unlimited, unlimited}, .brakes = options.brakes};
    const auto deleted = co_await execute(job, *deletion, run);
    if (!deleted)
        co_return deleted.error();

    const Report before = std::exchange(*report, Report(*deleted));
    report->matched += before.matched;
    report->notes = before.notes + report->notes;
    if (!deleted->trashId.isEmpty())
        report->notes << (split ? tr("The parts are in the trash as %1.")
                                : tr("The key that it made is in the trash as %1."))
                             .arg(deleted->trashId);
    if (deleted->stoppedBy || deleted->cancelled)
        co_return deleted->stoppedBy.value_or(cancelledError());
    co_return Done{};
}

Task<Status> Cleanup::undoEdit(JobPtr job, UndoPlanPtr plan, UndoOptions options, TrashWriter* trash,
                               Report* report) {
    Status status = Done{}; // also if it was interrupted before it had noted anything
    if (plan->contents->edit) {
        ++report->matched;
        status = co_await m_editUndoer(job, *plan->contents->edit, options, trash, report);
    } else if (!plan->contents->created.empty()) {
        status = co_await deleteCreated(job, plan, options, report);
    }
    co_return status;
}

Task<Status> Cleanup::undoSteps(JobPtr job, UndoPlanPtr* plan, UndoOptions options, TrashWriter* trash,
                                Report* report) {
    const JobLink::Setup setup{&m_connection, (*plan)->request.database, job, options.pace};
    Result<bool> recovered = false;
    if ((*plan)->inPlace)
        recovered = co_await recover(setup, trash, &report->notes);
    if (!recovered)
        co_return recovered.error();
    if (*recovered) {
        const auto revised = std::make_shared<UndoPlan>(**plan);
        const auto read = [&] { return chooseCopies(m_trash.store(), *revised); };
        auto chosen = co_await offThread(this, read);
        if (!chosen)
            co_return chosen;
        *plan = revised;
    }
    report->matched = std::ssize((*plan)->chosen);
    for (const auto& [temporary, key] : trash->detachedKeys()) {
        if (key.saved)
            continue;
        ++report->matched;
        report->fail(view(key.name),
                     {ErrorKind::InvalidInput, tr("It has no copy yet. Undo the operation where it was done: "
                                                  "it is there under a temporary name.")});
    }

    Status status = Done{};
    if ((*plan)->undoesEdit())
        status = co_await undoEdit(job, *plan, options, trash, report);
    else if ((*plan)->entry.action.kind == KeyAction::Kind::Split)
        status = co_await deleteCreated(job, *plan, options, report);
    if (!status || (*plan)->chosen.empty())
        co_return status;
    job->beginPhase(tr("Restoring"), report->matched);
    Restorer restorer(setup, m_trash, **plan, options, *report, m_observer);
    const auto brakes =
        co_await Brakes::start(&m_connection, job, options.brakes,
                               Brakes::workOf(report->matched, (*plan)->addedBytes(options.onConflict)));
    status = co_await restorer.run();
    report->conclude(status, m_connection.scope().stopping());
    co_await brakes->stop(report);
    co_return status;
}

Task<Result<Report>> Cleanup::executeUndo(JobPtr job, UndoPlanPtr plan, UndoOptions options) {
    const auto unlocked = m_connection.guard().holdOpen();
    using State = TrashEntry::State;
    if (const Status writable = m_connection.guard().checkWritable(); !writable)
        co_return writable.error();
    const auto recognition = co_await recognizeServer(&m_connection, plan->request.database,
                                                      ServerIdentity::fromJson(plan->server));
    if (!recognition.difference.isEmpty())
        co_return Error{ErrorKind::OtherServer, changedSincePreview(recognition)};
    const auto trash = co_await m_trash.reopen(plan->entry.id, State::Restoring);
    if (!trash)
        co_return trash.error();

    Report report{.matched = std::ssize(plan->chosen)};
    const auto ending = co_await undoSteps(job, &plan, options, trash->get(), &report);
    report.conclude(ending, m_connection.scope().stopping());
    co_await confirmStored(&m_connection, &report);
    report.trashId.clear();
    if (plan->contents->damage && !report.stoppedBy)
        report.stoppedBy = plan->contents->damage;

    const State state = stateAfterUndo((*trash)->entry().state, *plan, report);
    co_await m_trash.finish(*trash, state, &report.notes);

    const QString done = describeUndone(plan->entry.action.kind, report.done);
    co_await m_trash.writeLog(plan->request.database,
                              labelled(done + report.describeRest(), plan->entry.description), plan->entry.id,
                              &report.notes);
    co_return report;
}

} // namespace keyscope
