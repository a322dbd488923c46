#include "engine/features/analysis/size_model.h"

#include <QVersionNumber>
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

/// Listpacks that each hold up to `limit` bytes, with `perNode` beside each.
qint64 chainSize(qint64 packed, qint64 nodes, qint64 perNode) {
    return nodes * (perNode + allocated(packed / std::max<qint64>(1, nodes) + listpackFrame));
}

} // namespace

void SizeModel::noteServer(ByteView name, ByteView value) {
    const auto version = QVersionNumber::fromString(QString::fromLatin1(toBytes(value.substr(0, 20))));
    if (name == "valkey-ver")
        m_server = version >= QVersionNumber(8, 1) ? Server::Valkey81 : Server::Redis72;
    else if (name == "redis-ver" && m_server == Server::Redis70 && version >= QVersionNumber(7, 2))
        m_server = version >= QVersionNumber(8, 2) ? Server::Redis82 : Server::Redis72;
}

void SizeModel::begin(ValueType type, Code layout) {
    const Server server = m_server;
    *this = {};
    m_server = server;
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

qint64 SizeModel::listpackBytes(qint64 items) const {
    return m_server == Server::Redis82 ? items + listpackFrame : allocated(items + listpackFrame);
}

qint64 SizeModel::tableBytes(qint64 entries) const {
    constexpr qint64 dictSize = 56;
    if (m_server == Server::Valkey81) // buckets of seven pointers, on average half full
        return std::max<qint64>(144, 16 * entries);
    return dictSize +
           8 * static_cast<qint64>(std::bit_ceil(static_cast<quint64>(std::max<qint64>(4, entries)))) +
           entries * dictEntrySize;
}

qint64 SizeModel::hashBytes() const {
    const bool isValkey = m_server == Server::Valkey81;
    if (!isPacked(512) || (isValkey && m_expiringFields > 0))
        return tableBytes(length()) + m_loose + m_expiringFields * (isValkey ? 22 : 16);
    // In a hash where any field expires, each has a third item.
    return m_expiringFields == 0 ? listpackBytes(m_packed)
                                 : 32 + listpackBytes(m_packed + 2 * length() + 8 * m_expiringFields);
}

qint64 SizeModel::streamBytes() const {
    constexpr qint64 nodeLimit = 4'096;
    const qint64 nodes = std::min(m_count, std::max((m_count + 99) / 100, m_packed / 4'000 + 1));
    if (m_server == Server::Redis70)
        return 324 + m_loose + chainSize(m_packed, nodes, 400);
    if (m_server == Server::Redis82)
        return 230 + m_loose + m_packed + 30 * nodes;
    // The last node has room to grow.
    const qint64 lastNode = m_packed / std::max<qint64>(1, nodes);
    return 160 + m_loose + m_packed + (nodes > 0 ? std::max<qint64>(0, nodeLimit - lastNode) : 0) +
           nodes * (m_server == Server::Valkey81 ? 50 : 450);
}

qint64 SizeModel::valueBytes() const {
    constexpr qint64 longestEmbedded = 44;
    switch (m_type) {
    case ValueType::String:
        return m_integerWidth > 0             ? 0
               : m_longest <= longestEmbedded ? allocated(objectSize + 4 + m_longest) - objectSize
                                              : m_loose;
    case ValueType::List:
        return m_server != Server::Redis70 && m_packed <= 8'180
                   ? listpackBytes(m_packed)
                   : 40 + chainSize(m_packed, std::min(m_count, m_packed / 8'180 + 1), 40);
    case ValueType::Set:
        return m_integerWidth > 0 && isPacked(512) ? allocated(8 + m_count * m_integerWidth)
               : m_wasPacked                       ? listpackBytes(m_packed)
                                                   : tableBytes(m_count) + m_loose;
    case ValueType::SortedSet: { // the head of the skip list takes 640 bytes
        const qint64 averageNode = m_server >= Server::Redis82 ? 37 : 47;
        return isPacked(128) ? listpackBytes(m_packed)
                             : 48 + 640 + tableBytes(m_count) + m_loose + averageNode * m_count;
    }
    case ValueType::Hash:
        return hashBytes();
    case ValueType::Stream:
        return streamBytes();
    case ValueType::Opaque:
        break;
    }
    return m_loose;
}

qint64 SizeModel::bytes(ByteView name, bool expires) const {
    if (m_server < Server::Redis82)
        return dictEntrySize + sdsSize(std::ssize(name)) + objectSize + valueBytes();
    // One block holds the object, the name, the expiry and, if it fits, a string.
    const qint64 block = objectSize + 1 + (name.size() < 32 ? 2 : 4) + std::ssize(name) + (expires ? 8 : 0);
    if (m_type != ValueType::String || m_integerWidth > 0)
        return allocated(block) + valueBytes();
    const bool isValkey = m_server == Server::Valkey81;
    const qint64 withString = block + 4 + m_longest - (isValkey ? 8 : 0);
    return withString <= (isValkey ? 128 : 64) ? allocated(withString) : allocated(block) + m_loose;
}

} // namespace keyscope
