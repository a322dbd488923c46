#pragma once

#include "engine/base/bytes.h"

namespace keyscope {

/// The views of a value. format.cpp has a row for each, in this order.
enum class Format {
    Text,
    Json,
    Hex,
    MessagePack,
    Cbor,
    Image,
    Protobuf,
    Php,
    Pickle,
    /// JSON, with the JSON inside its strings opened too.
    NestedJson,
    Java,
    Marshal,
    RailsCache,
    Igbinary,
    Bson,
    HyperLogLog,
    Vector,
    Bitmap,
    /// What the command of a DecoderRule prints.
    Command,
};
constexpr int knownFormats = static_cast<int>(Format::Command) + 1;

QString formatName(Format format);
/// Its name on the command line and in JSON.
const char* formatId(Format format);
bool isEditable(Format format);

/// "png", "jpeg" and so on, by the first bytes; null for anything else.
const char* imageKind(ByteView bytes);
/// Text or Hex, by the first bytes.
Format plainFormat(ByteView bytes);

namespace codecs {

struct Node;

struct Codec {
    const char* id;
    const char* name;
    /// Null for a format that is no tree.
    Node (*read)(ByteView) = nullptr;
    Bytes (*write)(ByteView, ByteView) = nullptr;
};

const Codec& codecOf(Format format);
/// The formats worth a try, the likeliest first.
std::vector<Format> candidateFormats(ByteView bytes);

} // namespace codecs

} // namespace keyscope
