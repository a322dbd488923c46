#include "engine/formats/records/plain_commands.h"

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

} // namespace

bool absorbPlainCommand(KeyRecord& record, snapshot::Elements words, qint64 now) {
    const ByteView name = words.front();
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
