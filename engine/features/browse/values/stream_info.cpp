// The part of Values that reads a stream's consumer groups.

#include "engine/base/stream_id.h"
#include "engine/features/browse/values/values.h"

namespace keyscope {

QFuture<Result<ValuePage>> Values::readGroups(const KeyRef& key) {
    return m_scope.request([=, this] {
        return fetchInfo(key.database, Command("XINFO", "GROUPS", key.name),
                         {"consumers", "pending", "last-delivered-id", "lag"});
    });
}

QFuture<Result<ValuePage>> Values::readConsumers(const KeyRef& key, const Bytes& group) {
    return m_scope.request([=, this] {
        return fetchInfo(key.database, Command("XINFO", "CONSUMERS", key.name, group), {"pending", "idle"});
    });
}

QFuture<Result<ValuePage>> Values::readPending(const KeyRef& key, const Bytes& group,
                                               const ValueCursor& cursor) {
    return m_scope.request([=, this] { return fetchPending(key, group, cursor); });
}

Task<Result<ValuePage>> Values::fetchInfo(int database, Command command, std::vector<const char*> columns) {
    const auto reply = co_await m_link.call(database, std::move(command));
    if (!reply)
        co_return reply.error();
    ValuePage page{.length = std::ssize(reply->items), .first = 0};
    for (const Reply& info : reply->items) {
        Element& element = page.piece.elements.emplace_back(Element{infoField(info, "name")});
        for (const char* column : columns)
            element.fields.push_back(infoField(info, column));
    }
    co_return page;
}

Task<Result<ValuePage>> Values::fetchPending(KeyRef key, Bytes group, ValueCursor cursor) {
    const auto summary = co_await m_link.call(key.database, Command("XPENDING", key.name, group));
    if (!summary)
        co_return summary.error();
    const Bytes start = cursor.token.isEmpty() ? "-" : cursor.token;
    const auto reply =
        co_await m_link.call(key.database, Command("XPENDING", key.name, group, start, "+", pageElements));
    if (!reply)
        co_return reply.error();

    ValuePage page{.length = summary->at(0).integer, .first = cursor.offset};
    for (const Reply& entry : reply->items)
        page.piece.elements.push_back({.name = entry.at(0).bytes,
                                       .fields = {entry.at(1).bytes, Bytes::number(entry.at(2).integer),
                                                  Bytes::number(entry.at(3).integer)}});
    if (std::ssize(reply->items) >= pageElements) {
        const auto last = StreamId::parse(view(page.piece.elements.back().name));
        if (const auto following = last ? last->next() : std::nullopt)
            page.piece.next = {cursor.offset + pageElements, following->toBytes()};
    }
    co_return page;
}

} // namespace keyscope
