#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

/// The literal that an opcode of pickle pushes, read from its arguments. None for any other opcode.
std::optional<Bytes> readPickleLiteral(uchar opcode, ByteReader& reader);

/// Gives a call of datetime's date, time or datetime its value as ISO 8601, in place of the packed bytes.
void describePickledDate(Node& call);

} // namespace keyscope::codecs
