#include "engine/formats/codecs/format.h"

#include "engine/formats/codecs/readers.h"

#include <QtEndian>

#include <algorithm>
#include <array>

namespace keyscope {
namespace {

using namespace std::string_view_literals;

/// Text with some stray bytes, or in a code page, as opposed to binary data.
bool isMostlyText(ByteView bytes) {
    const ByteView sample = bytes.substr(0, characterBoundary(bytes, 4096));
    const bool utf8 = isUtf8(sample);
    const auto odd = std::ranges::count_if(sample, [utf8](char byte) {
        return static_cast<uchar>(byte) >= 0x80 ? !utf8 : !isPlainText({&byte, 1});
    });
    return odd * 3 <= std::ssize(sample);
}

} // namespace

const codecs::Codec& codecs::codecOf(Format format) {
    static constexpr std::array<Codec, knownFormats> table{{
        {"text", QT_TRANSLATE_NOOP("keyscope", "Text")},
        {"json", "JSON", readJson, writeJson},
        {"hex", QT_TRANSLATE_NOOP("keyscope", "Hex")},
        {"msgpack", "MessagePack", readMessagePack, writeMessagePack},
        {"cbor", "CBOR", readCbor, writeCbor},
        {"image", QT_TRANSLATE_NOOP("keyscope", "Image")},
        {"protobuf", "Protobuf", readProtobuf},
        {"php", "PHP", readPhp},
        {"pickle", "Pickle", readPickle},
        {"nested-json", QT_TRANSLATE_NOOP("keyscope", "JSON in JSON"), readNestedJson, writeNestedJson},
        {"java", "Java", readJava},
        {"marshal", "Ruby Marshal", readMarshal},
        {"rails", QT_TRANSLATE_NOOP("keyscope", "Rails cache"), readRailsCache},
        {"igbinary", "igbinary", readIgbinary},
        {"bson", "BSON", readBson},
        {"hyperloglog", "HyperLogLog", readHyperLogLog},
        {"float32", QT_TRANSLATE_NOOP("keyscope", "Float32 vector"), readVector},
        {"bitmap", QT_TRANSLATE_NOOP("keyscope", "Bitmap")},
        {"command", QT_TRANSLATE_NOOP("keyscope", "Command")},
    }};
    return table[static_cast<size_t>(format)];
}

// Almost any few bytes are a scalar of some binary format, so only containers count.
std::vector<Format> codecs::candidateFormats(ByteView bytes) {
    std::vector<Format> formats;
    if (bytes.empty())
        return formats;
    const auto first = static_cast<uchar>(bytes.front());
    const auto consider = [&formats](Format format, bool plausible) {
        if (plausible)
            formats.push_back(format);
    };
    const ByteView json = bytes.substr(startOfJson(bytes));
    const bool isJson = json.starts_with('{') || json.starts_with('[');
    const bool binary = !isPlainText(bytes);
    consider(Format::Image, binary && imageKind(bytes));
    consider(Format::NestedJson,
             isJson && (json.find("\"{") != ByteView::npos || json.find("\"[") != ByteView::npos));
    consider(Format::Json, isJson);
    consider(Format::Java, bytes.starts_with("\xac\xed\x00\x05"sv));
    consider(Format::RailsCache, startsAsRailsCache(bytes));
    consider(Format::Marshal, bytes.starts_with("\x04\x08"));
    consider(Format::Igbinary, bytes.starts_with("\0\0\0\x02"sv));
    consider(Format::HyperLogLog, bytes.starts_with("HYLL"));
    consider(Format::Bson, bytes.size() >= 5 && qFromLittleEndian<quint32>(bytes.data()) == bytes.size());
    consider(Format::Php, bytes.size() > 3 && (bytes.back() == ';' || bytes.back() == '}'));
    consider(Format::Pickle,
             bytes.back() == '.' && (first == 0x80 || first == '(' || first == '}' || first == ']' ||
                                     bytes.starts_with("ccopy_reg\n") || bytes.starts_with("cdatetime\n")));
    consider(Format::MessagePack, binary && bytes.size() > 1 &&
                                      ((first >= 0x80 && first <= 0x9f) || (first >= 0xdc && first <= 0xdf)));
    consider(Format::Cbor, binary && bytes.size() > 1 && first >= 0x80 && first <= 0xdb);
    consider(Format::Protobuf,
             binary && bytes.size() > 2 && first < 0x28); // it starts at one of fields 1 to 4
    return formats;
}

QString formatName(Format format) {
    return Text::tr(codecs::codecOf(format).name);
}

const char* formatId(Format format) {
    return codecs::codecOf(format).id;
}

bool isEditable(Format format) {
    return format == Format::Text || format == Format::Hex || codecs::codecOf(format).write;
}

Format plainFormat(ByteView bytes) {
    return isMostlyText(bytes) ? Format::Text : Format::Hex;
}

const char* imageKind(ByteView bytes) {
    const auto has = [bytes](size_t at, ByteView mark) {
        return bytes.size() > at && bytes.substr(at).starts_with(mark);
    };
    if (has(0, "\x89PNG\r\n"))
        return "png";
    if (has(0, "\xff\xd8\xff"))
        return "jpeg";
    if (has(0, "GIF87a") || has(0, "GIF89a"))
        return "gif";
    if (has(0, "BM") && has(6, "\0\0\0\0"sv))
        return "bmp";
    return has(0, "RIFF") && has(8, "WEBP") ? "webp" : nullptr;
}

} // namespace keyscope
