#include "engine/features/cleanup/operation.h"

#include "engine/base/units.h"
#include "engine/keyspace/key_remover.h"

namespace keyscope {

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
        if (outcome.isDone())
            operation->deleted.keys.emplace_back(removal.key,
                                                 operation->setup.connection->nodeOf(removal.key->name));
    };
    FitCheck fitCheck = operation->makeFitCheck();
    KeyRemover remover(operation->setup, operation->capabilities, operation->trash.get(),
                       {drains, operation->options.detachBusy, &fitCheck}, count);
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
    FitCheck fitCheck = operation->makeFitCheck();
    KeyRemover remover(operation->setup, operation->capabilities, operation->trash.get(),
                       {.fitCheck = &fitCheck}, count);
    const Cut::End cutFrom = operation->action().keepEnd ? Cut::End::Head : Cut::End::Tail;
    Status status = Done{};
    for (size_t i = 0; status && i < operation->keys.size(); ++i)
        status = co_await remover.trim(operation->keys[i], operation->action().keep, cutFrom);
    co_return status;
}

} // namespace keyscope
