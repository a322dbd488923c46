#include "app/cli/commands.h"

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"

#include <algorithm>

namespace keyscope::cli {
namespace {

void printPreview(const Plan& plan, bool json) {
    for (const ListedKey& key : plan.keys) {
        const bool big = plan.isBig(key);
        const bool explained = big && plan.request.action.kind == KeyAction::Kind::Delete;
        if (!json) {
            printLine(QStringList{keyLine(key.name), keyTypeName(key.type),
                                  key.bytes < 0 ? "?" : formatSize(key.bytes),
                                  big ? Text::tr("big") : QString()}
                          .join('\t')
                          .trimmed());
            continue;
        }
        QJsonObject object = keyObject(key.name);
        object["type"] = keyTypeName(key.type);
        object["bytes"] = key.bytes < 0 ? QJsonValue() : key.bytes;
        object["big"] = big;
        if (key.length >= 0)
            object["length"] = key.length;
        if (explained)
            object["removal"] = plan.explainRemoval(key, false);
        printJson(object);
    }
}

QJsonObject toJson(const TrialResult& trial) {
    const auto orNull = [](const std::optional<double>& rate) {
        return rate ? QJsonValue(*rate) : QJsonValue();
    };
    return {{"deleted", trial.deleted},
            {"written_again", trial.writtenAgain},
            {"remaining", trial.remaining},
            {"observed_ms", qint64{trial.after.length.count()}},
            {"misses_per_second_before", orNull(trial.before.missesPerSecond)},
            {"misses_per_second_after", orNull(trial.after.missesPerSecond)},
            {"latency_us_before", qint64{trial.before.latency.count()}},
            {"latency_us_after", qint64{trial.after.latency.count()}}};
}

void printSummary(const Context& context, const Plan& plan, const CleanupReport& report) {
    const KeyAction::Kind kind = plan.request.action.kind;
    const bool preview = !context.arguments.confirmed;
    if (context.arguments.json) {
        QJsonObject summary{{"matched", report.matched + plan.protectedKeys},
                            {kind == KeyAction::Kind::Delete ? "deleted" : "changed", report.done},
                            {"skipped", report.skipped + plan.protectedKeys},
                            {"failed", report.failed},
                            {"protected", plan.protectedKeys},
                            {"not_found", plan.notFound},
                            {"no_longer_fit", report.unfit},
                            {"bytes", plan.bytes},
                            {"preview", preview},
                            {"trash_id", report.trashId.isEmpty() ? QJsonValue() : report.trashId}};
        if (report.trial)
            summary["trial"] = toJson(*report.trial);
        return printJson(withMemory(summary, report));
    }
    if (preview)
        return printLine(Text::tr("Preview: %1, %2, %3 big. Nothing was changed; add --yes to go on.")
                             .arg(formatKeys(report.matched), formatSize(plan.bytes),
                                  formatCount(std::ssize(plan.bigKeys))));
    QStringList sentences{asSentence(describeDone(kind, report.done) + report.describeRest())};
    if (plan.notFound > 0)
        sentences << describeNotFound(plan.notFound);
    if (report.trial) {
        printLine(joinSentences(sentences));
        std::ranges::for_each(report.trial->describe(), printLine);
        sentences.clear();
    }
    const QString operation = report.trashId + (context.arguments.unlock ? " --unlock" : "");
    if (report.trial && report.trial->remaining > 0)
        printLine(Text::tr("To delete the other %1: keyscope-cli trash resume %2 --yes")
                      .arg(formatKeys(report.trial->remaining), operation) +
                  (context.arguments.brakes.latency ? " --brakes" : ""));
    if (!report.trashId.isEmpty())
        sentences << Text::tr("To undo: keyscope-cli trash restore %1").arg(operation);
    printLine(joinSentences(sentences));
}

} // namespace

void printProblems(const Report& report, bool json) {
    for (const Report::Problem& problem : report.problems) {
        QJsonObject object = keyObject(view(problem.key));
        object["outcome"] = problem.failed ? "failed" : "skipped";
        object["reason"] = problem.reason;
        if (json)
            printJson(object);
        else if (problem.key.isEmpty())
            printNote(
                (problem.failed ? Text::tr("failed: %1") : Text::tr("skipped: %1")).arg(problem.reason));
        else
            printNote((problem.failed ? Text::tr("failed: %1: %2") : Text::tr("skipped: %1: %2"))
                          .arg(abbreviate(view(problem.key)), problem.reason));
    }
    for (const QString& note : report.notes)
        printNote(note);
    if (report.memory && !json)
        printNote(report.memory->describe());
    const auto failure = std::ranges::find_if(report.problems, &Report::Problem::failed);
    if (report.stoppedBy || report.cancelled)
        printError(report.stoppedBy.value_or(cancelledError()).message);
    else if (json && failure != report.problems.end())
        printError(failure->reason);
}

QJsonObject withMemory(QJsonObject summary, const Report& report) {
    if (report.memory) {
        summary["memory_before"] = report.memory->before;
        summary["memory_after"] = report.memory->after;
        summary["maxmemory"] = report.memory->limit;
    }
    return summary;
}

ExitCode previewOrRun(const Context& context, Source& source, const Result<PlanPtr>& plan) {
    if (!plan)
        return fail(plan.error());
    const Arguments& arguments = context.arguments;
    for (const QString& warning :
         (*plan)->warnings + (arguments.backup ? (*plan)->backupWarnings : QStringList()))
        printNote(Text::tr("warning: %1").arg(warning));
    if (!arguments.confirmed) {
        printPreview(**plan, arguments.json);
        printSummary(context, **plan, {{.matched = static_cast<qint64>((*plan)->keys.size())}});
        return Succeeded;
    }

    if (const Status unlocked = checkUnlocked(source); !unlocked)
        return fail(unlocked.error());
    auto report = waitFor(source.cleanup().run(*plan, {.backup = arguments.backup,
                                                       .pace = context.pace(source.address()),
                                                       .drain = arguments.drain,
                                                       .detachBusy = arguments.detach,
                                                       .trashLimits = context.settings.trash,
                                                       .brakes = arguments.brakes,
                                                       .trial = arguments.trial}));
    if (!report) { // nothing was attempted, and a script still gets its summary
        CleanupReport nothing{{.matched = static_cast<qint64>((*plan)->keys.size())}};
        nothing.conclude(report.error(), false);
        report = nothing;
    }
    printProblems(*report, arguments.json);
    if (arguments.backup && report->failed > 0 && !(*plan)->backupWarnings.isEmpty() && !report->stoppedBy)
        printNote(Text::tr("For keys that cannot be backed up, add --no-backup. There is no undo then."));
    if (!report->busyKeys.empty())
        printNote(Text::tr("Add --detach to delete keys that never stop changing."));
    printSummary(context, **plan, *report);
    return report->isComplete() ? Succeeded : Failed;
}

ExitCode runScan(const Context& context) {
    const auto selection = context.selection();
    const auto source = selection ? context.open(*context.source) : selection.error();
    if (!source)
        return fail(source.error());

    const SelectionSink print = [json = context.arguments.json](ByteView name, const KeyFacts&) {
        json ? printJson(keyObject(name)) : printLine(keyLine(name));
    };
    const Address& address = (*source)->address();
    Connection& connection = (*source)->connection();
    const auto scanning = startJob<Done>(connection.scope(), [&](const JobPtr& job) {
        return selectKeys({&connection, address.database, job, context.pace(address), false, true},
                          *selection, std::nullopt, print);
    });
    const Status status = waitFor(scanning, false); // the names are the progress
    context.reportNotFound();
    return status ? Succeeded : fail(status.error());
}

ExitCode runAction(const Context& context) {
    const Arguments& arguments = context.arguments;
    const auto selection = context.selection();
    const auto source = selection ? context.open(*context.source) : selection.error();
    if (!source)
        return fail(source.error());

    PlanRequest request = context.planRequest((*source)->address());
    request.selection = *selection;
    request.description = (arguments.keyFile.isEmpty()
                               ? selection->describeNames()
                               : Text::tr("the names in %1").arg(RereadableInput(arguments.keyFile).name())) +
                          selection->filter.describe();
    if (arguments.command == Arguments::Command::Expire)
        request.action = {arguments.expireIn ? KeyAction::Kind::Expire : KeyAction::Kind::Persist,
                          arguments.expireIn.value_or(0ms), arguments.jitter};
    return previewOrRun(context, **source, waitFor((*source)->cleanup().plan(request)));
}

} // namespace keyscope::cli
