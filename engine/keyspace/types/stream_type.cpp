#include "engine/base/stream_id.h"
#include "engine/keyspace/types/type_handler.h"
#include "engine/keyspace/value_read.h"

#include <set>

namespace keyscope {
namespace {

void addWords(Piece& piece, std::vector<Bytes> words) {
    piece.content.elements.push_back({.fields = std::move(words)});
}

StreamId entryId(const Bytes& text) {
    return StreamId::parse(view(text)).value_or(StreamId::largest());
}

/// Reads a stream with its groups, consumers and pending entries.
class StreamRead {
public:
    explicit StreamRead(ValueRead& reading)
        : m_reading(reading), m_link(reading.link()), m_name(reading.name()), m_pacer(m_link.makePacer()) {}

    Task<Status> run() {
        const auto groups = co_await m_link.link().call(Command("XINFO", "GROUPS", m_name));
        if (!groups)
            co_return groups.error();
        Status status = Done{};
        for (size_t i = 0; status && i < groups->items.size(); ++i)
            status = co_await readPending(infoField(groups->at(i), "name"), Pass::NoteIds);
        if (status)
            status = co_await readEntries();
        for (size_t i = 0; status && i < groups->items.size(); ++i)
            status = co_await readGroup(groups->at(i));
        if (status)
            status = co_await m_reading.add(std::move(m_deleted));
        if (status)
            status = co_await readIds();
        co_return status;
    }

private:
    enum class Pass { NoteIds, Copy };

    Task<Status> readPending(Bytes group, Pass pass) {
        for (std::optional start = StreamId(); start;) {
            const qint64 count = m_pacer.batchSize();
            Pipeline questions;
            questions.emplace_back("TIME");
            questions.emplace_back("XPENDING", m_name, group, start->toBytes(), "+", count);
            const auto replies = co_await m_link.send(&m_pacer, count, std::move(questions));
            if (!replies)
                co_return replies.error();
            const Reply& page = replies->back();
            if (page.isError())
                co_return page.toError();

            const qint64 now = m_reading.clock().now(replies->front());
            Piece piece{Piece::Pending, {}};
            for (const Reply& entry : page.items) {
                if (pass == Pass::NoteIds)
                    m_pendingIds.insert(entryId(entry.at(0).bytes));
                else
                    addWords(piece,
                             {group, entry.at(1).bytes, entry.at(0).bytes,
                              Bytes::number(now - entry.at(2).integer), Bytes::number(entry.at(3).integer)});
            }
            start = std::ssize(page.items) >= count ? entryId(page.items.back().at(0).bytes).next()
                                                    : std::nullopt;
            auto status = co_await m_reading.add(std::move(piece));
            if (!status)
                co_return status;
        }
        co_return Done{};
    }

    /// An entry can be pending though it was deleted. XCLAIM cannot make that state, so such an id gets
    /// an entry without fields, which a build adds, claims and deletes.
    void addMissingBefore(StreamId id, Piece& entries) {
        for (; !m_pendingIds.empty() && *m_pendingIds.begin() < id;
             m_pendingIds.erase(m_pendingIds.begin())) {
            entries.content.elements.push_back({.name = m_pendingIds.begin()->toBytes()});
            addWords(m_deleted, {m_pendingIds.begin()->toBytes()});
        }
        m_pendingIds.erase(id);
    }

    Task<Status> readEntries() {
        Status status = Done{};
        while (status && !m_reading.atEnd()) {
            auto page = co_await m_reading.nextPage();
            if (!page)
                co_return page.error();
            Piece piece;
            for (Element& entry : page->elements) {
                addMissingBefore(entryId(entry.name), piece);
                piece.content.elements.push_back(std::move(entry));
            }
            if (m_reading.atEnd())
                addMissingBefore(StreamId::largest(), piece);
            status = co_await m_reading.add(std::move(piece));
        }
        co_return status;
    }

    Task<Status> readGroup(Reply info) {
        const Bytes group = infoField(info, "name");
        const auto consumers = co_await m_link.link().call(Command("XINFO", "CONSUMERS", m_name, group));
        if (!consumers)
            co_return consumers.error();
        Piece groupPiece{Piece::Groups, {}};
        addWords(groupPiece, {group, infoField(info, "last-delivered-id"), infoField(info, "entries-read")});
        Piece consumerPiece{Piece::Consumers, {}};
        for (const Reply& consumer : consumers->items) {
            if (infoField(consumer, "pending") == "0") // claiming an entry creates the others
                addWords(consumerPiece, {group, infoField(consumer, "name")});
        }
        auto status = co_await m_reading.add(std::move(groupPiece));
        if (status)
            status = co_await m_reading.add(std::move(consumerPiece));
        if (status)
            status = co_await readPending(group, Pass::Copy);
        co_return status;
    }

    Task<Status> readIds() {
        const auto info = co_await m_link.link().call(Command("XINFO", "STREAM", m_name));
        if (!info)
            co_return info.error();
        Piece ids{Piece::StreamIds, {}};
        addWords(ids, {infoField(*info, "last-generated-id"), infoField(*info, "entries-added"),
                       infoField(*info, "max-deleted-entry-id")});
        auto status = co_await m_reading.add(std::move(ids));
        co_return status;
    }

    ValueRead& m_reading;
    const JobLink& m_link;
    Bytes m_name;
    Pacer m_pacer;
    std::set<StreamId> m_pendingIds;
    Piece m_deleted{Piece::DeletedEntries, {}};
};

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

    Task<Status> read(ValueRead* reading) const override {
        StreamRead stream(*reading);
        auto status = co_await stream.run();
        co_return status;
    }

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
               std::ssize(answers[1].items) == state.groups && pending == state.pendingEntries;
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

    /// Leaves out the times of deliveries, and the counters that older servers lack.
    quint64 hash(Piece::Kind kind, const Element& element) const override {
        static const std::map<Piece::Kind, size_t> comparedWords{
            {Piece::Groups, 2}, {Piece::Pending, 3}, {Piece::StreamIds, 1}};
        if (kind == Piece::Elements || !comparedWords.contains(kind))
            return TypeHandler::hash(kind, element);
        Element compared = element;
        compared.fields.resize(comparedWords.at(kind));
        return TypeHandler::hash(kind, compared);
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
            addOption(commands.back(), "ENTRIESREAD", words[2]);
            ++state.groups;
            break;
        case Piece::Consumers:
            commands.emplace_back("XGROUP", "CREATECONSUMER", key, words[0], words[1]);
            break;
        case Piece::Pending:
            commands.emplace_back("XCLAIM", key, words[0], words[1], 0, words[2], "RETRYCOUNT", words[4],
                                  "FORCE", "JUSTID");
            if (state.clock.differs)
                addOption(commands.back(), "IDLE", Bytes::number(state.clock.now() - words[3].toLongLong()));
            else
                addOption(commands.back(), "TIME", words[3]);
            break;
        case Piece::DeletedEntries:
            commands.emplace_back("XDEL", key, words[0]);
            --state.length;
            break;
        case Piece::StreamIds:
            commands.emplace_back("XSETID", key, words[0]);
            addOption(commands.back(), "ENTRIESADDED", words[1]);
            addOption(commands.back(), "MAXDELETEDID", words[2]);
            break;
        case Piece::Dump:
        case Piece::FieldExpiries:
            break;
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
