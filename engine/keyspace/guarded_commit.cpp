#include "engine/keyspace/guarded_commit.h"

#include <algorithm>

namespace keyscope {

bool Commit::isOutOfMemory() const {
    return kind == Kind::Refused &&
           std::ranges::any_of(replies, [](const Reply& reply) { return reply.hasCode("OOM"); });
}

Task<Result<Commit>> syncAndCommit(Link* link, TrashWriter* trash, Pipeline commands,
                                   std::optional<Bytes> watchNext) {
    // MULTI is confirmed before the commands leave: were it refused, they would run unguarded.
    auto opening = link->call(Command("MULTI"));
    Status synced = Done{};
    if (trash)
        synced = co_await trash->sync();
    const auto opened = co_await opening;
    if (!synced || !opened) {
        link->close(synced ? opened.error() : synced.error()); // ends the watch and the transaction
        co_return synced ? Error{ErrorKind::Unavailable, opened.error().message} : synced.error();
    }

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
