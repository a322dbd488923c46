// The part of Cleanup that undoes an operation.

#include "engine/base/units.h"
#include "engine/features/cleanup/cleanup.h"

#include <algorithm>

namespace keyscope {
namespace {

TrashEntry::State stateAfterUndo(TrashEntry::State before, const UndoPlan& plan, const Report& report) {
    using State = TrashEntry::State;
    if (report.stoppedBy)
        return plan.contents->damage || before == State::Interrupted ? before : State::RestoreInterrupted;
    if (report.cancelled || !plan.inPlace || plan.chosen.size() < plan.contents->keys.size())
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
                                     return makeUndoPlan(&m_connection, m_identity, m_store, job, request);
                                 });
}

Running<Report> Cleanup::undo(UndoPlanPtr plan, UndoOptions options) {
    return startJob<Report>(m_connection.scope(),
                            [this, plan = std::move(plan), options = std::move(options)](const JobPtr& job) {
                                return executeUndo(job, plan, options);
                            });
}

/// Deletes, with a backup of their own, the keys that an operation made or those that an undo is to replace.
Task<Result<Report>> Cleanup::deleteForUndo(JobPtr job, UndoPlanPtr plan, UndoOptions options) {
    const TrashContents& contents = *plan->contents;
    const bool split = plan->entry.action.kind == KeyAction::Kind::Split;
    std::vector<Bytes> names = split || plan->undoesEdit() ? contents.created : std::vector<Bytes>();
    for (const size_t index : plan->conflicts) {
        // A copy that stays in the trash replaces nothing.
        if (options.reviveExpired || !std::ranges::binary_search(plan->expired, index))
            names.push_back(toBytes(contents.keys[index].name));
    }
    KeySelection selection = KeySelection::ofNames(names);
    // Protected patterns hold even if only one of many keys is in the way.
    selection.bulk = plan->chosen.size() != 1 && !plan->undoesEdit();
    const PlanRequest request{.database = plan->request.database,
                              .selection = selection,
                              .description = (split                ? tr("the parts of split %1")
                                              : plan->undoesEdit() ? tr("the key made by %1")
                                                                   : tr("keys replaced by the undo of %1"))
                                                 .arg(plan->entry.id),
                              .protectedPatterns = options.protectedPatterns,
                              .pace = options.pace};
    const auto deletion = co_await preview(job, request);
    if (!deletion)
        co_return deletion.error();
    // No limits: they could purge the very operation that is being undone.
    constexpr qint64 unlimited = std::numeric_limits<qint64>::max();
    const RunOptions run{.pace = options.pace, .trashLimits = {unlimited, unlimited}};
    auto report = co_await execute(job, *deletion, run);
    co_return report;
}

Task<Status> Cleanup::undoEdit(JobPtr job, UndoPlanPtr plan, UndoOptions options, TrashWriter* trash,
                               Report* report) {
    if (plan->contents->edit) {
        ++report->matched;
        auto status = co_await m_editUndoer(job, *plan->contents->edit, options, trash, report);
        co_return status;
    }
    if (plan->contents->created.empty()) // it was interrupted before it had noted anything
        co_return Done{};
    const auto deleted = co_await deleteForUndo(job, plan, options);
    if (!deleted)
        co_return deleted.error();
    const qint64 copies = std::exchange(*report, *deleted).matched;
    report->matched += copies;
    if (!deleted->trashId.isEmpty())
        report->notes << tr("The key that it made is in the trash as %1.").arg(deleted->trashId);
    if (deleted->stoppedBy || deleted->cancelled)
        co_return deleted->stoppedBy.value_or(cancelledError());
    co_return Done{};
}

Task<Status> Cleanup::undoSteps(JobPtr job, UndoPlanPtr plan, UndoOptions options, TrashWriter* trash,
                                Report* report) {
    const JobLink::Setup setup{&m_connection, plan->request.database, job, options.pace};
    if (plan->inPlace) {
        auto recovered = co_await recover(setup, trash, &report->notes);
        if (!recovered)
            co_return recovered;
    }

    if (plan->undoesEdit()) {
        auto undone = co_await undoEdit(job, plan, options, trash, report);
        if (!undone)
            co_return undone;
    }

    const bool split = plan->entry.action.kind == KeyAction::Kind::Split;
    if (split || (options.onConflict == UndoOptions::OnConflict::Replace && !plan->conflicts.empty())) {
        const auto deleted = co_await deleteForUndo(job, plan, options);
        if (!deleted)
            co_return deleted.error();
        if (split)
            *report = *deleted;
        if (!deleted->trashId.isEmpty())
            report->notes << (split ? tr("The parts are in the trash as %1.")
                                    : tr("The replaced keys are in the trash as %1."))
                                 .arg(deleted->trashId);
        if (deleted->stoppedBy || deleted->cancelled)
            co_return deleted->stoppedBy.value_or(cancelledError());
    }
    if (plan->chosen.empty())
        co_return Done{};

    const auto capabilities = co_await probeCapabilities(
        &m_connection, setup.database, toBytes(plan->contents->keys[plan->chosen.front()].name));
    if (!capabilities)
        co_return capabilities.error();
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    job->beginPhase(tr("Restoring"), report->matched);
    Restorer restorer(*link, *plan, options, *capabilities, *report,
                      [&](ByteView key) { m_observer(setup.database, key, true); });
    auto status = co_await restorer.run(m_store.dataPath(plan->entry.id));
    co_return status;
}

Task<Result<Report>> Cleanup::executeUndo(JobPtr job, UndoPlanPtr plan, UndoOptions options) {
    using State = TrashEntry::State;
    if (const Status writable = m_connection.guard().checkWritable(); !writable)
        co_return writable.error();
    const auto trash =
        co_await TrashWriter::reopen(&m_connection.scope(), m_store, plan->entry.id, State::Restoring);
    if (!trash)
        co_return trash.error();
    emit trashChanged();

    Report report{.matched = std::ssize(plan->chosen)};
    const auto ending = co_await undoSteps(job, plan, options, trash->get(), &report);
    report.conclude(ending, m_connection.scope().stopping());
    report.trashId.clear();
    if (plan->contents->damage && !report.stoppedBy)
        report.stoppedBy = plan->contents->damage;

    co_await (*trash)->finish(stateAfterUndo((*trash)->entry().state, *plan, report));

    const QString done = describeUndone(plan->entry.action.kind, report.done);
    co_await writeLog(plan->request.database, done + report.describeRest() + ": " + plan->entry.description,
                      plan->entry.id, &report);
    co_return report;
}

} // namespace keyscope
