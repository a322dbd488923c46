#pragma once

#include "engine/formats/records/key_type.h"
#include "engine/formats/snapshot/rdb.h"

namespace keyscope {

constexpr KeyType keyTypeOf(snapshot::ValueType type) {
    constexpr std::array types{KeyType::String, KeyType::List,   KeyType::Set,   KeyType::SortedSet,
                               KeyType::Hash,   KeyType::Stream, KeyType::Module};
    return types[static_cast<size_t>(type)];
}

} // namespace keyscope
