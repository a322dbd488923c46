#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QHash>

#include <span>
#include <vector>

namespace keyscope {

struct Reply {
    enum class Type { Nil, Status, Error, Integer, Bulk, Array };

    Type type = Type::Nil;
    qint64 integer = 0;
    Bytes bytes;
    std::vector<Reply> items;

    static Reply status(const Bytes& text) { return {.type = Type::Status, .bytes = text}; }
    static Reply error(const Bytes& text) { return {.type = Type::Error, .bytes = text}; }

    bool isNil() const { return type == Type::Nil; }
    bool isError() const { return type == Type::Error; }
    bool isInteger() const { return type == Type::Integer; }
    bool isArray() const { return type == Type::Array; }

    /// The item, or nil: a reply of an unexpected shape cannot send a reader out of bounds.
    const Reply& at(size_t index) const;
    /// In an array of names and values, the value after this name; or nil.
    const Reply& field(ByteView name) const;

    /// Whether it is an error whose first word is `code`.
    bool hasCode(ByteView code) const;
    /// An ACL keeps the user from the key, though perhaps not from the command.
    bool deniesKey() const;
    /// The command is unknown here, or forbidden whatever its key.
    bool refusesCommand() const;
    /// For a command that was tried on a key that does not exist: the server will not do it, in whatever
    /// words.
    bool failsProbe() const;
    /// What RENAME and its kind say of a key that is not there.
    bool saysNoSuchKey() const { return isError() && bytes == "ERR no such key"; }

    /// An error reply as a kind and a plain sentence.
    Error toError() const;
    /// Moves the reply out, unless it is an error reply.
    Result<Reply> takeOrError();

    bool operator==(const Reply&) const = default;
};

using Replies = std::vector<Reply>;

/// Null if there is none.
const Reply* firstError(std::span<const Reply> replies);

/// The code of the error reply that stands in for that of a node that is out of reach. A sentence follows.
constexpr const char* nodeDownCode = "NODEDOWN";

/// A value in XINFO's list of names and values, as text. Empty if it is missing or nil.
Bytes infoField(const Reply& info, const char* name);

/// The "name:value" lines of INFO.
QHash<Bytes, Bytes> parseInfo(const Bytes& text);

} // namespace keyscope
