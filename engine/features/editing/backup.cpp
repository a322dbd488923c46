#include "engine/features/editing/backup.h"

#include "engine/features/cleanup/operation.h"
#include "engine/features/editing/outcome.h"

namespace keyscope {
namespace {

Result<Copier::Outcome> copiedOrError(const Copier::Outcome& outcome) {
    if (outcome.kind == Copier::Outcome::Kind::Copied)
        return outcome;
    return outcome.kind == Copier::Outcome::Kind::Gone ? keyGone() : outcome.refusal;
}

} // namespace

Task<Result<ListedKey>> findKey(const JobLink* link, ByteView name) {
    const auto found = co_await lookUp(link, name);
    if (!found)
        co_return found.error();
    co_return *found && (*found)->type == KeyType::Unknown ? keyGone() : *found;
}

Task<Result<Copier::Outcome>> backUp(const JobLink* link, const Capabilities* capabilities,
                                     TrashWriter* trash, ListedKey key) {
    Copier copier(*link, *capabilities, *trash);
    const Copier::Target target{key, toBytes(key.name)};
    const auto outcome = co_await copier.copyInPieces(target);
    co_return outcome ? copiedOrError(*outcome) : outcome;
}

Task<Result<qint64>> backUpForTtl(const JobLink* link, const Capabilities* capabilities, TrashWriter* trash,
                                  ListedKey key, bool willExpire) {
    Result<Copier::Outcome> copy = keyGone();
    if (willExpire && fitsOneCommand(key))
        copy = co_await backUp(link, capabilities, trash, key);
    if (!copy) {
        Copier copier(*link, *capabilities, *trash);
        Pacer pacer = link->makePacer();
        const std::vector<Copier::Target> targets{{key, toBytes(key.name)}};
        const auto outcomes = co_await copier.copyExpiries(&pacer, targets);
        copy = outcomes ? copiedOrError(outcomes->front()) : outcomes.error();
    }
    if (!copy)
        co_return copy.error();
    const auto synced = co_await trash->sync();
    if (!synced)
        co_return synced.error();
    co_return qint64{copy->id};
}

} // namespace keyscope
