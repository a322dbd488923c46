#include "engine/features/analysis/analysis.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"

namespace keyscope {
namespace {

std::vector<KeyFigures> mergeLists(const Analysis& analysis, std::optional<KeyType> type,
                                   std::vector<KeyFigures> TypeFigures::* list,
                                   qint64 KeyFigures::* measure) {
    if (type)
        return analysis.types[static_cast<size_t>(*type)].*list;
    std::vector<KeyFigures> keys;
    for (const TypeFigures& figures : analysis.types)
        std::ranges::copy(figures.*list, std::back_inserter(keys));
    std::ranges::stable_sort(keys, std::greater(), measure);
    keys.resize(std::min(keys.size(), Analysis::listedKeys));
    return keys;
}

} // namespace

size_t ageBucketOf(Millis age) {
    return static_cast<size_t>(std::ranges::upper_bound(ageBuckets, age) - ageBuckets.begin());
}

QString describeAgeBucket(size_t index) {
    const QString limit =
        formatDuration(ageBuckets[std::min(index, ageBuckets.size() - 1)]).section(' ', 0, 0);
    return index < ageBuckets.size() ? "< " + limit : limit + " +";
}

QString Analysis::describeMethod() const {
    QString how =
        method == Method::Sample
            ? Text::tr("An estimate from a sample of %1, which can miss big keys.").arg(formatKeys(examined))
        : method == Method::File
            ? Text::tr("Sizes are estimates of what a server would hold. TTLs are as of %1.")
                  .arg(formatMoment(time.toMSecsSinceEpoch()))
        : complete ? Text::tr("Every key, as of %1.").arg(formatMoment(time.toMSecsSinceEpoch()))
                   : QString();
    if (idleSample)
        how =
            joinSentences({how, Text::tr("Idle times are estimated from %1.").arg(formatKeys(*idleSample))});
    if (trafficTime)
        how = joinSentences({how, describeTraffic()});
    if (droppedKeys > 0)
        how = joinSentences(
            {how, Text::tr("Without the %1 that you have deleted since.").arg(formatKeys(droppedKeys))});
    return complete
               ? how
               : joinSentences({Text::tr("Not complete: only the first %1.").arg(formatKeys(examined)), how});
}

QString Analysis::describeTraffic() const {
    return Text::tr("Traffic is from a MONITOR sample of %1. That cannot show that a key is unused: it may "
                    "be read once an "
                    "hour, at night, or on another server that has the same keys.")
        .arg(formatDuration(trafficTime.value_or(0ms)));
}

std::vector<KeyFigures> Analysis::largestKeys(std::optional<KeyType> type) const {
    return mergeLists(*this, type, &TypeFigures::largest, &KeyFigures::bytes);
}

std::vector<KeyFigures> Analysis::longestKeys(std::optional<KeyType> type) const {
    return mergeLists(*this, type, &TypeFigures::longest, &KeyFigures::length);
}

Bytes Analysis::patternOf(int row) const {
    Bytes pattern = prefixes[static_cast<size_t>(row)].isFolder ? "*" : "";
    for (; row > 0; row = prefixes[static_cast<size_t>(row)].parent)
        pattern.prepend(prefixes[static_cast<size_t>(row)].part);
    return pattern;
}

std::vector<int> Analysis::patternRows() const {
    std::vector<int> rows;
    for (int row = 1; row < std::ssize(prefixes); ++row) {
        if (prefixes[static_cast<size_t>(row)].children.empty())
            rows.push_back(row);
    }
    std::ranges::stable_sort(rows, std::greater(),
                             [this](int row) { return prefixes[static_cast<size_t>(row)].total.bytes; });
    return rows;
}

} // namespace keyscope
