#pragma once

#include "engine/formats/records/stored_type.h"
#include "engine/formats/snapshot/value_reader.h"

namespace keyscope {

/// Works out, from a value's elements alone, what MEMORY USAGE would say on a 64-bit server with jemalloc
/// and the default limits of its compact encodings. It keeps none of the elements.
class SizeModel {
public:
    /// Takes an auxiliary field of the file, which may name the server. Without one, it is Redis 7.0.
    void noteServer(ByteView name, ByteView value);
    void begin(snapshot::ValueType type, snapshot::Code layout);
    /// A whole string, an element of a list or set, or a name or value of a hash.
    void addText(ByteView text);
    /// Of the hash field that was added last.
    void addFieldExpiry() { ++m_expiringFields; }
    void addMember(ByteView name, double score);
    void addEntry(const snapshot::StreamEntry& entry);
    void addGroup(const snapshot::StreamGroup& group);
    void addOpaque(quint64 size) { m_loose = static_cast<qint64>(size); }

    KeyType type() const { return keyTypeOf(m_type); }
    /// As STRLEN, HLEN and so on have it. -1 for a module's value.
    qint64 length() const;
    qint64 bytes(ByteView name, bool expires) const;

private:
    /// Each stands for the releases from it up to the next.
    enum class Server { Redis70, Redis72, Redis82, Valkey81 };

    qint64 valueBytes() const;
    qint64 listpackBytes(qint64 items) const;
    qint64 tableBytes(qint64 entries) const;
    qint64 hashBytes() const;
    qint64 streamBytes() const;
    bool isPacked(qint64 mostElements) const;

    Server m_server = Server::Redis70;
    snapshot::ValueType m_type = snapshot::ValueType::String;
    bool m_wasPacked = false;
    qint64 m_count = 0;
    qint64 m_expiringFields = 0;
    qint64 m_longest = 0;
    /// The size of the elements in a listpack, and each in a block of its own.
    qint64 m_packed = 0;
    qint64 m_loose = 0;
    /// 0 once an element is no integer.
    qint64 m_integerWidth = 2;
};

} // namespace keyscope
