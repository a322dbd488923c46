#include "engine/features/cleanup/deletion.h"

#include "engine/keyspace/guarded_commit.h"

namespace keyscope {
namespace {

using Copied = Copier::Outcome::Kind;

/// WATCH takes time that grows with the square of the keys watched.
constexpr size_t mostWatchedKeys = 256;
/// At the Fast pace, this many links share each sync of the disk.
constexpr size_t fastLanes = 8;

} // namespace

Task<Status> Deletion::run() {
    std::erase_if(m_op.pending, [this](size_t index) {
        const bool drained = m_op.drains(m_op.key(index));
        const bool alone =
            drained ||
            (m_op.trash && (!fitsOneCommand(m_op.key(index)) || m_op.key(index).type == KeyType::Stream));
        if (alone)
            m_alone.push_back(index);
        return alone;
    });

    std::vector<Task<Status>> lanes;
    const bool watches = m_op.trash && !mustDetach();
    const bool sharded = m_op.setup.connection->isSharded();
    if (watches && sharded)
        m_op.groupBySlot();
    // A cluster's batches are as small as its slots, so there the disk is what takes the time.
    const bool hurried = m_op.pending.size() > mostWatchedKeys &&
                         (m_op.options.pace == Pace::Fast || (sharded && m_op.options.pace == Pace::Normal));
    while (lanes.size() < (watches && hurried ? fastLanes : 1))
        lanes.push_back(runLane());
    Status outcome = Done{};
    for (auto& lane : lanes) {
        const auto status = co_await lane;
        keepFirstError(outcome, status);
    }
    if (!outcome || m_alone.empty())
        co_return outcome;

    const auto link = co_await JobLink::open(m_op.setup);
    if (!link)
        co_return link.error();
    for (size_t i = 0; outcome && i < m_alone.size(); ++i) {
        outcome = co_await deleteAlone(&*link, m_alone[i]);
        writeMarks();
        link->job().beginKey({}, 0);
    }
    co_return outcome;
}

Task<Status> Deletion::runLane() {
    const auto link = co_await JobLink::open(m_op.setup);
    Status status = link ? Status(Done{}) : link.error();
    Pacer pacer(m_op.options.pace, 3);
    while (status && !m_halted && !m_op.pending.empty()) {
        const bool watched = m_op.trash && !mustDetach();
        qint64 units = 0;
        auto batch = m_op.takeBatch(pacer.batchSize(), watched ? m_batchLimit : SIZE_MAX, units, watched);
        const auto step = !m_op.trash ? &Deletion::deleteUnsaved
                          : watched   ? &Deletion::deleteWatched
                                      : &Deletion::deleteDetached;
        auto deleting = (this->*step)(&*link, &pacer, units, std::move(batch));
        status = co_await deleting;
        writeMarks();
    }
    m_halted |= !status;
    co_return status;
}

Status Deletion::account(ByteView name, const Reply& reply, std::optional<qint64> copy) {
    const bool deleted = reply.isInteger() && reply.integer > 0;
    if (copy)
        (deleted ? m_applied : m_kept).push_back(*copy);
    if (reply.isError())
        return m_op.fail(name, reply.toError());
    deleted ? m_op.done(name) : m_op.skipGone(name);
    return Done{};
}

void Deletion::writeMarks() {
    if (!m_op.trash)
        return;
    m_op.trash->markApplied(std::exchange(m_applied, {}));
    m_op.trash->markKept(std::exchange(m_kept, {}));
}

Task<Status> Deletion::deleteUnsaved(const JobLink* link, Pacer* pacer, qint64 units,
                                     std::vector<size_t> batch) {
    // A command for each key, so that each reply tells of one key.
    Pipeline commands;
    for (const size_t index : batch)
        commands.emplace_back(m_op.capabilities.deleteCommand(), m_op.key(index).name);
    const auto replies = co_await link->send(pacer, units, std::move(commands));
    if (!replies)
        co_return replies.error();
    Status outcome = Done{};
    for (size_t i = 0; i < batch.size(); ++i)
        keepFirstError(outcome, account(m_op.key(batch[i]).name, (*replies)[i]));
    co_return outcome;
}

Task<Status> Deletion::deleteWatched(const JobLink* link, Pacer* pacer, qint64 units,
                                     std::vector<size_t> batch) {
    std::vector<Copier::Target> targets;
    targets.reserve(batch.size());
    for (const size_t index : batch)
        targets.push_back({m_op.key(index), toBytes(m_op.key(index).name)});
    Copier copier(*link, m_op.capabilities, *m_op.trash);
    const auto outcomes = co_await copier.copyBatch(pacer, units, targets, true);
    if (!outcomes)
        co_return outcomes.error();

    std::vector<size_t> copied;
    Pipeline commands;
    for (size_t i = 0; i < batch.size(); ++i) {
        if ((*outcomes)[i].kind == Copied::Copied) {
            copied.push_back(i);
            commands.emplace_back(m_op.capabilities.deleteCommand(), targets[i].readFrom);
        } else if ((*outcomes)[i].kind == Copied::Gone) {
            m_op.skipGone(targets[i].key.name);
        } else {
            m_alone.push_back(batch[i]);
        }
    }
    const auto commit = co_await syncAndCommit(&link->link(), m_op.trash.get(), std::move(commands));
    if (!commit)
        co_return commit.error();

    m_op.capabilities.outOfMemory |= commit->isOutOfMemory();
    const bool changed = commit->kind == Commit::Kind::Changed;
    m_batchLimit =
        changed ? std::max<size_t>(1, copied.size() / 2) : std::min(mostWatchedKeys, m_batchLimit * 2);
    Status outcome = Done{};
    for (size_t n = copied.size(); n-- > 0;) {
        const size_t i = copied[n];
        if (commit->kind == Commit::Kind::Executed ||
            (!changed && !commit->isOutOfMemory() && commit->replies[n].isError())) {
            keepFirstError(outcome, account(targets[i].key.name, commit->replies[n], (*outcomes)[i].id));
            continue;
        }
        m_kept.push_back((*outcomes)[i].id);
        if (changed && copied.size() == 1)
            m_alone.push_back(batch[i]);
        else
            m_op.pending.push_front(batch[i]);
    }
    co_return outcome;
}

Task<Status> Deletion::deleteAlone(const JobLink* link, size_t index) {
    const ByteView name = m_op.key(index).name;
    const bool proceed = co_await link->job().checkpoint(&link->scope());
    if (!proceed)
        co_return cancelledError();
    const auto found = co_await lookUp(link, name);
    if (!found)
        co_return found.error();
    if (!*found)
        co_return m_op.fail(name, found->error());
    const ListedKey key = **found;
    if (key.type == KeyType::Unknown) {
        m_op.skipGone(name);
        co_return Done{};
    }
    if (!m_op.trash) {
        auto status = co_await drainUnsaved(link, key);
        co_return status;
    }

    // WATCH sees neither a drain through nor a change of a stream's groups.
    const bool detachFirst = m_op.drains(key) || (key.type == KeyType::Stream && m_op.capabilities.rename);
    int attemptsLeft = fitsOneCommand(key) ? 5 : 2;
    for (; attemptsLeft > 0 && !detachFirst && !mustDetach(); --attemptsLeft) {
        const auto finished = co_await tryWatched(link, name);
        if (!finished)
            co_return finished.error();
        if (*finished)
            co_return Done{};
    }
    if (attemptsLeft == 0 && !m_op.options.detachBusy && !mustDetach()) {
        m_op.skipBusy(name);
        co_return Done{};
    }
    auto status = co_await deleteOneDetached(link, key);
    co_return status;
}

Task<Result<bool>> Deletion::tryWatched(const JobLink* link, ByteView name) {
    // This looks the key up again, because only what is read after WATCH is known to hold at EXEC.
    const auto copied = co_await copyAlone(link, &m_op, name, true);
    if (!copied)
        co_return copied.error();
    if (copied->outcome.kind != Copied::Copied)
        co_return settled(accountUncopied(m_op, name, copied->outcome));

    Pipeline commands;
    commands.emplace_back(m_op.capabilities.deleteCommand(), name);
    const auto commit = co_await syncAndCommit(&link->link(), m_op.trash.get(), std::move(commands));
    if (!commit)
        co_return commit.error();
    m_op.capabilities.outOfMemory |= commit->isOutOfMemory();
    if (commit->kind != Commit::Kind::Changed && !commit->isOutOfMemory())
        co_return settled(account(name, commit->replies.front(), copied->outcome.id));
    m_kept.push_back(copied->outcome.id);
    writeMarks();
    co_return false;
}

Task<Status> Deletion::drainUnsaved(const JobLink* link, ListedKey key) {
    auto removing =
        removeKey(link, key, toBytes(key.name), m_op.capabilities.deleteCommand(), m_op.drains(key));
    const auto existed = co_await removing;
    if (existed) {
        *existed ? m_op.done(key.name) : m_op.skipGone(key.name);
        co_return Done{};
    }
    const Error& error = existed.error();
    m_op.onChanged(key.name, true);
    m_op.report.notes << Text::tr("%1 may be partly emptied.").arg(abbreviate(key.name, 60));
    co_return concernsOneKey(error) ? m_op.fail(key.name, error) : error;
}

} // namespace keyscope
