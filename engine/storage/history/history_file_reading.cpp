// The part of HistoryFile that answers queries.

#include "engine/storage/history/history_file.h"

#include <QtSql/QSqlQuery>

namespace keyscope {
namespace {

/// The row has the time, the node, and then the figures.
HistorySample sampleOfRow(const QSqlQuery& row, qint64 seconds) {
    HistorySample sample{
        .unixSeconds = row.value(0).toLongLong(), .seconds = seconds, .node = row.value(1).toString()};
    int column = 2;
    const auto next = [&] {
        const QVariant value = row.value(column++);
        return value.isNull() ? std::numeric_limits<double>::quiet_NaN() : value.toDouble();
    };
    std::ranges::generate(sample.fields, next);
    for (const auto& [metric, name] : recordedMetrics)
        sample.metrics.at(metric) = next();
    sample.metrics.at(Metric::Memory) = sample.field("used_memory");
    sample.metrics.at(Metric::Resident) = sample.field("used_memory_rss");
    sample.metrics.at(Metric::Clients) = sample.field("connected_clients");
    if (sample.field("maxmemory") > 0)
        sample.metrics.at(Metric::MaxMemory) = sample.field("maxmemory");
    return sample;
}

} // namespace

Result<History> HistoryFile::read(const HistoryQuery& query) {
    History history;
    const Status status = transact(Access::Read, [&] {
        readSamples(query, history);
        readEvents(query, history);
    });
    if (!status)
        return status.error();
    std::ranges::stable_sort(history.samples, {}, &HistorySample::unixSeconds);
    std::ranges::stable_sort(history.events, {}, &HistoryEvent::time);
    return history;
}

void HistoryFile::readSamples(const HistoryQuery& query, History& history) {
    QStringList merged;
    for (const auto& [name, function] : columns())
        merged << function + '(' + name + ')';
    const qint64 wanted =
        query.mostSamples > 0 ? std::max<qint64>(1, (query.to - query.from) / query.mostSamples) : 1;
    // The finest samples that are needed, and before the first of those the next coarser ones.
    std::optional<qint64> covered;
    for (size_t tier = 0; tier < tiers.size(); ++tier) {
        const qint64 step = tiers[tier].step;
        const bool isTooFine = tier + 1 < tiers.size() && tiers[tier + 1].step <= wanted;
        const qint64 first = number("SELECT min(time) FROM samples WHERE step = ?", {step}, -1);
        if (first < 0 || (isTooFine && number("SELECT min(time) FROM samples WHERE step = ?",
                                              {tiers[tier + 1].step}, -1) >= 0))
            continue;
        const qint64 seconds = std::max(step, wanted / step * step);
        const qint64 end = covered ? std::min(query.to, *covered - step + 1) : query.to;
        QVariantList values{step, query.from / seconds * seconds, end};
        if (query.node)
            values << *query.node;
        QSqlQuery rows =
            run(QString("SELECT time / %1 * %1, node, %2 FROM samples WHERE step = ? AND time >= ? AND time "
                        "< ? %3 GROUP BY 1, 2")
                    .arg(QString::number(seconds), merged.join(", "), query.node ? "AND node = ?" : ""),
                values);
        while (rows.next())
            history.samples.push_back(sampleOfRow(rows, seconds));
        if (!covered || first + step <= *covered)
            covered = first;
    }
}

void HistoryFile::readEvents(const HistoryQuery& query, History& history) {
    for (int kind = 1; query.mostEvents > 0 && kind <= HistoryEvent::lastKind; ++kind) {
        QVariantList values{kind, query.from * 1000, query.to * 1000};
        if (query.node)
            values << *query.node;
        QSqlQuery rows = run(
            QString(
                "SELECT time, end, node, mark, subject, value, usual FROM events WHERE kind = ? AND end >= ? "
                "AND time < ? %1 ORDER BY value DESC, time DESC LIMIT ?")
                .arg(query.node ? "AND node IN ('', ?)" : ""),
            values << query.mostEvents);
        while (rows.next())
            history.events.push_back({static_cast<HistoryEvent::Kind>(kind), rows.value(0).toLongLong(),
                                      rows.value(1).toLongLong(), rows.value(2).toString(),
                                      rows.value(3).toString(), rows.value(4).toString(),
                                      rows.value(5).toLongLong(), rows.value(6).toLongLong()});
    }
}

} // namespace keyscope
