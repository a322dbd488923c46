#pragma once

#include "engine/formats/snapshot/rdb_reader.h"

namespace keyscope::snapshot {

/// Gets the content of an append-only file: the keys of its RDB part, if it has one, then its commands.
class AofVisitor : public RdbVisitor {
public:
    /// The commands of a transaction come only once its EXEC was read, and without MULTI and EXEC.
    virtual void command(Elements words, quint64 offset) = 0;
    virtual void timestamp(qint64 /*unixSeconds*/) {}
};

/// Reads commands to the end of the input. If the end was torn off, or is all zeros as after a power cut, the
/// cause is Cut and the offset is the size of the valid part.
std::optional<Stop> readCommands(Input& input, AofVisitor& visitor);

} // namespace keyscope::snapshot
