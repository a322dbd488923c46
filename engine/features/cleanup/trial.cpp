#include "engine/features/cleanup/trial.h"

#include "engine/base/language.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/keyspace/server_load.h"

#include <QRandomGenerator>

namespace keyscope {
namespace {

/// Counts the keys that exist, and drops them. Returns how many were found missing.
Task<qint64> findWrittenAgain(const JobLink* link, Pacer* pacer, std::vector<ByteView>* names,
                              TrialResult* result) {
    constexpr size_t mostExamples = 3;
    qint64 missing = 0;
    const std::vector<ByteView> all = std::exchange(*names, {});
    for (size_t first = 0, end = 0; first < all.size(); first = end) {
        end = std::min(all.size(), first + static_cast<size_t>(pacer->batchSize()));
        Pipeline questions;
        for (size_t i = first; i < end; ++i)
            questions.emplace_back("EXISTS", all[i]);
        co_await link->scope().sleep(pacer->rest());
        const Instant start = Clock::now();
        const auto replies = co_await link->link().send(std::move(questions));
        link->record(*pacer, static_cast<qint64>(end - first), start);
        result->lookedAtAll &= replies && !firstError(*replies);
        for (size_t i = first; i < end; ++i) {
            if (!replies || (*replies)[i - first].integer == 0) {
                names->push_back(all[i]);
                missing += replies && (*replies)[i - first].isInteger() ? 1 : 0;
            } else if (++result->writtenAgain <= qint64{mostExamples}) {
                result->examples.push_back(toBytes(all[i]));
            }
        }
    }
    co_return missing;
}

QString formatRate(double perSecond) {
    return perSecond < 10 ? shownLocale().toString(perSecond, 'f', 1) : formatCount(qRound64(perSecond));
}

} // namespace

QStringList TrialResult::describe() const {
    QStringList names;
    for (const Bytes& name : examples)
        names << abbreviate(view(name), 40);
    const QString time =
        formatDuration(std::max<Millis>(1s, std::chrono::round<std::chrono::seconds>(after.length)));
    QStringList sentences;
    if (writtenAgain > 0)
        sentences << Text::tr("Written again within %1: %2 of %3, such as %4.")
                         .arg(time, formatCount(writtenAgain), formatKeys(deleted), listOf(names));
    else if (lookedAtAll)
        sentences << Text::tr("None of the deleted keys was written again within %1.").arg(time);
    if (!lookedAtAll)
        sentences << Text::tr(
            "The server did not always answer, so some keys may have been written again unseen.");
    if (before.missesPerSecond && after.missesPerSecond)
        sentences << Text::tr("Reads that found no key: %1 a second, against %2 before.")
                         .arg(formatRate(*after.missesPerSecond), formatRate(*before.missesPerSecond));
    sentences << Text::tr("Latency: %1, against %2 before.")
                     .arg(formatLatency(after.latency), formatLatency(before.latency));
    return sentences;
}

void drawTrialKeys(std::vector<const ListedKey*>& keys, const TrialOptions& options) {
    std::vector<const ListedKey*> drawn;
    std::ranges::sample(keys, std::back_inserter(drawn), options.keysOutOf(std::ssize(keys)),
                        *QRandomGenerator::global());
    keys = std::move(drawn);
}

Millis baselineOf(const TrialOptions& options) {
    return std::min<Millis>(options.observation / 2, 10s);
}

Task<Observation> observe(JobLink::Setup setup, QString phase, Millis length, std::vector<ByteView> deleted,
                          TrialResult* result) {
    constexpr int looks = 20;
    // A key can be written and expire again in between, so they are looked for more than once.
    constexpr int looksPerSearch = 5;
    LoadProbe probe(*setup.connection);
    const auto link = co_await JobLink::open(setup);
    result->lookedAtAll = bool(link);
    Pacer pacer(setup.pace);
    const auto first = co_await probe.look();
    setup.job->beginPhase(phase, std::max<qint64>(1, length / 1s));

    const Instant start = Clock::now();
    ServerLoad last = first;
    qint64 ownMisses = 0;
    std::vector<Micros> latencies;
    bool running = true;
    for (int look = 1; look <= looks && running; ++look) {
        while (running && since(start) < length * look / looks) {
            running = co_await setup.connection->scope().sleep(std::min<Millis>(50ms, length / looks));
            running &= !setup.job->cancelled();
            if (running)
                running = co_await setup.job->checkpoint(&setup.connection->scope());
            setup.job->advance(since(start) / 1s - setup.job->progress().done);
        }
        if (link && (look % looksPerSearch == 0 || !running)) {
            const qint64 missing = co_await findWrittenAgain(&*link, &pacer, &deleted, result);
            ownMisses += missing;
        }
        last = co_await probe.look();
        latencies.push_back(std::ranges::max(last.nodes, {}, &NodeLoad::latency).latency);
    }

    std::ranges::sort(latencies);
    Observation observation{std::chrono::round<Millis>(since(start)), std::nullopt,
                            latencies[latencies.size() / 2]};
    const qint64 misses = last.sum(&NodeLoad::misses) - first.sum(&NodeLoad::misses) - ownMisses;
    if (first.sum(&NodeLoad::usedMemory) > 0 && last.sum(&NodeLoad::usedMemory) > 0)
        observation.missesPerSecond = 1000 * double(std::max<qint64>(0, misses)) /
                                      double(std::max<qint64>(1, observation.length.count()));
    co_return observation;
}

} // namespace keyscope
