#pragma once

#include "engine/formats/snapshot/value_reader.h"

namespace keyscope::snapshot {

/// Gets the keys of an RDB image in file order: beginKey(), the value, endKey().
class RdbVisitor : public ValueVisitor {
public:
    virtual void beginImage(int /*version*/) {}
    virtual void aux(ByteView /*name*/, ByteView /*value*/) {}
    /// A hint, already held against the size of the file.
    virtual void expectKeys(quint64 /*database*/, quint64 /*keys*/) {}
    virtual void functionLibrary(ByteView /*source*/) {}
    /// The header stays valid until endKey().
    virtual void beginKey(const KeyHeader& key) = 0;
    /// Not called for a key whose value could not be read to its end.
    virtual void endKey(const KeyHeader& key) = 0;
};

bool startsAsRdb(Input& input);

/// Reads one image, through its checksum. Returns why it could not get there, if so. An image of a newer
/// version is read as far as its records are known, and always ends with a Stop.
std::optional<Stop> readRdb(Input& input, RdbVisitor& visitor);

/// The version of a DUMP payload, if its checksum is right.
std::optional<int> payloadVersion(ByteView payload);
/// Reads a payload that payloadVersion() has accepted.
std::optional<Stop> readPayload(ByteView payload, ValueVisitor& visitor);

} // namespace keyscope::snapshot
