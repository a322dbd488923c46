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

/// How strings with more than ASCII are printed.
enum class ReplyStyle {
    /// Valid UTF-8 as its letters.
    Text,
    /// As \xNN, which is what redis-cli does.
    Escapes,
};

/// A reply as redis-cli lays it out on a terminal.
LaidOutReply layOutReply(const Command& command, const Reply& reply, LayoutLimits limits,
                         ReplyStyle style = ReplyStyle::Text);
/// The beginning of that on one line.
QString summariseReply(const Reply& reply);

} // namespace keyscope
