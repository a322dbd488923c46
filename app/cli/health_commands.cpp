// record, history and check.
#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/base/output_file.h"
#include "engine/base/platform.h"
#include "engine/base/units.h"
#include "engine/base/utc.h"
#include "engine/features/health/recorder.h"
#include "engine/formats/text/csv.h"

#include <QFile>
#include <QThread>

#include <cmath>

namespace keyscope::cli {
namespace {

/// Names and values, in the order of the table's columns.
using Cells = QList<std::pair<QString, QJsonValue>>;

QString isoTime(qint64 unixMillis) {
    return QDateTime::fromMSecsSinceEpoch(unixMillis, utc).toString(Qt::ISODateWithMs);
}

QJsonValue nodeValue(const QString& node) {
    return node.isEmpty() ? QJsonValue() : node;
}

Cells cellsOf(const HistorySample& sample) {
    const auto figure = [](double value) { return std::isfinite(value) ? QJsonValue(value) : QJsonValue(); };
    Cells cells{{"time", isoTime(sample.unixSeconds * 1000)},
                {"seconds", sample.seconds},
                {"node", nodeValue(sample.node)}};
    for (size_t i = 0; i < recordedFields.size(); ++i)
        cells.emplace_back(recordedFields[i], figure(sample.fields[i]));
    for (const auto& [metric, name] : recordedMetrics)
        cells.emplace_back(name, figure(sample.metrics[metric]));
    return cells;
}

Cells cellsOf(const HistoryEvent& event) {
    return {{"time", isoTime(event.time)}, {"end", isoTime(event.end)}, {"node", nodeValue(event.node)},
            {"event", event.kindName()},   {"subject", event.subject},  {"value", event.value},
            {"text", event.describe()}};
}

QString plainText(const QJsonValue& value) {
    return value.isDouble() ? QString::number(value.toDouble(), 'f', QLocale::FloatingPointShortest)
                            : value.toString();
}

void printCells(const Cells& cells) {
    QJsonObject object;
    for (const auto& [name, value] : cells)
        object.insert(name, value);
    printJson(object);
}

void printHistoryEvent(const HistoryEvent& event, bool json) {
    if (json)
        return printCells(cellsOf(event));
    QStringList cells{formatMoment(event.time), event.kindName(), event.describe()};
    printLine((event.node.isEmpty() ? cells : cells << event.node).join('\t'));
}

void printSamples(const std::vector<HistorySample>& samples) {
    QStringList shown{"time",         "used_memory", "keys", "connected_clients", "instantaneous_ops_per_sec",
                      "evicted_keys", "latency_ms"};
    if (std::ranges::any_of(samples, [](const HistorySample& sample) { return !sample.node.isEmpty(); }))
        shown << "node";
    printLine(shown.join('\t'));
    for (const HistorySample& sample : samples) {
        const Cells cells = cellsOf(sample);
        QStringList texts{formatMoment(sample.unixSeconds * 1000)};
        for (const QString& name : shown.mid(1))
            texts << plainText(std::ranges::find(cells, name, &Cells::value_type::first)->second);
        printLine(texts.join('\t'));
    }
}

template <typename Row>
Bytes tableOf(const std::vector<Row>& rows) {
    QStringList headings;
    for (const auto& cell : cellsOf(Row()))
        headings << cell.first;
    Bytes csv = csvRow(headings);
    for (const Row& row : rows) {
        QStringList texts;
        for (const auto& [name, value] : cellsOf(row))
            texts << (value.isString() ? cellText(view(value.toString().toUtf8())) : plainText(value));
        csv += csvRow(texts);
    }
    return csv;
}

/// A source that has sent nothing yet, because a server that is down is what these commands are there to see.
Result<std::unique_ptr<Source>> prepareServer(const Context& context) {
    const auto address = context.arguments.reach.applyTo(context.source->address);
    if (!address)
        return address.error();
    if (address->kind == Address::Kind::File)
        return Error{ErrorKind::InvalidInput, Text::tr("A file has no metrics. Name a server.")};
    return context.prepare(*context.source, *address, context.arguments.reach.asksForPassword);
}

Status checkHistory(const QString& path) {
    const auto file = HistoryFile::open(path, HistoryFile::Access::Write);
    if (file && !(*file)->notice.isEmpty())
        printNote((*file)->notice);
    return file ? Status(Done{}) : file.error();
}

} // namespace

ExitCode runRecord(const Context& context) {
    std::atomic<bool> hasFailed = false;
    const auto source = prepareServer(context);
    if (!source)
        return fail(source.error());
    const auto info = (*source)->serverInfo().result();
    if (!info)
        return fail(info.error());
    if (info->missing.contains(Capability::Info))
        return fail({ErrorKind::Forbidden, Text::tr("There is nothing to record without INFO. %1")
                                               .arg(info->missing.at(Capability::Info).message)});
    // The recorder would go on in memory, which is of no use here.
    if (const Status stored = checkHistory(historyPath(context.home, (*source)->address().identity()));
        !stored)
        return fail(stored.error());

    Recorder& recorder = (*source)->recorder();
    const qint64 start = QDateTime::currentSecsSinceEpoch() * 1000;
    QObject::connect(&recorder, &Recorder::happened, &recorder,
                     [start, json = context.arguments.json](const HistoryEvent& event) {
                         if (event.time >= start)
                             printHistoryEvent(event, json);
                         flushOutput();
                     });
    QObject::connect(&recorder.history(), &HistoryStore::problemChanged, &recorder,
                     [&hasFailed](const QString& problem) {
                         hasFailed = !problem.isEmpty();
                         printNote(hasFailed ? problem : Text::tr("The history is being stored again."));
                     });
    recorder.configure({.records = true, .bytes = context.settings.history.bytes}, context.settings.alerts);
    recorder.start();
    printNote(Text::tr("Recording %1. Ctrl+C ends it.").arg((*source)->address().displayName()));
    while (!wasInterrupted())
        QThread::msleep(100);
    return hasFailed ? Failed : Succeeded;
}

ExitCode runHistory(const Context& context) {
    const Arguments::Recalling& wanted = context.arguments.recalling;
    const auto address = context.arguments.reach.applyTo(context.source->address);
    if (!address)
        return fail(address.error());
    const QString path = historyPath(context.home, address->identity());
    if (!QFile::exists(path) && !wanted.erase)
        return fail(
            {ErrorKind::NotFound,
             Text::tr(
                 "Nothing has been recorded of %1. Keep it open in the window, or run keyscope-cli record.")
                 .arg(address->displayName())});
    if (!QFile::exists(path))
        return Succeeded;
    const auto file =
        HistoryFile::open(path, wanted.erase ? HistoryFile::Access::Write : HistoryFile::Access::Read);
    if (!file)
        return fail(file.error());
    if (wanted.erase) {
        const Status erased = (*file)->erase();
        return erased ? Succeeded : fail(erased.error());
    }

    const qint64 now = QDateTime::currentSecsSinceEpoch();
    const auto history = (*file)->read(
        {.from = std::max<qint64>(0, now - std::chrono::ceil<std::chrono::seconds>(wanted.since).count()),
         .to = now + 1,
         .mostEvents = wanted.events ? std::numeric_limits<int>::max() : 0});
    if (!history)
        return fail(history.error());
    if (wanted.events ? history->events.empty() : history->samples.empty())
        printNote(Text::tr("Nothing was recorded in the last %1.").arg(formatDuration(wanted.since)));
    if (!wanted.csv.isEmpty()) {
        const Status saved =
            writeOutputFile(wanted.csv, wanted.events ? toBytes(csvMark) + tableOf(history->events)
                                                      : tableOf(history->samples));
        if (!saved)
            return fail(saved.error());
        if (!context.arguments.json || wanted.csv == standardStream)
            return Succeeded;
    }
    if (wanted.events) {
        for (const HistoryEvent& event : history->events)
            printHistoryEvent(event, context.arguments.json);
    } else if (context.arguments.json) {
        for (const HistorySample& sample : history->samples)
            printCells(cellsOf(sample));
    } else if (!history->samples.empty()) {
        printSamples(history->samples);
    }
    return Succeeded;
}

ExitCode runCheck(const Context& context) {
    const auto source = prepareServer(context);
    if (!source)
        return fail(source.error());
    const auto checking = (*source)->recorder().check();
    while (!checking.isFinished() && !wasInterrupted())
        QThread::msleep(20);
    const auto alerts = checking.isFinished() ? checking.result() : cancelledError();
    if (!alerts)
        return fail(alerts.error());
    for (const Alert& alert : *alerts) {
        const char* severity = alert.rule->isCritical ? "critical" : "warning";
        if (context.arguments.json)
            printJson({{"alert", alert.rule->id},
                       {"severity", severity},
                       {"node", nodeValue(alert.node)},
                       {"text", alert.text}});
        else
            printLine(QStringList{severity, alert.rule->id, alert.describe()}.join('\t'));
    }
    if (alerts->empty())
        printNote(Text::tr("No alert holds."));
    return alerts->empty() ? Succeeded : Failed;
}

} // namespace keyscope::cli
