#include "engine/keyspace/types/type_handler.h"

namespace keyscope {
namespace {

class SetHandler : public NamedElementsHandler {
public:
    const char* lengthCommand() const override { return "SCARD"; }
    qint64 elementOverhead() const override { return 72; }
    Paging paging() const override { return Paging::Scan; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return scanCommand("SSCAN", key, cursor, count);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 /*count*/) const override {
        return readScan(reply, cursor, Items::Names);
    }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        if (piece.kind != Piece::Elements || elements.empty())
            return;
        Command& add = commands.emplace_back("SADD", state.key);
        for (const Element& member : elements)
            add.add(member.name);
    }

    Pipeline sampleWrites(const Bytes& key) const override { return {Command("SADD", key, "")}; }

    Task<Result<std::optional<Command>>> cutCommand(Link* link, Cut* cut) const override {
        return cutScanned(link, cut, "SREM");
    }
};

} // namespace

const TypeHandler& setHandler() {
    static const SetHandler handler;
    return handler;
}

} // namespace keyscope
