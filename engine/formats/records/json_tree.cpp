#include "engine/formats/records/json_tree.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

namespace keyscope {
namespace {

// Not RapidJSON's own document, which in its last release newer compilers refuse.
// NOLINTBEGIN(readability-identifier-naming, bugprone-derived-method-shadowing-base-method): RapidJSON's
// names
struct TreeBuilder : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
    JsonTree top;
    std::vector<JsonTree*> open{&top};

    bool add(JsonTree::Kind kind, ByteView text = {}) {
        open.back()->items.push_back({kind, std::string(text), {}});
        return true;
    }

    bool begin(JsonTree::Kind kind) {
        add(kind);
        open.push_back(&open.back()->items.back());
        open.back()->items.reserve(open.size() == 2 ? 12 : 2);
        return open.size() <= JsonTree::deepest + 1;
    }

    bool Null() { return add(JsonTree::Kind::Null); }
    bool Bool(bool value) { return add(value ? JsonTree::Kind::True : JsonTree::Kind::False); }
    bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
        return add(JsonTree::Kind::Text, {text, size});
    }
    bool RawNumber(const char* text, rapidjson::SizeType size, bool copy) {
        String(text, size, copy);
        open.back()->items.back().isNumber = true;
        return true;
    }
    bool StartObject() { return begin(JsonTree::Kind::Object); }
    bool StartArray() { return begin(JsonTree::Kind::Array); }
    bool EndObject(rapidjson::SizeType count) { return EndArray(count); }
    bool EndArray(rapidjson::SizeType /*count*/) {
        open.pop_back();
        return true;
    }
};
// NOLINTEND(readability-identifier-naming, bugprone-derived-method-shadowing-base-method)

void writeTree(const JsonTree& tree, rapidjson::Writer<rapidjson::StringBuffer>& writer) {
    using enum JsonTree::Kind;
    const auto size = static_cast<rapidjson::SizeType>(tree.text.size());
    if (tree.kind == Array || tree.kind == Object) {
        tree.kind == Array ? writer.StartArray() : writer.StartObject();
        for (const JsonTree& item : tree.items)
            writeTree(item, writer);
        tree.kind == Array ? writer.EndArray() : writer.EndObject();
    } else if (tree.kind == Null) {
        writer.Null();
    } else if (tree.kind != Text) {
        writer.Bool(tree.kind == True);
    } else if (tree.isNumber) {
        writer.RawValue(tree.text.data(), size, rapidjson::kNumberType);
    } else {
        writer.String(tree.text.data(), size);
    }
}

} // namespace

std::string JsonTree::toJson() const {
    rapidjson::StringBuffer buffer;
    rapidjson::Writer writer(buffer);
    writeTree(*this, writer);
    return {buffer.GetString(), buffer.GetSize()};
}

bool JsonTree::isNested() const {
    return std::ranges::any_of(items, [](const JsonTree& item) {
        return item.kind == Kind::Array || item.kind == Kind::Object || item.isNull();
    });
}

Result<JsonTree> JsonTree::parse(ByteView json) {
    rapidjson::MemoryStream stream(json.data(), json.size());
    TreeBuilder builder;
    const rapidjson::ParseResult result =
        rapidjson::Reader().Parse<rapidjson::kParseNumbersAsStringsFlag>(stream, builder);
    if (result.Code() == rapidjson::kParseErrorTermination)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("It is nested more than %1 levels deep.").arg(deepest)};
    if (result.IsError())
        return Error{ErrorKind::InvalidInput, Text::tr("It is not valid JSON at byte %1: %2")
                                                  .arg(result.Offset() + 1)
                                                  .arg(rapidjson::GetParseError_En(result.Code()))};
    return std::move(builder.top.items.front());
}

const JsonTree& JsonTree::operator[](ByteView lowerCaseName) const {
    static const JsonTree none;
    for (size_t i = 0; kind == Kind::Object && i < items.size(); i += 2) {
        if (std::ranges::equal(items[i].text, lowerCaseName, {}, toLowerAscii))
            return items[i + 1];
    }
    return none;
}

} // namespace keyscope
