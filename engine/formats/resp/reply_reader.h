#pragma once

#include "engine/formats/resp/reply.h"

#include <memory>

struct redisReader;

namespace keyscope {

/// Turns a stream of bytes into replies, with hiredis. Memory grows with the bytes that have
/// arrived, never with the lengths that they announce.
class ReplyReader {
public:
    static constexpr int maxDepth = 8; // all that hiredis 0.14 can do; the same is asked of 1.x
    static constexpr qint64 maxReplyBytes = qint64{1} << 30;
    static constexpr qint64 maxReplyItems = qint64{1} << 24;
    /// Of a status or an error.
    static constexpr qint64 maxLineBytes = 1 << 20;

    /// What hiredis hands to the builders of replies.
    struct State {
        bool packsInnerStrings = false;
        qint64 announcedItems = 0;
        QString problem;
    };

    ReplyReader();

    /// From now on an array inside an array keeps its strings in its own `bytes`, for unpackStrings(),
    /// instead of as items. That saves a page of SCAN an allocation for each name.
    void packInnerStrings();

    /// Appends the replies that `bytes` completes. After an error the reader is of no more use.
    Status feed(ByteView bytes, Replies& replies);

private:
    /// Looks at the item that hiredis is waiting to see the end of.
    Status checkUnfinished() const;

    struct Free {
        void operator()(redisReader* reader) const;
    };
    std::unique_ptr<redisReader, Free> m_reader;
    std::unique_ptr<State> m_state = std::make_unique<State>();
    qint64 m_unfinishedBytes = 0;
};

/// The views point into `packed`.
std::vector<ByteView> unpackStrings(const Bytes& packed);

} // namespace keyscope
