// The part of Deletion that renames keys out of their writers' reach before it copies them. The trash
// knows each temporary name before the server does, so recoverDetached() can always put things right.

#include "engine/features/cleanup/deletion.h"
#include "engine/features/cleanup/recovery.h"

namespace keyscope {

Task<Result<std::vector<size_t>>> Deletion::detach(const JobLink* link, std::vector<ByteView> names) {
    Pipeline renames;
    for (const ByteView name : names) {
        m_op.trash->noteDetached(temporary(name), toBytes(name));
        renames.emplace_back("RENAMENX", name, temporary(name));
    }
    Status outcome = co_await m_op.trash->sync();
    if (!outcome) {
        for (const ByteView name : names)
            m_op.trash->noteSettled(temporary(name));
        co_return outcome.error();
    }
    const auto replies = co_await link->link().send(std::move(renames));
    if (!replies)
        co_return replies.error();

    std::vector<size_t> moved;
    for (size_t i = 0; i < names.size(); ++i) {
        const Reply& reply = (*replies)[i];
        if (reply.integer == 1) {
            moved.push_back(i);
            continue;
        }
        m_op.trash->noteSettled(temporary(names[i]));
        if (reply.saysNoSuchKey()) {
            m_op.skipGone(names[i]);
            continue;
        }
        const Error cause = reply.isError()
                                ? reply.toError()
                                : Error{ErrorKind::Server, Text::tr("Its temporary name is taken.")};
        keepFirstError(
            outcome, m_op.fail(names[i],
                               {cause.kind,
                                Text::tr("It could not be renamed for a safe copy. %1").arg(cause.message)}));
    }
    if (moved.empty() && !outcome)
        co_return outcome.error();
    co_return moved;
}

Task<Status> Deletion::reattach(const JobLink* link, const std::vector<ByteView>& names) {
    std::map<Bytes, Bytes> detached;
    for (const ByteView name : names)
        detached.emplace(temporary(name), toBytes(name));
    return renameBack(link, m_op.trash.get(), std::move(detached), &m_op.report.notes);
}

Task<Status> Deletion::deleteDetached(const JobLink* link, Pacer* pacer, qint64 units,
                                      std::vector<size_t> batch) {
    const bool proceed = co_await link->job().checkpoint(&link->scope());
    if (!proceed)
        co_return cancelledError();
    std::vector<ByteView> names;
    names.reserve(batch.size());
    for (const size_t index : batch)
        names.push_back(m_op.key(index).name);
    const auto moved = co_await detach(link, names);
    if (!moved)
        co_return moved.error();

    std::vector<Copier::Target> targets;
    for (const size_t i : *moved)
        targets.push_back({m_op.key(batch[i]), temporary(names[i])});
    Copier copier(*link, m_op.capabilities, *m_op.trash);
    const auto outcomes = co_await copier.copyBatch(pacer, units, targets, false);
    Status outcome = outcomes ? Status(Done{}) : outcomes.error();
    if (outcome)
        outcome = co_await m_op.trash->sync();

    std::vector<size_t> copied;
    std::vector<ByteView> returning;
    Pipeline commands;
    for (size_t i = 0; i < targets.size(); ++i) {
        const bool hasCopy = outcomes && (*outcomes)[i].kind == Copier::Outcome::Kind::Copied;
        if (hasCopy && outcome) {
            copied.push_back(i);
            commands.emplace_back(m_op.capabilities.deleteCommand(), targets[i].readFrom);
            continue;
        }
        if (hasCopy)
            m_kept.push_back((*outcomes)[i].id);
        returning.push_back(targets[i].key.name);
        m_alone.push_back(batch[(*moved)[i]]);
    }
    const auto replies = co_await link->link().send(std::move(commands));
    if (!replies)
        co_return outcome ? replies.error() : outcome.error();
    for (size_t n = 0; n < copied.size(); ++n) {
        const Copier::Target& target = targets[copied[n]];
        keepFirstError(outcome, account(target.key.name, (*replies)[n], (*outcomes)[copied[n]].id));
        if ((*replies)[n].isError())
            returning.push_back(target.key.name);
        else
            m_op.trash->noteSettled(target.readFrom);
    }
    const auto returned = co_await reattach(link, returning);
    keepFirstError(outcome, returned);
    co_return outcome;
}

Task<Status> Deletion::deleteOneDetached(const JobLink* link, ListedKey key) {
    const std::vector<ByteView> names(1, key.name);
    const Bytes hidden = temporary(key.name);
    const auto moved = co_await detach(link, names);
    if (!moved || moved->empty())
        co_return moved ? Status(Done{}) : moved.error();

    Copier copier(*link, m_op.capabilities, *m_op.trash);
    const Copier::Target target{key, hidden};
    const auto copy = co_await copier.copyInPieces(target);
    const bool hasCopy = copy && copy->kind == Copier::Outcome::Kind::Copied;
    const bool drained = m_op.drains(key);

    Status outcome = copy ? Status(Done{}) : copy.error();
    if (hasCopy)
        outcome = co_await m_op.trash->sync();
    // A half-drained key must never be taken for a whole one, so its fate is on disk before the drain begins.
    if (hasCopy && outcome && drained) {
        m_op.trash->markApplied({copy->id});
        outcome = co_await m_op.trash->sync();
    }

    if (hasCopy && outcome && drained) {
        m_op.done(key.name);
        const auto removed = co_await removeKey(link, key, hidden, m_op.capabilities.deleteCommand(), true);
        if (removed)
            m_op.trash->noteSettled(hidden);
        co_return removed ? outcome : removed.error();
    }
    if (hasCopy && outcome) {
        Pipeline commands;
        commands.emplace_back(m_op.capabilities.deleteCommand(), hidden);
        const auto replies = co_await link->link().send(std::move(commands));
        if (!replies)
            co_return replies.error();
        outcome = account(key.name, replies->front(), copy->id);
    } else if (hasCopy) {
        m_kept.push_back(copy->id);
    } else if (copy) {
        outcome = accountUncopied(m_op, key.name, *copy);
    }
    const auto returned = co_await reattach(link, names); // only settles, if the key has gone
    keepFirstError(outcome, returned);
    co_return outcome;
}

} // namespace keyscope
