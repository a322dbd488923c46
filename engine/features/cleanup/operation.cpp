#include "engine/features/cleanup/operation.h"

#include "engine/base/units.h"
#include "engine/keyspace/key_remover.h"

#include <QRandomGenerator>

namespace keyscope {
namespace {

Command ttlCommand(const KeyAction& action, ByteView name) {
    if (action.kind == KeyAction::Kind::Persist)
        return Command("PERSIST", name);
    return Command("PEXPIRE", name,
                   action.ttl.count() +
                       QRandomGenerator::global()->bounded(qint64{action.jitter.count()} + 1));
}

Task<Status> changeBatch(const JobLink* link, Operation* op, Pacer* pacer, std::vector<ReadTarget> targets) {
    Result<std::vector<Result<qint64>>> copies = std::vector<Result<qint64>>(targets.size(), 0);
    if (op->trash) {
        const bool persists = op->action().kind == KeyAction::Kind::Persist;
        const auto form = persists ? KeyReader::Form::Expiries : KeyReader::Form::Pieces;
        KeyReader reader(*link, op->capabilities);
        copies = co_await backUpLive(&reader, op->trash.get(), pacer, targets, form);
        const auto synced = co_await op->trash->sync();
        if (!copies || !synced)
            co_return copies ? synced.error() : copies.error();
    }

    std::vector<size_t> sent;
    Pipeline commands;
    for (size_t i = 0; i < targets.size(); ++i) {
        if ((*copies)[i]) {
            sent.push_back(i);
            commands.push_back(ttlCommand(op->action(), targets[i].key.name));
        } else {
            op->count(targets[i].key.name, withoutBackup((*copies)[i].error()));
        }
    }
    // What has been backed up is finished, even if the job is cancelled now.
    auto sending = op->trash ? link->link().send(std::move(commands))
                             : link->send(pacer, std::ssize(sent), std::move(commands));
    const auto replies = co_await sending;
    if (!replies)
        co_return replies.error();

    Status status = Done{};
    std::vector<qint64> applied, kept;
    for (size_t n = 0; n < sent.size(); ++n) {
        const Reply& reply = (*replies)[n];
        (reply.integer == 1 ? applied : kept).push_back(*(*copies)[sent[n]]);
        KeyOutcome outcome = reply.integer == 1 ? KeyOutcome() : KeyOutcome::gone();
        if (reply.isError())
            outcome = KeyOutcome::of(reply.toError());
        op->count(targets[sent[n]].key.name, outcome);
        if (reply.isError() && stopsEverything(outcome.reason))
            keepFirstError(status, outcome.reason);
    }
    if (op->trash) {
        op->trash->markApplied(applied);
        op->trash->markKept(kept);
    }
    co_return status;
}

} // namespace

void Operation::count(ByteView name, const KeyOutcome& outcome) {
    const bool deletes = action().kind == KeyAction::Kind::Delete;
    if (outcome.kind == KeyOutcome::Kind::Busy && !deletes) // only a deletion can detach busy keys
        report.skip(name, outcome.reason.message);
    else
        report.count(name, outcome);
    if (outcome.isDone() || outcome.partly)
        observer(setup.database, name, !deletes || outcome.partly);
    if (outcome.partly)
        report.notes << (deletes ? Text::tr("%1 may be partly emptied.")
                                 : Text::tr("%1 is only partly trimmed."))
                            .arg(abbreviate(name, 60));
    setup.job->advance(1);
}

Task<Status> deleteKeys(Operation* operation) {
    const auto drains = [operation](const ListedKey& key) {
        return operation->plan->drains(key, operation->options.drain, operation->capabilities.unlink);
    };
    const auto count = [operation](const Removal& removal, const KeyOutcome& outcome) {
        operation->count(removal.key->name, outcome);
    };
    KeyRemover remover(operation->setup, operation->capabilities, operation->trash.get(),
                       {drains, operation->options.detachBusy}, count);
    std::deque<Removal> removals;
    for (const ListedKey* key : std::exchange(operation->keys, {}))
        removals.push_back({key});
    auto status = co_await remover.remove(std::move(removals));
    operation->report.notes << remover.notes;
    co_return status;
}

Task<Status> trimKeys(Operation* operation) {
    const auto count = [operation](const Removal& removal, const KeyOutcome& outcome) {
        operation->count(removal.key->name, outcome);
    };
    KeyRemover remover(operation->setup, operation->capabilities, operation->trash.get(), {}, count);
    const Cut::End cutFrom = operation->action().keepEnd ? Cut::End::Head : Cut::End::Tail;
    Status status = Done{};
    for (size_t i = 0; status && i < operation->keys.size(); ++i)
        status = co_await remover.trim(operation->keys[i], operation->action().keep, cutFrom);
    co_return status;
}

Task<Status> changeTtls(Operation* operation) {
    const KeyAction& action = operation->action();
    if (action.kind != KeyAction::Kind::Persist && (action.ttl <= 0ms || action.jitter < 0ms))
        co_return noDurationError(); // or PEXPIRE would delete
    const auto link = co_await JobLink::open(operation->setup);
    Status status = link ? Status(Done{}) : link.error();
    Pacer pacer(operation->options.pace, 3);
    for (size_t next = 0; status && next < operation->keys.size();) {
        std::vector<ReadTarget> targets;
        for (qint64 units = 0; next < operation->keys.size() && units < pacer.batchSize(); ++next) {
            targets.push_back({*operation->keys[next]});
            units += operation->trash ? pacerUnits(*operation->keys[next]) : 1;
        }
        status = co_await changeBatch(&*link, operation, &pacer, std::move(targets));
    }
    co_return status;
}

} // namespace keyscope
