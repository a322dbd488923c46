#include "engine/keyspace/key_remover.h"

#include "engine/base/in_flight.h"
#include "engine/keyspace/drain.h"
#include "engine/keyspace/guarded_commit.h"
#include "engine/keyspace/logging.h"

namespace keyscope {
namespace {

/// WATCH takes time that grows with the square of the keys watched.
constexpr size_t mostWatchedKeys = 256;
/// At the Fast pace and far from the server, this many links overlap their waits for it and for the disk.
constexpr size_t mostLanes = 6;

/// The most keys with side state, such as streams, that are out of their writers' reach at a time.
constexpr size_t mostSideBySide = 32;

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
    // A cluster's batches are as small as its slots, so there the disk is what takes the time.
    const bool syncsOften =
        m_trash && watches() && (m_setup.pace == Pace::Fast || (sharded && m_setup.pace == Pace::Normal));
    const bool overlaps = syncsOften || ((*first)->isFar() && (watches() || !m_trash));
    const size_t laneCount = overlaps && isMuch(m_pending) ? mostLanes : 1;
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
    while (status && !m_halted && !m_pending.empty()) {
        qint64 units = 0;
        Batch batch = takeBatch(m_pacer, units);
        if (checksFit()) {
            const bool proceed = co_await (*link)->pause(&m_pacer);
            const auto watch = watches() ? KeyReader::Watch::Yes : KeyReader::Watch::No;
            status = cancelledError();
            if (proceed)
                status = co_await dropUnfit(*link, &batch, watch);
            if (!status)
                break;
        }
        if (watches())
            status = co_await removeWatched(*link, &m_pacer, std::move(batch));
        else if (m_trash)
            status = co_await removeDetached(*link, &m_pacer, std::move(batch));
        else
            status = co_await removeUnsaved(*link, &m_pacer, units, std::move(batch));
        writeMarks();
    }
    m_halted |= !status;
    co_return status;
}

Task<Status> KeyRemover::removeSideBySide(const JobLink* link, Batch removals) {
    Status status = Done{};
    for (size_t next = 0; status && next < removals.size();) {
        Batch batch;
        for (qint64 units = 0; next < removals.size() && batch.size() < mostSideBySide &&
                               units < std::max<qint64>(m_pacer.batchSize(), 1'000);
             ++next) {
            batch.push_back(removals[next]);
            units += pacerUnits(*removals[next].key);
        }
        status = co_await dropUnfit(link, &batch, KeyReader::Watch::No);
        if (status)
            status = co_await removeDetached(link, &m_pacer, std::move(batch));
        writeMarks();
    }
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

Task<Status> KeyRemover::saveWatched(const JobLink* link, Pacer* pacer, Batch batch,
                                     std::vector<Saved>* saved) {
    std::vector<ReadTarget> targets;
    targets.reserve(batch.size());
    for (const Removal& removal : batch)
        targets.push_back({*removal.key});
    KeyReader reader(*link, m_capabilities);
    auto records = co_await reader.readTogether(pacer, std::move(targets), KeyReader::Form::Pieces,
                                                KeyReader::Watch::Yes);
    if (!records)
        co_return records.error();
    for (size_t i = 0; i < batch.size(); ++i) {
        std::optional<KeyRecord>& record = (*records)[i];
        if (!record)
            m_alone.push_back(batch[i]);
        else if (record->problem)
            std::ignore = tell(batch[i], KeyOutcome::gone());
        else if (checksFit() && !m_options.fitCheck->noteContents(*record))
            std::ignore = tell(batch[i], KeyOutcome::unfit());
        else
            saved->push_back({batch[i], m_trash->add(*record)});
    }
    co_return Done{};
}

Task<Status> KeyRemover::removeWatched(const JobLink* link, Pacer* pacer, Batch batch) {
    std::vector<Saved> saved;
    if (m_trash) {
        auto status = co_await saveWatched(link, pacer, std::move(batch), &saved);
        if (!status)
            co_return status;
    } else {
        for (const Removal& removal : batch)
            saved.push_back({removal});
    }
    const size_t tried = saved.size();
    const Instant start = Clock::now();
    const auto again = co_await commit(link, std::move(saved));
    if (!again)
        co_return again.error();
    if (!m_trash) // else the reading has set the pace
        link->record(*pacer, static_cast<qint64>(tried), start);

    const bool broken = tried > 0 && again->size() == tried;
    m_batchLimit = broken ? std::max<size_t>(1, tried / 2) : std::min(mostWatchedKeys, m_batchLimit * 2);
    if (broken && tried == 1)
        m_alone.push_back(again->front());
    else
        m_pending.insert(m_pending.begin(), again->begin(), again->end());
    co_return Done{};
}

Task<Result<KeyRemover::Batch>> KeyRemover::commit(const JobLink* link, std::vector<Saved> saved) {
    NewKeys successors;
    for (const Saved& key : saved) {
        if (key.removal.successor)
            successors.push_back(key.removal.successor);
    }
    auto status = co_await checkKeys(&link->link(), &m_capabilities, std::move(successors));
    if (!status)
        co_return status.error();

    Pipeline commands;
    std::vector<size_t> ends;
    for (const Saved& key : saved) {
        const NewKey* successor = key.removal.successor;
        if (successor && successor->isDirect()) {
            commands.push_back(successor->directCommand(NewKey::Over::AnyKey));
        } else if (!successor || !successor->outcome) {
            commands.emplace_back(m_capabilities.deleteCommand(), key.removal.key->name);
            if (successor)
                successor->addNaming(commands);
        }
        ends.push_back(commands.size());
    }
    const auto result = co_await syncAndCommit(&link->link(), m_trash, std::move(commands));
    if (!result)
        co_return result.error();
    if (result->isOutOfMemory() && !std::exchange(m_capabilities.outOfMemory, true))
        qCDebug(keyspaceLog) << "The server is over its memory limit, so keys are renamed before their copy";

    Batch again;
    for (size_t i = 0, first = 0; i < saved.size(); first = ends[i++]) {
        const Removal& removal = saved[i].removal;
        const auto replies = result->kind == Commit::Kind::Changed
                                 ? std::span<const Reply>()
                                 : std::span(result->replies).subspan(first, ends[i] - first);
        if (result->kind == Commit::Kind::Executed && !replies.empty()) {
            keepFirstError(status, tellExecuted(saved[i], replies));
            continue;
        }
        m_kept.push_back(saved[i].copy);
        const Reply* refusal = firstError(replies);
        if (refusal && removal.successor && removal.successor->isDirect())
            removal.successor->noteRefusal(*refusal);
        else if (refusal && (removal.successor || !refusal->hasCode("OOM")))
            keepFirstError(status, tell(removal, KeyOutcome::of(refusal->toError())));
        else if (!removal.successor || !removal.successor->outcome)
            again.push_back(removal);
        else
            keepFirstError(status, tell(removal, *removal.successor->outcome));
    }
    if (!status)
        co_return status.error();
    co_return again;
}

Status KeyRemover::tellExecuted(const Saved& saved, std::span<const Reply> replies) {
    NewKey* successor = saved.removal.successor;
    if (!successor)
        return tellDeleted(saved, replies.front());
    if (!successor->isDirect()) {
        successor->noteNaming(replies.subspan(1));
        return tellDeleted(saved, replies.front());
    }
    successor->noteNaming(replies);
    if (successor->outcome)
        return tellDeleted(saved,
                           {.type = Reply::Type::Integer, .integer = successor->outcome->isDone() ? 1 : 0});
    m_kept.push_back(saved.copy);
    return Done{};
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

Task<Status> KeyRemover::removeAlone(const JobLink* link, Removal removal) {
    const bool proceed = co_await link->job().checkpoint(&link->scope());
    if (!proceed)
        co_return cancelledError();
    Batch batch(1, removal);
    auto status = co_await dropUnfit(link, &batch, KeyReader::Watch::No);
    if (status)
        status = co_await stageSuccessors(link, &batch);
    if (!status || batch.empty())
        co_return status;
    const auto key = co_await lookUp(link, removal.key->name);
    if (!key && key.error().kind == ErrorKind::NotFound)
        co_return tell(removal, KeyOutcome::gone());
    if (!key)
        co_return concernsOneKey(key.error()) ? tell(removal, KeyOutcome::of(key.error())) : key.error();

    if (!m_trash && !drains(*key)) {
        Pacer pacer = link->makePacer();
        status = co_await removeUnsaved(link, &pacer, 1, batch);
        co_return status;
    }
    if (!m_trash) {
        const auto existed = co_await drainKey(link, &m_capabilities, *key, toBytes(key->name));
        if (existed)
            co_return tell(removal, *existed ? KeyOutcome() : KeyOutcome::gone());
        status = tell(removal, {KeyOutcome::Kind::Failed, existed.error(), true});
        co_return concernsOneKey(existed.error()) ? status : existed.error();
    }

    // WATCH sees neither a drain through nor a change of a stream's groups.
    const bool detachFirst = drains(*key) || (handlerOf(key->type).hasSideState() && m_capabilities.rename);
    int attemptsLeft = fitsOneCommand(*key) ? 5 : 2;
    for (; attemptsLeft > 0 && !detachFirst && !mustDetach(); --attemptsLeft) {
        const auto finished = co_await tryWatched(link, removal);
        writeMarks();
        if (!finished)
            co_return finished.error();
        if (*finished)
            co_return Done{};
    }
    if (attemptsLeft == 0 && !m_options.detachesBusy && !mustDetach())
        co_return tell(removal, KeyOutcome::of(KeyOutcome::Kind::Busy,
                                               Text::tr("It kept changing while it was being copied.")));
    status = co_await removeDetached(link, nullptr, batch);
    co_return status;
}

Task<Result<bool>> KeyRemover::tryWatched(const JobLink* link, Removal removal) {
    Batch batch(1, removal);
    const auto checked = co_await dropUnfit(link, &batch, KeyReader::Watch::Yes);
    if (!checked || batch.empty()) {
        std::ignore = co_await link->link().call(Command("UNWATCH"));
        co_return checked ? Result<bool>(true) : checked.error();
    }
    const auto backup = co_await backUpWatched(link, &m_capabilities, m_trash, *removal.key);
    if (!backup) {
        const Status status =
            concernsOneKey(backup.error()) ? tell(removal, withoutBackup(backup.error())) : backup.error();
        co_return status ? Result<bool>(true) : status.error();
    }
    if (checksFit())
        m_options.fitCheck->noteReadUntilNow(removal.key->name);
    if (drains(backup->key)) { // it has grown since it was looked up
        m_kept.push_back(backup->copy);
        std::ignore = co_await link->link().call(Command("UNWATCH"));
        co_return false;
    }
    const std::vector<Saved> saved(1, Saved{removal, backup->copy});
    const auto again = co_await commit(link, saved);
    if (!again)
        co_return again.error();
    const bool wasWrittenTo = !again->empty() && !m_capabilities.outOfMemory;
    if (wasWrittenTo && checksFit() && m_options.fitCheck->wantsIdleKeys()) {
        std::ignore = tell(removal, KeyOutcome::unfit());
        co_return true;
    }
    const bool finished = again->empty();
    co_return finished;
}

} // namespace keyscope
