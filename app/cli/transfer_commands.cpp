#include "app/cli/commands.h"
#include "app/cli/input.h"
#include "app/cli/output.h"
#include "engine/base/output_file.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/transfer/transfers.h"

#include <QFileInfo>

namespace keyscope::cli {
namespace {

WriteOptions writeOptions(const Context& context, const Address& target, const QString& origin) {
    const Arguments& arguments = context.arguments;
    return {target.database,
            arguments.preview,
            arguments.replace,
            arguments.revive,
            arguments.prefixChange,
            context.pace(target),
            context.settings.of(target.identity()).protectedPatterns,
            context.settings.trash,
            origin,
            arguments.brakes};
}

/// `member` is what the JSON calls the keys that were written.
ExitCode printWritten(const Context& context, const Address& target, const Result<TransferReport>& report,
                      const char* member) {
    if (!report)
        return fail(report.error());
    const bool preview = context.arguments.preview;
    printProblems(*report, context.arguments.json);
    const qint64 notFound = context.reportNotFound();
    if (context.arguments.json) {
        printJson(withMemory({{"matched", report->matched},
                              {member, report->done},
                              {"skipped", report->skipped},
                              {"failed", report->failed},
                              {"not_found", notFound},
                              {"conflicts", report->conflicts},
                              {"replaced", report->replaced},
                              {"expired", report->expired},
                              {"preview", preview},
                              {"trash_id", report->trashId.isEmpty() ? QJsonValue() : report->trashId}},
                             *report));
    } else {
        const QString place = report->describeTarget(target.displayName(), target.database);
        QStringList sentences{
            asSentence((preview ? Text::tr("Preview: %1 would be written to %2") : Text::tr("Wrote %1 to %2"))
                           .arg(formatKeys(report->done), place) +
                       report->describeRest())};
        if (report->conflicts > 0)
            sentences << Text::tr("Names in use: %1.").arg(formatCount(report->conflicts));
        if (report->conflicts > 0 && !context.arguments.replace)
            sentences << Text::tr("Add --replace to move those keys to the trash.");
        if (report->expired > 0 && !context.arguments.revive)
            sentences << Text::tr("Add --revive for those that have expired since.");
        if (!report->trashId.isEmpty())
            sentences << Text::tr("To get the replaced keys back: keyscope-cli trash restore %1 --replace")
                             .arg(report->trashId);
        printLine(joinSentences(sentences));
    }
    return report->isComplete() ? Succeeded : Failed;
}

/// SOURCE and TARGET. The embedded keyspace can be open only once.
struct SourcePair {
    std::unique_ptr<Source> first;
    std::unique_ptr<Source> other;
    KeyScope keys;

    Source& second() const { return other ? *other : *first; }
};

Result<SourcePair> openBoth(const Context& context) {
    const auto selection = context.selection();
    auto first = selection ? context.open(*context.source) : selection.error();
    if (!first)
        return first.error();
    const Address& address = (*first)->address();
    SourcePair pair{std::move(*first), nullptr, {address.database, *selection, context.pace(address)}};
    if (address.kind == Address::Kind::Embedded && context.target->address.kind == address.kind)
        return pair;
    auto second = context.openTarget();
    if (!second)
        return second.error();
    pair.other = std::move(*second);
    return pair;
}

} // namespace

ExitCode runExport(const Context& context) {
    const ImportFile& file = context.arguments.file;
    const auto selection = context.selection();
    const auto source = selection ? context.open(*context.source) : selection.error();
    if (!source)
        return fail(source.error());
    const Address& address = (*source)->address();
    if (address.kind == Address::Kind::File && QFileInfo(address.path) == QFileInfo(file.path))
        return fail(
            {ErrorKind::InvalidInput, Text::tr("The export would replace the file that it is made from.")});
    const auto report = waitFor((*source)->transfers().exportKeys(
        {address.database, *selection, context.pace(address)}, file.path, *file.format));
    if (!report)
        return fail(report.error());

    const bool toFile = file.path != standardStream;
    printProblems(*report, context.arguments.json && toFile);
    const qint64 notFound = context.reportNotFound();
    const QString summary =
        asSentence(Text::tr("Exported %1 (%2)").arg(formatKeys(report->done), formatSize(report->bytes)) +
                   report->describeRest());
    if (context.arguments.json && toFile)
        printJson({{"matched", report->matched},
                   {"exported", report->done},
                   {"skipped", report->skipped},
                   {"failed", report->failed},
                   {"not_found", notFound},
                   {"bytes", report->bytes}});
    else
        (toFile ? printLine : printNote)(summary);
    return report->isComplete() ? Succeeded : Failed;
}

ExitCode runImport(const Context& context) {
    ImportFile file = context.arguments.file;
    RereadableInput input(file.path);
    const auto source = context.open(*context.source);
    Status status = !source ? source.error() : context.arguments.preview ? Done{} : checkUnlocked(**source);
    if (status)
        status = input.prepare();
    if (!status)
        return fail(status.error());
    file.path = input.path();
    const Address& address = (*source)->address();
    const auto report =
        waitFor((*source)->transfers().importFile(file, writeOptions(context, address, input.name())));
    return printWritten(context, address, report ? report : input.explain(report.error()), "imported");
}

ExitCode runCopy(const Context& context) {
    auto sources = openBoth(context);
    if (const Status ready = !sources                    ? sources.error()
                             : context.arguments.preview ? Done{}
                                                         : checkUnlocked(sources->second());
        !ready)
        return fail(ready.error());
    const Address& from = sources->first->address();
    const Address& to = sources->second().address();
    const PipePtr pipe = sources->first->transfers().offer(sources->keys);
    return printWritten(
        context, to,
        waitFor(sources->second().transfers().receive(pipe, writeOptions(context, to, from.displayName()))),
        "copied");
}

ExitCode runDiff(const Context& context) {
    const auto sources = openBoth(context);
    if (!sources)
        return fail(sources.error());
    const bool json = context.arguments.json;
    const DifferenceSink print = [json](const Difference& difference) {
        if (!json)
            return printLine(
                QStringList{differenceName(difference.kind), keyLine(view(difference.key)), difference.detail}
                    .join('\t')
                    .trimmed());
        QJsonObject object = keyObject(view(difference.key));
        object.insert("difference", differenceName(difference.kind));
        object.insert("detail", difference.detail);
        printJson(object);
    };
    const Address& second = sources->second().address();
    const PipePtr pipe = sources->first->transfers().offer(sources->keys);
    const auto result =
        waitFor(sources->second().transfers().compare(
                    pipe, {second.database, sources->keys.selection, context.pace(second)}, print),
                false);
    if (!result)
        return fail(result.error());
    const qint64 notFound = context.reportNotFound();
    if (json)
        printJson({{"same", result->same},
                   {"not_found", notFound},
                   {"missing", result->missing},
                   {"extra", result->extra},
                   {"different", result->different},
                   {"unreadable", result->unreadable}});
    else
        printNote(describeComparison(*result, sources->first->address().displayName(), second.displayName()));
    return result->isEqual() ? Succeeded : Failed;
}

} // namespace keyscope::cli
