#pragma once

#include "engine/formats/records/key_record.h"
#include "engine/formats/snapshot/rdb_writer.h"

#include <map>

namespace keyscope {

/// Encodes the pieces of one value as RDB data. The length, which goes before it, is known only at the end.
/// The pieces must come from a server or an RDB file: nothing is checked.
class RdbValue {
public:
    explicit RdbValue(KeyType type) : m_type(type) {}

    snapshot::ValueType valueType() const;
    /// Appends to `body`.
    void add(const KeyRecord& part, std::string& body);
    quint64 length() const { return m_length; }

private:
    void addEntries(const std::vector<Element>& entries);
    void addStreamWords(Piece::Kind kind, const std::vector<Bytes>& words);
    snapshot::StreamGroup::Consumer& consumerOf(const Bytes& group, const Bytes& name);

    KeyType m_type;
    snapshot::RdbWriter m_writer{snapshot::RdbWriter::Compression::None};
    quint64 m_length = 0;
    snapshot::StreamState m_state;
    std::map<Bytes, snapshot::StreamGroup> m_groups;
};

/// A whole hash, list, set or sorted set for RESTORE, on Redis 5 or later. None if only commands can build
/// the value, or should: a member that stands twice would corrupt it.
std::optional<Bytes> payloadOf(const KeyRecord& record);

} // namespace keyscope
