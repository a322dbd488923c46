#include "engine/formats/snapshot/value_reader.h"

#include <QScopeGuard>

#include <cmath>
#include <limits>

extern "C" {
extern "C" { // only Debian adds this to the header
#include <lzf.h>
}
}

namespace keyscope::snapshot {
namespace {

double checkedScore(std::optional<double> score) {
    if (!score || std::isnan(*score))
        damaged(Text::tr("a sorted set has a score that is not a number"));
    return *score;
}

Elements inGroupsOf(size_t size, Elements elements) {
    if (elements.size() % size != 0)
        damaged(Text::tr("a hash or sorted set has a name without a value"));
    return elements;
}

std::string moduleName(quint64 id) {
    constexpr ByteView alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    std::string name;
    for (int shift = 58; shift >= 10; shift -= 6)
        name += alphabet[id >> shift & 63];
    return name;
}

} // namespace

quint64 ValueReader::lengthFrom(quint8 first) {
    if (first < 0x40)
        return first;
    if (first < 0x80)
        return (first & 0x3F) << 8 | m_input.byte();
    if (first > 0x81)
        damaged(Text::tr("a length is malformed"));
    return first == 0x80 ? m_input.big<quint32>() : m_input.big<quint64>();
}

quint64 ValueReader::count() {
    const quint64 number = length();
    m_input.require(number);
    return number;
}

void ValueReader::skipLengths(quint64 count) {
    for (; count > 0; --count)
        length();
}

ByteView ValueReader::string(std::string& scratch) {
    const quint8 first = m_input.byte();
    if (first < 0xC0 || first > 0xC3)
        return m_input.take(lengthFrom(first));
    if (first != 0xC3) {
        const qint64 number = first == 0xC0   ? m_input.little<qint8>()
                              : first == 0xC1 ? m_input.little<qint16>()
                                              : m_input.little<qint32>();
        return scratch.assign(Digits(number));
    }
    constexpr quint64 bestRatio = 88; // three bytes of LZF yield at most 264
    const quint64 packedSize = count();
    const quint64 size = length();
    if (size == 0 || size > packedSize * bestRatio ||
        std::max(size, packedSize) > std::numeric_limits<quint32>::max())
        damaged(Text::tr("a compressed string claims an impossible size"));
    const ByteView packed = m_input.take(packedSize);
    scratch.resize(size);
    if (lzf_decompress(packed.data(), unsigned(packedSize), scratch.data(), unsigned(size)) != size)
        damaged(Text::tr("a compressed string is malformed"));
    return scratch;
}

ByteView ValueReader::keptString(std::string& copy) {
    const ByteView bytes = string(copy);
    return bytes.data() == copy.data() ? bytes : copy.assign(bytes);
}

double ValueReader::textScore() {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const quint8 size = m_input.byte();
    if (size >= 254)
        return size == 254 ? infinity : -infinity;
    return checkedScore(size == 253 ? std::nullopt : parseReal<double>(m_input.take(size)));
}

Elements ValueReader::blob(Code layout) {
    switch (layout) {
    case Code::SetIntset:
        return m_blobs.intset(string());
    case Code::HashZipmap:
        return m_blobs.zipmap(string());
    case Code::ListZiplist:
    case Code::SortedSetZiplist:
    case Code::HashZiplist:
    case Code::ListQuicklist:
        return m_blobs.ziplist(string());
    default:
        return m_blobs.listpack(string());
    }
}

bool ValueReader::knows(Code code) const {
    return code <= (isValkey() ? Code::HashExpiringEarly : Code::Array) && static_cast<int>(code) != 8;
}

void ValueReader::value(Code layout, ValueVisitor& visitor) {
    switch (layout) {
    case Code::String:
        visitor.beginValue(ValueType::String, layout);
        return visitor.element(string());
    case Code::List:
    case Code::ListZiplist:
        visitor.beginValue(ValueType::List, layout);
        return elements(layout, visitor);
    case Code::Set:
    case Code::SetIntset:
    case Code::SetListpack:
        visitor.beginValue(ValueType::Set, layout);
        return elements(layout, visitor);
    case Code::ListQuicklist:
    case Code::ListQuicklist2:
        visitor.beginValue(ValueType::List, layout);
        return quicklist(layout, visitor);
    case Code::SortedSet:
    case Code::SortedSetText:
    case Code::SortedSetZiplist:
    case Code::SortedSetListpack:
        visitor.beginValue(ValueType::SortedSet, layout);
        return sortedSet(layout, visitor);
    case Code::Hash:
    case Code::HashExpiring:
    case Code::HashExpiringEarly:
        visitor.beginValue(ValueType::Hash, layout);
        return hash(layout, visitor);
    case Code::HashZipmap:
    case Code::HashZiplist:
    case Code::HashListpack:
    case Code::HashListpackExpiring:
    case Code::HashListpackExpiringEarly:
        visitor.beginValue(ValueType::Hash, layout);
        return packedHash(layout, visitor);
    case Code::Stream1:
    case Code::Stream2:
    case Code::Stream3:
    case Code::Stream4:
    case Code::Stream5: {
        constexpr std::array generations{Code::Stream1, Code::Stream2, Code::Stream3, Code::Stream4,
                                         Code::Stream5};
        visitor.beginValue(ValueType::Stream, layout);
        return stream(int(std::ranges::find(generations, layout) - generations.begin()) + 1, visitor);
    }
    default:
        visitor.beginValue(ValueType::Opaque, layout);
        return opaque(layout, visitor);
    }
}

void ValueReader::elements(Code layout, ValueVisitor& visitor) {
    if (layout == Code::List || layout == Code::Set) {
        for (quint64 left = count(); left > 0; --left)
            visitor.element(string());
    } else {
        for (const ByteView element : blob(layout))
            visitor.element(element);
    }
}

void ValueReader::quicklist(Code layout, ValueVisitor& visitor) {
    constexpr quint64 plain = 1;
    constexpr quint64 packed = 2;
    for (quint64 left = count(); left > 0; --left) {
        const quint64 container = layout == Code::ListQuicklist2 ? length() : packed;
        if (container == plain)
            visitor.element(string());
        else if (container == packed)
            elements(layout, visitor);
        else
            damaged(Text::tr("a list has a node of an unknown kind"));
    }
}

void ValueReader::sortedSet(Code layout, ValueVisitor& visitor) {
    if (layout == Code::SortedSet || layout == Code::SortedSetText) {
        for (quint64 left = count(); left > 0; --left) {
            const ByteView name = keptString(m_name);
            visitor.member(name,
                           layout == Code::SortedSet ? checkedScore(m_input.little<double>()) : textScore());
        }
        return;
    }
    const Elements pairs = inGroupsOf(2, blob(layout));
    for (size_t i = 0; i < pairs.size(); i += 2)
        visitor.member(pairs[i], checkedScore(parseReal<double>(pairs[i + 1])));
}

void ValueReader::hash(Code layout, ValueVisitor& visitor) {
    const bool expiryLast = layout != Code::Hash && isValkey();
    const bool expiryFirst = layout != Code::Hash && !isValkey();
    const quint64 base = layout == Code::HashExpiring ? m_input.little<quint64>() - 1 : 0;
    for (quint64 left = count(); left > 0; --left) {
        std::optional<qint64> expiresAt;
        if (const quint64 stored = expiryFirst ? length() : 0; stored != 0)
            expiresAt = static_cast<qint64>(base + stored);
        const ByteView name = keptString(m_name);
        const ByteView value = expiryLast ? keptString(m_scratch) : string();
        if (const qint64 stored = expiryLast ? m_input.little<qint64>() : -1; stored != -1)
            expiresAt = stored;
        visitor.field(name, value, expiresAt);
    }
}

void ValueReader::packedHash(Code layout, ValueVisitor& visitor) {
    if (layout == Code::HashListpackExpiring)
        m_input.take(8);
    const size_t step = layout >= Code::HashListpackExpiringEarly ? 3 : 2;
    const Elements parts = inGroupsOf(step, blob(layout));
    for (size_t i = 0; i < parts.size(); i += step) {
        const auto expiresAt = step == 3 ? parseInteger(parts[i + 2]) : 0;
        if (!expiresAt)
            damaged(Text::tr("a hash field's expiry is not a number"));
        visitor.field(parts[i], parts[i + 1], *expiresAt == 0 ? std::nullopt : expiresAt);
    }
}

void ValueReader::opaque(Code layout, ValueVisitor& visitor) {
    const quint64 start = m_input.offset();
    std::string bytes;
    m_input.record(visitor.keepsOpaqueBytes() ? &bytes : nullptr);
    const auto stopRecording = qScopeGuard([this] { m_input.record(nullptr); });
    const std::string name = layout == Code::Array ? "array" : moduleName(length());
    if (layout == Code::ModuleUntagged)
        throw Stop{Stop::Cause::Unsupported,
                   Text::tr("only its module can find the end of a %1 value from a Redis 4.0 preview")
                       .arg(QString::fromStdString(name))};
    const quint64 elements = layout == Code::Array ? skipArray() : skipModuleItems();
    visitor.opaque(name, m_input.offset() - start, bytes);
    if (layout == Code::Array || name == "vectorset")
        visitor.opaqueLength(elements);
}

quint64 ValueReader::skipArray() {
    const quint64 cells = count();
    if (length() == 1)
        length();
    for (quint64 left = cells; left > 0; --left) {
        length();
        const quint64 tag = length();
        if (tag > 3)
            damaged(Text::tr("an array has an element of an unknown kind"));
        if (tag == 0 || tag == 3)
            string();
        else
            m_input.take(8);
    }
    return cells;
}

quint64 ValueReader::skipModuleItems() {
    quint64 second = 0;
    quint64 numbers = 0;
    for (quint64 tag = length(); tag != 0; tag = length()) {
        if (tag <= 2 && ++numbers == 2)
            second = length();
        else if (tag <= 2)
            length();
        else if (tag <= 4)
            m_input.take(tag == 3 ? 4 : 8);
        else if (tag == 5)
            string();
        else
            damaged(Text::tr("a module's data has an item of an unknown kind"));
    }
    return second;
}

} // namespace keyscope::snapshot
