#pragma once

#include "engine/formats/resp/reply.h"

namespace keyscope {

/// Turns a stream of RESP2 into replies. Memory grows with the bytes that have arrived, never with the
/// lengths that they announce. It does not use hiredis, whose version 0.14 stops at eight levels of arrays:
/// COMMAND DOCS has twelve.
class ReplyReader {
public:
    static constexpr int maxDepth = 32;
    static constexpr qint64 maxReplyBytes = qint64{1} << 30;
    static constexpr qint64 maxReplyItems = qint64{1} << 24;
    /// Of a status or an error.
    static constexpr qint64 maxLineBytes = 1 << 20;

    ReplyReader() = default;
    ReplyReader(const ReplyReader&) = delete;
    ReplyReader& operator=(const ReplyReader&) = delete;
    ~ReplyReader() = default;

    /// From now on an array inside an array keeps its strings in its own `bytes`, for unpackStrings(),
    /// instead of as items. That saves a page of SCAN an allocation for each name.
    void packInnerStrings() { m_packsInnerStrings = true; }

    /// Appends the replies that `bytes` completes. After an error the reader is of no more use.
    Status feed(ByteView bytes, Replies& replies);

private:
    struct OpenArray {
        /// It stays valid, because an array grows only while none of its items is open.
        Reply* array;
        qint64 missing;
    };

    /// Takes the first item off `input`. Returns false if it has not all come, or if m_problem says what is
    /// wrong.
    bool readItem(ByteView& input);
    bool readCounted(char mark, qint64 number, ByteView& rest);
    Reply& place(Reply::Type type);
    void addString(Reply::Type type, ByteView bytes);
    bool refuse(const QString& problem);

    /// The start of an item that has not all come.
    std::string m_unread;
    Reply m_reply;
    std::vector<OpenArray> m_open;
    qint64 m_replyBytes = 0;
    qint64 m_announcedItems = 0;
    bool m_packsInnerStrings = false;
    QString m_problem;
};

/// The views point into `packed`.
std::vector<ByteView> unpackStrings(const Bytes& packed);

} // namespace keyscope
