#include "engine/keyspace/types/type_handler.h"

#include "engine/base/checksum.h"
#include "engine/keyspace/value_read.h"

namespace keyscope {

const TypeHandler& handlerOf(KeyType type) {
    switch (type) {
    case KeyType::String:
        return stringHandler();
    case KeyType::Hash:
        return hashHandler();
    case KeyType::List:
        return listHandler();
    case KeyType::Set:
        return setHandler();
    case KeyType::SortedSet:
        return sortedSetHandler();
    case KeyType::Stream:
        return streamHandler();
    case KeyType::Array:
        return arrayHandler();
    case KeyType::VectorSet:
        return vectorSetHandler();
    case KeyType::Module:
    case KeyType::Unknown:
        break;
    }
    return moduleHandler();
}

qint64 BuildState::expiredElements() const {
    constexpr qint64 slack = 2'000; // the clocks may be that far apart
    const qint64 now = clock.now() + slack;
    return std::ranges::count_if(expiries, [now](qint64 moment) { return moment <= now; });
}

std::optional<ValueCursor> nextPosition(const ValueCursor& cursor, qint64 received, qint64 count) {
    if (received < count)
        return std::nullopt;
    return ValueCursor{cursor.offset + received, {}};
}

QStringList unknownState(const Reply& info, const QList<Bytes>& known) {
    QList<Bytes> names;
    for (size_t i = 0; i + 1 < info.items.size(); i += 2) {
        if (!known.contains(info.items[i].bytes))
            names << info.items[i].bytes;
    }
    if (names.isEmpty())
        return {};
    return {Text::tr("Keyscope does not know what the server calls %1, and does not keep it.")
                .arg(abbreviate(view(names.join(", ")), 120))};
}

Task<Status> TypeHandler::read(ValueRead* reading) const {
    Status status = Done{};
    while (status && !reading->atEnd()) {
        auto page = co_await reading->nextPage();
        if (!page)
            co_return page.error();
        status = co_await reading->addPage(std::move(*page));
    }
    co_return status;
}

Pipeline TypeHandler::checks(const Bytes& key) const {
    return Pipeline(1, Command(lengthCommand(), key));
}

bool TypeHandler::isComplete(const BuildState& state, std::span<const Reply> answers) const {
    const qint64 length = answers.front().integer;
    return length <= state.length && length >= state.length - state.expiredElements();
}

Task<Result<std::optional<Command>>> TypeHandler::cutCommand(Link* /*link*/, Cut* /*cut*/) const {
    co_return Error{ErrorKind::Unsupported, Text::tr("A value of this type cannot be cut.")};
}

quint64 TypeHandler::hash(Piece::Kind kind, const Element& element) const {
    quint64 sum = hash64Of(view(element.value), hash64Of(view(element.name), kind));
    for (const Bytes& word : element.fields)
        sum = hash64Of(view(word), sum);
    return sum;
}

ValuePiece NamedElementsHandler::elementsOf(const Replies& items, Items shape) {
    const size_t step = shape == Items::Pairs ? 2 : 1;
    ValuePiece piece;
    piece.elements.reserve(items.size() / step);
    for (size_t i = 0; i + step <= items.size(); i += step)
        piece.elements.push_back({items[i].bytes, step == 2 ? items[i + 1].bytes : Bytes()});
    return piece;
}

Command NamedElementsHandler::scanCommand(const char* name, const Bytes& key, const ValueCursor& cursor,
                                          qint64 count) {
    return Command(name, key, cursor.token.isEmpty() ? Bytes("0") : cursor.token, "COUNT", count);
}

ValuePiece NamedElementsHandler::readScan(const Reply& reply, const ValueCursor& cursor, Items shape) {
    ValuePiece piece = elementsOf(reply.at(1).items, shape);
    if (reply.items.size() == 2 && reply.at(0).bytes != "0")
        piece.next = {cursor.offset + std::ssize(piece.elements), reply.at(0).bytes};
    return piece;
}

Task<Result<std::optional<Command>>> NamedElementsHandler::cutScanned(Link* link, Cut* cut,
                                                                      const char* removal) const {
    const ValueCursor cursor = *cut->cursor;
    auto reply = co_await link->call(pageCommand(cut->key, cursor, cut->count));
    if (!reply)
        co_return reply.error();
    const ValuePiece page = readPage(std::move(*reply), cursor, cut->count);
    cut->cursor = page.next;
    cut->count = std::ssize(page.elements);
    if (page.elements.empty())
        co_return std::optional<Command>();
    Command command(removal, cut->key);
    for (const Element& element : page.elements)
        command.add(element.name);
    co_return std::optional(std::move(command));
}

} // namespace keyscope
