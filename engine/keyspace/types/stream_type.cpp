#include "engine/base/stream_id.h"
#include "engine/formats/snapshot/rdb.h"
#include "engine/keyspace/types/stream_read.h"
#include "engine/keyspace/types/type_handler.h"
#include "engine/keyspace/value_read.h"

#include <set>

namespace keyscope {
namespace {

bool isUsualSetting(const Bytes& value) {
    return value == Bytes::number(snapshot::StreamProducers::usual);
}

class StreamHandler : public TypeHandler {
public:
    const char* lengthCommand() const override { return "XLEN"; }
    qint64 elementOverhead() const override { return 32; }
    Paging paging() const override { return Paging::Id; }

    Command pageCommand(const Bytes& key, const ValueCursor& cursor, qint64 count) const override {
        return Command("XRANGE", key, cursor.token.isEmpty() ? Bytes("0") : cursor.token, "+", "COUNT",
                       count);
    }

    ValuePiece readPage(Reply reply, const ValueCursor& cursor, qint64 count) const override {
        ValuePiece piece;
        piece.elements.reserve(reply.items.size());
        for (const Reply& item : reply.items) {
            Element& entry = piece.elements.emplace_back(Element{item.at(0).bytes});
            for (const Reply& word : item.at(1).items)
                entry.fields.push_back(word.bytes);
        }
        const qint64 received = std::ssize(piece.elements);
        if (const auto following =
                received >= count ? entryId(piece.elements.back().name).next() : std::nullopt)
            piece.next = {cursor.offset + received, following->toBytes()};
        return piece;
    }

    bool hasSideState() const override { return true; }
    std::optional<Command> infoCommand(ByteView key) const override {
        return Command("XINFO", "STREAM", key);
    }

    Result<QStringList> caveatsOf(const Reply& info, bool isSmall) const override {
        QStringList caveats =
            unknownState(info, {"length", "radix-tree-keys", "radix-tree-nodes", "last-generated-id",
                                "max-deleted-entry-id", "entries-added", "recorded-first-entry-id",
                                "idmp-duration", "idmp-maxsize", "pids-tracked", "iids-tracked", "iids-added",
                                "iids-duplicates", "groups", "first-entry", "last-entry"});
        if (!isSmall && info.field("iids-tracked").integer > 0)
            caveats << forgottenIds();
        return caveats;
    }

    Pipeline sampleReads(const Bytes& key) const override {
        return {Command("XINFO", "STREAM", key), Command("XINFO", "GROUPS", key),
                Command("XINFO", "CONSUMERS", key, "g"), Command("XPENDING", key, "g")};
    }

    Task<Status> read(ValueRead* reading) const override { return readStream(reading); }

    void build(Pipeline& commands, BuildState& state, const Piece& piece,
               std::span<const Element> elements) const override {
        for (const Element& element : elements) {
            if (!std::exchange(state.started, true) && piece.kind != Piece::Elements) // a stream can be empty
                commands.emplace_back("XADD", state.key, "MAXLEN", 0, "0-1", "", "");
            addElement(commands, state, piece.kind, element);
        }
    }

    /// Only XCLAIM answers with a list: the ids that it has made pending.
    void noteReply(BuildState& state, const Reply& reply) const override {
        state.pendingEntries += std::ssize(reply.items);
    }

    Pipeline checks(const Bytes& key) const override {
        return {Command("XLEN", key), Command("XINFO", "GROUPS", key)};
    }

    bool isComplete(const BuildState& state, std::span<const Reply> answers) const override {
        qint64 pending = 0;
        for (const Reply& group : answers[1].items)
            pending += group.field("pending").integer;
        return answers[0].integer == state.length && answers[1].isArray() &&
               answers[1].items.size() == state.groups.size() && pending == state.pendingEntries;
    }

    Pipeline sampleWrites(const Bytes& key) const override {
        return {Command("XADD", key, "*", "", ""), Command("XSETID", key, "0-1"),
                Command("XGROUP", "CREATE", key, "", "$"), Command("XCLAIM", key, "", "", 0, "0-1")};
    }

    bool canBeTrimmed() const override { return true; }

    /// Always the oldest entries. By id, because MAXLEN would take one more for each that is added meanwhile.
    Task<Result<std::optional<Command>>> cutCommand(Link* link, Cut* cut) const override {
        const auto oldest = co_await link->call(Command("XRANGE", cut->key, "-", "+", "COUNT", cut->count));
        if (!oldest)
            co_return oldest.error();
        if (oldest->items.empty())
            co_return std::optional<Command>();
        const StreamId kept = entryId(oldest->items.back().at(0).bytes).next().value_or(StreamId::largest());
        co_return std::optional(Command("XTRIM", cut->key, "MINID", kept.toBytes()));
    }

    /// Leaves out the times of deliveries, the remembered ids, which soon pass, and what older servers lack.
    quint64 hash(Piece::Kind kind, const Element& element) const override {
        if (kind == Piece::Producers || (kind == Piece::Settings && isUsualSetting(element.fields[1])))
            return 0;
        const std::vector<Bytes>& words = element.fields;
        if (kind == Piece::Pending)
            return TypeHandler::hash(
                kind, {isReleased(words) ? "released" : "", words[4], {words[0], words[1], words[2]}});
        static const std::map<Piece::Kind, size_t> comparedWords{{Piece::Groups, 2}, {Piece::StreamIds, 1}};
        if (kind == Piece::Elements || !comparedWords.contains(kind))
            return TypeHandler::hash(kind, element);
        Element compared = element;
        compared.fields.resize(comparedWords.at(kind));
        return TypeHandler::hash(kind, compared);
    }

    std::optional<Bytes> optionalWord(Piece::Kind kind, const Element& element) const override {
        return kind == Piece::Groups ? std::optional(element.fields[2]) : std::nullopt;
    }

private:
    static void addElement(Pipeline& commands, BuildState& state, Piece::Kind kind, const Element& element) {
        const Bytes& key = state.key;
        const std::vector<Bytes>& words = element.fields;
        switch (kind) {
        case Piece::Elements:
            commands.emplace_back("XADD", key, element.name);
            for (const Bytes& word : words.empty() ? std::vector<Bytes>(2) : words)
                commands.back().add(word);
            ++state.length;
            break;
        case Piece::Groups:
            commands.emplace_back("XGROUP", "CREATE", key, words[0], words[1]);
            state.groups.push_back(words);
            break;
        case Piece::Consumers:
            commands.emplace_back("XGROUP", "CREATECONSUMER", key, words[0], words[1]);
            break;
        case Piece::Pending:
            addPending(commands, state, words);
            break;
        case Piece::DeletedEntries:
            if (commands.empty() || commands.back().words().front() != "XDEL") // Kvrocks needs them in one
                commands.emplace_back("XDEL", key);
            commands.back().add(words[0]);
            --state.length;
            break;
        case Piece::StreamIds:
            addCounters(commands, state, words);
            break;
        case Piece::Settings:
            if (state.streams.producers.value_or(!isUsualSetting(words[1])))
                commands.emplace_back("XCFGSET", key, words[0], words[1]);
            else if (!isUsualSetting(words[1]))
                state.caveats = {withoutProducers()};
            break;
        case Piece::Producers:
            if (state.streams.producers.value_or(true))
                commands.emplace_back("XIDMPRECORD", key, words[0], words[1], words[2]);
            else
                state.caveats = {withoutProducers()};
            break;
        case Piece::Dump:
        case Piece::FieldExpiries:
            break;
        }
    }

    static QString withoutProducers() {
        return Text::tr("The stream is without its settings and ids for idempotent producers. They take "
                        "XCFGSET and XIDMPRECORD, which this server lacks or this user may not use.");
    }

    static void addPending(Pipeline& commands, BuildState& state, const std::vector<Bytes>& words) {
        if (isReleased(words)) {
            if (state.streams.releases)
                commands.emplace_back("XNACK", state.key, words[0], "FAIL", "IDS", 1, words[2], "RETRYCOUNT",
                                      words[4], "FORCE");
            else
                state.problem = {ErrorKind::Unsupported,
                                 Text::tr("It has pending entries that were released. That takes XNACK, "
                                          "which this server lacks or this user may not use.")};
            ++state.pendingEntries;
            return;
        }
        commands.emplace_back("XCLAIM", state.key, words[0], words[1], 0, words[2], "RETRYCOUNT", words[4],
                              "FORCE", "JUSTID");
        if (state.clock.differs)
            addOption(commands.back(), "IDLE", Bytes::number(state.clock.now() - words[3].toLongLong()));
        else
            addOption(commands.back(), "TIME", words[3]);
    }

    static void addCounters(Pipeline& commands, const BuildState& state, const std::vector<Bytes>& words) {
        commands.emplace_back("XSETID", state.key, words[0]);
        if (!state.streams.counters)
            return;
        addOption(commands.back(), "ENTRIESADDED", words[1]);
        addOption(commands.back(), "MAXDELETEDID", words[2]);
        // Only now, because a server cuts a group's count down to the stream's.
        for (const std::vector<Bytes>& group : state.groups) {
            if (!group[2].isEmpty())
                commands.emplace_back("XGROUP", "SETID", state.key, group[0], group[1], "ENTRIESREAD",
                                      group[2]);
        }
    }

    /// An empty value is one that the source did not know.
    static void addOption(Command& command, const char* name, const Bytes& value) {
        if (value.isEmpty())
            return;
        command.add(name);
        command.add(value);
    }
};

} // namespace

const TypeHandler& streamHandler() {
    static const StreamHandler handler;
    return handler;
}

} // namespace keyscope
