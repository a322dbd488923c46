#include "engine/formats/resp/reply_reader.h"

#include <QtEndian>
#include <hiredis.h>

namespace keyscope {
namespace {

/// The place for the reply that `task` describes. Items are appended one by one, and an array grows
/// only while none of its items is being read, so the pointers that hiredis holds stay valid.
Reply* place(const redisReadTask* task, Reply::Type type) {
    Reply* reply = task->parent ? &static_cast<Reply*>(task->parent->obj)->items.emplace_back() : new Reply;
    reply->type = type;
    return reply;
}

ReplyReader::State& stateOf(const redisReadTask* task) {
    return *static_cast<ReplyReader::State*>(task->privdata);
}

void* createString(const redisReadTask* task, char* bytes, size_t size) {
    if (stateOf(task).packsInnerStrings && task->parent && task->parent->parent) {
        auto* array = static_cast<Reply*>(task->parent->obj);
        array->bytes.append(reinterpret_cast<const char*>(&size), sizeof(size))
            .append(bytes, static_cast<qsizetype>(size));
        return array;
    }
    Reply* reply = place(task, task->type == REDIS_REPLY_ERROR    ? Reply::Type::Error
                               : task->type == REDIS_REPLY_STATUS ? Reply::Type::Status
                                                                  : Reply::Type::Bulk);
    reply->bytes = toBytes({bytes, size});
    return reply;
}

// The count is an int in hiredis 0.14 and a size_t in 1.x.
template <typename Count>
void* createArray(const redisReadTask* task, Count count) {
    int depth = 1;
    for (const redisReadTask* outer = task->parent; outer; outer = outer->parent)
        ++depth;
    ReplyReader::State& state = stateOf(task);
    state.announcedItems += static_cast<qint64>(count);
    if (state.announcedItems > ReplyReader::maxReplyItems)
        state.problem = Text::tr("a reply of over 16 million items");
    if (depth > ReplyReader::maxDepth)
        state.problem = Text::tr("arrays nested too deeply");
    if (!state.problem.isEmpty())
        return nullptr;
    Reply* reply = place(task, Reply::Type::Array);
    if (!state.packsInnerStrings)
        reply->items.reserve(std::min<size_t>(static_cast<size_t>(count), 16'384));
    return reply;
}

void* createInteger(const redisReadTask* task, long long number) {
    Reply* reply = place(task, Reply::Type::Integer);
    reply->integer = number;
    return reply;
}

redisReplyObjectFunctions* builders() {
    static redisReplyObjectFunctions functions = [] {
        redisReplyObjectFunctions table{};
        table.createString = createString;
        table.createArray = createArray;
        table.createInteger = createInteger;
        table.createNil = [](const redisReadTask* task) -> void* { return place(task, Reply::Type::Nil); };
        table.freeObject = [](void* reply) { delete static_cast<Reply*>(reply); };
        return table;
    }();
    return &functions;
}

Error protocolError(const QString& cause) {
    return {ErrorKind::Protocol,
            Text::tr("The server sent something that Keyscope cannot read: %1.").arg(cause)};
}

} // namespace

ReplyReader::ReplyReader() : m_reader(redisReaderCreateWithFunctions(builders())) {
    m_reader->privdata = m_state.get();
}

void ReplyReader::Free::operator()(redisReader* reader) const {
    redisReaderFree(reader);
}

void ReplyReader::packInnerStrings() {
    m_state->packsInnerStrings = true;
}

std::vector<ByteView> unpackStrings(const Bytes& packed) {
    std::vector<ByteView> strings;
    for (ByteView rest = view(packed); !rest.empty();) {
        const auto size = qFromUnaligned<size_t>(rest.data());
        strings.push_back(rest.substr(sizeof(size), size));
        rest.remove_prefix(sizeof(size) + size);
    }
    return strings;
}

Status ReplyReader::checkUnfinished() const {
    // A whole line is left unread only if it is the length of a string that has not all come.
    const ByteView unread(m_reader->buf + m_reader->pos, m_reader->len - m_reader->pos);
    constexpr size_t longestNumber = 24;
    const size_t lineEnd = unread.substr(0, longestNumber).find("\r\n");
    if (lineEnd == ByteView::npos && std::ssize(unread) > maxLineBytes)
        return protocolError(Text::tr("a line of over 1 MB"));
    if (m_unfinishedBytes > maxReplyBytes ||
        (lineEnd != ByteView::npos && toBytes(unread.substr(0, lineEnd)).toDouble() > maxReplyBytes))
        return protocolError(Text::tr("a reply of over 1 GB"));
    return Done{};
}

Status ReplyReader::feed(ByteView bytes, Replies& replies) {
    // hiredis moves all unread input down after each kilobyte of replies, so it gets little at a time.
    constexpr size_t portionSize = 8 * 1024;
    while (!bytes.empty()) {
        const size_t portion = std::min(bytes.size(), portionSize);
        int status = redisReaderFeed(m_reader.get(), bytes.data(), portion);
        bytes.remove_prefix(portion);
        m_unfinishedBytes += static_cast<qint64>(portion);
        while (status == REDIS_OK) {
            void* parsed = nullptr;
            status = redisReaderGetReply(m_reader.get(), &parsed);
            if (!parsed)
                break;
            // hiredis 1.x hands out its bare type number for RESP3 values, which have no builder here.
            if (reinterpret_cast<quintptr>(parsed) < 256)
                return protocolError(Text::tr("a RESP3 value"));
            const std::unique_ptr<Reply> reply(static_cast<Reply*>(parsed));
            replies.push_back(std::move(*reply));
            m_unfinishedBytes = m_state->announcedItems = 0;
        }
        if (status != REDIS_OK)
            return protocolError(m_state->problem.isEmpty() ? escapeBytes(m_reader->errstr)
                                                            : m_state->problem);
        if (Status sound = checkUnfinished(); !sound)
            return sound;
    }
    return Done{};
}

} // namespace keyscope
