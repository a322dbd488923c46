#pragma once

#include "engine/formats/resp/command.h"
#include "engine/formats/resp/reply.h"

namespace keyscope {

struct LayoutLimits {
    qint64 lines = 0;
    qint64 stringBytes = 0;
    qint64 characters = 0;
};

constexpr LayoutLimits foldedLimits{200, 2'000, 40'000};
constexpr LayoutLimits unfoldedLimits{10'000, 20'000, 1'000'000};

struct LaidOutReply {
    QString text;
    /// Something is left out, and the text says how much.
    bool folded = false;
};

/// A reply as redis-cli prints it on a terminal.
LaidOutReply layOutReply(const Command& command, const Reply& reply, LayoutLimits limits);
/// The beginning of that on one line.
QString summariseReply(const Reply& reply);

} // namespace keyscope
