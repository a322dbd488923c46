#include "engine/features/analysis/size_model.h"

#include <bit>
#include <cmath>

namespace keyscope {
namespace {

using snapshot::Code;
using snapshot::ValueType;

constexpr qint64 objectSize = 16;
constexpr qint64 dictEntrySize = 24;
constexpr qint64 listpackFrame = 7;
constexpr qint64 longestPackedItem = 64;

/// jemalloc has four sizes between two powers of two, and steps of eight below 64.
qint64 allocated(qint64 size) {
    const auto step =
        std::max<qint64>(8, static_cast<qint64>(std::bit_floor(static_cast<quint64>(size - 1))) / 4);
    return (size + step - 1) / step * step;
}

qint64 sdsSize(qint64 length) {
    return allocated(length + 1 +
                     (length == 0       ? 3
                      : length < 32     ? 1
                      : length < 256    ? 3
                      : length < 65'536 ? 5
                                        : 9));
}

qint64 packedSize(ByteView text, std::optional<qint64> number) {
    if (number) {
        const auto fits = [&number](int bits) {
            return *number >= -(1LL << bits) && *number < (1LL << bits);
        };
        return *number >= 0 && *number < 128 ? 2
               : fits(12)                    ? 3
               : fits(15)                    ? 4
               : fits(23)                    ? 5
               : fits(31)                    ? 6
                                             : 10;
    }
    const qint64 size = std::ssize(text) + (text.size() < 64 ? 1 : text.size() < 4096 ? 2 : 5);
    return size + (size < 128 ? 1 : size < 16'384 ? 2 : 3);
}

std::optional<qint64> asInteger(ByteView text) {
    return text.empty() || text.size() > 20 ? std::nullopt : snapshot::parseInteger(text);
}

qint64 tableSize(qint64 entries) {
    constexpr qint64 dictSize = 56;
    return dictSize +
           8 * static_cast<qint64>(std::bit_ceil(static_cast<quint64>(std::max<qint64>(4, entries)))) +
           entries * dictEntrySize;
}

/// Listpacks that each hold up to `limit` bytes, with `perNode` beside each.
qint64 chainSize(qint64 packed, qint64 nodes, qint64 perNode) {
    return nodes * (perNode + allocated(packed / std::max<qint64>(1, nodes) + listpackFrame));
}

} // namespace

void SizeModel::begin(ValueType type, Code layout) {
    *this = {};
    m_type = type;
    m_wasPacked =
        layout >= Code::HashZipmap && layout != Code::HashExpiring && layout != Code::HashExpiringEarly;
}

void SizeModel::addText(ByteView text) {
    const auto number = asInteger(text);
    ++m_count;
    m_longest = std::max<qint64>(m_longest, std::ssize(text));
    m_packed += packedSize(text, number);
    m_loose += sdsSize(std::ssize(text));
    m_integerWidth = !number || m_integerWidth == 0
                         ? 0
                         : std::max<qint64>(m_integerWidth, *number == qint16(*number)   ? 2
                                                            : *number == qint32(*number) ? 4
                                                                                         : 8);
}

void SizeModel::addMember(ByteView name, double score) {
    addText(name);
    const bool whole = std::abs(score) < 1e17 && score == std::floor(score);
    if (isPacked(128))
        m_packed +=
            whole ? packedSize({}, static_cast<qint64>(score)) : packedSize(snapshot::Digits(score), {});
}

void SizeModel::addEntry(const snapshot::StreamEntry& entry) {
    // Flags, the id's two offsets and a count; names are shared with the first entry.
    constexpr qint64 framing = 9;
    ++m_count;
    m_packed += framing;
    for (size_t i = 0; i < entry.fields.size(); ++i) {
        if (i % 2 == 1 || m_count == 1)
            m_packed += packedSize(entry.fields[i], asInteger(entry.fields[i]));
    }
}

void SizeModel::addGroup(const snapshot::StreamGroup& group) {
    constexpr qint64 perGroup = 284;
    constexpr qint64 perConsumer = 270;
    constexpr qint64 perPending = 600; // the server's own estimate of two radix trees is that generous
    m_loose += perGroup + perConsumer * std::ssize(group.consumers) + perPending * std::ssize(group.pending);
}

qint64 SizeModel::length() const {
    return m_type == ValueType::String   ? m_longest
           : m_type == ValueType::Hash   ? m_count / 2
           : m_type == ValueType::Opaque ? -1
                                         : m_count;
}

bool SizeModel::isPacked(qint64 mostElements) const {
    return m_wasPacked || (length() <= mostElements && m_longest <= longestPackedItem);
}

qint64 SizeModel::valueBytes() const {
    constexpr qint64 longestEmbedded = 44;
    switch (m_type) {
    case ValueType::String:
        return m_integerWidth > 0             ? 0
               : m_longest <= longestEmbedded ? allocated(objectSize + 4 + m_longest) - objectSize
                                              : m_loose;
    case ValueType::List:
        return 40 + chainSize(m_packed, std::min(m_count, m_packed / 8'180 + 1), 40);
    case ValueType::Set:
        return m_integerWidth > 0 && isPacked(512) ? allocated(8 + m_count * m_integerWidth)
               : m_wasPacked                       ? allocated(m_packed + listpackFrame)
                                                   : tableSize(m_count) + m_loose;
    case ValueType::SortedSet: // a node of the skip list takes 47 bytes on average, and its head 640
        return isPacked(128) ? allocated(m_packed + listpackFrame)
                             : 48 + 640 + tableSize(m_count) + m_loose + 47 * m_count;
    case ValueType::Hash:
        return isPacked(512) ? allocated(m_packed + listpackFrame) : tableSize(m_count / 2) + m_loose;
    case ValueType::Stream:
        return 324 + m_loose +
               chainSize(m_packed, std::min(m_count, std::max((m_count + 99) / 100, m_packed / 4'000 + 1)),
                         400);
    case ValueType::Opaque:
        break;
    }
    return m_loose;
}

qint64 SizeModel::bytes(ByteView name) const {
    return dictEntrySize + sdsSize(std::ssize(name)) + objectSize + valueBytes();
}

} // namespace keyscope
