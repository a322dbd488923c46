// The forms of a report that programs read.
#include "engine/base/sentences.h"
#include "engine/features/analysis/reports.h"
#include "engine/formats/text/csv.h"
#include "engine/formats/text/json_text.h"

#include <QJsonArray>

namespace keyscope {
namespace {

QJsonObject withTally(QJsonObject object, const Tally& tally) {
    object.insert("keys", tally.keys);
    object.insert("bytes", tally.bytes);
    return object;
}

QJsonArray keysToJson(const std::vector<KeyFigures>& keys) {
    QJsonArray array;
    for (const KeyFigures& key : keys) {
        QJsonObject object = keyObject(view(key.name));
        object.insert("type", keyTypeName(key.type));
        object.insert("bytes", key.bytes);
        object.insert("length", key.length < 0 ? QJsonValue() : key.length);
        object.insert("expires", key.expires);
        if (key.frequency >= 0)
            object.insert("frequency", key.frequency);
        array.append(object);
    }
    return array;
}

QJsonArray bucketsToJson(const AgeTallies& buckets) {
    QJsonArray array;
    for (size_t index = 0; index < buckets.size(); ++index)
        array.append(withTally(
            {{"below_seconds",
              index < ageBuckets.size() ? QJsonValue(qint64{ageBuckets[index] / 1s}) : QJsonValue()}},
            buckets[index]));
    return array;
}

QJsonArray growthToJson(const Growth& growth) {
    QJsonArray array;
    for (const Growth::Row& row : growth.rows) {
        QJsonObject object =
            withTally({{"keys_before", row.before.keys}, {"bytes_before", row.before.bytes}}, row.now);
        putBytes(object, "pattern", view(row.pattern));
        array.append(object);
    }
    return array;
}

} // namespace

QJsonObject analysisToJson(const AnalysisReport& report) {
    const Analysis& analysis = *report.analysis;
    QJsonObject types;
    for (size_t type = 0; type < analysis.types.size(); ++type) {
        const TypeFigures& figures = analysis.types[type];
        if (figures.total.keys > 0)
            types.insert(keyTypeName(static_cast<KeyType>(type)),
                         withTally({{"length", analysis.allLengths ? figures.length : QJsonValue()},
                                    {"largest", keysToJson(figures.largest)},
                                    {"longest", keysToJson(figures.longest)}},
                                   figures.total));
    }
    QJsonArray prefixes, nodes, largestSlots, findings;
    for (const int index : analysis.patternRows()) {
        const PrefixRow& row = analysis.prefixes[static_cast<size_t>(index)];
        QJsonObject object =
            withTally({{"type", keyTypeName(row.type)}, {"no_ttl", withTally({}, row.lasting)}}, row.total);
        putBytes(object, "pattern", view(analysis.patternOf(index)));
        prefixes.append(object);
    }
    for (const auto& [name, tally] : analysis.nodes)
        nodes.append(withTally({{"node", name}}, tally));
    for (const auto& [slot, tally] : analysis.largestSlots)
        largestSlots.append(withTally({{"slot", slot}}, tally));
    for (const Finding& finding : report.findings)
        findings.append(QJsonObject{{"id", finding.id},
                                    {"severity", severityName(finding.severity)},
                                    {"title", finding.title},
                                    {"evidence", finding.evidence}});

    QJsonObject root =
        withTally({{"format", "keyscope-analysis"},
                   {"version", analysisVersion},
                   {"source", analysis.source},
                   {"database", analysis.database},
                   {"selection", analysis.selection},
                   {"time", analysis.time.toUTC().toString(Qt::ISODate)},
                   {"method", std::array{"full", "sample", "file"}[size_t(analysis.method)]},
                   {"estimate", analysis.isEstimate()},
                   {"complete", analysis.complete},
                   {"examined", analysis.examined},
                   {"no_ttl", withTally({}, analysis.lasting)},
                   {"types", types},
                   {"prefixes", prefixes},
                   {"big", withTally({}, analysis.big)},
                   {"big_keys", keysToJson(analysis.bigKeys)},
                   {"largest_keys", keysToJson(analysis.largestKeys())},
                   {"hot_keys", keysToJson(analysis.hottest)},
                   {"expiry", bucketsToJson(analysis.expiry)},
                   {"idle", bucketsToJson(analysis.idle)},
                   {"idle_sample", analysis.idleSample ? QJsonValue(*analysis.idleSample) : QJsonValue()},
                   {"nodes", nodes},
                   {"slots", largestSlots},
                   {"findings", findings},
                   {"notes", QJsonArray::fromStringList(analysis.notes)}},
                  analysis.total);
    if (analysis.trafficTime) {
        QJsonArray traffic;
        for (const int row : analysis.patternRows()) {
            const Traffic& uses = analysis.prefixes[static_cast<size_t>(row)].traffic;
            traffic.append(QJsonObject{{"pattern", escapeBytes(view(analysis.patternOf(row)))},
                                       {"reads", uses.reads},
                                       {"writes", uses.writes}});
        }
        root.insert("traffic", traffic);
        root.insert("traffic_ms", qint64{analysis.trafficTime->count()});
        root.insert("other_traffic", QJsonObject{{"reads", analysis.otherTraffic.reads},
                                                 {"writes", analysis.otherTraffic.writes}});
    }
    if (report.growth)
        root.insert("growth", growthToJson(*report.growth));
    return root;
}

Bytes analysisToCsv(const AnalysisReport& report) {
    const Analysis& analysis = *report.analysis;
    Bytes csv = toBytes(csvMark) + csvRow({"section", "name", "type", "keys", "bytes", "length",
                                           "no_ttl_keys", "no_ttl_bytes", "note"});
    const auto add = [&csv](const char* section, const Bytes& name, const char* type, const Tally& tally,
                            qint64 length = -1, const Tally* lasting = nullptr, const QString& note = {}) {
        csv += csvRow({section, cellText(view(name)), type, QString::number(tally.keys),
                       QString::number(tally.bytes), length < 0 ? QString() : QString::number(length),
                       lasting ? QString::number(lasting->keys) : QString(),
                       lasting ? QString::number(lasting->bytes) : QString(), cellText(view(note.toUtf8()))});
    };
    add("total", analysis.source.toUtf8(), "", analysis.total, -1, &analysis.lasting,
        joinSentences(QStringList{analysis.describeMethod()} + analysis.notes));
    for (const Finding& finding : report.findings)
        csv += csvRow({"finding",
                       cellText(view(finding.title.toUtf8())),
                       severityName(finding.severity),
                       {},
                       {},
                       {},
                       {},
                       {},
                       cellText(view(finding.evidence.toUtf8()))});
    for (const int index : analysis.patternRows()) {
        const PrefixRow& row = analysis.prefixes[static_cast<size_t>(index)];
        add("prefix", analysis.patternOf(index), keyTypeName(row.type), row.total, -1, &row.lasting,
            analysis.trafficTime ? Text::tr("reads %1, writes %2 in %3 ms")
                                       .arg(row.traffic.reads)
                                       .arg(row.traffic.writes)
                                       .arg(analysis.trafficTime->count())
                                 : QString());
    }
    for (size_t index = 0; index < analysis.types.size(); ++index) {
        const TypeFigures& figures = analysis.types[index];
        const char* type = keyTypeName(static_cast<KeyType>(index));
        if (figures.total.keys > 0)
            add("type", type, type, figures.total, analysis.allLengths ? figures.length : -1);
        for (const KeyFigures& key : figures.largest)
            add("largest", key.name, type, {1, key.bytes}, key.length);
        for (const KeyFigures& key : figures.longest)
            add("longest", key.name, type, {1, key.bytes}, key.length);
    }
    for (size_t bucket = 0; bucket < analysis.expiry.size(); ++bucket)
        add("expiry", describeAgeBucket(bucket).toUtf8(), "", analysis.expiry[bucket]);
    for (size_t bucket = 0; bucket < analysis.idle.size(); ++bucket)
        add("idle", describeAgeBucket(bucket).toUtf8(), "", analysis.idle[bucket]);
    for (const auto& [name, tally] : analysis.nodes)
        add("node", name.toUtf8(), "", tally);
    for (const auto& [slot, tally] : analysis.largestSlots)
        add("slot", Bytes::number(slot), "", tally);
    for (const Growth::Row& row : report.growth ? report.growth->rows : std::vector<Growth::Row>())
        add("growth", row.pattern, "", {row.now.keys - row.before.keys, row.addedBytes()});
    return csv;
}

} // namespace keyscope
