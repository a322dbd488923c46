#include "engine/base/stream_id.h"
#include "engine/features/cleanup/copier.h"

#include <set>

namespace keyscope {
namespace {

void addWords(Piece& piece, std::vector<Bytes> words) {
    piece.content.elements.push_back({.fields = std::move(words)});
}

class StreamCopier {
public:
    StreamCopier(const JobLink& link, Copier::Target target, CopySink& sink)
        : m_link(link), m_target(std::move(target)), m_sink(sink), m_pacer(link.makePacer()) {}

    /// The pieces come in the order in which a restore needs them.
    Task<Result<qint64>> run() {
        const auto groups = co_await m_link.link().call(Command("XINFO", "GROUPS", m_target.readFrom));
        if (!groups)
            co_return groups.error();
        Status status = Done{};
        for (size_t i = 0; status && i < groups->items.size(); ++i)
            status = co_await readPending(infoField(groups->at(i), "name"), false);
        if (status)
            status = co_await copyEntries();
        for (size_t i = 0; status && i < groups->items.size(); ++i)
            status = co_await copyGroup(groups->at(i));
        if (status)
            status = co_await copyIds();
        if (!status)
            co_return status.error();
        co_return qint64{m_length};
    }

private:
    /// Notes the ids of a group's pending entries or, with `store`, copies them.
    Task<Status> readPending(Bytes group, bool store) {
        for (std::optional start = StreamId(); start;) {
            const qint64 count = m_pacer.batchSize();
            Pipeline questions;
            questions.emplace_back("TIME");
            questions.emplace_back("XPENDING", m_target.readFrom, group, start->toBytes(), "+", count);
            const auto replies = co_await m_link.send(&m_pacer, count, std::move(questions));
            if (!replies)
                co_return replies.error();
            const Reply& page = replies->back();
            if (page.isError())
                co_return page.toError();

            Piece piece{Piece::Pending, {}};
            start.reset();
            for (const Reply& entry : page.items) {
                const StreamId id = StreamId::parse(view(entry.at(0).bytes)).value_or(StreamId::largest());
                start = std::ssize(page.items) >= count ? id.next() : std::nullopt;
                if (store)
                    addWords(piece, {group, entry.at(1).bytes, entry.at(0).bytes,
                                     Bytes::number(serverTime(replies->front()) - entry.at(2).integer),
                                     Bytes::number(entry.at(3).integer)});
                else
                    m_pendingIds.insert(id);
            }
            auto status = co_await write(piece);
            if (!status)
                co_return status;
        }
        co_return Done{};
    }

    /// An entry can be pending though it was deleted. XCLAIM cannot make that state, so such an id gets
    /// an entry without fields, which a restore adds, claims and deletes.
    void addMissingBefore(StreamId id, Piece& entries) {
        for (; !m_pendingIds.empty() && *m_pendingIds.begin() < id;
             m_pendingIds.erase(m_pendingIds.begin())) {
            entries.content.elements.push_back({.name = m_pendingIds.begin()->toBytes()});
            addWords(m_deleted, {m_pendingIds.begin()->toBytes()});
        }
        m_pendingIds.erase(id);
    }

    Task<Status> copyEntries() {
        PieceStream stream(m_link, m_target.key, m_target.readFrom);
        while (!stream.atEnd()) {
            auto read = co_await stream.next();
            if (!read)
                co_return read.error();
            Piece piece;
            for (Element& entry : read->elements) {
                addMissingBefore(StreamId::parse(view(entry.name)).value_or(StreamId()), piece);
                piece.content.elements.push_back(std::move(entry));
            }
            if (stream.atEnd())
                addMissingBefore(StreamId::largest(), piece);
            auto status = co_await write(piece);
            if (!status)
                co_return status;
        }
        m_length = stream.position();
        co_return Done{};
    }

    Task<Status> copyGroup(Reply info) {
        const Bytes group = infoField(info, "name");
        const auto consumers =
            co_await m_link.link().call(Command("XINFO", "CONSUMERS", m_target.readFrom, group));
        if (!consumers)
            co_return consumers.error();
        Piece groupPiece{Piece::Groups, {}};
        addWords(groupPiece, {group, infoField(info, "last-delivered-id"), infoField(info, "entries-read")});
        m_sink.add(groupPiece);
        Piece consumerPiece{Piece::Consumers, {}};
        for (const Reply& consumer : consumers->items) {
            if (infoField(consumer, "pending") == "0") // claiming an entry creates the others
                addWords(consumerPiece, {group, infoField(consumer, "name")});
        }
        m_sink.add(consumerPiece);
        auto status = co_await readPending(group, true);
        co_return status;
    }

    Task<Status> copyIds() {
        const auto info = co_await m_link.link().call(Command("XINFO", "STREAM", m_target.readFrom));
        if (!info)
            co_return info.error();
        Piece ids{Piece::StreamIds, {}};
        addWords(ids, {infoField(*info, "last-generated-id"), infoField(*info, "entries-added"),
                       infoField(*info, "max-deleted-entry-id")});
        m_sink.add(m_deleted);
        m_sink.add(ids);
        co_return Done{};
    }

    Task<Status> write(const Piece& piece) {
        if (!piece.content.elements.empty())
            m_sink.add(piece);
        return m_sink.spill();
    }

    const JobLink& m_link;
    Copier::Target m_target;
    CopySink& m_sink;
    Pacer m_pacer;
    std::set<StreamId> m_pendingIds;
    Piece m_deleted{Piece::DeletedEntries, {}};
    qint64 m_length = 0;
};

} // namespace

Task<Result<qint64>> copyStream(const JobLink* link, Copier::Target target, CopySink* sink) {
    StreamCopier copier(*link, std::move(target), *sink);
    auto length = co_await copier.run();
    co_return length;
}

} // namespace keyscope
