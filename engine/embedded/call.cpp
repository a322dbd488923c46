#include "engine/embedded/call.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace keyscope::embedded {

void syntaxError() {
    throw CommandError("ERR syntax error");
}

void arityError(ByteView command) {
    throw CommandError("ERR wrong number of arguments for '" + lowerCase(command) + "' command");
}

std::optional<qint64> parseInteger(ByteView text) {
    qint64 number = 0;
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, number);
    if (read.ec != std::errc() || read.ptr != end || text.starts_with("-0") ||
        (text.size() > 1 && text[0] == '0'))
        return std::nullopt;
    return number;
}

std::string lowerCase(ByteView text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), toLowerAscii);
    return lower;
}

bool Call::is(size_t index, ByteView option) const {
    return index < size() && std::ranges::equal((*this)[index], option, {}, toLowerAscii);
}

qint64 Call::integer(size_t index) const {
    const auto number = parseInteger((*this)[index]);
    if (!number)
        throw CommandError("ERR value is not an integer or out of range");
    return *number;
}

double Call::real(size_t index) const {
    const Bytes& word = m_words[index];
    bool valid = false;
    const double number = word.toDouble(&valid);
    if (!valid || std::isnan(number) || word != word.trimmed())
        throw CommandError("ERR value is not a valid float");
    return number;
}

Key* Call::touch(ByteView name) const {
    Key* key = peek(name);
    if (key)
        key->value.touchedAt = server.now();
    return key;
}

Key& Call::create(ByteView name) const {
    Key& key = database().create(name);
    key.value.touchedAt = server.now();
    changed('n', "new", name);
    return key;
}

void Call::erase(Key& key) const {
    changed('g', "del", key.key());
    database().erase(key);
}

void Call::changed(char eventClass, ByteView event, ByteView name) const {
    server.breakWatches(client.database, name);
    announce(eventClass, event, name);
}

Slice Slice::of(qint64 start, qint64 stop, size_t size) {
    const auto length = static_cast<qint64>(size);
    start = start < 0 ? std::max<qint64>(0, start + length) : start;
    stop = stop < 0 ? stop + length : std::min(stop, length - 1);
    if (start > stop)
        return {};
    return {static_cast<size_t>(start), static_cast<size_t>(stop - start + 1)};
}

} // namespace keyscope::embedded
