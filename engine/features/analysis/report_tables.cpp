#include "engine/base/units.h"
#include "engine/features/analysis/reports.h"

namespace keyscope {

std::vector<ReportTable> reportTables(const AnalysisReport& report, qsizetype mostRows) {
    const Analysis& analysis = *report.analysis;
    std::vector<ReportTable> tables;
    const QStringList sumHeadings{Text::tr("Keys"), Text::tr("Size"), Text::tr("Share")};
    const auto sums = [&analysis](const Tally& tally) {
        return QStringList{
            formatCount(tally.keys), formatSize(tally.bytes),
            formatPercent(double(tally.bytes) / double(std::max<qint64>(1, analysis.total.bytes)))};
    };
    const auto begin = [&tables](const QString& title, const QStringList& headings,
                                 qsizetype firstNumber = 1) {
        tables.push_back({title, headings, firstNumber});
    };
    const auto add = [&](const QString& first, const QStringList& rest) {
        if (tables.back().rows.size() < mostRows)
            tables.back().rows << QStringList{first} + rest;
    };

    begin(Text::tr("What grew"),
          {Text::tr("Pattern"), Text::tr("Keys"), Text::tr("Size"), Text::tr("Size now")});
    for (const Growth::Row& row : report.growth ? report.growth->rows : std::vector<Growth::Row>())
        add(abbreviate(view(row.pattern), 80),
            {withSign(row.now.keys - row.before.keys, formatCount), withSign(row.addedBytes(), formatSize),
             formatSize(row.now.bytes)});

    begin(Text::tr("Prefixes"), QStringList{Text::tr("Pattern")} + sumHeadings << Text::tr("No TTL"));
    for (const int index : analysis.patternRows()) {
        const PrefixRow& row = analysis.prefixes[static_cast<size_t>(index)];
        add(abbreviate(view(analysis.patternOf(index)), 80), sums(row.total)
                                                                 << formatSize(row.lasting.bytes));
    }

    begin(Text::tr("Types"), QStringList{Text::tr("Type")} + sumHeadings);
    if (analysis.allLengths)
        tables.back().headings << Text::tr("Total length");
    for (size_t type = 0; type < analysis.types.size(); ++type) {
        const TypeFigures& figures = analysis.types[type];
        if (figures.total.keys > 0)
            add(keyTypeName(static_cast<KeyType>(type)),
                sums(figures.total) +
                    (analysis.allLengths ? QStringList{formatCount(figures.length)} : QStringList()));
    }

    for (const bool bySize : {true, false}) {
        begin(bySize ? Text::tr("Largest keys") : Text::tr("Longest keys"),
              {Text::tr("Key"), Text::tr("Type"), Text::tr("Size"), Text::tr("Length")}, 2);
        for (const KeyFigures& key : bySize ? analysis.largestKeys() : analysis.longestKeys())
            add(abbreviate(view(key.name), 80), {keyTypeName(key.type), formatSize(key.bytes),
                                                 key.length < 0 ? QString() : formatCount(key.length)});
    }

    begin(Text::tr("Traffic in the sample"),
          {Text::tr("Pattern"), Text::tr("Size"), Text::tr("Reads"), Text::tr("Writes")});
    for (const int index : analysis.trafficTime ? analysis.patternRows() : std::vector<int>()) {
        const PrefixRow& row = analysis.prefixes[static_cast<size_t>(index)];
        add(abbreviate(view(analysis.patternOf(index)), 80),
            {formatSize(row.total.bytes), formatCount(row.traffic.reads), formatCount(row.traffic.writes)});
    }

    for (const bool expiry : {true, false}) {
        begin(expiry ? Text::tr("Expiry") : Text::tr("Idle time"),
              QStringList{expiry ? Text::tr("Expires in") : Text::tr("Unused for")} + sumHeadings);
        const AgeTallies& buckets = expiry ? analysis.expiry : analysis.idle;
        for (size_t bucket = 0; bucket < buckets.size(); ++bucket) {
            if (buckets[bucket].keys > 0)
                add(describeAgeBucket(bucket), sums(buckets[bucket]));
        }
        if (expiry && analysis.lasting.keys > 0)
            add(Text::tr("never"), sums(analysis.lasting));
    }

    begin(Text::tr("Nodes"), QStringList{Text::tr("Master")} + sumHeadings);
    for (const auto& [name, tally] : analysis.nodes)
        add(name, sums(tally));
    begin(Text::tr("Largest slots"), QStringList{Text::tr("Slot")} + sumHeadings);
    for (const auto& [slot, tally] : analysis.largestSlots)
        add(QString::number(slot), sums(tally));

    std::erase_if(tables, [](const ReportTable& table) { return table.rows.isEmpty(); });
    return tables;
}

} // namespace keyscope
