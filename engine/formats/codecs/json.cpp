#include "engine/formats/codecs/formats.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/splice.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

namespace keyscope::codecs {
namespace {

/// Keeps the spacing of the earlier text, and gives new members that of their neighbours.
class JsonWriter : public Writer {
public:
    using Writer::Writer;

    std::optional<Bytes> leaf(const Node& node, const Node* /*was*/) const override {
        return node.kind == Node::Kind::Scalar ? std::optional(node.text) : std::nullopt;
    }

    Bytes container(const Node& node, const Node* was, const std::vector<Part>& parts) const override {
        const bool map = node.kind == Node::Kind::Map;
        const bool modelled = was && !was->items.empty() && !parts.empty();
        Bytes text = modelled ? between(was->begin, was->items.front().begin) : map ? "{" : "[";
        const auto gapBefore = [&](size_t at) {
            return between(was->items[at - 1].end, was->items[at].begin);
        };
        const size_t second = map ? 2 : 1;
        const Bytes colon = modelled && map ? gapBefore(1) : ":";
        const Bytes comma = modelled && was->items.size() > second ? gapBefore(second) : ',' + text.mid(1);
        for (size_t i = 0; i < parts.size(); ++i) {
            if (i > 0 && modelled && parts[i].wasAt.value_or(0) > 0)
                text += gapBefore(*parts[i].wasAt);
            else if (i > 0)
                text += map && i % 2 == 1 ? colon : comma;
            text += parts[i].bytes;
        }
        return text + (modelled ? between(was->items.back().end, was->end) : map ? "}" : "]");
    }

private:
    Bytes between(size_t begin, size_t end) const { return toBytes(source().substr(begin, end - begin)); }
};

} // namespace

size_t startOfJson(ByteView bytes) {
    return std::min(bytes.find_first_not_of(" \t\r\n", bytes.starts_with("\xef\xbb\xbf") ? 3 : 0),
                    bytes.size());
}

Node readJson(ByteView bytes) {
    const size_t start = startOfJson(bytes);
    // RapidJSON judges the text. It is then taken apart as notation, which keeps each token as it is written.
    rapidjson::MemoryStream stream(bytes.data() + start, bytes.size() - start);
    rapidjson::BaseReaderHandler<> ignore;
    constexpr unsigned flags = rapidjson::kParseIterativeFlag | rapidjson::kParseNumbersAsStringsFlag;
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, ignore);
    if (result.IsError())
        failAt(bytes, start + result.Offset(), rapidjson::GetParseError_En(result.Code()));
    if (const size_t nul = bytes.find('\0'); nul != ByteView::npos) // where RapidJSON stops reading
        failAt(bytes, nul, Text::tr("Something follows the end of the value."));
    return parseNotation(bytes, start);
}

Bytes writeJson(ByteView text, ByteView original) {
    return splice(readJson(text), readJson(original), JsonWriter(original));
}

} // namespace keyscope::codecs
