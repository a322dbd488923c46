#include "engine/features/analysis/hot_keys.h"

#include "engine/base/top_counter.h"
#include "engine/base/units.h"
#include "engine/client/events/command_stream.h"
#include "engine/features/analysis/ranking.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {
namespace {

constexpr qsizetype longestCountedKey = 1024;

} // namespace

QString HotKeys::describeMethod() const {
    if (method == Method::Frequency)
        return Text::tr("From OBJECT FREQ of every key. The counter is logarithmic: by default 18 is about a "
                        "thousand recent uses, and 255 a million.");
    if (method == Method::Tracking)
        return Text::tr("From HOTKEYS, over %1 and all databases: the time of each key's commands.")
            .arg(formatDuration(duration));
    return Text::tr("From a MONITOR sample of %1. Uses of keys in it: %2.")
        .arg(formatDuration(duration), formatCount(uses));
}

bool HotKeys::isHot(const Key& key) const {
    if (method == Method::Frequency)
        return key.score >= 40 && double(key.score) >= 3 * meanScore;
    if (method == Method::Tracking)
        return Micros(key.score) * 1000 >= duration && key.score * 10 >= uses;
    const double perSecond = 1000 * double(key.score) / double(std::max<qint64>(1, duration.count()));
    return perSecond >= 200 && key.score * 10 >= uses;
}

HotKeys hotKeysOf(const Analysis& analysis) {
    HotKeys hot{.method = HotKeys::Method::Frequency, .meanScore = analysis.meanFrequency};
    for (const KeyFigures& key : analysis.hottest)
        hot.keys.push_back({analysis.database, key.name, key.frequency});
    return hot;
}

Task<Result<HotKeys>> rankByFrequency(JobLink::Setup setup) {
    Ranking ranking;
    qint64 sum = 0, keys = 0;
    std::optional<Error> refusal;
    const SelectionSink count = [&](ByteView name, const KeyFacts& facts) {
        if (!facts.frequency) {
            refusal = facts.refusal;
            return;
        }
        ++keys;
        sum += *facts.frequency;
        ranking.offer(*facts.frequency,
                      [&] { return KeyFigures{.name = toBytes(name), .frequency = *facts.frequency}; });
    };
    const KeySelection all{.prefixes = {""}};
    const FactProbe probe{.frequency = true};
    const auto status = co_await selectKeys(setup, all, probe, count);
    if (!status || (keys == 0 && refusal))
        co_return status ? *refusal : status.error();
    co_return hotKeysOf({.database = setup.database,
                         .hottest = ranking.keys(),
                         .meanFrequency = double(sum) / double(std::max<qint64>(1, keys))});
}

Task<Result<HotKeys>> rankByMonitor(Connection* connection, JobPtr job, Millis duration) {
    HotKeys hot;
    TopCounter<std::pair<int, Bytes>> counter(1 << 15);
    const CommandSink count = [&](int, const MonitoredCommand& command) {
        for (const Bytes& key : command.use().keys) {
            ++hot.uses;
            if (key.size() <= longestCountedKey)
                counter.add({command.database, key});
        }
    };
    const auto status = co_await monitorCommands(connection, job, duration, count);
    if (!status)
        co_return status.error();
    hot.duration = std::min(duration, Millis(job->progress().done));
    for (const auto& [key, uses] : counter.top(Analysis::listedKeys))
        hot.keys.push_back({key.first, key.second, uses});
    co_return hot;
}

} // namespace keyscope
