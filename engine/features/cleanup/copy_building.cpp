#include "engine/features/cleanup/copy_building.h"

#include "engine/base/off_thread.h"

#include <algorithm>

namespace keyscope {

Task<Result<Status>> buildCopy(const JobLink* link, CopyReader* reader, qint64 copyId, ValueBuilder builder,
                               Pipeline withEachBatch) {
    // Well below the limit: when a growing value starts to rehash, each element suddenly costs several times
    // as much.
    Pacer pacer = link->makePacer(5);
    qint64 offset = copyId;
    const auto readNext = [&] { return reader->next(offset); };
    while (true) {
        const auto piece = co_await offThread(&link->scope(), readNext);
        if (!piece || !*piece)
            co_return piece ? Status(Done{}) : Status(piece.error());

        const ValuePiece& content = (*piece)->content;
        size_t first = 0;
        do {
            const size_t count =
                std::min(content.elements.size() - first, static_cast<size_t>(pacer.batchSize()));
            Pipeline commands;
            builder.add(commands, **piece, first, count);
            commands.insert(commands.end(), withEachBatch.begin(), withEachBatch.end());
            const auto replies = co_await link->send(&pacer, static_cast<qint64>(count), std::move(commands));
            if (!replies)
                co_return replies.error();
            if (const Reply* error = firstError(*replies))
                co_return Status(error->toError());
            first += count;
        } while (first < content.elements.size());
        if ((*piece)->kind == Piece::Elements)
            link->job().advanceKey(content.bytes.size() + std::ssize(content.elements));
    }
}

} // namespace keyscope
