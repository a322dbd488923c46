#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

/// The literal that an opcode of pickle pushes, read from its arguments. None for any other opcode.
std::optional<Bytes> readPickleLiteral(uchar opcode, ByteReader& reader);

} // namespace keyscope::codecs
