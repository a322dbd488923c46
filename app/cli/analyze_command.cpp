#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/base/off_thread.h"
#include "engine/base/output_file.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/analysis/analyzer.h"
#include "engine/features/analysis/file_pass.h"
#include "engine/features/analysis/reports.h"

#include <QFileInfo>
#include <QJsonDocument>

namespace keyscope::cli {
namespace {

void printTable(const ReportTable& table) {
    QList<qsizetype> widths(table.headings.size());
    const QList<QStringList> rows = QList<QStringList>(1, table.headings) + table.rows;
    for (const QStringList& row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], widthInColumns(row[column]));
    }
    printLine('\n' + table.title);
    for (QStringList row : rows) {
        for (qsizetype column = 0; column < row.size(); ++column) {
            const QString padding(widths[column] - widthInColumns(row[column]), ' ');
            row[column] = column < table.firstNumber ? row[column] + padding : padding + row[column];
        }
        printLine("  " + row.join("  "));
    }
}

void printReport(const AnalysisReport& report) {
    const Analysis& analysis = *report.analysis;
    const QString total =
        Text::tr("%1 in %2").arg(formatSize(analysis.total.bytes), formatKeys(analysis.total.keys));
    printLine(joinSentences({asSentence(total), analysis.describeMethod()}));
    if (report.growth)
        printLine(report.growth->summary);
    printLine('\n' + (report.findings.empty() ? Text::tr("No findings.") : Text::tr("Findings")));
    for (const Finding& finding : report.findings)
        printLine(QString("  [%1] %2\n    %3")
                      .arg(severityName(finding.severity), finding.title, finding.evidence));
    std::ranges::for_each(reportTables(report, 10), printTable);
}

Result<Evidence> gatherEvidence(const Context& context, const AnalysisRequest& request, Status* traffic) {
    // An RDB file is not loaded, so that it can be larger than the memory.
    const auto job = std::make_shared<Job>();
    const auto streaming =
        inBackground([&] { return analyzeRdbFile(context.source->address, request, *job); });
    supervise(*job, [&streaming] { return streaming.isFinished(); }, true);
    if (const auto streamed = streaming.result())
        return *streamed ? Result<Evidence>(Evidence{.analysis = **streamed}) : streamed->error();

    const auto source = context.open(*context.source);
    if (!source)
        return source.error();
    Evidence evidence;
    // The checkup comes first, because the pass is work for the server too.
    if ((*source)->address().kind != Address::Kind::File) {
        if (const auto checkup = (*source)->admin().checkUp().result())
            evidence.checkup = *checkup;
        else
            printNote(Text::tr("Findings about the server are left out. %1").arg(checkup.error().message));
    }
    auto analysis = waitFor((*source)->analyzer().analyze(request));
    if (const auto time = context.arguments.analyzing.traffic; time && analysis && (*analysis)->complete) {
        printNote(Text::tr("Running MONITOR for %1.").arg(formatDuration(*time)));
        const auto sampled = waitFor((*source)->analyzer().addTraffic(*analysis, *time), false);
        if (sampled)
            analysis = sampled;
        else // the analysis is still worth its report
            *traffic = Error{sampled.error().kind,
                             Text::tr("The traffic could not be sampled. %1").arg(sampled.error().message)};
    }
    if (!analysis)
        return analysis.error();
    evidence.analysis = *analysis;
    return evidence;
}

} // namespace

ExitCode runAnalyze(const Context& context) {
    const Arguments::Analyzing& wanted = context.arguments.analyzing;
    const Address& address = context.source->address;
    for (const QString& report : {wanted.html, wanted.csv, wanted.save}) {
        if (address.kind == Address::Kind::File && !report.isEmpty() &&
            QFileInfo(address.path) == QFileInfo(report))
            return fail(
                {ErrorKind::InvalidInput, Text::tr("The report would replace the file that it is about.")});
    }
    const auto selection = context.selection();
    const auto baseline = wanted.compare.isEmpty() ? Baseline() : readBaseline(wanted.compare);
    if (!selection || !baseline)
        return fail(selection ? baseline.error() : selection.error());
    if (wanted.traffic && address.kind == Address::Kind::File)
        return fail({ErrorKind::InvalidInput, Text::tr("A file has no traffic.")});
    Status traffic = Done{};
    const auto evidence = gatherEvidence(context,
                                         {address.database, *selection, wanted.sampled, wanted.allLengths,
                                          context.settings.of(address.identity()).separator,
                                          context.settings.bigKeys, context.pace(address)},
                                         &traffic);
    if (!evidence)
        return fail(evidence.error());

    AnalysisReport report{evidence->analysis, diagnose(*evidence)};
    if (!wanted.compare.isEmpty())
        report.growth = growthSince(*baseline, *report.analysis);
    if (!QStringList{wanted.html, wanted.csv, wanted.save}.contains(standardStream))
        context.arguments.json ? printJson(analysisToJson(report)) : printReport(report);
    std::ranges::for_each(report.analysis->notes, printNote);
    context.reportNotFound();

    Status status =
        report.analysis->complete ? traffic : Error{ErrorKind::Cancelled, report.analysis->describeMethod()};
    if (!wanted.html.isEmpty())
        keepFirstError(status, writeOutputFile(wanted.html, analysisToHtml(report)));
    if (!wanted.csv.isEmpty())
        keepFirstError(status, writeOutputFile(wanted.csv, analysisToCsv(report)));
    if (!wanted.save.isEmpty())
        keepFirstError(status, writeOutputFile(wanted.save, QJsonDocument(analysisToJson(report)).toJson()));
    return status ? Succeeded : fail(status.error());
}

} // namespace keyscope::cli
