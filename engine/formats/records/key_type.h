#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

enum class KeyType : quint8 { Unknown, String, Hash, List, Set, SortedSet, Stream, Array, VectorSet, Module };
constexpr size_t keyTypeCount = static_cast<size_t>(KeyType::Module) + 1;

KeyType keyTypeFromName(ByteView name);
/// As TYPE reports it. Unknown and Module have no such name.
const char* keyTypeName(KeyType type);
/// Whether a value of this type has elements.
inline bool isCollection(KeyType type) {
    return type != KeyType::Unknown && type != KeyType::String && type != KeyType::Module;
}

/// Whether Redis 7.0 lacks the type. Its files, and the embedded keyspace, then know such a value only by its
/// dump.
inline bool isNewerType(KeyType type) {
    return type == KeyType::Array || type == KeyType::VectorSet;
}

} // namespace keyscope
