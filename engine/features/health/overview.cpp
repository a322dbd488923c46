#include "engine/features/health/overview.h"

#include "engine/base/units.h"

#include <cmath>

namespace keyscope {
namespace {

using Kind = HistoryEvent::Kind;

std::vector<Overview::Point> pointsOf(const std::vector<HistorySample>& samples) {
    std::vector<Overview::Point> points;
    std::vector<Metrics> nodes;
    std::vector<size_t> counts;
    for (size_t i = 0; i < samples.size(); ++i) {
        nodes.push_back(samples[i].metrics);
        if (i + 1 < samples.size() && samples[i + 1].unixSeconds == samples[i].unixSeconds)
            continue;
        points.push_back({samples[i].unixSeconds, samples[i].seconds,
                          nodes.size() == 1 ? nodes.front() : Metrics::sum(nodes)});
        counts.push_back(nodes.size());
        nodes.clear();
    }
    // While a node is missing, the sum of the others would look like a loss of keys.
    std::vector<size_t> ordered = counts;
    std::ranges::sort(ordered);
    for (size_t i = 0; i < points.size(); ++i) {
        for (const Metric level : {Metric::Keys, Metric::Memory, Metric::Resident, Metric::MaxMemory}) {
            if (counts[i] != ordered[ordered.size() / 2])
                points[i].metrics.at(level) = std::numeric_limits<double>::quiet_NaN();
        }
    }
    return points;
}

/// Events with the same one are summed up. None for those that each stand alone.
std::optional<QString> groupOf(const HistoryEvent& event) {
    switch (event.kind) {
    case Kind::Slow:
        return event.subject.section(' ', 0, 0);
    case Kind::Latency:
    case Kind::Eviction:
    case Kind::Save:
    case Kind::CommandSurge:
    case Kind::ClientSurge:
        return event.subject;
    case Kind::Restart:
    case Kind::Failover:
    case Kind::Job:
    case Kind::Alert:
    case Kind::Recovery:
    case Kind::KeyLoss:
    case Kind::Silence:
        break;
    }
    return std::nullopt;
}

/// The longest wait, if it is long and the server has named no cause for it.
std::optional<Highlight> findStall(const History& history) {
    const HistorySample* worst = nullptr;
    double quickest = std::numeric_limits<double>::infinity();
    for (const HistorySample& sample : history.samples) {
        const double millis = sample.metrics[Metric::Latency];
        quickest = std::fmin(quickest, millis);
        const auto explains = [&](const HistoryEvent& event) {
            return (event.kind == Kind::Slow || event.kind == Kind::Latency || event.kind == Kind::Save ||
                    event.kind == Kind::Silence) &&
                   double(event.value) >= 300 * millis &&
                   std::max(event.time, event.end) / 1000 >= sample.unixSeconds - 3 &&
                   event.time / 1000 <= sample.unixSeconds + sample.seconds + 2;
        };
        if (millis > (worst ? worst->metrics[Metric::Latency] : 100) &&
            std::ranges::none_of(history.events, explains))
            worst = &sample;
    }
    if (!worst || worst->metrics[Metric::Latency] < quickest + 100)
        return std::nullopt;
    const qint64 micros = qRound64(worst->metrics[Metric::Latency] * 1000);
    return Highlight{
        {Kind::Latency,
         worst->unixSeconds * 1000,
         (worst->unixSeconds + worst->seconds) * 1000,
         worst->node,
         {},
         {},
         micros},
        Text::tr("An answer took %1, and the slow log has no cause. It may be the machine or the network.")
            .arg(formatLatency(Micros(micros)))};
}

} // namespace

Overview overviewOf(const History& history) {
    Overview overview{pointsOf(history.samples), history.events};
    std::map<std::pair<Kind, QString>, std::vector<const HistoryEvent*>> groups;
    for (const HistoryEvent& event : history.events) {
        if (const auto group = groupOf(event))
            groups[{event.kind, *group}].push_back(&event);
        else
            overview.highlights.push_back({event, event.describe()});
    }
    for (const auto& [key, events] : groups) {
        const HistoryEvent& worst = **std::ranges::max_element(events, {}, &HistoryEvent::value);
        overview.highlights.push_back(
            {worst, events.size() == 1 ? worst.describe()
                                       : Text::tr("%1 That is the worst of %2.")
                                             .arg(worst.describe(), formatCount(std::ssize(events)))});
    }
    if (const auto stall = findStall(history))
        overview.highlights.push_back(*stall);
    std::ranges::stable_sort(overview.highlights, std::greater(),
                             [](const Highlight& each) { return each.event.time; });
    return overview;
}

} // namespace keyscope
