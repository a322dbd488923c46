#include "engine/formats/records/key_type.h"

namespace keyscope {

const char* keyTypeName(KeyType type) {
    switch (type) {
    case KeyType::Unknown:
        break;
    case KeyType::String:
        return "string";
    case KeyType::Hash:
        return "hash";
    case KeyType::List:
        return "list";
    case KeyType::Set:
        return "set";
    case KeyType::SortedSet:
        return "zset";
    case KeyType::Stream:
        return "stream";
    case KeyType::Array:
        return "array";
    case KeyType::VectorSet:
        return "vectorset";
    case KeyType::Module:
        return "module";
    }
    return "unknown";
}

KeyType keyTypeFromName(ByteView name) {
    auto type = KeyType::String;
    while (type != KeyType::Module && name != keyTypeName(type))
        type = static_cast<KeyType>(static_cast<int>(type) + 1);
    return type;
}

} // namespace keyscope
