// The part of Editing that undoes an edit, when its operation is undone from the trash.

#include "engine/base/units.h"
#include "engine/features/editing/edit_run.h"
#include "engine/features/editing/editing.h"

#include <algorithm>

namespace keyscope {
namespace {

using OnConflict = UndoOptions::OnConflict;

QString replacedNote(const QString& trashId) {
    return Text::tr("What this replaced is in the trash as %1.").arg(trashId);
}

/// A group or consumer may have been given pending entries since it was made.
bool removesGroupOrConsumer(const EditStep& step) {
    return (step.part == EditStep::Group || step.part == EditStep::Consumer) && !step.after;
}

} // namespace

Task<Status> Editing::undo(JobPtr job, Edit edit, UndoOptions options, TrashWriter* trash, Report* report) {
    auto undoing = edit.movedFrom ? undoMove(job, edit, options, report)
                                  : undoSteps(edit.inverse(), options, trash, report);
    const auto conflict = co_await undoing;
    if (!conflict) {
        report->fail(view(edit.key.name), conflict.error());
    } else if (*conflict) {
        report->skip(view(edit.key.name), (*conflict)->explanation);
    } else {
        ++report->done;
        if (!edit.steps.empty() && edit.steps.front().part == EditStep::Entry && !edit.steps.front().after)
            report->notes << tr(
                "A stream takes no earlier id, so the entries are back at its end, under new ids.");
    }
    co_return Done{};
}

Task<Result<std::optional<Conflict>>> Editing::undoSteps(Edit inverse, UndoOptions options,
                                                         TrashWriter* trash, Report* report) {
    bool destroys = std::ranges::any_of(inverse.steps, removesGroupOrConsumer);
    Result<std::optional<Conflict>> conflict = std::optional<Conflict>();
    // Each round settles one conflict.
    for (size_t roundsLeft = inverse.steps.size() + 3; roundsLeft > 0; --roundsLeft) {
        if (destroys) {
            const auto outcome = co_await applyEdit(inverse);
            conflict = outcome ? Result(outcome->conflict) : outcome.error();
            if (outcome && !outcome->trashId.isEmpty())
                report->notes << replacedNote(outcome->trashId);
        } else {
            EditRun run(m_connection, inverse);
            conflict = co_await run.prepare();
            if (conflict && !*conflict && !run.edit().steps.empty())
                conflict = co_await run.commit(trash);
            if (conflict && run.hasWritten())
                noteChange(inverse.key, !run.edit().emptiesKey);
            if (run.notPending() > 0)
                report->notes << tr("Not pending again, because they have been deleted from the stream: %1.")
                                     .arg(formatAmount(run.notPending(), Noun::PendingEntry));
        }
        if (!conflict || !*conflict || !(*conflict)->anyway)
            break;
        const bool expired = (*conflict)->kind == Conflict::Kind::Expired;
        const bool harmless = (*conflict)->movedTo || (expired && options.reviveExpired);
        if (!harmless && (expired || options.onConflict != OnConflict::Replace))
            break;
        destroys |= !harmless;
        inverse = *(*conflict)->anyway;
    }
    co_return conflict;
}

Task<Result<std::optional<Conflict>>> Editing::undoMove(JobPtr job, Edit edit, UndoOptions options,
                                                        Report* report) {
    Transfer back{edit.key, *edit.movedFrom};
    TransferRun run({&m_connection, 0, job, options.pace}, back, m_trash, nullptr);
    const auto done = co_await run.run();
    if (!done)
        co_return done.error();
    if (*done) {
        report->notes << run.caveats();
        noteChange(back.from, false);
        noteChange(back.to, true);
        co_return std::optional<Conflict>();
    }
    if (options.onConflict != OnConflict::Replace)
        co_return std::optional(
            Conflict{Conflict::Kind::Taken, tr("Another key has taken its earlier name.")});
    back.replace = true;
    const auto outcome = co_await runTransfer(job, back);
    if (!outcome)
        co_return outcome.error();
    report->notes << replacedNote(outcome->trashId);
    co_return std::optional(outcome->conflict);
}

} // namespace keyscope
