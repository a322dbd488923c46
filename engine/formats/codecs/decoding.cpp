#include "engine/formats/codecs/decoding.h"

#include "engine/formats/codecs/formats.h"
#include "engine/formats/codecs/notation.h"

#include <QStringList>

#include <algorithm>
#include <cctype>

namespace keyscope {
namespace {

using namespace codecs;
using namespace std::string_view_literals;

struct Codec {
    Node (*read)(ByteView) = nullptr;
    Bytes (*write)(ByteView, ByteView) = nullptr;
};

Codec codecOf(Format format) {
    switch (format) {
    case Format::Json:
        return {readJson, writeJson};
    case Format::MessagePack:
        return {readMessagePack, writeMessagePack};
    case Format::Cbor:
        return {readCbor, writeCbor};
    case Format::Protobuf:
        return {readProtobuf};
    case Format::Php:
        return {readPhp};
    case Format::Pickle:
        return {readPickle};
    default:
        return {};
    }
}

Result<Bytes> textOf(Format format, const Bytes& bytes) {
    if (const Codec codec = codecOf(format); codec.read)
        return attempt([&] { return printNotation(codec.read(view(bytes))); });
    if (format == Format::Image && !imageKind(view(bytes)))
        return Error{ErrorKind::InvalidInput,
                     Text::tr("It does not start as a PNG, JPEG, GIF, BMP or WebP does.")};
    return bytes;
}

bool isControl(char byte) {
    return (static_cast<uchar>(byte) < ' ' && byte != '\t' && byte != '\n' && byte != '\r') || byte == 0x7f;
}

/// Text with some stray bytes, or in a code page, as opposed to binary data.
bool isMostlyText(ByteView bytes) {
    const ByteView sample = bytes.substr(0, characterBoundary(bytes, 4096));
    const bool utf8 = isUtf8(sample);
    const auto odd = std::ranges::count_if(
        sample, [utf8](char byte) { return isControl(byte) || (!utf8 && static_cast<uchar>(byte) >= 0x80); });
    return odd * 3 <= std::ssize(sample);
}

/// The formats worth a try, the likeliest first. Almost any few bytes are a scalar of some binary format, so
/// only containers count.
std::vector<Format> candidates(ByteView bytes) {
    std::vector<Format> formats;
    if (bytes.empty())
        return formats;
    const auto first = static_cast<uchar>(bytes.front());
    const auto consider = [&formats](Format format, bool plausible) {
        if (plausible)
            formats.push_back(format);
    };
    const ByteView json = bytes.substr(startOfJson(bytes));
    const bool binary = !isPlainText(bytes);
    consider(Format::Image, binary && imageKind(bytes));
    consider(Format::Json, json.starts_with('{') || json.starts_with('['));
    consider(Format::Php, bytes.size() > 3 && (bytes.back() == ';' || bytes.back() == '}'));
    consider(Format::Pickle, bytes.back() == '.' && (first == 0x80 || first == '(' || first == '}' ||
                                                     first == ']' || bytes.starts_with("ccopy_reg\n")));
    consider(Format::MessagePack, binary && bytes.size() > 1 &&
                                      ((first >= 0x80 && first <= 0x9f) || (first >= 0xdc && first <= 0xdf)));
    consider(Format::Cbor, binary && bytes.size() > 1 && first >= 0x80 && first <= 0xdb);
    consider(Format::Protobuf,
             binary && bytes.size() > 2 && first < 0x28); // it starts at one of fields 1 to 4
    return formats;
}

/// False if the bytes are nothing better than binary.
bool detectFormat(Decoded& decoded) {
    for (const Format format : candidates(view(decoded.expanded))) {
        if (auto text = textOf(format, decoded.expanded)) {
            decoded.format = format;
            decoded.text = std::move(*text);
            return true;
        }
    }
    decoded.format = plainFormat(view(decoded.expanded));
    decoded.text = decoded.expanded;
    return isPlainText(view(decoded.expanded));
}

Decoded detectAll(const Bytes& stored) {
    Decoded plain{.stored = stored, .expanded = stored};
    if (const Compression marked = markedCompression(view(stored)); marked != Compression::None) {
        auto expanded = expand(marked, view(stored));
        if (expanded) {
            Decoded decoded{stored, marked, std::move(*expanded)};
            detectFormat(decoded);
            return decoded;
        }
        // zlib's mark is so short that text can have it.
        if (marked != Compression::Zlib || expanded.error().kind == ErrorKind::Unsupported)
            plain.remark = expanded.error().message;
    }
    if (detectFormat(plain) && plain.format != Format::Protobuf)
        return plain;
    // These have no mark, so they count only if something recognisable comes out.
    for (const Compression guess : {Compression::Snappy, Compression::Lz4Block, Compression::Brotli}) {
        if (auto expanded = expand(guess, view(stored)); expanded && expanded->size() >= 4) {
            Decoded decoded{stored, guess, std::move(*expanded)};
            if (detectFormat(decoded))
                return decoded;
        }
    }
    return plain;
}

} // namespace

bool codecs::isPlainText(ByteView bytes) {
    return std::ranges::none_of(bytes, isControl) && isUtf8(bytes);
}

QString formatName(Format format) {
    return QStringList{Text::tr("Text"),  "JSON",     Text::tr("Hex"), "MessagePack", "CBOR",
                       Text::tr("Image"), "Protobuf", "PHP",           "Pickle"}
        .at(static_cast<int>(format));
}

bool isEditable(Format format) {
    return format == Format::Text || format == Format::Hex || codecOf(format).write;
}

bool isStructured(Format format) {
    return codecOf(format).read;
}

Format plainFormat(ByteView bytes) {
    return isMostlyText(bytes) ? Format::Text : Format::Hex;
}

const char* imageKind(ByteView bytes) {
    const auto has = [bytes](size_t at, ByteView mark) {
        return bytes.size() > at && bytes.substr(at).starts_with(mark);
    };
    return has(0, "\x89PNG\r\n")                  ? "png"
           : has(0, "\xff\xd8\xff")               ? "jpeg"
           : has(0, "GIF87a") || has(0, "GIF89a") ? "gif"
           : has(0, "BM") && has(6, "\0\0\0\0"sv) ? "bmp"
           : has(0, "RIFF") && has(8, "WEBP")     ? "webp"
                                                  : nullptr;
}

Decoded decode(const Bytes& stored, Reading reading) {
    Decoded decoded{stored};
    if (!reading.compression) {
        decoded = detectAll(stored);
    } else {
        decoded.compression = *reading.compression;
        auto expanded = expand(decoded.compression, view(stored));
        if (expanded)
            decoded.expanded = std::move(*expanded);
        else
            decoded.failure = expanded.error();
        if (!reading.format)
            detectFormat(decoded);
    }
    if (reading.format && (reading.compression || reading.format != decoded.format)) {
        decoded.format = *reading.format;
        const auto text = textOf(decoded.format, decoded.expanded);
        decoded.text = text ? *text : Bytes();
        if (!text && !decoded.failure)
            decoded.failure = text.error();
    }
    return decoded;
}

Result<Bytes> encode(const Decoded& original, const Bytes& text) {
    if (original.failure || !isEditable(original.format))
        return Error{ErrorKind::Unsupported, Text::tr("This view is read-only.")};
    const auto write = codecOf(original.format).write;
    auto expanded = write ? attempt([&] { return write(view(text), view(original.expanded)); }) : text;
    if (expanded && *expanded == original.expanded)
        return original.stored;
    return expanded ? compress(original.compression, view(*expanded), view(original.stored)) : expanded;
}

Bytes toHexText(ByteView bytes) {
    Bytes text;
    for (size_t at = 0; at < bytes.size(); at += 16)
        text += (at > 0 ? "\n" : "") + toBytes(bytes.substr(at, 16)).toHex(' ');
    return text;
}

Result<Bytes> fromHexText(ByteView text) {
    const auto isHex = [text](size_t at) {
        return at < text.size() && std::isxdigit(static_cast<uchar>(text[at])) != 0;
    };
    return attempt([&] {
        for (size_t at = text.find_first_not_of(" \t\r\n"); at != ByteView::npos;
             at = text.find_first_not_of(" \t\r\n", at + 2)) {
            if (!isHex(at) || !isHex(at + 1))
                failAt(text, at, Text::tr("Each byte takes two hex digits."));
        }
        return Bytes::fromHex(toBytes(text));
    });
}

} // namespace keyscope
