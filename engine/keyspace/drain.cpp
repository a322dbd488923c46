#include "engine/keyspace/drain.h"

#include "engine/keyspace/value_read.h"

#include <QScopeGuard>

namespace keyscope {
namespace {

/// Cuts as many elements as the value has now, so that a writer cannot keep this going for ever.
Task<Status> drainRound(const JobLink* link, Pacer* pacer, ListedKey key, Bytes name) {
    Cut cut{name};
    for (qint64 left = key.length; left > 0 && cut.cursor;) {
        const qint64 size = cut.count = std::min(left, pieceSize(*pacer, key));
        auto command = co_await handlerOf(key.type).cutCommand(&link->link(), &cut);
        if (!command)
            co_return command.error();
        left -= cut.count;
        if (!*command)
            continue;
        const auto removed = co_await link->call(pacer, std::max(size, cut.count), std::move(**command));
        if (!removed)
            co_return removed.error();
        link->job().advanceKey(cut.count);
    }
    co_return Done{};
}

} // namespace

Task<Result<bool>> drainKey(const JobLink* link, const Capabilities* capabilities, ListedKey key,
                            Bytes name) {
    constexpr int mostRounds = 5;
    constexpr qint64 freedAtOnce = 64;
    link->job().beginKey(Text::tr("Emptying %1").arg(abbreviate(key.name, 60)), key.length);
    const auto endKey = qScopeGuard([link] { link->job().beginKey({}, 0); });
    Pacer pacer = link->makePacer();
    for (int round = 0; round < mostRounds; ++round) {
        const auto length = co_await link->link().call(Command(lengthCommand(key.type), name));
        if (!length)
            co_return length.error();
        if (length->integer <= freedAtOnce) {
            const auto deleted = co_await link->link().call(Command(capabilities->deleteCommand(), name));
            if (!deleted)
                co_return deleted.error();
            co_return round > 0 || deleted->integer > 0;
        }
        key.length = length->integer;
        const auto status = co_await drainRound(link, &pacer, key, name);
        if (!status)
            co_return status.error();
    }
    co_return Error{ErrorKind::Server, Text::tr("It fills up as fast as it is emptied.")};
}

} // namespace keyscope
