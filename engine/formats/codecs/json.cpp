#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/codecs/readers.h"
#include "engine/formats/codecs/splice.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

namespace keyscope::codecs {
namespace {

constexpr const char* nestedMark = "json";

/// Keeps the spacing of the earlier text, and gives new members that of their neighbours.
class JsonWriter : public Writer {
public:
    using Writer::Writer;

    std::optional<Bytes> leaf(const Node& node, const Node* was) const override {
        if (node.kind != Node::Kind::Call)
            return node.kind == Node::Kind::Scalar ? std::optional(node.text) : std::nullopt;
        if (node.text != nestedMark || node.items.size() != 1)
            refuse(node, "JSON");
        const Bytes earlier = was ? readLiteral(toBytes(was->in(source()))).bytes : "{}";
        return stringLiteral(view(writeNestedJson(view(printNotation(node.items.front())), view(earlier))));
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

/// A string's token with each \u escape of a visible character as that character.
Bytes withLetters(ByteView token) {
    const auto unitAt = [token](size_t at) {
        return token.substr(std::min(at, token.size())).starts_with("\\u")
                   ? toBytes(token.substr(at + 2, 4)).toUInt(nullptr, 16)
                   : 0U;
    };
    Bytes text;
    for (size_t at = 0; at < token.size();) {
        char32_t code = unitAt(at);
        const bool isPair = QChar::isHighSurrogate(code) && QChar::isLowSurrogate(unitAt(at + 6));
        if (isPair)
            code = QChar::surrogateToUcs4(char16_t(code), char16_t(unitAt(at + 6)));
        if (QChar::isPrint(code) && !QChar::isSpace(code) && code != '"' && code != '\\') {
            text += QString::fromUcs4(&code, 1).toUtf8();
            at += isPair ? 12 : 6;
        } else {
            const ByteView kept = token.substr(at, token[at] == '\\' ? 2 : 1);
            text.append(kept.data(), std::ssize(kept));
            at += kept.size();
        }
    }
    return text;
}

void showLetters(Node& node) {
    if (node.text.contains("\\u"))
        node.text = withLetters(view(node.text));
    for (Node& item : node.items)
        showLetters(item);
}

/// Opens the strings that hold an object or an array. Returns whether there are any.
bool openStrings(Node& node, Budget& budget, int depth) {
    budget.spend(depth, node.text.size());
    if (node.text.startsWith("\"{") || node.text.startsWith("\"[")) {
        auto inner = attempt([&node] { return readJson(view(readLiteral(node.text).bytes)); });
        if (!inner || inner->items.empty())
            return false;
        node.kind = Node::Kind::Call;
        node.text = nestedMark;
        openStrings(node.items.emplace_back(std::move(*inner)), budget, depth + 1);
        return true;
    }
    bool opened = false;
    const size_t step = node.kind == Node::Kind::Map ? 2 : 1;
    for (size_t i = step - 1; i < node.items.size(); i += step)
        opened |= openStrings(node.items[i], budget, depth + 1);
    return opened;
}

/// With each token as it is written.
Node parseJson(ByteView bytes) {
    const size_t start = startOfJson(bytes);
    // RapidJSON judges the text. It is then taken apart as notation.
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

} // namespace

size_t startOfJson(ByteView bytes) {
    return std::min(bytes.find_first_not_of(" \t\r\n", bytes.starts_with("\xef\xbb\xbf") ? 3 : 0),
                    bytes.size());
}

Node readJson(ByteView bytes) {
    Node root = parseJson(bytes);
    showLetters(root);
    return root;
}

Bytes writeJson(ByteView text, ByteView original) {
    return splice(parseJson(text), readJson(original), JsonWriter(original));
}

Node readNestedJson(ByteView bytes) {
    Node root = readJson(bytes);
    if (Budget budget; !openStrings(root, budget, 0))
        throw Malformed(Text::tr("None of its strings holds JSON."));
    return root;
}

Bytes writeNestedJson(ByteView text, ByteView original) {
    Node earlier = readJson(original);
    Budget budget;
    openStrings(earlier, budget, 0);
    Bytes json = splice(parseNotation(text), std::move(earlier), JsonWriter(original));
    if (!attempt([&json] { return parseJson(view(json)); }))
        throw Malformed(Text::tr("This is not valid JSON. Check the quotes around names and strings."));
    return json;
}

} // namespace keyscope::codecs
