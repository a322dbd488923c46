#include "engine/keyspace/types/type_handler.h"

namespace keyscope {
namespace {

class HashHandler : public NamedElementsHandler {
public:
    const char* lengthCommand() const override { return "HLEN"; }
    qint64 elementOverhead() const override { return 88; }
    Paging paging() const override { return Paging::Scan; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return scanCommand("HSCAN", key, cursor, count);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 /*count*/) const override {
        return readScan(reply, cursor, Items::Pairs);
    }

    bool hasElementExpiries() const override { return true; }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        if (piece.kind == Piece::FieldExpiries) {
            for (const Element& expiry : elements)
                addExpiry(commands, state, expiry.fields[0], expiry.fields[1].toLongLong());
        } else if (piece.kind == Piece::Elements && !elements.empty()) {
            Command& add = commands.emplace_back("HSET", state.key);
            for (const Element& field : elements) {
                add.add(field.name);
                add.add(field.value);
            }
        }
    }

    Pipeline sampleWrites(const Bytes& key) const override { return {Command("HSET", key, "", "")}; }

    Task<Result<std::optional<Command>>> cutCommand(Link* link, Cut* cut) const override {
        return cutScanned(link, cut, "HDEL");
    }

private:
    static void addExpiry(Pipeline& commands, BuildState& state, const Bytes& field, qint64 moment) {
        if (state.revives && moment <= state.clock.now())
            return;
        if (state.refusesFieldExpiries) {
            state.problem = state.refusesFieldExpiries;
            return;
        }
        commands.emplace_back(state.clock.differs ? "HPEXPIRE" : "HPEXPIREAT", state.key,
                              state.clock.expiryArgument(moment), "FIELDS", 1, field);
        state.expiries.push_back(moment);
    }
};

} // namespace

const TypeHandler& hashHandler() {
    static const HashHandler handler;
    return handler;
}

} // namespace keyscope
