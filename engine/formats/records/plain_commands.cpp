#include "engine/formats/records/plain_commands.h"

#include "engine/formats/records/vectors.h"
#include "engine/formats/snapshot/numbers.h"

namespace keyscope {
namespace {

std::optional<qint64> plainMoment(ByteView unit, ByteView amount, qint64 now) {
    const auto number = snapshot::parseInteger(amount);
    if (!number || *number <= 0 || *number > (qint64{1} << 50))
        return std::nullopt;
    if (isCommandWord(unit, "ex") || isCommandWord(unit, "px"))
        return now + *number * (isCommandWord(unit, "ex") ? 1000 : 1);
    return isCommandWord(unit, "pxat") ? number : std::nullopt;
}

bool absorbFieldExpiries(KeyRecord& record, snapshot::Elements words) {
    constexpr size_t firstField = 5;
    if (record.type != KeyType::Hash || words.size() <= firstField || !plainMoment("pxat", words[2], 0) ||
        !isCommandWord(words[3], "fields") ||
        snapshot::parseInteger(words[4]) != qint64(words.size() - firstField))
        return false;
    for (const ByteView field : words.subspan(firstField))
        record.pieceOf(Piece::FieldExpiries)
            .elements.push_back({.fields = {toBytes(field), toBytes(words[2])}});
    return true;
}

bool absorbSet(KeyRecord& record, snapshot::Elements words, qint64 now) {
    const auto expiresAt = words.size() == 5 ? plainMoment(words[3], words[4], now) : 0;
    if ((words.size() != 3 && words.size() != 5) || !expiresAt || record.type != KeyType::Unknown)
        return false;
    record.type = KeyType::String;
    record.expiresAt = *expiresAt;
    record.appendBytes(words[2]);
    return true;
}

bool absorbCells(KeyRecord& record, snapshot::Elements words) {
    const bool seeks = isCommandWord(words.front(), "arseek");
    const bool runs = isCommandWord(words.front(), "arset");
    bool isIndex = false;
    const quint64 first = words.size() > 2 ? toBytes(words[2]).toULongLong(&isIndex) : 0;
    if (!isIndex || (record.type != KeyType::Array && (seeks || record.type != KeyType::Unknown)) ||
        (seeks ? words.size() != 3 : words.size() < 4 || (!runs && words.size() % 2 != 0)))
        return false;
    record.type = KeyType::Array;
    if (seeks)
        record.pieceOf(Piece::Settings)
            .elements.push_back({.fields = {"next-insert-index", toBytes(words[2])}});
    for (size_t i = 3; i < words.size(); i += runs ? 1 : 2)
        record.pieceOf(Piece::Elements)
            .elements.push_back(
                {runs ? Bytes::number(first + i - 3) : toBytes(words[i - 1]), toBytes(words[i])});
    return true;
}

/// Takes the vector off the start of VADD's arguments.
std::optional<Bytes> takeVector(snapshot::Elements& words) {
    const auto count = words.size() > 2 && isCommandWord(words[0], "values")
                           ? snapshot::parseInteger(words[1])
                           : std::nullopt;
    if (words.size() > 2 && isCommandWord(words[0], "fp32"))
        return toBytes(std::exchange(words, words.subspan(2))[1]);
    if (!count || *count < 1 || *count > std::ssize(words) - 3)
        return std::nullopt;
    QString text;
    for (const ByteView number : words.subspan(2, static_cast<size_t>(*count)))
        text += QString::fromUtf8(toBytes(number)) + ' ';
    words = words.subspan(2 + static_cast<size_t>(*count));
    const auto packed = parseVector(text);
    return packed ? std::optional(*packed) : std::nullopt;
}

bool absorbVector(KeyRecord& record, snapshot::Elements words) {
    snapshot::Elements rest = words.subspan(std::min<size_t>(2, words.size()));
    const auto numbers = takeVector(rest);
    if (!numbers || (record.type != KeyType::VectorSet && record.type != KeyType::Unknown))
        return false;
    Element element{toBytes(rest.front()), *numbers, {Bytes()}};
    Piece settings{Piece::Settings, {}};
    const QHash<Bytes, Bytes> quantizations{{"noquant", "f32"}, {"q8", "int8"}, {"bin", "bin"}};
    for (size_t i = 1; i < rest.size(); ++i) {
        const Bytes option = toBytes(rest[i]).toLower();
        if (quantizations.contains(option))
            settings.addWords({"quant-type", quantizations[option]});
        else if (option == "m" && i + 1 < rest.size())
            settings.addWords({"hnsw-m", toBytes(rest[++i])});
        else if (option == "setattr" && i + 1 < rest.size())
            element.fields = {toBytes(rest[++i])};
        else if (option == "ef") // which, like CAS, says only how to build the graph
            ++i;
        else if (option != "cas")
            return false;
    }
    if (std::exchange(record.type, KeyType::VectorSet) == KeyType::Unknown)
        record.pieces.push_back(std::move(settings));
    record.pieceOf(Piece::Elements).elements.push_back(std::move(element));
    return true;
}

} // namespace

bool buildsNewerType(ByteView command) {
    return std::ranges::any_of(std::array{"vadd", "armset", "arset", "arseek"},
                               std::bind_front(isCommandWord, command));
}

bool absorbPlainCommand(KeyRecord& record, snapshot::Elements words, qint64 now) {
    const ByteView name = words.front();
    if (isCommandWord(name, "vadd"))
        return absorbVector(record, words);
    if (buildsNewerType(name))
        return absorbCells(record, words);
    if (isCommandWord(name, "set"))
        return absorbSet(record, words, now);
    if (isCommandWord(name, "hpexpireat"))
        return absorbFieldExpiries(record, words);
    if (isCommandWord(name, "pexpireat")) {
        const auto moment = words.size() == 3 && record.type != KeyType::Unknown
                                ? plainMoment("pxat", words[2], now)
                                : std::nullopt;
        record.expiresAt = moment.value_or(record.expiresAt);
        return moment.has_value();
    }

    const KeyType type = isCommandWord(name, "hset")    ? KeyType::Hash
                         : isCommandWord(name, "rpush") ? KeyType::List
                         : isCommandWord(name, "sadd")  ? KeyType::Set
                         : isCommandWord(name, "zadd")  ? KeyType::SortedSet
                                                        : KeyType::Unknown;
    const size_t step = type == KeyType::Hash || type == KeyType::SortedSet ? 2 : 1;
    if (type == KeyType::Unknown || (record.type != KeyType::Unknown && record.type != type) ||
        words.size() < 3 || words.size() % step != 0)
        return false;
    for (size_t i = 2; type == KeyType::SortedSet && i < words.size(); i += 2) {
        if (!snapshot::parseReal<double>(words[i]))
            return false;
    }
    record.type = type;
    std::vector<Element>& elements = record.pieceOf(Piece::Elements).elements;
    if (elements.empty())
        elements.reserve(words.size() / step);
    for (size_t i = 2; i < words.size(); i += step) {
        elements.push_back(type == KeyType::Hash        ? Element{toBytes(words[i]), toBytes(words[i + 1])}
                           : type == KeyType::SortedSet ? Element{toBytes(words[i + 1]), toBytes(words[i])}
                           : type == KeyType::Set       ? Element{.name = toBytes(words[i])}
                                                        : Element{.value = toBytes(words[i])});
    }
    return true;
}

} // namespace keyscope
