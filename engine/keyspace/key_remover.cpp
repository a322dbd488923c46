#include "engine/keyspace/key_remover.h"

#include "engine/keyspace/drain.h"

namespace keyscope {
namespace {

/// WATCH takes time that grows with the square of the keys watched: about a millisecond for this many. Where
/// round trips cost little and several links share a sync, fewer are quicker.
constexpr size_t mostWatchedKeys = 256;
constexpr size_t mostWatchedNearby = 96;
/// This many links overlap their waits for the server and for the disk.
constexpr int mostLanes = 6;

/// Whether they take more than a batch or two.
bool isMuch(const std::deque<Removal>& removals) {
    constexpr qint64 fewUnits = 4'000;
    qint64 units = 0;
    return removals.size() > mostWatchedKeys ||
           std::ranges::any_of(removals, [&units](const Removal& removal) {
               return (units += pacerUnits(*removal.key)) > fewUnits;
           });
}

void groupBySlot(std::deque<Removal>& removals) {
    std::vector<std::vector<Removal>> bySlot(slotCount);
    for (const Removal& removal : std::exchange(removals, {}))
        bySlot[keySlot(removal.key->name)].push_back(removal);
    for (const std::vector<Removal>& group : bySlot)
        removals.insert(removals.end(), group.begin(), group.end());
}

} // namespace

Task<Result<const JobLink*>> KeyRemover::linkOf(size_t lane) {
    if (!m_links.contains(lane)) {
        const auto link = co_await JobLink::open(m_setup);
        if (!link)
            co_return link.error();
        m_links.emplace(lane, *link);
    }
    co_return &m_links.at(lane);
}

bool KeyRemover::drains(const ListedKey& key) const {
    return mustDrain(key, m_capabilities) || (m_options.drains && m_options.drains(key));
}

Status KeyRemover::tell(const Removal& removal, const KeyOutcome& outcome) {
    if (checksFit())
        m_options.fitCheck->forget(removal.key->name);
    m_sink(removal, outcome);
    if (outcome.kind == KeyOutcome::Kind::Failed && stopsEverything(outcome.reason))
        return outcome.reason;
    return Done{};
}

Task<Status> KeyRemover::dropUnfit(const JobLink* link, Batch* batch, KeyReader::Watch watch) {
    if (!checksFit())
        co_return Done{};
    std::vector<ReadTarget> targets;
    for (const Removal& removal : *batch) {
        targets.push_back({*removal.key});
        if (m_trash && !m_trash->detachedKeys().empty() &&
            m_trash->detachedKeys().contains(temporary(removal)))
            targets.back().temporary = temporary(removal);
    }
    const auto outcomes = co_await m_options.fitCheck->check(&link->link(), std::move(targets), watch);
    if (!outcomes)
        co_return outcomes.error();
    Status status = Done{};
    for (auto outcome = outcomes->begin(); const Removal& removal : std::exchange(*batch, {})) {
        if (*outcome)
            keepFirstError(status, tell(removal, **outcome));
        else
            batch->push_back(removal);
        ++outcome;
    }
    co_return status;
}

Status KeyRemover::tellDeleted(const Saved& saved, const Reply& reply) {
    const bool deleted = reply.isInteger() && reply.integer > 0;
    if (m_trash)
        (deleted ? m_applied : m_kept).push_back(saved.copy);
    if (const NewKey* successor = saved.removal.successor; successor && successor->outcome) {
        const bool replaced = deleted && successor->outcome->isDone();
        return tell(saved.removal, replaced ? KeyOutcome{KeyOutcome::Kind::Replaced} : *successor->outcome);
    }
    if (reply.isError())
        return tell(saved.removal, KeyOutcome::of(reply.toError()));
    return tell(saved.removal, deleted ? KeyOutcome() : KeyOutcome::gone());
}

void KeyRemover::writeMarks() {
    if (m_trash) {
        m_trash->markApplied(m_applied);
        m_trash->markKept(m_kept);
    }
    m_applied.clear();
    m_kept.clear();
}

Task<Status> KeyRemover::remove(std::deque<Removal> removals) {
    const auto first = co_await linkOf(0);
    if (!first)
        co_return first.error();
    // On loopback there is no wait to hide, and alone each key is out of reach for a shorter time.
    const bool detachesSeveral = (*first)->isFar() && m_setup.pace != Pace::Gentle && m_capabilities.rename &&
                                 !m_options.beforeRemoval;
    m_alone.clear();
    m_pending = std::move(removals);
    Batch withSideState;
    std::erase_if(m_pending, [&](const Removal& removal) {
        const ListedKey& key = *removal.key;
        const bool hasSideState = handlerOf(key.type).hasSideState();
        const bool alone =
            drains(key) || (m_trash && (!mayFitOneCommand(key) || hasSideState || m_options.beforeRemoval));
        const bool sideBySide =
            detachesSeveral && !drains(key) && hasSideState && fitsOneCommand(key) && !removal.successor;
        if (alone)
            (sideBySide ? withSideState : m_alone).push_back(removal);
        return alone;
    });

    const bool sharded = m_setup.connection->isSharded();
    if (watches() && sharded)
        groupBySlot(m_pending);
    const bool syncsOften = m_trash && watches() && m_setup.pace != Pace::Gentle;
    const bool overlaps = syncsOften || ((*first)->isFar() && (watches() || !m_trash));
    const int freeLinks = Connection::mostLinks - m_setup.connection->linksInUse();
    const auto laneCount = static_cast<size_t>(
        overlaps && isMuch(m_pending) ? std::clamp(static_cast<int>(m_links.size()) + freeLinks, 1, mostLanes)
                                      : 1);
    m_mostWatched = laneCount > 1 && !(*first)->isFar() ? mostWatchedNearby : mostWatchedKeys;
    m_batchLimit = std::min(m_batchLimit, m_mostWatched);
    InFlight lanes;
    for (size_t lane = 0; lane < laneCount; ++lane)
        lanes.add(runLane(lane));
    auto status = co_await lanes.settle();

    if (status)
        status = co_await removeSideBySide(*first, std::move(withSideState));
    for (size_t i = 0; status && i < m_alone.size(); ++i) {
        status = co_await removeAlone(&m_links.at(0), m_alone[i]);
        writeMarks();
    }
    if (!status && m_hasDetached)
        co_await recoverOnNewLink();
    co_return status;
}

Task<Status> KeyRemover::runLane(size_t lane) {
    const auto link = co_await linkOf(lane);
    if (!link) // the first lane has its link, and does the work of those that the server refuses
        co_return Done{};
    Status status = Done{};
    InFlight commits;
    while (status && !m_halted) {
        if (m_pending.empty()) // a broken transaction brings its keys back
            status = co_await commits.settle();
        if (!status || m_halted || m_pending.empty())
            break;
        qint64 units = 0;
        Batch batch = takeBatch(m_pacer, units);
        const bool watched = watches(); // an answer that comes meanwhile can change that
        if (checksFit()) {
            const bool proceed = co_await (*link)->pause(&m_pacer);
            const auto watch = watched ? KeyReader::Watch::Yes : KeyReader::Watch::No;
            status = cancelledError();
            if (proceed)
                status = co_await dropUnfit(*link, &batch, watch);
            if (!status)
                break;
        }
        if (watched)
            status = co_await removeWatched(*link, std::move(batch), &commits);
        else if (m_trash)
            status = co_await removeDetached(*link, &m_pacer, std::move(batch));
        else
            status = co_await removeUnsaved(*link, &m_pacer, units, std::move(batch));
        writeMarks();
    }
    m_halted |= !status;
    const auto committed = co_await commits.settle();
    status = committed ? status : committed;
    co_return status;
}

KeyRemover::Batch KeyRemover::takeBatch(const Pacer& pacer, qint64& units) {
    const bool oneTransaction = watches();
    Batch batch;
    while (!m_pending.empty() && units < pacer.batchSize()) {
        const ListedKey& next = *m_pending.front().key;
        if (oneTransaction && !batch.empty() &&
            (batch.size() >= m_batchLimit ||
             !m_setup.connection->sameSlot(next.name, batch.front().key->name)))
            break;
        units += pacerUnits(next);
        batch.push_back(m_pending.front());
        m_pending.pop_front();
    }
    return batch;
}

Task<Status> KeyRemover::removeUnsaved(const JobLink* link, Pacer* pacer, qint64 units, Batch batch) {
    // A command for each key, so that each reply tells of one key.
    Pipeline commands;
    for (const Removal& removal : batch) {
        Q_ASSERT(!removal.successor);
        commands.emplace_back(m_capabilities.deleteCommand(), removal.key->name);
    }
    const auto replies = co_await link->send(pacer, units, std::move(commands));
    if (!replies)
        co_return replies.error();
    Status status = Done{};
    for (size_t i = 0; i < batch.size(); ++i)
        keepFirstError(status, tellDeleted({batch[i]}, (*replies)[i]));
    co_return status;
}

Task<Status> KeyRemover::stageSuccessors(const JobLink* link, Batch* batch) {
    NewKeys successors;
    for (const Removal& removal : *batch) {
        if (removal.successor)
            successors.push_back(removal.successor);
    }
    auto status = co_await stageKeys(link, &m_stagingPacer, std::move(successors));
    std::erase_if(*batch, [&](const Removal& removal) {
        const bool unfit = removal.successor && removal.successor->outcome;
        if (unfit)
            keepFirstError(status, tell(removal, *removal.successor->outcome));
        return unfit;
    });
    co_return status;
}

} // namespace keyscope
