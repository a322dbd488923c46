#pragma once

#include "engine/formats/codecs/node.h"

namespace keyscope::codecs {

// Each reader takes one whole value and nothing after it. Each writer takes the edited notation and the
// bytes that it was made from. All throw Malformed.

/// Where the value starts, after a byte-order mark and blanks.
size_t startOfJson(ByteView bytes);
Node readJson(ByteView bytes);
Bytes writeJson(ByteView text, ByteView original);

/// JSON in which each string that holds an object or an array stands as json(…). It takes no JSON without
/// one.
Node readNestedJson(ByteView bytes);
Bytes writeNestedJson(ByteView text, ByteView original);

Node readMessagePack(ByteView bytes);
Bytes writeMessagePack(ByteView text, ByteView original);

Node readCbor(ByteView bytes);
Bytes writeCbor(ByteView text, ByteView original);

/// Without a schema: fields by number, and a guess at what each run of bytes holds.
Node readProtobuf(ByteView bytes);
Node readPhp(ByteView bytes);
/// Only lists what loading the pickle would call.
Node readPickle(ByteView bytes);

/// Java's object serialization. No class is loaded.
Node readJava(ByteView bytes);
Node readMarshal(ByteView bytes);
bool startsAsRailsCache(ByteView bytes);
/// An entry of ActiveSupport::Cache, in any of its three layouts.
Node readRailsCache(ByteView bytes);
Node readIgbinary(ByteView bytes);
Node readBson(ByteView bytes);
/// Its count, worked out here because PFCOUNT would write to the key.
Node readHyperLogLog(ByteView bytes);
/// Bare little-endian 32-bit floats.
Node readVector(ByteView bytes);

} // namespace keyscope::codecs
