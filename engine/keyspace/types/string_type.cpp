#include "engine/keyspace/types/type_handler.h"

namespace keyscope {
namespace {

class StringHandler : public TypeHandler {
public:
    const char* lengthCommand() const override { return "STRLEN"; }
    Paging paging() const override { return Paging::Position; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return Command("GETRANGE", key, cursor.offset, cursor.offset + count - 1);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const override {
        const auto next = nextPosition(cursor, reply.bytes.size(), count);
        return {.bytes = std::move(reply.bytes), .next = next};
    }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> /*elements*/) const override {
        commands.emplace_back(std::exchange(state.started, true) ? "APPEND" : "SET", state.key,
                              piece.content.bytes);
        state.length += piece.content.bytes.size();
    }

    /// The length alone cannot tell an empty string from a missing key.
    Pipeline checks(const Bytes& key) const override {
        return {Command("STRLEN", key), Command("EXISTS", key)};
    }

    bool isComplete(const BuildState& state, std::span<const Reply> answers) const override {
        return answers[0].integer == state.length && answers[1].integer == 1;
    }

    Pipeline sampleWrites(const Bytes& key) const override {
        return {Command("SET", key, ""), Command("APPEND", key, "")};
    }
};

} // namespace

const TypeHandler& stringHandler() {
    static const StringHandler handler;
    return handler;
}

} // namespace keyscope
