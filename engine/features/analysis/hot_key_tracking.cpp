// The part of hot_keys.h that uses HOTKEYS.

#include "engine/features/analysis/hot_keys.h"

namespace keyscope {
namespace {

constexpr const char* startedAt = "collection-start-time-unix-ms";

struct Tracking {
    LinkPtr link;
    /// Tells this run from a later one of somebody else.
    qint64 start = 0;
};

Task<Result<Tracking>> startTracking(Connection* connection, int node, Millis duration) {
    constexpr int mostKeys = 64;
    const auto link = co_await connection->openLink(0, node);
    if (!link)
        co_return link.error();
    // With a duration it ends by itself, whatever becomes of Keyscope. The server refuses it while another
    // run is active.
    Pipeline commands;
    commands.emplace_back("HOTKEYS", "START", "METRICS", 1, "CPU", "COUNT", mostKeys, "DURATION",
                          duration / 1s + 2);
    commands.emplace_back("HOTKEYS", "GET");
    const auto replies = co_await (*link)->send(std::move(commands));
    if (!replies || firstError(*replies))
        co_return replies ? firstError(*replies)->toError() : replies.error();
    co_return Tracking{*link, replies->back().at(0).field(startedAt).integer};
}

Task<Status> collectTracking(Tracking tracking, int database, HotKeys* hot) {
    const auto state = co_await tracking.link->call(Command("HOTKEYS", "GET"));
    if (!state)
        co_return state.error();
    const Reply& run = state->at(0);
    if (run.field(startedAt).integer != tracking.start)
        co_return Error{ErrorKind::Server, Text::tr("Somebody else has taken HOTKEYS over.")};
    if (run.field("tracking-active").integer == 1)
        std::ignore = co_await tracking.link->call(Command("HOTKEYS", "STOP"));
    // So whatever results the server has are somebody else's.
    std::ignore = co_await tracking.link->call(Command("HOTKEYS", "RESET"));
    hot->uses += run.field("all-commands-all-slots-us").integer;
    hot->duration = std::max(hot->duration, Millis(run.field("collection-duration-ms").integer));
    const Reply& keys = run.field("by-cpu-time-us");
    for (size_t i = 0; i + 1 < keys.items.size(); i += 2)
        hot->keys.push_back({database, keys.at(i).bytes, keys.at(i + 1).integer});
    co_return Done{};
}

} // namespace

Task<bool> canTrackHotKeys(Connection* connection) {
    bool isFree = !connection->guard().readOnly() && connection->nodeCount() > 0;
    for (int node = 0; isFree && node < connection->nodeCount(); ++node) {
        const auto link = co_await connection->openLink(0, node);
        Result<Reply> state = cancelledError();
        if (link)
            state = co_await (*link)->call(Command("HOTKEYS", "GET"));
        isFree = state && state->items.empty();
    }
    co_return isFree;
}

Task<Result<HotKeys>> rankByTracking(Connection* connection, JobPtr job, int database, Millis duration) {
    const auto unlocked = connection->guard().holdOpen();
    Status status = Done{};
    std::vector<Tracking> trackings;
    for (int node = 0; status && node < connection->nodeCount(); ++node) {
        const auto tracking = co_await startTracking(connection, node, duration);
        if (tracking)
            trackings.push_back(*tracking);
        else
            status = tracking.error();
    }
    job->beginPhase(Text::tr("Measuring"), duration.count());
    const Instant start = Clock::now();
    for (bool running = bool(status); running && !job->cancelled() && since(start) < duration;) {
        running = co_await connection->scope().sleep(50ms);
        job->advance(since(start) / 1ms - job->progress().done);
    }
    HotKeys hot{.method = HotKeys::Method::Tracking};
    for (const Tracking& tracking : trackings) {
        const auto collected = co_await collectTracking(tracking, database, &hot);
        keepFirstError(status, collected);
    }
    if (!status)
        co_return status.error();
    std::ranges::stable_sort(hot.keys, std::greater(), &HotKeys::Key::score);
    co_return hot;
}

} // namespace keyscope
