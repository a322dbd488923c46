#pragma once

#include "engine/core/bytes.h"
#include "engine/core/result.h"

#include <QHash>

#include <vector>

namespace keyscope {

struct Reply {
    enum class Type { Nil, Status, Error, Integer, Bulk, Array };

    Type type = Type::Nil;
    qint64 integer = 0;
    Bytes bytes;
    std::vector<Reply> items;

    bool isNil() const { return type == Type::Nil; }
    bool isError() const { return type == Type::Error; }
    bool isInteger() const { return type == Type::Integer; }
    bool isArray() const { return type == Type::Array; }

    /// The item, or nil: a reply of an unexpected shape cannot send a reader out of bounds.
    const Reply& at(size_t index) const;
    /// An error reply as a kind and a plain sentence.
    Error toError() const;
    /// Moves the reply out, unless it is an error reply.
    Result<Reply> takeOrError();

    bool operator==(const Reply&) const = default;
};

using Replies = std::vector<Reply>;

/// The "name:value" lines of INFO.
QHash<Bytes, Bytes> parseInfo(const Bytes& text);

} // namespace keyscope
