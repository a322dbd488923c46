#include "engine/features/analysis/growth.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/client/connection/address.h"
#include "engine/formats/text/json_text.h"
#include "engine/formats/text/text_file.h"

#include <QJsonArray>
#include <QJsonDocument>

namespace keyscope {

Result<Baseline> readBaseline(const QString& path) {
    constexpr qint64 largestAnalysis = 64 << 20;
    const auto refuse = [&path](const QString& cause) {
        return inFile(path, {ErrorKind::InvalidInput, cause});
    };
    const auto file = readWholeFile(path, largestAnalysis);
    if (!file)
        return file.error();
    const auto text = decodeTextFile(*file);
    if (!text)
        return refuse(text.error().message);
    const QJsonObject root = QJsonDocument::fromJson(*text).object();
    if (root["format"] != "keyscope-analysis")
        return refuse(Text::tr("It is not an analysis that Keyscope has saved as JSON."));
    if (root["version"].toInt() > analysisVersion)
        return refuse(Text::tr("A newer Keyscope wrote it (format %1).").arg(root["version"].toInt()));

    bool sound = root["prefixes"].isArray();
    const auto tallyOf = [&sound](const QJsonObject& object) {
        const Tally tally{object["keys"].toInteger(-1), object["bytes"].toInteger(-1)};
        sound &=
            std::min(tally.keys, tally.bytes) >= 0 && std::max(tally.keys, tally.bytes) < (qint64{1} << 50);
        return sound ? tally : Tally();
    };
    Baseline baseline{root["source"].toString(),
                      root["database"].toInt(),
                      root["selection"].toString(),
                      QDateTime::fromString(root["time"].toString(), Qt::ISODate),
                      root["complete"].toBool() && !root["estimate"].toBool(),
                      tallyOf(root)};
    for (const auto item : root["prefixes"].toArray())
        baseline.patterns[takeBytes(item.toObject(), "pattern")] += tallyOf(item.toObject());
    if (!sound || !baseline.time.isValid())
        return refuse(Text::tr("Its time, or one of its sums, is missing or not valid."));
    return baseline;
}

QString withSign(qint64 amount, QString (*format)(qint64)) {
    return (amount > 0 ? "+" : amount < 0 ? "−" : "") + format(std::abs(amount));
}

Growth growthSince(const Baseline& before, const Analysis& now) {
    QHash<Bytes, Growth::Row> byPattern;
    for (auto pattern = before.patterns.begin(); pattern != before.patterns.end(); ++pattern)
        byPattern[pattern.key()] = {pattern.key(), *pattern};
    for (const int index : now.patternRows()) {
        Growth::Row& row = byPattern[now.patternOf(index)];
        row.pattern = now.patternOf(index);
        row.now += now.prefixes[static_cast<size_t>(index)].total;
        row.row = index;
    }
    Growth growth;
    std::ranges::copy_if(std::as_const(byPattern), std::back_inserter(growth.rows),
                         [](const Growth::Row& row) { return row.before != row.now; });
    std::ranges::sort(growth.rows, {},
                      [](const Growth::Row& row) { return std::pair(-row.addedBytes(), view(row.pattern)); });

    growth.summary = Text::tr("Since %1: %2 in size, and %3 in keys.")
                         .arg(formatMoment(before.time.toMSecsSinceEpoch()),
                              withSign(now.total.bytes - before.total.bytes, formatSize),
                              withSign(now.total.keys - before.total.keys, formatCount));
    if (!isSameServer(before.source, now.source) || before.database != now.database)
        growth.summary =
            joinSentences({growth.summary, Text::tr("That analysis is of %1, database %2.")
                                               .arg(before.source, QString::number(before.database))});
    if (before.selection != now.selection)
        growth.summary = joinSentences({growth.summary, Text::tr("The two are not of the same selection.")});
    if (!before.exact || now.isEstimate() || !now.complete)
        growth.summary =
            joinSentences({growth.summary, Text::tr("One of the two is an estimate, or not complete.")});
    return growth;
}

} // namespace keyscope
