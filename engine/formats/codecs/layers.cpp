#include "engine/formats/codecs/layers.h"

#include "engine/formats/codecs/literals.h"

#include <map>

namespace keyscope {
namespace {

/// Sessions start like ":gz:", and cache entries like "gz:" with two more bytes. 0 for neither.
size_t magentoPrefixLength(ByteView bytes) {
    if (bytes.size() > 4 && bytes[0] == ':' && bytes[3] == ':')
        return 4;
    return bytes.size() > 5 && bytes.substr(2, 3) == ":\x1f\x8b" ? 5 : 0;
}

Bytes::Base64Options alphabetOf(ByteView text) {
    return text.find_first_of("-_") == ByteView::npos ? Bytes::Base64Encoding : Bytes::Base64UrlEncoding;
}

Result<Bytes> fromBase64(ByteView text) {
    Bytes joined = toBytes(text);
    joined.removeIf([](char byte) { return byte == '\n' || byte == '\r'; });
    auto decoded = Bytes::fromBase64Encoding(joined, alphabetOf(text) | Bytes::AbortOnBase64DecodingErrors);
    if (!decoded || joined.size() % 4 == 1)
        return Error{ErrorKind::InvalidInput, Text::tr("This is not Base64.")};
    return std::move(decoded.decoded);
}

Bytes toBase64(ByteView bytes, ByteView model) {
    const bool unpadded = model.find('\n') == ByteView::npos && model.size() % 4 != 0;
    return toBytes(bytes).toBase64(alphabetOf(model) |
                                   (unpadded ? Bytes::OmitTrailingEquals : Bytes::KeepTrailingEquals));
}

Result<Bytes> fromJsonString(ByteView text) {
    const auto literal = codecs::attempt([text] { return codecs::readLiteral(toBytes(text)); });
    if (!literal || literal->kind != codecs::Literal::Kind::String || !text.ends_with('"'))
        return Error{ErrorKind::InvalidInput, Text::tr("This is not a JSON string.")};
    return literal->bytes;
}

} // namespace

QString layerName(Layer layer) {
    if (const auto* compression = std::get_if<Compression>(&layer))
        return compressionName(*compression);
    return QStringList{"base64", "Magento", Text::tr("JSON string")}.at(
        static_cast<int>(std::get<Wrapping>(layer)));
}

std::optional<Compression> compressionAfterMagento(ByteView bytes) {
    using enum Compression;
    static const std::map<ByteView, Compression> codes{{"gz", Zlib}, {"zc", Zlib}, {"sn", Snappy},
                                                       {"lz", Lzf},  {"zs", Zstd}, {"l4", Lz4Block}};
    const size_t length = magentoPrefixLength(bytes);
    if (length == 0)
        return std::nullopt;
    const auto found = codes.find(bytes.substr(length == 4 ? 1 : 0, 2));
    return found == codes.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Layer> markedLayer(ByteView bytes) {
    if (compressionAfterMagento(bytes))
        return Wrapping::Magento;
    if (const Compression compression = markedCompression(bytes); compression != Compression::None)
        return compression;
    return std::nullopt;
}

Result<Bytes> unwrap(Layer layer, ByteView bytes) {
    if (const auto* compression = std::get_if<Compression>(&layer))
        return expand(*compression, bytes);
    switch (std::get<Wrapping>(layer)) {
    case Wrapping::Base64:
        return fromBase64(bytes);
    case Wrapping::JsonString:
        return fromJsonString(bytes);
    case Wrapping::Magento:
        break;
    }
    if (!compressionAfterMagento(bytes))
        return Error{ErrorKind::InvalidInput, Text::tr("It does not start with a prefix of Magento.")};
    return toBytes(bytes.substr(magentoPrefixLength(bytes)));
}

Result<Bytes> wrap(Layer layer, ByteView bytes, ByteView model) {
    if (const auto* compression = std::get_if<Compression>(&layer))
        return compress(*compression, bytes, model);
    switch (std::get<Wrapping>(layer)) {
    case Wrapping::Base64:
        return toBase64(bytes, model);
    case Wrapping::JsonString:
        return codecs::stringLiteral(bytes);
    case Wrapping::Magento:
        break;
    }
    return Bytes(toBytes(model.substr(0, magentoPrefixLength(model))) + toBytes(bytes));
}

} // namespace keyscope
