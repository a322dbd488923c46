#include "engine/values/values.h"

#include "engine/browse/key_order.h"
#include "engine/core/units.h"

#include <algorithm>

namespace keyscope {
namespace {

Error keyGone() {
    return {ErrorKind::NotFound, Text::tr("The key no longer exists.")};
}

} // namespace

QFuture<Result<ValuePage>> Values::readPage(const KeyRef& key, KeyType type, qint64 keyBytes,
                                            const ValueCursor& cursor) {
    return m_scope.request([=, this] { return fetchPage(key, type, keyBytes, cursor); });
}

QFuture<Status> Values::setTtl(const KeyRef& key, std::optional<Millis> ttl) {
    return m_scope.request([=, this] { return changeTtl(key, ttl); });
}

Task<Result<ValuePage>> Values::fetchPage(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor) {
    if (!lengthCommand(type))
        co_return Error{ErrorKind::Unsupported, tr("Keyscope cannot show values of this type.")};
    const auto length = co_await m_link.call(key.database, Command(lengthCommand(type), key.name));
    if (!length)
        co_return length.error();

    constexpr qint64 largestPage = 1 << 20;
    const qint64 elementBytes = std::max<qint64>(1, keyBytes / std::max<qint64>(1, length->integer));
    const qint64 count =
        type == KeyType::String ? pageBytes : std::clamp<qint64>(largestPage / elementBytes, 1, pageElements);
    ValuePage page{length->integer, {.next = cursor}};
    // HSCAN and SSCAN can return empty pages before the end.
    while (page.piece.next && page.piece.elements.empty() && page.piece.bytes.isEmpty()) {
        cursor = *page.piece.next;
        auto reply = co_await m_link.call(key.database, pieceCommand(type, key.name, cursor, count));
        if (!reply)
            co_return reply.error();
        page.piece = readPiece(type, std::move(*reply), cursor, count);
    }
    if (page.piece.next && page.piece.next->token.isEmpty() && page.piece.next->offset >= page.length)
        page.piece.next.reset();
    if (type == KeyType::Hash || type == KeyType::Set) // the server's order means nothing
        std::ranges::sort(page.piece.elements,
                          [order = KeyOrder()](const Element& left, const Element& right) {
                              return order.compare({view(left.name)}, {view(right.name)}) < 0;
                          });
    if (page.piece.next &&
        type == KeyType::String) { // the next page starts with the last character, which may be cut
        const auto kept = static_cast<qsizetype>(
            characterBoundary(view(page.piece.bytes), size_t(page.piece.bytes.size() - 1)));
        page.piece.bytes.truncate(kept);
        page.piece.next->offset = cursor.offset + kept;
    }
    co_return page;
}

QFuture<Status> Values::rename(const KeyRef& key, const Bytes& newName) {
    return m_scope.request([=, this] { return changeName(key, newName); });
}

Task<Status> Values::changeName(KeyRef key, Bytes newName) {
    const auto renamed = co_await m_link.call(key.database, Command("RENAMENX", key.name, newName));
    if (!renamed)
        co_return renamed.error();
    if (renamed->integer == 0)
        co_return Error{ErrorKind::InvalidInput,
                        tr("Another key has that name. Choose a different one, or delete that key first.")};
    emit changed(key, newName,
                 tr("Renamed %1 to %2").arg(abbreviate(view(key.name)), abbreviate(view(newName))));
    co_return Done{};
}

Task<Status> Values::changeTtl(KeyRef key, std::optional<Millis> ttl) {
    if (ttl && *ttl <= 0ms) // PEXPIRE would delete the key
        co_return Error{ErrorKind::InvalidInput, tr("The duration must be above zero.")};
    Pipeline commands;
    commands.push_back(ttl ? Command("PEXPIRE", key.name, ttl->count()) : Command("PERSIST", key.name));
    commands.emplace_back("PTTL", key.name);
    const auto replies = co_await m_link.send(key.database, std::move(commands));
    if (!replies)
        co_return replies.error();
    if (replies->front().isError())
        co_return replies->front().toError();
    if (replies->front().integer == 0 && replies->back().integer == -2)
        co_return keyGone();
    const QString name = abbreviate(view(key.name));
    if (replies->front().integer == 1)
        emit changed(key, key.name,
                     ttl ? tr("Set the TTL of %1 to %2").arg(name, formatDuration(*ttl))
                         : tr("Removed the TTL of %1").arg(name));
    co_return Done{};
}

} // namespace keyscope
