#include "engine/features/cleanup/piece_stream.h"

namespace keyscope {
namespace {

constexpr qint64 stringBytesPerUnit = 256;

/// HSCAN and HDEL, or SSCAN and SREM.
Task<Status> drainMembers(const JobLink* link, ListedKey key, Bytes name) {
    Pacer pacer = link->makePacer();
    for (std::optional cursor = ValueCursor(); cursor;) {
        const qint64 size = pieceSize(pacer, key);
        Pacer unheard = pacer; // the removal costs more than the scan, so it sets the pace
        auto reply = co_await link->call(&unheard, size, pieceCommand(key.type, name, *cursor, size));
        if (!reply)
            co_return reply.error();
        const ValuePiece piece = readPiece(key.type, std::move(*reply), *cursor, size);
        cursor = piece.next;
        if (piece.elements.empty())
            continue;
        Command remove(key.type == KeyType::Hash ? "HDEL" : "SREM", name);
        for (const Element& element : piece.elements)
            remove.add(element.name);
        const auto removed = co_await link->call(&pacer, std::max<qint64>(size, std::ssize(piece.elements)),
                                                 std::move(remove));
        if (!removed)
            co_return removed.error();
        link->job().advanceKey(std::ssize(piece.elements));
    }
    co_return Done{};
}

Command cutCommand(KeyType type, const Bytes& name, qint64 count, qint64 length) {
    if (type == KeyType::List)
        return Command("LTRIM", name, count, -1);
    if (type == KeyType::SortedSet)
        return Command("ZREMRANGEBYRANK", name, 0, count - 1);
    return Command("XTRIM", name, "MAXLEN", std::max<qint64>(0, length - count));
}

} // namespace

qint64 pieceSize(const Pacer& pacer, const ListedKey& key) {
    constexpr qint64 largestPiece = 512 * 1024; // half the smallest proto-max-bulk-len
    if (key.type == KeyType::String)
        return std::min(largestPiece, pacer.batchSize() * stringBytesPerUnit);
    const qint64 elementBytes = std::max<qint64>(1, key.knownBytes() / std::max<qint64>(1, key.length));
    return std::clamp<qint64>(largestPiece / elementBytes, 1, pacer.batchSize());
}

qint64 pieceUnits(KeyType type, qint64 size) {
    return type == KeyType::String ? size / stringBytesPerUnit : size;
}

Task<Result<ValuePiece>> PieceStream::next(const Pacer* writer) {
    const qint64 size = std::min(pieceSize(m_pacer, m_key), pieceSize(writer ? *writer : m_pacer, m_key));
    const ValueCursor cursor = *m_cursor;
    auto reply = co_await m_link.call(&m_pacer, pieceUnits(m_key.type, size),
                                      pieceCommand(m_key.type, m_name, cursor, size));
    if (!reply)
        co_return reply.error();
    ValuePiece piece = readPiece(m_key.type, std::move(*reply), cursor, size);
    m_cursor = piece.next;
    const qint64 received = piece.bytes.size() + std::ssize(piece.elements);
    m_position += received;
    m_link.job().advanceKey(received);
    co_return piece;
}

Task<Result<bool>> removeKey(const JobLink* link, ListedKey key, Bytes name, const char* deleteCommand,
                             bool drain) {
    link->job().beginKey(Text::tr("Emptying %1").arg(abbreviate(key.name, 60)), key.length);
    Pacer pacer = link->makePacer();
    // Rounds end with the length that they started from, so a writer cannot keep this going for ever.
    constexpr int mostRounds = 5;
    bool existed = false;
    for (int round = 0; round <= mostRounds; ++round) {
        Result<Reply> length = Reply();
        if (drain)
            length = co_await link->link().call(Command(lengthCommand(key.type), name));
        if (!length)
            co_return length.error();
        if (length->integer <= 64) {
            const auto deleted = co_await link->link().call(Command(deleteCommand, name));
            if (!deleted)
                co_return deleted.error();
            co_return existed || deleted->integer > 0;
        }
        existed = true;
        if (round == mostRounds)
            break;

        const bool scanned = key.type == KeyType::Hash || key.type == KeyType::Set;
        if (scanned) {
            const auto status = co_await drainMembers(link, key, name);
            if (!status)
                co_return status.error();
        }
        for (qint64 left = scanned ? 0 : length->integer; left > 0;) {
            const qint64 count = std::min(left, pieceSize(pacer, key));
            const auto cut = co_await link->call(&pacer, count, cutCommand(key.type, name, count, left));
            if (!cut)
                co_return cut.error();
            left -= count;
            link->job().advanceKey(count);
        }
    }
    co_return Error{ErrorKind::Server, Text::tr("It fills up as fast as it is emptied.")};
}

} // namespace keyscope
