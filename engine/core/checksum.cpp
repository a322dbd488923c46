#include "engine/core/checksum.h"

#include <zlib.h>

namespace keyscope {

quint32 crc32Of(ByteView bytes) {
    return bytes.empty()
               ? 0
               : static_cast<quint32>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

} // namespace keyscope
