#include "engine/features/browse/values/values.h"

#include "engine/base/units.h"
#include "engine/features/browse/values/element_order.h"
#include "engine/formats/records/key_record.h"
#include "engine/formats/records/piece_maker.h"

#include <algorithm>

namespace keyscope {

QFuture<Result<ValuePage>> Values::readPage(const KeyRef& key, KeyType type, qint64 keyBytes,
                                            const ValueCursor& cursor, const ValueQuery& query) {
    return m_scope.request([=, this] { return fetchPage(key, type, keyBytes, cursor, query); });
}

Task<Result<ValuePage>> Values::fetchPage(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor,
                                          ValueQuery query) {
    if (!lengthCommand(type))
        co_return Error{ErrorKind::Unsupported, tr("Keyscope cannot show values of this type.")};
    if (m_connection.frozenAt() && (type == KeyType::Array || type == KeyType::VectorSet)) {
        auto page = co_await fetchFromDump(key, type, keyBytes, cursor, query);
        co_return page;
    }
    constexpr qint64 largestPage = 1 << 20;
    constexpr qint64 searchStep = 1'000;
    constexpr qint64 sortStep = 2'500;
    const qint64 usualStep = query.text.isEmpty() ? pageElements : searchStep;
    const bool maySort =
        query.sorts(type) && cursor.offset == 0 && cursor.token.isEmpty() && keyBytes <= largestSorted;
    CollectionWalk walk{type, key.name, query, 0, usualStep};
    auto measuring = m_link.call(key.database, Command(lengthCommand(type), key.name));
    // These types need a further round trip for the page's details, so a small one does not wait for its
    // length.
    std::optional<Task<Result<ValuePage>>> early;
    if ((type == KeyType::Hash || type == KeyType::VectorSet) && keyBytes > 0 && keyBytes <= largestPage &&
        query.text.isEmpty() && query.from.isEmpty() && !query.similarTo)
        early = fetchElements(key, walk, cursor);
    const auto length = co_await measuring;
    Result<ValuePage> page = cancelledError();
    if (early)
        page = co_await *early;
    if (!length)
        co_return length.error();
    if (type == KeyType::String) {
        page = co_await fetchString(key, length->integer, cursor.offset, query.wholeUpTo);
        co_return page;
    }
    walk.length = length->integer;
    const qint64 elementBytes = std::max<qint64>(1, keyBytes / std::max<qint64>(1, walk.length));
    if (query.hasScoreRange()) {
        const auto narrowed = co_await narrowToScores(key, &walk);
        if (!narrowed)
            co_return narrowed.error();
    }
    const bool sorts = maySort && walk.length <= mostSorted;
    walk.count = std::clamp<qint64>(largestPage / elementBytes, 1, sorts ? sortStep : usualStep);
    if (!early)
        page = co_await fetchElements(key, walk, cursor);
    else if (page)
        page->length = walk.length;
    if (page && sorts) {
        const auto completed = co_await fetchRest(key, walk, &*page);
        if (!completed)
            co_return completed.error();
    }
    if (Pipeline questions = page ? handlerOf(type).detailCommands(key.name, page->piece) : Pipeline();
        !questions.empty()) {
        const auto details = co_await m_link.send(key.database, std::move(questions));
        if (const Status added =
                details ? handlerOf(type).addDetails(page->piece, *details) : details.error();
            !added)
            co_return added.error();
    }
    if (page && type == KeyType::Hash && m_fieldsExpire && !page->piece.elements.empty())
        co_await fetchFieldDeadlines(key, &*page);
    if (page && sorts && !page->piece.next)
        sortElements(*page, query);
    else if (page)
        page->isUnsorted = query.sorts(type);
    co_return page;
}

Task<Status> Values::fetchRest(KeyRef key, CollectionWalk walk, ValuePage* page) {
    // The size in memory may be withheld, and the collection may be growing.
    qint64 bytes = bytesIn(page->piece);
    while (page->piece.next && bytes <= largestSorted && std::ssize(page->piece.elements) <= 2 * mostSorted) {
        auto more = co_await fetchElements(key, walk, *page->piece.next);
        if (!more)
            co_return more.error();
        bytes += bytesIn(more->piece);
        std::ranges::move(more->piece.elements, std::back_inserter(page->piece.elements));
        std::ranges::copy(more->facts, std::back_inserter(page->facts));
        page->piece.next = more->piece.next;
    }
    co_return Done{};
}

Task<Status> Values::narrowToScores(KeyRef key, CollectionWalk* walk) {
    // By ranks, because the server walks through all that an offset in ZRANGEBYSCORE passes over.
    const Bytes lowest = walk->query.lowestScore.isEmpty() ? Bytes("-inf") : walk->query.lowestScore;
    const Bytes highest = walk->query.highestScore.isEmpty() ? Bytes("+inf") : walk->query.highestScore;
    Pipeline questions;
    questions.emplace_back("ZCOUNT", key.name, lowest, highest);
    if (walk->query.reversed)
        questions.emplace_back("ZCOUNT", key.name, "-inf", highest);
    else
        questions.emplace_back("ZCOUNT", key.name, lowest, "+inf");
    questions.emplace_back("ZCARD", key.name);
    const auto counts = co_await m_link.send(key.database, std::move(questions));
    if (!counts)
        co_return counts.error();
    if (const Reply* failed = firstError(*counts))
        co_return failed->toError();
    walk->length = (*counts)[0].integer;
    walk->firstRank = std::max<qint64>(0, (*counts)[2].integer - (*counts)[1].integer);
    co_return Done{};
}

Running<TextMatches> Values::findInString(const KeyRef& key, const Bytes& text) {
    return startJob<TextMatches>(m_scope,
                                 [=, this](const JobPtr& job) { return searchString(job, key, text); });
}

Task<Result<TextMatches>> Values::searchString(JobPtr job, KeyRef key, Bytes text) {
    const JobLink::Setup setup{&m_connection, key.database, job};
    const auto link = co_await JobLink::openForReading(setup);
    if (!link)
        co_return link.error();
    Pacer pacer = link->makePacer();
    pacer.limitTo(64); // pages
    TextMatches matches;
    for (qint64 offset = 0;;) {
        const qint64 pages = std::min<qint64>(pacer.batchSize(), 64);
        const qint64 count = pages * pageBytes + text.size();
        const Command read = stringHandler().pageCommand(key.name, {offset}, count);
        const auto part = co_await link->call(&pacer, pages, read);
        if (!part)
            co_return part.error();
        const auto matchedUpTo = static_cast<qint64>(matches.addFrom(view(part->bytes), view(text), offset));
        if (part->bytes.size() < count)
            co_return matches;
        offset += std::max(matchedUpTo, count - text.size() + 1); // a match may lie across two parts
    }
}

Task<Result<ValuePage>> Values::fetchElements(KeyRef key, CollectionWalk walk, ValueCursor cursor) {
    const qint64 mostSearched = walk.query.matchesOnServer(walk.type) ? 100'000 : 5'000;
    const bool searching = !walk.query.text.isEmpty();
    auto page = walk.begin(cursor);
    // HSCAN and SSCAN can return nothing before the end even when they do not search.
    for (const Instant end = Clock::now() + 50ms;
         page && page->piece.next && page->piece.elements.empty() &&
         (!searching || (Clock::now() < end && page->piece.next->offset - cursor.offset < mostSearched));) {
        auto reply = co_await m_link.call(key.database, walk.command(*page->piece.next));
        if (!reply)
            co_return reply.error();
        walk.read(std::move(*reply), *page);
    }
    co_return page;
}

Task<Result<ValuePage>> Values::fetchString(KeyRef key, qint64 length, qint64 offset, qint64 wholeUpTo) {
    // One byte more than is expected shows a string that has just grown.
    const qint64 count = offset == 0 && length <= wholeUpTo ? std::max(length + 1, pageBytes + pageOverlap)
                                                            : pageBytes + pageOverlap;
    const Command read = stringHandler().pageCommand(key.name, {offset}, count);
    auto reply = co_await m_link.call(key.database, read);
    if (!reply)
        co_return reply.error();
    ValuePage page{std::max(length, offset + count), {.bytes = std::move(reply->bytes)}};
    if (page.piece.bytes.size() < count)
        page.length =
            page.piece.bytes.isEmpty() ? std::min(length, offset) : offset + page.piece.bytes.size();
    else
        page.piece.next = {offset + pageBytes};
    co_return page;
}

/// An opened file holds the types that the embedded keyspace lacks as it found them.
Task<Result<ValuePage>> Values::fetchFromDump(KeyRef key, KeyType type, qint64 keyBytes, ValueCursor cursor,
                                              ValueQuery query) {
    constexpr qint64 largestDump = 32 << 20; // each page decodes all of it
    if (keyBytes > largestDump)
        co_return Error{ErrorKind::Unsupported,
                        tr("In a file, this type is shown up to %1. Export the key, or copy it to a server.")
                            .arg(formatSize(largestDump))};
    auto dump = co_await m_link.call(key.database, Command("DUMP", key.name));
    if (!dump)
        co_return dump.error();
    KeyRecord record;
    record.dump = std::move(dump->bytes);
    if (const Status expanded = expandDump(record); !expanded)
        co_return expanded.error();
    std::vector<Element> elements;
    for (Piece& piece : record.pieces) {
        if (piece.kind == Piece::Elements)
            std::ranges::move(piece.content.elements, std::back_inserter(elements));
    }
    const CollectionWalk walk{type, key.name, query, std::ssize(elements), pageElements};
    co_return walk.pageOf(std::move(elements), cursor);
}

Task<> Values::fetchFieldDeadlines(KeyRef key, ValuePage* page) {
    Command question("HPTTL", key.name, "FIELDS", page->piece.elements.size());
    for (const Element& field : page->piece.elements)
        question.add(field.name);
    const auto reply = co_await m_link.call(key.database, std::move(question));
    m_fieldsExpire = reply || reply.error().kind != ErrorKind::Unsupported;
    page->fieldsExpire = bool(reply);
    page->facts.resize(page->piece.elements.size());
    for (size_t i = 0; reply && i < page->facts.size(); ++i) {
        if (reply->at(i).isInteger() && reply->at(i).integer >= 0)
            page->facts[i].deadline = nowMillis() + Millis(reply->at(i).integer);
    }
}

} // namespace keyscope
