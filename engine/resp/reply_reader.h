#pragma once

#include "engine/resp/reply.h"

#include <memory>

struct redisReader;

namespace keyscope {

/// Turns a stream of bytes into replies, with hiredis. Memory grows with the bytes that have
/// arrived, never with the lengths that they announce.
class ReplyReader {
public:
    static constexpr int maxDepth = 8; // all that hiredis 0.14 can do; the same is asked of 1.x
    static constexpr qint64 maxReplyBytes = qint64{1} << 30;

    ReplyReader();

    /// From now on an array inside an array keeps its strings in its own `bytes`, for unpackStrings(),
    /// instead of as items. That saves a page of SCAN an allocation for each name.
    void packInnerStrings();

    /// Appends the replies that `bytes` completes. After an error the reader is of no more use.
    Status feed(ByteView bytes, Replies& replies);

private:
    struct Free {
        void operator()(redisReader* reader) const;
    };
    std::unique_ptr<redisReader, Free> m_reader;
    qint64 m_unfinishedBytes = 0;
};

/// The views point into `packed`.
std::vector<ByteView> unpackStrings(const Bytes& packed);

} // namespace keyscope
