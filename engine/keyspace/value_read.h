#pragma once

#include "engine/base/seen_names.h"
#include "engine/keyspace/capabilities.h"

namespace keyscope {

/// Takes the records of one key, in order. An error ends the work.
using PartSink = std::function<Task<Status>(KeyRecord part)>;

/// How many elements, or bytes of a string, the next command on a big value should handle: as many as the
/// pacer allows, within half a megabyte.
qint64 pieceSize(const Pacer& pacer, const ListedKey& key);

/// Asks when the fields of a page expire. The capabilities must have a command for that.
Pipeline askFieldExpiries(const Capabilities& capabilities, const Bytes& key, const ValuePiece& page);
/// The piece for the replies. It is empty if no field expires.
Result<Piece> readFieldExpiries(const ValuePiece& page, std::span<const Reply> replies,
                                const ServerClock& clock);

/// One paced pass over a value of any size. The type's handler asks it for pages and gives it pieces, which
/// it hands on as parts.
class ValueRead {
public:
    /// Whether others may write to the value meanwhile. Then the elements that a scan repeats are dropped,
    /// and readsTheSameAgain() can be used.
    enum class Writers { Excluded, Possible };

    struct Source {
        const JobLink& link;
        const Capabilities& capabilities;
        ServerClock clock;
        const TypeHandler& handler;
        /// Its name is the one that the key has now.
        ListedKey key;
    };

    /// `record` is the key's first one, still without pieces.
    ValueRead(const Source& source, Writers writers, KeyRecord record, PartSink sink)
        : m_source(source), m_writers(writers), m_record(std::move(record)), m_sink(std::move(sink)),
          m_pacer(source.link.makePacer()) {}

    // For the handler.
    const JobLink& link() const { return m_source.link; }
    const ListedKey& key() const { return m_source.key; }
    Bytes name() const { return toBytes(key().name); }
    const ServerClock& clock() const { return m_source.clock; }
    bool atEnd() const { return !m_cursor; }
    Task<Result<ValuePiece>> nextPage();
    /// Adds a page as a piece, followed by the expiries of its elements.
    Task<Status> addPage(ValuePiece page);
    Task<Status> add(Piece piece);
    /// Asks the handler's infoCommand(), notes its caveats, and gives the answer.
    Task<Result<Reply>> askCaveats();
    void addCaveats(const QStringList& caveats) { m_record.caveats << caveats; }
    /// Whether the value can be read by one DUMP.
    bool mayDump() const;
    /// In place of all pieces. The record gets the type and the pieces that the dump has.
    Status takeDump(Bytes dump);

    // For the reader.
    /// Elements, or bytes of a string, that the pages have held.
    qint64 length() const { return m_length; }
    qint64 pages() const { return m_pages; }
    /// For a value that is paged by position: reads the same range again, and tells whether it is the same.
    Task<Result<bool>> readsTheSameAgain();
    /// Whether the sink has had a part, which a new pass must declare void.
    bool hasHandedOn() const { return !m_record.first; }
    bool sinkHasFailed() const { return m_sinkHasFailed; }
    KeyRecord takeLastPart() { return std::move(m_record); }

private:
    Task<Result<ValuePiece>> fetchPage(ValueCursor cursor, qint64 most);

    Source m_source;
    Writers m_writers;
    KeyRecord m_record;
    PartSink m_sink;
    Pacer m_pacer;
    std::optional<ValueCursor> m_cursor = ValueCursor();
    std::optional<SeenNames> m_seen;
    qint64 m_length = 0;
    qint64 m_pages = 0;
    qint64 m_mostElements = std::numeric_limits<qint64>::max(); // lowered while pages turn out heavy
    quint64 m_checksum = 0;
    bool m_sinkHasFailed = false;
};

} // namespace keyscope
