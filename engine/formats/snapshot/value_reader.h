#pragma once

#include "engine/formats/snapshot/input.h"
#include "engine/formats/snapshot/rdb.h"

namespace keyscope::snapshot {

/// Gets a value piece by piece, so that none has to fit in memory. Views are valid only during the call.
/// Any function may throw a Stop.
class ValueVisitor {
public:
    virtual ~ValueVisitor() = default;

    /// `layout` tells how the server that wrote the value had encoded it.
    virtual void beginValue(ValueType type, Code layout) = 0;
    /// A whole string, or one element of a list or set.
    virtual void element(ByteView bytes) = 0;
    virtual void field(ByteView name, ByteView value, std::optional<qint64> expiresAt) = 0;
    virtual void member(ByteView name, double score) = 0;
    virtual void streamEntry(const StreamEntry& entry) = 0;
    /// Comes after the entries and before the groups.
    virtual void streamState(const StreamState& state) = 0;
    virtual void streamGroup(const StreamGroup& group) = 0;
    virtual void streamProducers(const StreamProducers& /*producers*/) {}
    /// `bytes` is the value as it was stored, and empty unless keepsOpaqueBytes().
    virtual void opaque(ByteView typeName, quint64 size, ByteView bytes) = 0;
    /// Follows opaque() for an array or a vector set.
    virtual void opaqueLength(quint64 /*elements*/) {}
    virtual bool keepsOpaqueBytes() const { return false; }
};

/// Reads the numbers, strings and values of RDB data, and throws a Stop where it cannot.
class ValueReader {
public:
    ValueReader(Input& input, int version) : m_input(input), m_version(version) {}

    quint64 length() { return lengthFrom(m_input.byte()); }
    /// Valid until the next read.
    ByteView string() { return string(m_scratch); }
    /// Reads a string into `copy`.
    ByteView keptString(std::string& copy);
    void skipLengths(quint64 count);
    /// Returns the second number among them, which in a vector set counts the elements.
    quint64 skipModuleItems();

    bool isValkey() const { return m_version >= valkeyVersion; }
    /// Whether a value of this version can begin with `code`.
    bool knows(Code code) const;
    void value(Code layout, ValueVisitor& visitor);

private:
    quint64 lengthFrom(quint8 first);
    ByteView string(std::string& scratch);
    /// A length that counts things of at least one byte each.
    quint64 count();
    double textScore();
    Elements blob(Code layout);

    void elements(Code layout, ValueVisitor& visitor);
    void quicklist(Code layout, ValueVisitor& visitor);
    void sortedSet(Code layout, ValueVisitor& visitor);
    void hash(Code layout, ValueVisitor& visitor);
    void packedHash(Code layout, ValueVisitor& visitor);
    void opaque(Code layout, ValueVisitor& visitor);
    /// Returns its number of cells.
    quint64 skipArray();

    // In stream_reader.cpp.
    void stream(int generation, ValueVisitor& visitor);
    StreamGroup streamGroup(int generation);
    StreamId streamId();
    StreamProducers streamProducers();

    Input& m_input;
    int m_version;
    std::string m_scratch;
    std::string m_name;
    BlobDecoder m_blobs;
};

} // namespace keyscope::snapshot
