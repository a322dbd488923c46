#include "engine/base/stream_id.h"
#include "engine/formats/records/json_record.h"
#include "engine/formats/records/json_tree.h"
#include "engine/formats/records/piece_maker.h"
#include "engine/formats/records/vectors.h"
#include "engine/formats/snapshot/numbers.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace keyscope {
namespace {

using Json = JsonTree;

struct BadJson {
    QString reason;
};

[[noreturn]] void refuseJson(const QString& reason) {
    throw BadJson{reason};
}

/// The first of these members that is there.
const Json& anyMember(const Json& object, std::initializer_list<ByteView> names) {
    const auto* found =
        std::ranges::find_if(names, [&object](ByteView name) { return !object[name].isNull(); });
    return object[found == names.end() ? *names.begin() : *found];
}

Bytes fromBase64(const Json& value) {
    auto decoded = Bytes::fromBase64Encoding(toBytes(value.text), Bytes::AbortOnBase64DecodingErrors);
    if (value.kind != Json::Kind::Text || !decoded)
        refuseJson(Text::tr("Text is expected, or {\"base64\": …} with valid base64."));
    return *decoded;
}

Bytes bytesOf(const Json& value) {
    if (value.kind == Json::Kind::Text)
        return toBytes(value.text);
    if (value.kind == Json::Kind::True)
        return "true";
    if (value.kind == Json::Kind::False)
        return "false";
    if (value.isNull())
        refuseJson(Text::tr("A part of its value is null or missing."));
    if (value["base64"].isNull())
        refuseJson(Text::tr("It has an array or an object where Redis can hold only text."));
    return fromBase64(value["base64"]);
}

qint64 integerOf(const Json& value, const char* name) {
    const auto number = snapshot::parseInteger(value.text);
    if (!number)
        refuseJson(Text::tr("“%1” must be a whole number.").arg(name));
    return *number;
}

Bytes entryIdOf(const Json& value) {
    const auto id = StreamId::parse(value.text);
    if (!id)
        refuseJson(Text::tr("An id of an entry must be like 1700000000000-0."));
    return id->toBytes();
}

const std::vector<Json>& arrayOf(const Json& value, const char* name) {
    if (value.kind != Json::Kind::Array)
        refuseJson(Text::tr("“%1” must be an array.").arg(name));
    return value.items;
}

Element vectorOf(const Json& item) {
    std::vector<float> numbers;
    for (const Json& number : arrayOf(item["vector"], "vector")) {
        float parsed = 0;
        const char* end = number.text.data() + number.text.size();
        if (const auto result = std::from_chars(number.text.data(), end, parsed);
            result.ec != std::errc() || result.ptr != end)
            refuseJson(Text::tr("“vector” must hold numbers."));
        numbers.push_back(parsed);
    }
    return {bytesOf(item["name"]),
            packNumbers(numbers),
            {item["attributes"].isNull() ? Bytes() : bytesOf(item["attributes"])}};
}

bool hasPiecesOf(KeyType type, Piece::Kind kind) {
    if (kind == Piece::FieldExpiries)
        return type == KeyType::Hash;
    return type == KeyType::Stream || (kind == Piece::Settings && isNewerType(type));
}

Element elementOf(KeyType type, const Json& item) {
    if (type == KeyType::List || type == KeyType::Set)
        return type == KeyType::List ? Element{.value = bytesOf(item)} : Element{.name = bytesOf(item)};
    if (type == KeyType::VectorSet)
        return vectorOf(item);
    if (type == KeyType::SortedSet && item.kind == Json::Kind::Object && item.items.size() == 4)
        return {bytesOf(anyMember(item, {"member", "value", "element", "name"})), bytesOf(item["score"])};
    if (type == KeyType::Hash && item.kind == Json::Kind::Object && item.items.size() == 4)
        return {bytesOf(anyMember(item, {"field", "key", "name"})), bytesOf(item["value"])};
    if (type != KeyType::Stream) {
        if (item.kind != Json::Kind::Array || item.items.size() != 2)
            refuseJson(Text::tr("Each item of “value” must be a pair."));
        return {bytesOf(item.items[0]), bytesOf(item.items[1])};
    }
    Element entry{.name = entryIdOf(item["id"])};
    const Json& fields = anyMember(item, {"fields", "body", "message"});
    for (const Json& word : fields.kind == Json::Kind::Object ? fields.items : arrayOf(fields, "fields"))
        entry.fields.push_back(bytesOf(word));
    if (entry.fields.size() % 2 != 0)
        refuseJson(Text::tr("“fields” must have a value for each name."));
    return entry;
}

void readValue(const Json& value, KeyRecord& record) {
    if (record.type == KeyType::String)
        return record.appendBytes(view(bytesOf(value)));
    if (record.type == KeyType::Module) {
        record.dump = bytesOf(value);
        if (const Status expanded = expandDump(record); !expanded)
            refuseJson(expanded.error().message);
        return;
    }
    std::vector<Element>& elements = record.pieceOf(Piece::Elements).elements;
    if (value.kind == Json::Kind::Object &&
        (record.type == KeyType::Hash || record.type == KeyType::SortedSet)) {
        for (size_t i = 0; i < value.items.size(); i += 2)
            elements.push_back({bytesOf(value.items[i]), bytesOf(value.items[i + 1])});
    } else {
        for (const Json& item : arrayOf(value, "value"))
            elements.push_back(elementOf(record.type, item));
    }
    for (const Element& element : elements) {
        if (record.type == KeyType::SortedSet && !snapshot::parseReal<double>(view(element.value)))
            refuseJson(Text::tr("The score “%1” is not a number.").arg(abbreviate(view(element.value), 40)));
    }
    if (elements.empty() && record.isWhole() && record.type != KeyType::Stream)
        refuseJson(Text::tr("A %1 cannot be empty.").arg(keyTypeName(record.type)));
}

void readWords(const Json& line, const JsonWords& layout, KeyRecord& record) {
    const Json& list = line[layout.member];
    if (list.isNull())
        return;
    if (!hasPiecesOf(record.type, layout.kind))
        refuseJson(Text::tr("A %1 has no “%2”.").arg(keyTypeName(record.type), layout.member));
    for (const Json& item : arrayOf(list, layout.member)) {
        Element element;
        for (const char* word : layout.words) {
            const bool marked = word[0] == '#' || word[0] == '@';
            const Json& value = item[word + (marked ? 1 : 0)];
            element.fields.push_back(!marked          ? bytesOf(value)
                                     : value.isNull() ? Bytes()
                                     : word[0] == '#' ? Bytes::number(integerOf(value, word + 1))
                                                      : entryIdOf(value));
        }
        record.pieceOf(layout.kind).elements.push_back(std::move(element));
    }
}

/// A member that is passed over could be an expiry under another name.
void checkMembers(const Json& line) {
    for (size_t i = 0; i < line.items.size(); i += 2) {
        if (!isJsonLineMember(line.items[i].text))
            refuseJson(Text::tr("The member “%1” is not known.").arg(abbreviate(line.items[i].text, 40)));
    }
}

void readLine(const Json& line, JsonLine& result) {
    KeyRecord& record = result.record;
    const Json& name = line["key"];
    if (name.isNull() && line["key_base64"].isNull())
        refuseJson(Text::tr("It must be an object with a “key”."));
    record.name = name.isNull() ? fromBase64(line["key_base64"]) : bytesOf(name);
    if (const Json& part = line["part"]; !part.isNull())
        result.part = integerOf(part, "part");
    record.first = result.part == 0;
    record.last = line["more"].kind != Json::Kind::True;
    if (const Json& version = line["version"];
        !version.isNull() && integerOf(version, "version") > jsonLinesVersion)
        refuseJson(Text::tr("A newer Keyscope wrote it (format %1).").arg(integerOf(version, "version")));
    checkMembers(line);

    const Json& type = line["type"];
    const Bytes typeName = type.isNull() ? "string" : toBytes(type.text).trimmed().toLower();
    record.type = keyTypeFromName(view(typeName));
    if (record.type == KeyType::Module && (typeName != "module" || !record.isWhole()))
        refuseJson(Text::tr("The type must be string, hash, list, set, zset, stream, array or vectorset."));
    if (const Json& moment = line["expires_at"]; !moment.isNull())
        record.expiresAt = std::max<qint64>(integerOf(moment, "expires_at"), 0);
    if (line["value"].isNull())
        refuseJson(Text::tr("It has no “value”."));
    readValue(line["value"], record);
    for (const JsonWords& layout : jsonWords())
        readWords(line, layout, record);
    if (record.type == KeyType::VectorSet)
        std::ranges::stable_partition(record.pieces,
                                      [](const Piece& piece) { return piece.kind == Piece::Settings; });
    if (const Json& dump = line["dump"]; !dump.isNull()) {
        record.dump = fromBase64(dump);
        if (record.type != KeyType::VectorSet || !record.isWhole() ||
            !snapshot::payloadVersion(view(record.dump)))
            refuseJson(Text::tr("“dump” must be a whole vector set as DUMP gives it."));
        record.pieces.push_back({Piece::Dump, {.bytes = record.dump}});
    }
    if (record.isWhole() && record.type == KeyType::Stream && record.weight().second == 0)
        refuseJson(Text::tr("A stream without entries needs its “state”."));
}

} // namespace

bool isJsonLineMember(ByteView name) {
    static constexpr std::array known{"version", "key",  "key_base64", "type", "expires_at",
                                      "part",    "more", "value",      "dump"};
    const auto isThis = [name](const char* each) {
        return std::ranges::equal(name, ByteView(each), {}, toLowerAscii);
    };
    return std::ranges::any_of(known, isThis) || std::ranges::any_of(jsonWords(), isThis, &JsonWords::member);
}

JsonLine readJsonLine(const JsonTree& line) {
    JsonLine result;
    try {
        readLine(line, result);
    } catch (const BadJson& bad) {
        result.record.pieces.clear();
        result.record.problem = {ErrorKind::InvalidInput, bad.reason};
    }
    return result;
}

} // namespace keyscope
