#include "engine/features/cleanup/ttl_change.h"

#include "engine/base/units.h"
#include "engine/features/cleanup/watched_copy.h"

#include <QRandomGenerator>

namespace keyscope {
namespace {

using Outcomes = std::vector<Copier::Outcome>;

Command ttlCommand(const KeyAction& action, ByteView name) {
    if (action.kind == KeyAction::Kind::Persist)
        return Command("PERSIST", name);
    return Command("PEXPIRE", name,
                   action.ttl.count() +
                       QRandomGenerator::global()->bounded(qint64{action.jitter.count()} + 1));
}

Task<Result<Outcomes>> backUp(const JobLink* link, Operation* op, Pacer* pacer, qint64 units,
                              std::vector<Copier::Target> targets) {
    Copier copier(*link, op->capabilities, *op->trash);
    auto copying = op->action().kind == KeyAction::Kind::Persist
                       ? copier.copyExpiries(pacer, targets)
                       : copier.copyBatch(pacer, units, targets, false);
    auto outcomes = co_await copying;
    for (size_t i = 0; outcomes && i < targets.size(); ++i) {
        if ((*outcomes)[i].kind != Copier::Outcome::Kind::NeedsPieces)
            continue;
        const auto copy = co_await copyAlone(link, op, targets[i].key.name, false);
        link->job().beginKey({}, 0);
        if (!copy)
            co_return copy.error();
        (*outcomes)[i] = copy->outcome;
    }
    if (outcomes) {
        const auto synced = co_await op->trash->sync();
        if (!synced)
            co_return synced.error();
    }
    co_return outcomes;
}

Task<Status> changeBatch(const JobLink* link, Operation* op, Pacer* pacer) {
    qint64 units = 0;
    std::vector<Copier::Target> targets;
    for (const size_t index : op->takeBatch(pacer->batchSize(), SIZE_MAX, units))
        targets.push_back({op->key(index), toBytes(op->key(index).name)});
    Result<Outcomes> copies = Outcomes(targets.size(), {Copier::Outcome::Kind::Copied});
    if (op->trash)
        copies = co_await backUp(link, op, pacer, units, targets);
    if (!copies)
        co_return copies.error();

    Status outcome = Done{};
    std::vector<size_t> sent;
    Pipeline commands;
    for (size_t i = 0; i < targets.size(); ++i) {
        if ((*copies)[i].kind == Copier::Outcome::Kind::Copied) {
            sent.push_back(i);
            commands.push_back(ttlCommand(op->action(), targets[i].key.name));
        } else {
            keepFirstError(outcome, accountUncopied(*op, targets[i].key.name, (*copies)[i]));
        }
    }
    // What has been backed up is finished, even if the job is cancelled now.
    auto sending =
        op->trash ? link->link().send(std::move(commands)) : link->send(pacer, units, std::move(commands));
    const auto replies = co_await sending;
    if (!replies)
        co_return replies.error();

    std::vector<qint64> applied;
    std::vector<qint64> kept;
    for (size_t n = 0; n < sent.size(); ++n) {
        const Reply& reply = (*replies)[n];
        const ByteView name = targets[sent[n]].key.name;
        (reply.integer == 1 ? applied : kept).push_back((*copies)[sent[n]].id);
        if (reply.isError())
            keepFirstError(outcome, op->fail(name, reply.toError()));
        else
            reply.integer == 1 ? op->done(name, true) : op->skipGone(name);
    }
    if (op->trash) {
        op->trash->markApplied(applied);
        op->trash->markKept(kept);
    }
    co_return outcome;
}

} // namespace

Task<Status> changeTtls(Operation* operation) {
    if (operation->action().kind == KeyAction::Kind::Expire &&
        (operation->action().ttl <= 0ms || operation->action().jitter < 0ms))
        co_return noDurationError(); // or PEXPIRE would delete
    const auto link = co_await JobLink::open(operation->setup);
    Status status = link ? Status(Done{}) : link.error();
    Pacer pacer(operation->options.pace, 3);
    while (status && !operation->pending.empty())
        status = co_await changeBatch(&*link, operation, &pacer);
    co_return status;
}

} // namespace keyscope
