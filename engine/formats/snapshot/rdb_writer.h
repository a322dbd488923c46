#pragma once

#include "engine/formats/snapshot/rdb.h"

#include <functional>

namespace keyscope::snapshot {

/// Encodes RDB data into a growing buffer. Redis 7.0 loads it, unless a newer version or layout is asked for.
///
/// A file is beginImage(), any number of keys, and imageEnd(). A key is beginKey() and a value. A value is
/// one string(); or a length() and that many elements: a string() for a list or set, two for a hash, a
/// string() and a score() for a sorted set, a streamNode() for a stream, which streamEnd() closes.
class RdbWriter {
public:
    /// Whether to try LZF on strings, which takes about as long as all the rest.
    enum class Compression { None, Lzf };
    explicit RdbWriter(Compression compression) : m_compression(compression) {}

    /// If set, gets the buffer's content whenever that is large, and the buffer starts again.
    std::function<void(ByteView)> spill;

    void beginImage(int version = redis70Version);
    void aux(ByteView name, ByteView value);
    void expectKeys(quint64 database, quint64 keys, quint64 expiring);
    static Code plainLayout(ValueType type);
    void beginKey(const KeyHeader& key, ValueType type);
    void beginKey(const KeyHeader& key, Code layout);

    /// The last bytes of a file, given the CRC-64 of all before them.
    static std::string imageEnd(quint64 checksum);

    /// A DUMP payload is beginPayload(), a value and sealPayload().
    void beginPayload(ValueType type);
    void beginPayload(Code layout) { code(layout); }
    /// Adds the footer to a type byte and a value.
    static std::string sealPayload(std::string body, int version);

    void length(quint64 number);
    void string(ByteView bytes);
    void score(double number);
    void moment(qint64 unixMillis);
    /// At least one entry, in order.
    void streamNode(std::span<const StreamEntry> entries);
    /// With `producers`, it is the layout Stream5, which has released entries too.
    void streamEnd(const StreamState& state, std::span<const StreamGroup> groups,
                   const StreamProducers* producers = nullptr);

    size_t size() const { return m_buffer.size(); }
    std::string take() { return std::exchange(m_buffer, {}); }

private:
    void code(Code byte) { m_buffer += static_cast<char>(byte); }
    void select(quint64 database);
    void streamId(StreamId id);
    void rawIds(const std::vector<StreamId>& ids);
    void streamProducers(const StreamProducers& producers);
    bool compressed(ByteView bytes);

    Compression m_compression;
    std::string m_buffer;
    std::string m_packed;
    std::optional<quint64> m_database;
};

} // namespace keyscope::snapshot
