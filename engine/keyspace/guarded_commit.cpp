#include "engine/keyspace/guarded_commit.h"

#include <algorithm>

namespace keyscope {

bool Commit::isOutOfMemory() const {
    return kind == Kind::Refused &&
           std::ranges::any_of(replies, [](const Reply& reply) { return reply.hasCode("OOM"); });
}

Task<Status> syncAndBegin(Link* link, TrashWriter* trash, bool hasBegun) {
    // MULTI is confirmed before the commands leave: were it refused, they would run unguarded.
    auto opening = link->send(hasBegun ? Pipeline() : Pipeline(1, Command("MULTI")));
    Status status = Done{};
    if (trash)
        status = co_await trash->sync();
    const auto opened = co_await opening;
    if (status && !opened)
        status = Error{ErrorKind::Unavailable, opened.error().message};
    else if (status && !hasBegun && opened->front().isError())
        status = Error{ErrorKind::Unavailable, opened->front().toError().message};
    if (!status)
        link->close(status.error()); // ends the watch and the transaction
    co_return status;
}

Task<Result<Commit>> syncAndCommit(Link* link, TrashWriter* trash, Pipeline commands,
                                   std::optional<Bytes> watchNext) {
    const auto begun = co_await syncAndBegin(link, trash);
    if (!begun)
        co_return begun.error();
    auto commit = co_await commitBegun(link, std::move(commands), std::move(watchNext));
    co_return commit;
}

Task<Result<Commit>> commitBegun(Link* link, Pipeline commands, std::optional<Bytes> watchNext) {
    const size_t count = commands.size();
    commands.emplace_back("EXEC");
    if (watchNext)
        commands.emplace_back("WATCH", *watchNext);
    auto replies = co_await link->send(std::move(commands));
    if (!replies)
        co_return replies.error();

    Reply outcome = std::move((*replies)[count]);
    Commit commit;
    if (outcome.isArray() && outcome.items.size() == count) {
        commit = {Commit::Kind::Executed, std::move(outcome.items)};
    } else if (!outcome.isNil()) {
        replies->resize(count);
        // EXEC itself can be refused, as when the server has just become a replica.
        if (std::ranges::none_of(*replies, &Reply::isError)) {
            outcome.type = Reply::Type::Error;
            outcome.bytes.replace("EXECABORT Transaction discarded because of: ", "");
            replies->assign(count, outcome);
        }
        commit = {Commit::Kind::Refused, std::move(*replies)};
    }
    co_return commit;
}

} // namespace keyscope
