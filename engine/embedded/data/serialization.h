#pragma once

#include "engine/embedded/data/value.h"
#include "engine/formats/snapshot/rdb_reader.h"
#include "engine/formats/snapshot/rdb_writer.h"
#include "engine/formats/snapshot/saved_files.h"

namespace keyscope::embedded {

/// Redis 7.0's layout for the value, or Redis 7.4's for a hash in which a field expires. Not for an opaque
/// value.
snapshot::Code layoutOf(const Value& value);
/// Writes what follows that layout's code and the key.
void writeValue(snapshot::RdbWriter& writer, const Value& value);
/// Redis 7.0's payload, unless the value has something that only a newer one holds. Throws a CommandError for
/// a value that is not known.
std::string dumpPayload(const Value& value);

/// Builds values from what a reader finds, and throws a Stop at what Redis would not load either.
/// By itself it serves a DUMP payload; a loader of files adds what to do with keys and commands.
class ValueBuilder : public snapshot::FilesVisitor {
public:
    /// None for an empty collection, which cannot be a key's value.
    std::optional<Value> takeValue();

    void beginImage(int version) override { m_version = version; }
    void beginKey(const snapshot::KeyHeader& /*key*/) override {}
    void endKey(const snapshot::KeyHeader& /*key*/) override {}
    void command(snapshot::Elements /*words*/, quint64 /*offset*/) override {}

    void beginValue(ValueType type, snapshot::Code layout) override;
    void element(ByteView bytes) override;
    void field(ByteView name, ByteView value, std::optional<qint64> expiresAt) override;
    void member(ByteView name, double score) override;
    void streamEntry(const snapshot::StreamEntry& entry) override;
    void streamState(const snapshot::StreamState& state) override;
    void streamGroup(const snapshot::StreamGroup& group) override;
    void streamProducers(const snapshot::StreamProducers& producers) override;
    void opaque(ByteView typeName, quint64 size, ByteView bytes) override;
    bool keepsOpaqueBytes() const override { return true; }

private:
    Value m_value;
    ValueType m_type = ValueType::String;
    snapshot::Code m_layout = snapshot::Code::String;
    size_t m_elements = 0;
    int m_version = snapshot::redis70Version;
};

} // namespace keyscope::embedded
