#include "engine/base/checksum.h"
#include "engine/keyspace/types/type_handler.h"

namespace keyscope {
namespace {

class ListHandler : public TypeHandler {
public:
    const char* lengthCommand() const override { return "LLEN"; }
    Paging paging() const override { return Paging::Position; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return Command("LRANGE", key, cursor.offset, cursor.offset + count - 1);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const override {
        ValuePiece piece{.next = nextPosition(cursor, std::ssize(reply.items), count)};
        piece.elements.reserve(reply.items.size());
        for (qint64 index = cursor.offset; Reply& item : reply.items)
            piece.elements.push_back({Bytes::number(index++), std::move(item.bytes)});
        return piece;
    }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        if (piece.kind != Piece::Elements || elements.empty())
            return;
        Command& add = commands.emplace_back("RPUSH", state.key);
        for (const Element& item : elements)
            add.add(item.value);
        state.length += std::ssize(elements);
    }

    Pipeline sampleWrites(const Bytes& key) const override { return {Command("RPUSH", key, "")}; }

    bool canBeTrimmed() const override { return true; }

    Task<Result<std::optional<Command>>> cutCommand(Link* /*link*/, Cut* cut) const override {
        if (cut->end == Cut::End::Head)
            co_return std::optional(Command("LTRIM", cut->key, cut->count, -1));
        co_return std::optional(Command("LTRIM", cut->key, 0, -cut->count - 1));
    }

    /// An item's name is only its index, and not every source gives it.
    quint64 hash(Piece::Kind kind, const Element& element) const override {
        return hash64Of(view(element.value), kind);
    }
    bool keepsOrder() const override { return true; }
};

} // namespace

const TypeHandler& listHandler() {
    static const ListHandler handler;
    return handler;
}

} // namespace keyscope
