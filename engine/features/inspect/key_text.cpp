#include "engine/features/inspect/key_text.h"

#include "engine/formats/codecs/iso_time.h"
#include "engine/formats/codecs/literals.h"
#include "engine/formats/codecs/notation.h"
#include "engine/formats/records/geo.h"
#include "engine/formats/records/score.h"
#include "engine/formats/records/vectors.h"
#include "engine/keyspace/types/type_handler.h"

#include <QDateTime>
#include <QSet>

#include <algorithm>

namespace keyscope {
namespace {

using codecs::Node;

Bytes bitRows(ByteView bytes) {
    Bytes text;
    for (size_t at = 0; at < bytes.size(); ++at) {
        if (at > 0)
            text += at % 8 == 0 ? '\n' : ' ';
        text += Bytes::number(static_cast<uchar>(bytes[at]), 2).rightJustified(8, '0');
    }
    return text;
}

/// In an order that two equal values share.
std::vector<Element> orderedElements(const KeyRecord& record) {
    std::vector<Element> elements = record.pieces.front().content.elements;
    if (record.type == KeyType::List) {
        for (Element& element : elements)
            element.name.clear();
    } else if (record.type != KeyType::Stream && record.type != KeyType::Array) {
        std::ranges::sort(elements, {}, &Element::name);
        const auto repeated = std::ranges::unique(elements, {}, &Element::name); // by a scan
        elements.erase(repeated.begin(), repeated.end());
    }
    if (record.type == KeyType::SortedSet) {
        for (Element& member : elements)
            member.value = shortestScore(member.value);
        std::ranges::stable_sort(elements, {}, [](const Element& member) { return member.value.toDouble(); });
    }
    return elements;
}

class CollectionDescriber {
public:
    CollectionDescriber(Reading reading, ScoreStyle scores)
        : m_reading(std::move(reading)), m_scores(scores) {}

    KeyText describe(const KeyRecord& record) {
        const bool isList = record.type == KeyType::List || record.type == KeyType::Set;
        Node root{isList ? Node::Kind::Array : Node::Kind::Map};
        for (const Element& element : orderedElements(record)) {
            if (!isList)
                root.items.push_back(literalOf(element.name));
            root.items.push_back(valueOf(record.type, element));
        }
        if (m_formats.size() > 1)
            m_formats.remove(formatId(Format::Text));
        m_problems.removeDuplicates();
        return {m_formats.size() > 1 ? "mixed" : m_formats.values().value(0, formatId(Format::Text)),
                {},
                toText(view(codecs::printNotation(root))),
                m_problems};
    }

private:
    static Node literalOf(const Bytes& bytes) {
        return codecs::scalar(codecs::stringOrBytesLiteral(view(bytes)));
    }

    Node decoded(const Bytes& bytes) {
        const Decoded value = decode(bytes, m_reading);
        if (const auto problem = value.failure ? value.failure : value.ruleFailure;
            problem && m_problems.size() < 100)
            m_problems << problem->message;
        if (value.ruleFailure &&
            value.ruleFailure->kind == ErrorKind::TimedOut) // each element would take as long
            m_reading.rule.reset();
        if (value.failure)
            return literalOf(bytes);
        m_formats << formatId(value.format);
        m_budget.spend(0, value.text.size());
        if (value.format == Format::Hex)
            return codecs::scalar(codecs::bytesLiteral(view(value.text)));
        return value.tree
                   ? *value.tree
                   : literalOf(value.format == Format::Bitmap ? bitRows(view(value.text)) : value.text);
    }

    Node scoreOf(const Bytes& score) {
        if (const auto point = m_scores == ScoreStyle::Geo ? geoPointOf(score) : std::nullopt) {
            m_formats << "geo";
            return {Node::Kind::Map,
                    {},
                    {literalOf("longitude"), codecs::scalar(Bytes::number(point->longitude, 'f', 6)),
                     literalOf("latitude"), codecs::scalar(Bytes::number(point->latitude, 'f', 6))}};
        }
        if (const auto moment = m_scores == ScoreStyle::Date ? unixMillisOf(score) : std::nullopt) {
            m_formats << "dates";
            return literalOf(codecs::isoMomentOfMillis(*moment));
        }
        return codecs::scalar(score);
    }

    Node valueOf(KeyType type, const Element& element) {
        if (type == KeyType::SortedSet)
            return scoreOf(element.value);
        if (type == KeyType::VectorSet)
            return {Node::Kind::Map,
                    {},
                    {literalOf("vector"), *decode(element.value, {Compression::None, Format::Vector}).tree,
                     literalOf("attributes"), decoded(attributesOf(element))}};
        if (type != KeyType::Stream)
            return decoded(type == KeyType::Set ? element.name : element.value);
        Node fields{Node::Kind::Map};
        for (size_t i = 0; i + 1 < element.fields.size(); i += 2) {
            fields.items.push_back(literalOf(element.fields[i]));
            fields.items.push_back(decoded(element.fields[i + 1]));
        }
        return fields;
    }

    Reading m_reading;
    ScoreStyle m_scores;
    QSet<QString> m_formats;
    QStringList m_problems;
    codecs::Budget m_budget;
};

QString commandWord(const Bytes& word) {
    const bool isBare = !word.isEmpty() && std::ranges::all_of(word, [](char byte) {
        return byte > ' ' && byte < 0x7f && byte != '"' && byte != '\'' && byte != '\\';
    });
    return isBare ? QString::fromLatin1(word) : quoteText(view(word));
}

} // namespace

Result<KeyText> describeKey(const KeyRecord& record, const Reading& reading, ScoreStyle scores) {
    if (isCollection(record.type))
        return codecs::attempt([&] { return CollectionDescriber(reading, scores).describe(record); });
    const Decoded decoded = decode(record.pieces.front().content.bytes, reading);
    if (decoded.failure)
        return Error{decoded.failure->kind, Text::tr("It cannot be read as %1. %2")
                                                .arg(formatName(decoded.format), decoded.failure->message)};
    KeyText described{formatId(decoded.format), decoded.layerNames()};
    if (decoded.format == Format::Hex || decoded.format == Format::Image)
        described.text = QString::fromLatin1(toHexText(view(decoded.text)));
    else if (decoded.format == Format::Bitmap)
        described.text = QString::fromLatin1(bitRows(view(decoded.text)));
    else
        described.text = isPlainText(view(decoded.text))
                             ? toText(view(decoded.text))
                             : escapeBytes(view(decoded.text), Whitespace::KeepLayout);
    if (decoded.ruleFailure)
        described.problems << decoded.ruleFailure->message;
    if (!decoded.remark.isEmpty())
        described.problems << decoded.remark;
    return described;
}

bool haveSameValue(const KeyRecord& left, const KeyRecord& right) {
    const auto same = [](const Element& one, const Element& other) {
        return one.name == other.name && one.value == other.value && one.fields == other.fields;
    };
    return left.type == right.type &&
           left.pieces.front().content.bytes == right.pieces.front().content.bytes &&
           std::ranges::equal(orderedElements(left), orderedElements(right), same);
}

Result<QString> asCommands(const KeyRecord& record) {
    Pipeline commands;
    BuildState state{record.name};
    if (!isCollection(record.type)) {
        const Bytes& bytes = record.pieces.front().content.bytes;
        commands.push_back(record.type == KeyType::Module ? Command("JSON.SET", record.name, "$", bytes)
                                                          : Command("SET", record.name, bytes));
    } else {
        std::vector<Piece> pieces = record.pieces;
        if (record.type == KeyType::VectorSet) // its settings come before its elements
            std::ranges::stable_partition(pieces,
                                          [](const Piece& piece) { return piece.kind == Piece::Settings; });
        for (const Piece& piece : pieces) {
            if (piece.kind != Piece::Dump)
                addPiece(commands, record.type, state, piece);
        }
    }
    if (state.problem)
        return *state.problem;
    if (record.expiresAt > 0)
        commands.emplace_back(
            "EXPIRE", record.name,
            std::max<qint64>(1, (record.expiresAt - QDateTime::currentMSecsSinceEpoch() + 999) / 1'000));
    QStringList lines;
    for (const Command& command : commands) {
        QStringList words;
        for (const Bytes& word : command.words())
            words << commandWord(word);
        lines << words.join(' ');
    }
    return lines.join('\n');
}

std::optional<qint64> unixMillisOf(const Bytes& score) {
    const double number = score.toDouble();
    for (const double millisPerUnit : {1'000, 1}) {
        if (const double millis = number * millisPerUnit; millis >= 1e12 && millis < 4.1e12)
            return qRound64(millis);
    }
    return std::nullopt;
}

} // namespace keyscope
