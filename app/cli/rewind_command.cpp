#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/base/utc.h"
#include "engine/source/embedded_connection.h"

#include <QDir>

namespace keyscope::cli {

ExitCode runRewind(const Context& context) {
    if (context.source->address.kind != Address::Kind::File)
        return fail({ErrorKind::InvalidInput,
                     Text::tr("Name an AOF, or its folder: a copy of the server's appendonlydir.")});
    const auto source = context.open(*context.source);
    if (!source)
        return fail(source.error());
    const auto report = (*source)->embedded()->open().result();
    if (!report)
        return fail(report.error());
    if (!report->losses)
        return fail({ErrorKind::InvalidInput,
                     Text::tr("This is a snapshot, which has no past. Only an AOF can be rewound.")});

    if (context.source->address.path.endsWith(".incr.aof"))
        printNote(Text::tr(
            "This is only one part of the log. For the keys that were there before it, name its folder."));
    for (const embedded::Loss& loss : *report->losses) {
        const QString command = QString::fromLatin1(loss.command);
        QJsonObject databases;
        QStringList places;
        for (const auto& [database, keys] : loss.databases) {
            databases.insert(QString::number(database), keys);
            places << Text::tr("%1 in database %2").arg(formatCount(keys), QString::number(database));
        }
        if (context.arguments.json)
            printJson({{"command", command},
                       {"position", loss.position},
                       {"keys", loss.keys},
                       {"database", loss.database},
                       {"databases", databases},
                       {"time",
                        loss.unixSeconds
                            ? QJsonValue(
                                  QDateTime::fromSecsSinceEpoch(*loss.unixSeconds, utc).toString(Qt::ISODate))
                            : QJsonValue()}});
        else
            printLine(QStringList{loss.unixSeconds ? formatMoment(*loss.unixSeconds * 1000) : "?", command,
                                  formatKeys(loss.keys), listOf(places),
                                  Text::tr("position %1").arg(loss.position)}
                          .join('\t'));
    }
    if (report->losses->empty()) {
        printNote(Text::tr("This log has no flush and no burst of deletions. What came before its last "
                           "rewrite is not in it."));
        return Succeeded;
    }
    const embedded::Loss& last = report->losses->back();
    printNote(
        Text::tr("For the keys as they were before one of these, use a SOURCE such as \"%1?before=%2\".")
            .arg(QDir::toNativeSeparators(context.source->address.path),
                 QString::number(last.position) +
                     (last.database == 0 ? QString() : "&db=" + QString::number(last.database))));
    printNote(embedded::rewriteWarning());
    return Succeeded;
}

} // namespace keyscope::cli
