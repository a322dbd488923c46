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

    std::optional<Command> infoCommand(ByteView key) const override { return Command("TYPE", key); }

    Result<QStringList> caveatsOf(const Reply& type, bool /*isSmall*/) const override {
        if (type.bytes == "bitmap")
            return QStringList{Text::tr(
                "Kvrocks exports a bitmap as a string with the same bits, so it comes back as a string.")};
        if (type.bytes == "sortedint")
            return Error{ErrorKind::Unsupported, Text::tr("Kvrocks gives no dump of a sortedint.")};
        return QStringList();
    }

    Task<Status> read(ValueRead* reading) const override {
        const auto caveats = co_await reading->askCaveats();
        if (!caveats)
            co_return caveats.error();
        if (!reading->mayDump())
            co_return whyNotDumped(reading->key());
        auto page = co_await reading->nextPage();
        if (!page)
            co_return page.error();
        auto status = reading->takeDump(std::move(page->bytes));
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

Error whyNotDumped(const ListedKey& key) {
    if (key.type == KeyType::Hash)
        return {ErrorKind::Forbidden, Text::tr("This user may not read the TTLs of its fields, and it is too "
                                               "big to be read in one command.")};
    if (key.bytes == ListedKey::unknown)
        return {ErrorKind::Unsupported,
                Text::tr("Only the server understands this type, and it does not tell whether the value is "
                         "small enough to be read in one command.")};
    return {ErrorKind::Unsupported,
            Text::tr("A module's value of this size cannot be backed up without blocking the server.")};
}

} // namespace keyscope
