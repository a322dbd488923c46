#include "engine/keyspace/types/type_handler.h"

#include "engine/keyspace/value_read.h"

namespace keyscope {
namespace {

constexpr quint64 lastIndex = std::numeric_limits<quint64>::max() - 1;

/// Indexes are unsigned, and the largest come as text.
Bytes indexOf(const Reply& reply) {
    return reply.isInteger() ? Bytes::number(reply.integer) : reply.bytes;
}

/// An element's name is its index.
class ArrayHandler : public NamedElementsHandler {
public:
    const char* lengthCommand() const override { return "ARCOUNT"; }
    Paging paging() const override { return Paging::Id; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return Command("ARSCAN", key, cursor.token.isEmpty() ? Bytes("0") : cursor.token,
                       Bytes::number(lastIndex), "LIMIT", count);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const override {
        ValuePiece piece;
        for (const Reply& cell : reply.items)
            piece.elements.push_back({indexOf(cell.at(0)), cell.at(1).bytes});
        const qint64 received = std::ssize(piece.elements);
        if (received >= count && piece.elements.back().name.toULongLong() < lastIndex)
            piece.next = {cursor.offset + received,
                          Bytes::number(piece.elements.back().name.toULongLong() + 1)};
        return piece;
    }

    bool hasSideState() const override { return true; }
    std::optional<Command> infoCommand(ByteView key) const override { return Command("ARINFO", key); }

    Result<QStringList> caveatsOf(const Reply& info, bool /*isSmall*/) const override {
        return unknownState(info, {"count", "len", "next-insert-index", "slices", "directory-size",
                                   "super-dir-entries", "slice-size"});
    }

    Pipeline sampleReads(const Bytes& key) const override {
        return {Command("ARINFO", key), Command("ARNEXT", key)};
    }

    Task<Status> read(ValueRead* reading) const override {
        const auto info = co_await reading->askCaveats();
        if (!info)
            co_return info.error();
        auto status = co_await TypeHandler::read(reading);
        if (!status)
            co_return status;
        const auto next = co_await reading->link().link().call(Command("ARNEXT", reading->name()));
        if (!next)
            co_return next.error();
        Piece settings{Piece::Settings, {}};
        settings.addWords({"next-insert-index", insertCursorOf(*next)});
        status = co_await reading->add(std::move(settings));
        co_return status;
    }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        if (piece.kind == Piece::Elements && !elements.empty()) {
            Command& add = commands.emplace_back("ARMSET", state.key);
            for (const Element& cell : elements) {
                add.add(cell.name);
                add.add(cell.value);
            }
        } else if (piece.kind == Piece::Settings && !elements.empty()) {
            commands.emplace_back("ARSEEK", state.key, elements.back().fields[1]);
            --state.length; // its reply of 1 is no new cell
        }
    }

    Pipeline sampleWrites(const Bytes& key) const override {
        return {Command("ARMSET", key, 0, ""), Command("ARSEEK", key, 0)};
    }

    Task<Result<std::optional<Command>>> cutCommand(Link* link, Cut* cut) const override {
        return cutScanned(link, cut, "ARDEL");
    }
};

} // namespace

Result<Bytes> parseArrayIndex(const Bytes& text) {
    bool isNumber = false;
    const quint64 index = text.trimmed().toULongLong(&isNumber);
    if (!isNumber || index > lastIndex)
        return Error{ErrorKind::InvalidInput, Text::tr("Write the index as a whole number, from 0 up.")};
    return Bytes::number(index);
}

Bytes insertCursorOf(const Reply& next) {
    return next.isNil() ? Bytes::number(lastIndex + 1) : indexOf(next);
}

const TypeHandler& arrayHandler() {
    static const ArrayHandler handler;
    return handler;
}

} // namespace keyscope
