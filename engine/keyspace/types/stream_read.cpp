#include "engine/keyspace/types/stream_read.h"

#include "engine/formats/records/piece_maker.h"

#include <set>

namespace keyscope {
namespace {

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
                    (entry.at(2).integer < 0 ? m_released : piece)
                        .addWords(
                            {group, entry.at(1).bytes, entry.at(0).bytes,
                             entry.at(2).integer < 0 ? Bytes() : Bytes::number(now - entry.at(2).integer),
                             Bytes::number(entry.at(3).integer)});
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
            m_deleted.addWords({m_pendingIds.begin()->toBytes()});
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
        m_reading.addCaveats(unknownState(info, {"name", "consumers", "pending", "last-delivered-id",
                                                 "entries-read", "lag", "nacked-count"}));
        Piece groupPiece{Piece::Groups, {}};
        groupPiece.addWords({group, infoField(info, "last-delivered-id"), infoField(info, "entries-read")});
        Piece consumerPiece{Piece::Consumers, {}};
        for (const Reply& consumer : consumers->items) {
            if (infoField(consumer, "pending") == "0") // claiming an entry creates the others
                consumerPiece.addWords({group, infoField(consumer, "name")});
        }
        auto status = co_await m_reading.add(std::move(groupPiece));
        if (status)
            status = co_await m_reading.add(std::move(consumerPiece));
        if (status)
            status = co_await readPending(group, Pass::Copy);
        if (status && m_released.content.elements.size() > 1)
            co_await orderReleased(group);
        Piece released = std::exchange(m_released, Piece{Piece::Pending, {}});
        if (status)
            status = co_await m_reading.add(std::move(released));
        co_return status;
    }

    /// No pieces if the stream cannot be dumped.
    Task<KeyRecord> readDump() {
        KeyRecord whole;
        if (!m_reading.mayDump())
            co_return whole;
        const auto dump = co_await m_link.link().call(Command("DUMP", m_name));
        whole.dump = dump ? dump->bytes : Bytes();
        std::ignore = expandDump(whole);
        co_return whole;
    }

    /// Released entries are given out again in the order of their release, which only DUMP tells.
    Task<> orderReleased(Bytes group) {
        const auto whole = co_await readDump();
        if (whole.pieces.empty())
            m_reading.addCaveats({Text::tr(
                "Its released entries will be given out in the order of their ids, not of their release.")});
        QHash<Bytes, qsizetype> places;
        for (const Piece& piece : whole.pieces) {
            for (const Element& entry : piece.content.elements) {
                if (piece.kind == Piece::Pending && entry.fields[0] == group)
                    places.insert(entry.fields[2], places.size());
            }
        }
        std::ranges::stable_sort(m_released.content.elements, {},
                                 [&places](const Element& entry) { return places.value(entry.fields[2]); });
    }

    Task<Status> readIds() {
        const auto info = co_await m_reading.askCaveats();
        if (!info)
            co_return info.error();
        Piece ids{Piece::StreamIds, {}};
        ids.addWords({infoField(*info, "last-generated-id"), infoField(*info, "entries-added"),
                      infoField(*info, "max-deleted-entry-id")});
        auto status = co_await m_reading.add(std::move(ids));
        Piece settings{Piece::Settings, {}};
        for (const char* name : {"idmp-duration", "idmp-maxsize"}) {
            if (!infoField(*info, name).isEmpty())
                settings.addWords({name, infoField(*info, name)});
        }
        if (status)
            status = co_await m_reading.add(std::move(settings));
        if (status && info->field("iids-tracked").integer > 0 && m_reading.mayDump())
            status = co_await readProducers();
        co_return status;
    }

    /// No command but DUMP gives them.
    Task<Status> readProducers() {
        auto whole = co_await readDump();
        if (whole.pieces.empty())
            whole.caveats = {forgottenIds()};
        m_reading.addCaveats(whole.caveats);
        Status status = Done{};
        if (!whole.pieces.empty() && whole.pieces.back().kind == Piece::Producers)
            status = co_await m_reading.add(std::move(whole.pieces.back()));
        co_return status;
    }

    ValueRead& m_reading;
    const JobLink& m_link;
    Bytes m_name;
    Pacer m_pacer;
    std::set<StreamId> m_pendingIds;
    Piece m_released{Piece::Pending, {}}; // of the group that is being read
    Piece m_deleted{Piece::DeletedEntries, {}};
};

} // namespace

Task<Status> readStream(ValueRead* reading) {
    StreamRead stream(*reading);
    auto status = co_await stream.run();
    co_return status;
}

} // namespace keyscope
