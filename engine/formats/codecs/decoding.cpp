#include "engine/formats/codecs/decoding.h"

#include "engine/base/units.h"
#include "engine/base/user_command.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/protobuf_schema.h"
#include "engine/formats/codecs/readers.h"
#include "engine/formats/text/encodings.h"

#include <QStringList>

#include <algorithm>
#include <cctype>

namespace keyscope {
namespace {

using namespace codecs;

constexpr size_t mostLayers = 8;
constexpr Millis commandTimeLimit = 10s;

/// Changes nothing if the reader fails.
template <typename Read>
Status takeTree(Decoded& decoded, Read read) {
    return attempt([&] {
        auto tree = std::make_shared<const Node>(read());
        decoded.text = printNotation(*tree);
        decoded.tree = std::move(tree);
        return Done{};
    });
}

Status readAs(Format format, Decoded& decoded) {
    const ByteView bytes = view(decoded.expanded);
    if (const auto read = codecOf(format).read) {
        if (Status taken = takeTree(decoded, [read, bytes] { return read(bytes); }); !taken)
            return taken;
    } else if (format == Format::Image && !imageKind(bytes)) {
        return Error{ErrorKind::InvalidInput,
                     Text::tr("It does not start as a PNG, JPEG, GIF, BMP or WebP does.")};
    } else {
        decoded.text = decoded.expanded;
        decoded.tree.reset();
    }
    decoded.format = format;
    decoded.isEditable = isEditable(format);
    return Done{};
}

void detectFormat(Decoded& decoded) {
    const ByteView bytes = view(decoded.expanded);
    for (const Format format : candidateFormats(bytes)) {
        const Status read = readAs(format, decoded);
        if (read)
            return;
        // These have a mark that is too long to be chance.
        if (format == Format::Java || format == Format::Igbinary ||
            (format == Format::Marshal && bytes.size() > 64))
            decoded.remark = Text::tr("It starts as %1 does, but cannot be read so. %2")
                                 .arg(formatName(format), read.error().message);
    }
    std::ignore = readAs(plainFormat(bytes), decoded);
}

/// Whether the bytes have turned out to be more than chance would give.
bool isRecognised(const Decoded& decoded) {
    return decoded.format != Format::Text && decoded.format != Format::Hex &&
           decoded.format != Format::Protobuf;
}

/// The value with one more layer taken off, and no format yet.
Result<Decoded> takeOff(const Decoded& outer, Layer layer) {
    auto bytes = unwrap(layer, view(outer.expanded));
    if (!bytes)
        return bytes.error();
    Decoded inner{outer.stored, outer.layers, std::move(*bytes)};
    inner.layers.push_back({layer, outer.expanded});
    if (layer == Layer(Wrapping::Magento))
        return takeOff(inner, *compressionAfterMagento(view(outer.expanded)));
    return inner;
}

/// The layers without a mark that these bytes may have.
std::vector<Layer> guessedLayers(ByteView bytes) {
    if (!isPlainText(bytes))
        return {Compression::Snappy, Compression::Lz4Block, Compression::Deflate, Compression::Brotli};
    if (bytes.starts_with('"'))
        return {Wrapping::JsonString};
    return bytes.size() >= 8 && bytes.substr(0, 64).find_first_of(" :.,") == ByteView::npos
               ? std::vector<Layer>{Wrapping::Base64}
               : std::vector<Layer>();
}

bool confirmsGuess(Layer guess, const Decoded& outer, const Decoded& inner) {
    const size_t next = outer.layers.size() + 1;
    const bool hasMarkedLayer = inner.layers.size() > next && markedLayer(view(inner.layers[next].wrapped));
    const bool isText = isPlainText(view(inner.expanded));
    if (std::holds_alternative<Compression>(guess))
        return inner.expanded.size() >= 4 &&
               (isText || isRecognised(inner) ||
                (inner.format == Format::Protobuf && guess != Layer(Compression::Deflate)));
    // Ids and tokens are Base64 too, and a few random bytes are often MessagePack or CBOR.
    const bool mayBeChance =
        (inner.format == Format::MessagePack || inner.format == Format::Cbor) &&
        (inner.expanded.size() < 24 || !isPlainText(view(inner.text)) || !inner.text.contains('"'));
    return hasMarkedLayer || (isRecognised(inner) && !mayBeChance);
}

Decoded detectAll(Decoded decoded) {
    const bool goesOn = decoded.layers.size() < mostLayers;
    if (const auto marked = goesOn ? markedLayer(view(decoded.expanded)) : std::nullopt) {
        auto inner = takeOff(decoded, *marked);
        if (inner)
            return detectAll(std::move(*inner));
        // Text can start as zlib does, or as Magento's sessions do.
        const bool isShortMark = marked == Layer(Compression::Zlib) || marked == Layer(Wrapping::Magento);
        if (!isShortMark || inner.error().kind == ErrorKind::Unsupported)
            decoded.remark = inner.error().message;
    }
    detectFormat(decoded);
    if (isRecognised(decoded) || !goesOn)
        return decoded;
    for (const Layer guess : guessedLayers(view(decoded.expanded))) {
        if (auto inner = takeOff(decoded, guess)) {
            Decoded detected = detectAll(std::move(*inner));
            if (confirmsGuess(guess, decoded, detected))
                return detected;
        }
    }
    return decoded;
}

Decoded takeOffLayers(const Bytes& stored, const Reading& reading) {
    Decoded plain{.stored = stored, .expanded = stored};
    if (!reading.layer)
        return detectAll(plain);
    auto inner = reading.layer == Layer(Compression::None) ? plain : takeOff(plain, *reading.layer);
    if (!inner)
        return {.stored = stored, .layers = {{*reading.layer, stored}}, .failure = inner.error()};
    if (!reading.format)
        detectFormat(*inner);
    return std::move(*inner);
}

Format formatOf(const DecoderRule& rule) {
    return rule.command.isEmpty() ? Format::Protobuf : Format::Command;
}

Result<Decoded> applyRule(const Bytes& stored, const Reading& reading) {
    const DecoderRule& rule = *reading.rule;
    Decoded decoded{.stored = stored, .expanded = stored};
    if (rule.command.isEmpty()) {
        const auto read = [&] {
            return readProtobufMessage(view(decoded.expanded), rule.schemaFile, rule.message);
        };
        Status taken = reading.layer ? Status(cancelledError()) : takeTree(decoded, read);
        if (!taken) {
            decoded = takeOffLayers(stored, reading);
            taken = decoded.failure ? Status(*decoded.failure) : takeTree(decoded, read);
        }
        if (!taken)
            return taken.error();
    } else {
        const auto output = runUserCommand({rule.command, stored, commandTimeLimit, largestExpansion});
        if (!output)
            return output.error();
        decoded.text = *output;
        std::ignore = takeTree(decoded, [&output] { return readJson(view(*output)); });
    }
    decoded.format = formatOf(rule);
    decoded.isEditable = false;
    return decoded;
}

std::optional<Bytes> encodeText(const QString& text, const QString& encoding) {
    QStringEncoder encoder = encoderFor(encoding);
    Bytes bytes(4 * text.size() + 16, Qt::Uninitialized);
    if (!encoder.isValid())
        return std::nullopt;
    bytes.truncate(encoder.appendToBuffer(bytes.data(), text) - bytes.constData());
    return encoder.hasError() ? std::nullopt : std::optional(bytes);
}

Result<QString> decodeText(const Bytes& bytes, const QString& encoding) {
    QStringDecoder decoder = decoderFor(encoding, QStringDecoder::Flag::ConvertInitialBom);
    if (!decoder.isValid())
        return Error{ErrorKind::Unsupported,
                     Text::tr("This build does not know the encoding %1.").arg(encoding)};
    return QString(decoder(bytes));
}

Status readLegacyText(Decoded& decoded, const QString& encoding) {
    const auto text = decodeText(decoded.expanded, encoding);
    if (!text)
        return text.error();
    decoded.encoding = encoding;
    decoded.text = text->toUtf8();
    decoded.isEditable = encodeText(*text, encoding) == decoded.expanded;
    if (!decoded.isEditable)
        decoded.remark =
            Text::tr("Some of these bytes are not %1, so the text cannot be edited in this view.")
                .arg(encoding);
    return Done{};
}

Result<Bytes> writeLegacyText(const Bytes& utf8, const QString& encoding) {
    const QString text = toText(view(utf8));
    const auto bytes = isUtf8(view(utf8)) ? encodeText(text, encoding) : std::nullopt;
    if (const auto again = decodeText(bytes.value_or(Bytes()), encoding); bytes && again && *again == text)
        return *bytes;
    return Error{ErrorKind::InvalidInput, Text::tr("%1 cannot hold some of these characters.").arg(encoding)};
}

Result<Bytes> putOnLayers(const Decoded& original, Result<Bytes> bytes) {
    if (bytes && *bytes == original.expanded)
        return original.stored;
    for (auto step = original.layers.rbegin(); bytes && step != original.layers.rend(); ++step)
        bytes = wrap(step->layer, view(*bytes), view(step->wrapped));
    return bytes;
}

} // namespace

QStringList Decoded::layerNames() const {
    QStringList names;
    for (const Step& step : layers)
        names << layerName(step.layer);
    return names;
}

QStringList legacyEncodings() {
    QStringList names{"UTF-16LE", "UTF-16BE",     "GB18030",      "Big5",         "Shift_JIS", "EUC-JP",
                      "EUC-KR",   "windows-1250", "windows-1251", "windows-1252", "ISO-8859-1"};
    names.removeIf([](const QString& name) { return !decoderFor(name).isValid(); });
    return names;
}

Decoded decode(const Bytes& stored, const Reading& reading) {
    std::optional<Error> ruleFailure;
    if (reading.rule && (!reading.format || reading.format == formatOf(*reading.rule))) {
        auto ruled = applyRule(stored, reading);
        if (ruled)
            return std::move(*ruled);
        if (reading.format)
            return {.stored = stored, .format = *reading.format, .failure = ruled.error()};
        ruleFailure = ruled.error();
    }
    Decoded decoded = takeOffLayers(stored, reading);
    decoded.ruleFailure = ruleFailure;
    if (!reading.format)
        return decoded;

    Status read = Done{};
    if (decoded.failure)
        read = *decoded.failure;
    else if (reading.format == Format::Command)
        read = Error{ErrorKind::InvalidInput, Text::tr("No decoder command is set for this key.")};
    else if (reading.layer || reading.format != decoded.format)
        read = readAs(*reading.format, decoded);
    if (read && reading.format == Format::Text && !reading.encoding.isEmpty())
        read = readLegacyText(decoded, reading.encoding);
    if (!read)
        return {stored, decoded.layers, decoded.expanded, *reading.format, reading.encoding, {},
                {},     false,          read.error()};
    return decoded;
}

Result<Bytes> encode(const Decoded& original, const Bytes& text) {
    if (!original.isEditable)
        return Error{ErrorKind::Unsupported, Text::tr("This view is read-only.")};
    if (const auto write = codecOf(original.format).write)
        return putOnLayers(original, attempt([&] { return write(view(text), view(original.expanded)); }));
    return putOnLayers(original,
                       original.encoding.isEmpty() ? text : writeLegacyText(text, original.encoding));
}

Result<Bytes> encodeAnew(const Decoded& original, const Bytes& text) {
    const bool isJson = original.format == Format::Json || original.format == Format::NestedJson;
    if (isJson && original.isEditable && attempt([&text] { return readJson(view(text)); }))
        return putOnLayers(original, text);
    return encode(original, text);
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
