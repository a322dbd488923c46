#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

// Each reader takes one whole value and nothing after it. Each writer takes the edited notation and the
// bytes that it was made from. All throw Malformed.

/// Where the value starts, after a byte-order mark and blanks.
size_t startOfJson(ByteView bytes);
Node readJson(ByteView bytes);
Bytes writeJson(ByteView text, ByteView original);

Node readMessagePack(ByteView bytes);
Bytes writeMessagePack(ByteView text, ByteView original);

Node readCbor(ByteView bytes);
Bytes writeCbor(ByteView text, ByteView original);

/// Without a schema: fields by number, and a guess at what each run of bytes holds.
Node readProtobuf(ByteView bytes);
Node readPhp(ByteView bytes);
/// Only lists what loading the pickle would call.
Node readPickle(ByteView bytes);

/// UTF-8 with no control characters but tabs and line ends.
bool isPlainText(ByteView bytes);

} // namespace keyscope::codecs
