#include "engine/base/checksum.h"
#include "engine/formats/snapshot/numbers.h"
#include "engine/keyspace/types/type_handler.h"

namespace keyscope {
namespace {

/// Pages by rank, so that the members come in their order.
class SortedSetHandler : public NamedElementsHandler {
public:
    const char* lengthCommand() const override { return "ZCARD"; }
    qint64 elementOverhead() const override { return 136; }
    Paging paging() const override { return Paging::Position; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return Command("ZRANGE", key, cursor.offset, cursor.offset + count - 1, "WITHSCORES");
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const override {
        ValuePiece piece = elementsOf(reply.items, Items::Pairs);
        piece.next = nextPosition(cursor, std::ssize(piece.elements), count);
        return piece;
    }

    const TypeHandler& whileChanging() const override;

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        if (piece.kind != Piece::Elements || elements.empty())
            return;
        Command& add = commands.emplace_back("ZADD", state.key);
        for (const Element& member : elements) {
            add.add(member.value);
            add.add(member.name);
        }
    }

    Pipeline sampleWrites(const Bytes& key) const override { return {Command("ZADD", key, "0", "")}; }

    bool canBeTrimmed() const override { return true; }

    Task<Result<std::optional<Command>>> cutCommand(Link* /*link*/, Cut* cut) const override {
        if (cut->end == Cut::End::Head)
            co_return std::optional(Command("ZREMRANGEBYRANK", cut->key, 0, cut->count - 1));
        co_return std::optional(Command("ZREMRANGEBYRANK", cut->key, -cut->count, -1));
    }

    /// Servers write the same score with different digits. Adding zero turns -0 into 0.
    quint64 hash(Piece::Kind kind, const Element& element) const override {
        const double score = snapshot::parseReal<double>(view(element.value)).value_or(0) + 0.0;
        return hash64Of(snapshot::Digits(score), hash64Of(view(element.name), kind));
    }
};

/// Pages by ZSCAN, which misses no member however the ranks shift.
class ScannedSortedSetHandler : public SortedSetHandler {
public:
    Paging paging() const override { return Paging::Scan; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return scanCommand("ZSCAN", key, cursor, count);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 /*count*/) const override {
        return readScan(reply, cursor, Items::Pairs);
    }
};

const TypeHandler& SortedSetHandler::whileChanging() const {
    static const ScannedSortedSetHandler handler;
    return handler;
}

} // namespace

const TypeHandler& sortedSetHandler() {
    static const SortedSetHandler handler;
    return handler;
}

} // namespace keyscope
