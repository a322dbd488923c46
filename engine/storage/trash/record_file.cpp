#include "engine/storage/trash/record_file.h"

#include "engine/base/checksum.h"
#include "engine/formats/text/text_file.h"

#include <QDir>
#include <QtEndian>

#include <array>

namespace keyscope {
namespace {

constexpr ByteView magic = "KEYSCOPE";
constexpr quint32 formatVersion = 1;

// Kind, payload size, payload checksum, and a checksum of those, so that a size is never trusted unchecked.
constexpr size_t headSize = 1 + 8 + 4 + 4;
constexpr size_t checkedHeadSize = headSize - 4;

} // namespace

std::string recordFileHeader() {
    std::string header(magic);
    header.resize(recordFileHeaderSize);
    qToLittleEndian(formatVersion, header.data() + magic.size());
    return header;
}

RecordBuilder::RecordBuilder(std::string& buffer, quint8 kind)
    : m_buffer(buffer), m_start(buffer.size()), m_kind(kind) {
    m_buffer.append(headSize, '\0');
}

RecordBuilder::~RecordBuilder() {
    const ByteView payload = ByteView(m_buffer).substr(m_start + headSize);
    char* head = m_buffer.data() + m_start;
    head[0] = static_cast<char>(m_kind);
    qToLittleEndian(static_cast<quint64>(payload.size()), head + 1);
    qToLittleEndian(crc32Of(payload), head + 9);
    qToLittleEndian(crc32Of({head, checkedHeadSize}), head + checkedHeadSize);
}

RecordBuilder& RecordBuilder::number(qint64 value) {
    auto rest = static_cast<quint64>(value);
    for (; rest >= 0x80; rest >>= 7)
        m_buffer += static_cast<char>(rest | 0x80);
    m_buffer += static_cast<char>(rest);
    return *this;
}

RecordBuilder& RecordBuilder::bytes(ByteView value) {
    number(std::ssize(value));
    m_buffer += value;
    return *this;
}

qint64 FieldCursor::number() {
    quint64 value = 0;
    for (int shift = 0; shift < 64 && !m_rest.empty(); shift += 7) {
        const auto byte = static_cast<uchar>(m_rest.front());
        m_rest.remove_prefix(1);
        value |= quint64{byte & 0x7FU} << shift;
        if (byte < 0x80)
            return static_cast<qint64>(value);
    }
    m_ok = false;
    m_rest = {};
    return 0;
}

ByteView FieldCursor::bytes() {
    const auto size = static_cast<quint64>(number());
    m_ok &= size <= m_rest.size();
    const ByteView value = m_ok ? m_rest.substr(0, size) : ByteView();
    m_rest = m_ok ? m_rest.substr(size) : ByteView();
    return value;
}

qint64 RecordReader::Head::end() const {
    return offset + qint64{headSize} + size;
}

Status RecordReader::open(const QString& path) {
    const QString shownPath = QDir::toNativeSeparators(path);
    m_file.setFileName(path);
    if (!m_file.open(QIODevice::ReadOnly))
        return Error{ErrorKind::Storage, describeReadFailure(shownPath, m_file.errorString())};
    m_size = m_file.size();
    const Bytes header = m_file.read(recordFileHeaderSize);
    if (header.size() < recordFileHeaderSize || !view(header).starts_with(magic))
        return Error{ErrorKind::Storage, Text::tr("%1 is not a Keyscope trash file.").arg(shownPath)};
    if (const auto version = qFromLittleEndian<quint32>(header.constData() + magic.size());
        version > formatVersion)
        return Error{
            ErrorKind::Unsupported,
            Text::tr("A newer Keyscope wrote %1 (format %2).").arg(shownPath, QString::number(version))};
    return Done{};
}

Result<std::optional<RecordReader::Head>> RecordReader::headAt(qint64 offset) {
    std::array<char, headSize> bytes{};
    if (m_size - offset < qint64{headSize})
        return std::optional<Head>();
    // skip() keeps the read buffer where seek() costs a system call.
    const qint64 ahead = offset - m_file.pos();
    const bool placed = ahead >= 0 && ahead < 4096 ? m_file.skip(ahead) == ahead : m_file.seek(offset);
    if (!placed || m_file.read(bytes.data(), headSize) != qint64{headSize})
        return damageAt(offset);
    if (crc32Of({bytes.data(), checkedHeadSize}) !=
        qFromLittleEndian<quint32>(bytes.data() + checkedHeadSize)) {
        if (onlyZerosFrom(offset)) // what a power cut can leave of the last write
            return std::optional<Head>();
        return damageAt(offset);
    }
    const auto size = qFromLittleEndian<quint64>(bytes.data() + 1);
    if (size > static_cast<quint64>(m_size - offset) - headSize)
        return std::optional<Head>();
    return std::optional(Head{static_cast<quint8>(bytes[0]), offset, static_cast<qint64>(size),
                              qFromLittleEndian<quint32>(bytes.data() + 9)});
}

Result<Bytes> RecordReader::payload(const Head& head) {
    const qint64 start = head.end() - head.size;
    Bytes bytes = m_file.pos() == start || m_file.seek(start) ? m_file.read(head.size) : Bytes();
    if (bytes.size() != head.size || crc32Of(view(bytes)) != head.checksum)
        return damageAt(head.offset);
    return bytes;
}

bool RecordReader::onlyZerosFrom(qint64 offset) {
    if (!m_file.seek(offset))
        return false;
    for (Bytes block = m_file.read(1 << 16); !block.isEmpty(); block = m_file.read(1 << 16)) {
        if (block.count('\0') != block.size())
            return false;
    }
    return true;
}

Error RecordReader::damageAt(qint64 offset) const {
    return {ErrorKind::Storage,
            Text::tr("%1 is damaged at byte %2.")
                .arg(QDir::toNativeSeparators(m_file.fileName()), QString::number(offset))};
}

} // namespace keyscope
