#include "engine/features/cleanup/watched_copy.h"

namespace keyscope {

Task<Result<WatchedCopy>> copyAlone(const JobLink* link, Operation* operation, ByteView name, bool watch) {
    using Kind = Copier::Outcome::Kind;
    WatchedCopy copy;
    if (watch) {
        const auto watching = co_await link->link().call(Command("WATCH", name));
        if (!watching && !concernsOneKey(watching.error()))
            co_return watching.error();
        if (!watching) {
            copy.outcome = {.kind = Kind::Refused, .refusal = watching.error()};
            co_return copy;
        }
    }

    const auto found = co_await lookUp(link, name);
    if (!found)
        co_return found.error();
    if (!*found) {
        copy.outcome = {.kind = Kind::Refused, .refusal = found->error()};
    } else if ((*found)->type == KeyType::Unknown) {
        copy.outcome = {Kind::Gone};
    } else {
        Copier copier(*link, operation->capabilities, *operation->trash);
        const Copier::Target target{**found, toBytes(name)};
        const auto outcome = co_await copier.copyInPieces(target);
        if (!outcome)
            co_return outcome.error();
        copy = {*outcome, **found};
    }
    if (watch && copy.outcome.kind != Kind::Copied)
        std::ignore = co_await link->link().call(Command("UNWATCH")); // a lost link shows at the next command
    co_return copy;
}

Status accountUncopied(Operation& operation, ByteView name, const Copier::Outcome& outcome) {
    if (outcome.kind == Copier::Outcome::Kind::Refused)
        return operation.fail(name, {outcome.refusal.kind,
                                     Text::tr("It could not be backed up. %1").arg(outcome.refusal.message)});
    operation.skipGone(name);
    return Done{};
}

} // namespace keyscope
