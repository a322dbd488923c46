#include "engine/keyspace/key_measure.h"
#include "engine/keyspace/types/type_handler.h"
#include "engine/keyspace/value_read.h"

namespace keyscope {
namespace {

/// A value that only the server understands. It travels as DUMP gives it.
class ModuleHandler : public TypeHandler {
public:
    const char* lengthCommand() const override { return nullptr; }
    Paging paging() const override { return Paging::Whole; }

    Command pageCommand(const Bytes& key, const ValueCursor& /*cursor*/, qint64 /*count*/) const override {
        return Command("DUMP", key);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& /*cursor*/, qint64 /*count*/) const override {
        return {.bytes = std::move(reply.bytes)};
    }

    Task<Status> read(ValueRead* reading) const override {
        if (!fitsOneCommand(reading->key()))
            co_return Error{
                ErrorKind::Unsupported,
                Text::tr("A module's value of this size cannot be backed up without blocking the server.")};
        auto page = co_await reading->nextPage();
        if (!page)
            co_return page.error();
        Piece dump{Piece::Dump, std::move(*page)};
        auto status = co_await reading->add(std::move(dump));
        co_return status;
    }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> /*elements*/) const override {
        commands.emplace_back("RESTORE", state.key, 0, piece.content.bytes);
        state.length = 1;
    }

    Pipeline checks(const Bytes& key) const override { return {Command("EXISTS", key)}; }
    Pipeline sampleWrites(const Bytes& key) const override { return {Command("RESTORE", key, "0", "")}; }
};

} // namespace

const TypeHandler& moduleHandler() {
    static const ModuleHandler handler;
    return handler;
}

} // namespace keyscope
