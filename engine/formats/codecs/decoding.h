#pragma once

#include "engine/formats/codecs/compression.h"

namespace keyscope {

enum class Format { Text, Json, Hex, MessagePack, Cbor, Image, Protobuf, Php, Pickle };
constexpr int knownFormats = 9;

QString formatName(Format format);
bool isEditable(Format format);
/// Whether its text is JSON or the notation that extends it.
bool isStructured(Format format);
/// "png", "jpeg" and so on, by the first bytes; null for anything else.
const char* imageKind(ByteView bytes);

/// Text or Hex, by the first bytes.
Format plainFormat(ByteView bytes);

/// How to read bytes. What is not set is detected.
struct Reading {
    std::optional<Compression> compression;
    std::optional<Format> format;
};

/// A value made readable.
struct Decoded {
    Bytes stored;
    Compression compression = Compression::None;
    Bytes expanded;
    Format format = Format::Text;
    /// What is shown and edited. For text, hex and images, the expanded bytes themselves.
    Bytes text;
    /// Why a reading that was asked for fails. There is no text then.
    std::optional<Error> failure;
    /// Why a compression that was detected is not undone.
    QString remark;
};

// Both take time in proportion to the value.

Decoded decode(const Bytes& stored, Reading reading = {});
/// The bytes to store for an edited text: the same format and compression, and the earlier bytes for every
/// part that was not edited.
Result<Bytes> encode(const Decoded& original, const Bytes& text);

/// "de ad be ef", sixteen to a line.
Bytes toHexText(ByteView bytes);
Result<Bytes> fromHexText(ByteView text);

} // namespace keyscope
