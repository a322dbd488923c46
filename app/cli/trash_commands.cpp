#include "app/cli/commands.h"

#include "app/cli/output.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/storage/settings/source_argument.h"

namespace keyscope::cli {
namespace {

/// The source that --to names, or else the one where the operation was done.
Result<std::unique_ptr<Source>> openTarget(const Context& context) {
    const auto entry = TrashStore(context.home).find(context.arguments.trashId);
    if (!entry)
        return entry.error();
    const auto target =
        context.source ? *context.source : resolveIdentity(entry->source, entry->database, context.settings);
    if (!target)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("%1 Say where to restore with --to SOURCE.").arg(entry->problem)};

    return context.open(*target);
}

} // namespace

ExitCode runTrashList(const Context& context) {
    const std::vector<TrashEntry> entries = TrashStore(context.home).list();
    for (const TrashEntry& entry : entries) {
        const SavedConnection* saved = context.settings.connectionTo(entry.source);
        if (context.arguments.json) {
            QJsonObject object = toJson(entry);
            for (const char* internal : {"cure", "selection", "server", "ended", "resumed"})
                object.remove(internal);
            object["trash_id"] = entry.id;
            object["bytes"] = entry.fileBytes;
            object["connection"] = saved ? QJsonValue(saved->address.name) : QJsonValue();
            printJson(object);
        } else {
            printLine(QStringList{entry.id, formatMoment(entry.time.toMSecsSinceEpoch()),
                                  entry.source + '/' + QString::number(entry.database),
                                  actionName(entry.action.kind), formatKeys(entry.keys),
                                  formatSize(entry.fileBytes),
                                  entry.isTrial() ? QString("trial") : stateName(entry.state),
                                  entry.problem.isEmpty() ? entry.description : entry.problem}
                          .join('\t') +
                      (saved ? '\t' + abbreviate(view(saved->address.name.toUtf8())) : QString()));
        }
    }
    if (entries.empty() && !context.arguments.json)
        printNote(Text::tr("The trash is empty."));
    return Succeeded;
}

ExitCode runTrashRestore(const Context& context) {
    using OnConflict = UndoOptions::OnConflict;
    const Arguments& arguments = context.arguments;
    const auto source = openTarget(context);
    if (const Status ready = source ? checkUnlocked(**source) : source.error(); !ready)
        return fail(ready.error());

    const Address& address = (*source)->address();
    Cleanup& cleanup = (*source)->cleanup();
    const auto plan = waitFor(cleanup.planUndo({.trashId = arguments.trashId,
                                                .database = address.database,
                                                .pace = context.pace(address),
                                                .insists = context.source.has_value()}));
    const OnConflict onConflict = arguments.replace  ? OnConflict::Replace
                                  : arguments.rename ? OnConflict::Rename
                                                     : OnConflict::Skip;
    if (plan && !(*plan)->doubt.isEmpty())
        printNote((*plan)->doubt);
    const QString warning = plan ? (*plan)->memoryWarning(onConflict) : QString();
    BrakeOptions brakes = arguments.brakes;
    if (!warning.isEmpty()) {
        printNote(Text::tr("warning: %1").arg(warning));
        if (std::exchange(brakes.eviction, false) && !agreesToEvict())
            return Failed;
    }
    const UndoOptions options{onConflict, arguments.revive, context.pace(address),
                              context.settings.of(address.identity()).protectedPatterns, brakes};
    const auto report = plan ? waitFor(cleanup.undo(*plan, options)) : plan.error();
    if (!report)
        return fail(report.error());

    printProblems(*report, arguments.json);
    if (report->expired > 0)
        printNote(Text::tr("Add --revive to bring expired keys back without an expiry."));
    if (!report->cancelled && options.onConflict == OnConflict::Skip &&
        report->skipped > report->needless + report->expired)
        printNote(Text::tr("Add --replace or --rename to restore keys whose name is in use."));
    if (arguments.json)
        printJson(withMemory({{"matched", report->matched},
                              {"restored", report->done},
                              {"skipped", report->skipped},
                              {"expired", report->expired},
                              {"failed", report->failed},
                              {"trash_id", arguments.trashId}},
                             *report));
    else
        printLine(
            asSentence(describeUndone((*plan)->entry.action.kind, report->done) + report->describeRest()));
    return report->isComplete() ? Succeeded : Failed;
}

ExitCode runTrashResume(const Context& context) {
    const auto source = openTarget(context);
    if (!source)
        return fail(source.error());
    return previewOrRun(context, **source,
                        waitFor((*source)->cleanup().planResume(context.arguments.trashId,
                                                                context.planRequest((*source)->address()))));
}

ExitCode runTrashPurge(const Context& context) {
    const QString& id = context.arguments.trashId;
    if (const Status purged = purgeOperation(TrashStore(context.home), ChangeLog(context.home), id); !purged)
        return fail(purged.error());
    if (context.arguments.json)
        printJson({{"trash_id", id}, {"purged", true}});
    else
        printLine(Text::tr("Purged %1.").arg(id));
    return Succeeded;
}

} // namespace keyscope::cli
