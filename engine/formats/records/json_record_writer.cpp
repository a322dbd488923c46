#include "engine/formats/records/json_record.h"
#include "engine/formats/records/score.h"
#include "engine/formats/records/vectors.h"

#include <rapidjson/writer.h>

namespace keyscope {
namespace {

class JsonOutput {
public:
    explicit JsonOutput(std::string& text) : m_stream{text} {}

    void line(const KeyRecord& record, qint64 part) {
        m_json.StartObject();
        number("version", jsonLinesVersion);
        m_json.Key(isUtf8(view(record.name)) ? "key" : "key_base64");
        string(isUtf8(view(record.name)) ? record.name : record.name.toBase64());
        m_json.Key("type");
        m_json.String(keyTypeName(record.type));
        if (record.expiresAt != 0)
            number("expires_at", record.expiresAt);
        if (!record.isWhole())
            number("part", part);
        if (!record.last) {
            m_json.Key("more");
            m_json.Bool(true);
        }
        m_json.Key("value");
        value(record);
        for (const JsonWords& layout : jsonWords())
            words(record, layout);
        if (record.type == KeyType::VectorSet && !record.dump.isEmpty()) {
            m_json.Key("dump");
            string(record.dump.toBase64());
        }
        m_json.EndObject();
    }

    void value(const KeyRecord& record) {
        if (!isCollection(record.type)) {
            Bytes whole;
            for (const Piece& piece : record.pieces)
                whole += piece.content.bytes;
            return bytes(whole);
        }
        const std::vector<const Element*> elements = elementsOf(record, Piece::Elements);
        const bool asObject =
            record.type == KeyType::Hash &&
            std::ranges::all_of(elements, [](const Element* field) { return isUtf8(view(field->name)); });
        asObject ? m_json.StartObject() : m_json.StartArray();
        for (const Element* element : elements) {
            if (asObject) {
                string(element->name);
                bytes(element->value);
            } else if (record.type == KeyType::Stream) {
                entry(*element);
            } else if (record.type == KeyType::VectorSet) {
                vector(*element);
            } else if (record.type == KeyType::List || record.type == KeyType::Set) {
                bytes(record.type == KeyType::List ? element->value : element->name);
            } else {
                m_json.StartArray();
                bytes(element->name);
                record.type == KeyType::SortedSet ? score(element->value) : bytes(element->value);
                m_json.EndArray();
            }
        }
        asObject ? m_json.EndObject() : m_json.EndArray();
    }

private:
    /// As RapidJSON wants one.
    struct Stream {
        using Ch = char;

        void Put(char byte) { text += byte; } // NOLINT(readability-identifier-naming)
        void Flush() {}                       // NOLINT(readability-identifier-naming)

        std::string& text;
    };

    static std::vector<const Element*> elementsOf(const KeyRecord& record, Piece::Kind kind) {
        std::vector<const Element*> elements;
        for (const Piece& piece : record.pieces) {
            for (size_t i = 0; piece.kind == kind && i < piece.content.elements.size(); ++i)
                elements.push_back(&piece.content.elements[i]);
        }
        return elements;
    }

    void string(const Bytes& text) {
        m_json.String(text.constData(), static_cast<rapidjson::SizeType>(text.size()));
    }

    void number(const char* member, qint64 number) {
        m_json.Key(member);
        m_json.Int64(number);
    }

    void bytes(const Bytes& text) {
        if (isUtf8(view(text)))
            return string(text);
        m_json.StartObject();
        m_json.Key("base64");
        string(text.toBase64());
        m_json.EndObject();
    }

    void score(const Bytes& text) {
        const Bytes digits = shortestScore(text);
        if (digits.endsWith("inf"))
            return string(digits);
        m_json.RawValue(digits.constData(), static_cast<size_t>(digits.size()), rapidjson::kNumberType);
    }

    void entry(const Element& element) {
        m_json.StartObject();
        m_json.Key("id");
        string(element.name);
        m_json.Key("fields");
        m_json.StartArray();
        for (const Bytes& word : element.fields)
            bytes(word);
        m_json.EndArray();
        m_json.EndObject();
    }

    void vector(const Element& element) {
        m_json.StartObject();
        m_json.Key("name");
        bytes(element.name);
        m_json.Key("vector");
        m_json.StartArray();
        for (const float number : unpackNumbers(element.value)) {
            const Bytes digits = formatNumber(number);
            if (std::isfinite(number))
                m_json.RawValue(digits.constData(), static_cast<size_t>(digits.size()),
                                rapidjson::kNumberType);
            else
                string(digits);
        }
        m_json.EndArray();
        if (!attributesOf(element).isEmpty()) {
            m_json.Key("attributes");
            bytes(attributesOf(element));
        }
        m_json.EndObject();
    }

    void words(const KeyRecord& record, const JsonWords& layout) {
        const std::vector<const Element*> elements = elementsOf(record, layout.kind);
        if (elements.empty())
            return;
        m_json.Key(layout.member);
        m_json.StartArray();
        for (const Element* element : elements) {
            m_json.StartObject();
            for (size_t i = 0; i < layout.words.size(); ++i) {
                const char mark = layout.words[i][0];
                const Bytes& word = element->fields[i];
                m_json.Key(layout.words[i] + (mark == '#' || mark == '@' ? 1 : 0));
                if (word.isEmpty() && (mark == '#' || mark == '@'))
                    m_json.Null();
                else if (mark == '#')
                    m_json.Int64(word.toLongLong());
                else
                    bytes(word);
            }
            m_json.EndObject();
        }
        m_json.EndArray();
    }

    Stream m_stream;
    rapidjson::Writer<Stream> m_json{m_stream};
};

} // namespace

const std::vector<JsonWords>& jsonWords() {
    static const std::vector<JsonWords> layouts{
        {Piece::FieldExpiries, "field_expiries", {"field", "#expires_at"}},
        {Piece::Groups, "groups", {"name", "@last_delivered_id", "#entries_read"}},
        {Piece::Consumers, "idle_consumers", {"group", "name"}},
        {Piece::Pending, "pending", {"group", "consumer", "@id", "#delivered_at", "#deliveries"}},
        {Piece::DeletedEntries, "deleted", {"@id"}},
        {Piece::StreamIds, "state", {"@last_id", "#entries_added", "@max_deleted_id"}},
        {Piece::Settings, "settings", {"name", "value"}},
        {Piece::Producers, "producers", {"producer", "given_id", "@id"}}};
    return layouts;
}

void appendJsonLine(const KeyRecord& record, qint64 part, std::string& line) {
    JsonOutput(line).line(record, part);
    line += '\n';
}

Bytes jsonValueOf(const KeyRecord& record) {
    std::string text;
    JsonOutput(text).value(record);
    return toBytes(text);
}

} // namespace keyscope
