#pragma once

#include "engine/formats/records/key_list.h"
#include "engine/storage/settings/settings.h"

namespace keyscope {

inline bool isBigKey(const BigKeyLimits& limits, KeyType type, qint64 bytes, qint64 length) {
    if (type == KeyType::String)
        return (length == ListedKey::unknown ? bytes : length) > limits.stringBytes;
    return bytes >= limits.collectionBytes || length >= limits.collectionLength;
}

/// Asking for a length counts as an access, so it is done only where the size leaves a doubt.
inline bool mayBeBigKey(const BigKeyLimits& limits, KeyType type, qint64 bytes) {
    return bytes == ListedKey::unknown ||
           bytes >= (type == KeyType::String ? limits.stringBytes
                                             : std::min(limits.collectionBytes, limits.collectionLength));
}

} // namespace keyscope
