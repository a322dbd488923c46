#pragma once

#include "engine/formats/records/key_record.h"
#include "engine/formats/snapshot/saved_files.h"

namespace keyscope {

/// Turns a value from RDB data into the pieces of `record`. By itself it serves a DUMP payload; a reader of
/// files adds what to do with keys.
class PieceMaker : public snapshot::FilesVisitor {
public:
    KeyRecord record;

    /// After a value's last element.
    void finishValue();

    void beginImage(int version) override { m_version = version; }
    void beginKey(const snapshot::KeyHeader& /*key*/) override {}
    void endKey(const snapshot::KeyHeader& /*key*/) override {}
    void command(snapshot::Elements /*words*/, quint64 /*offset*/) override {}

    void beginValue(snapshot::ValueType type, snapshot::Code layout) override;
    void element(ByteView bytes) override;
    void field(ByteView name, ByteView value, std::optional<qint64> expiresAt) override;
    void member(ByteView name, double score) override;
    void streamEntry(const snapshot::StreamEntry& entry) override;
    void streamState(const snapshot::StreamState& state) override { m_state = state; }
    void streamGroup(const snapshot::StreamGroup& group) override { m_groups.push_back(group); }
    void streamProducers(const snapshot::StreamProducers& producers) override { m_producers = producers; }
    void opaque(ByteView typeName, quint64 size, ByteView bytes) override;
    bool keepsOpaqueBytes() const override { return true; }

protected:
    /// `record` holds a full part of a collection, and more is coming. It may take the pieces away.
    virtual void partIsFull() {}

private:
    void add(Element element);
    void endPart();
    void finishStream();
    // In piece_maker_newer.cpp.
    void readArray(ByteView bytes);
    /// Returns false, with nothing added, for a layout that is not known.
    bool readVectorSet(ByteView bytes, const Bytes& dump);

    int m_version = snapshot::redis70Version;
    snapshot::Code m_layout = snapshot::Code::String;
    qint64 m_partBytes = 0;
    Piece m_fieldExpiries{Piece::FieldExpiries, {}};
    snapshot::StreamState m_state;
    std::vector<snapshot::StreamGroup> m_groups;
    std::optional<snapshot::StreamProducers> m_producers;
};

/// Gives a record that has only a dump its pieces and its type.
Status expandDump(KeyRecord& record);

} // namespace keyscope
