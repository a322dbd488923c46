#include "engine/formats/codecs/node.h"

#include "engine/base/units.h"

namespace keyscope::codecs {

void Budget::spend(int depth, qint64 textBytes) {
    if (depth > deepestNesting)
        throw Malformed(Text::tr("It is nested deeper than the limit of %1 levels.").arg(deepestNesting));
    if (++m_nodes > mostNodes)
        throw Malformed(Text::tr("It has more than the limit of %1 parts.").arg(formatCount(mostNodes)));
    m_bytes += textBytes;
    if (m_bytes > largestText)
        throw Malformed(Text::tr("As text it is larger than the limit of %1.").arg(formatSize(largestText)));
}

ByteView ByteReader::take(quint64 count) {
    if (count > rest().size())
        throw Malformed(Text::tr("It ends too early."));
    const ByteView taken = rest().substr(0, count);
    m_position += count;
    return taken;
}

quint64 ByteReader::littleEndian(int size) {
    quint64 number = 0;
    for (int i = 0; i < size; ++i)
        number |= quint64{byte()} << (8 * i);
    return number;
}

quint64 ByteReader::bigEndian(int size) {
    quint64 number = 0;
    for (int i = 0; i < size; ++i)
        number = number << 8 | byte();
    return number;
}

ByteView ByteReader::until(char delimiter) {
    const ByteView taken = take(rest().find(delimiter));
    ++m_position;
    return taken;
}

bool ByteReader::skip(ByteView expected) {
    const bool found = rest().starts_with(expected);
    m_position += found ? expected.size() : 0;
    return found;
}

void ByteReader::expect(ByteView expected) {
    if (!skip(expected))
        fail();
}

void ByteReader::expectEnd() const {
    if (!atEnd())
        throw Malformed(
            Text::tr("Other bytes follow its end, at byte %1.").arg(formatCount(qint64(m_position))));
}

void ByteReader::fail() const {
    throw Malformed(Text::tr("It makes no sense near byte %1.").arg(formatCount(qint64(m_position))));
}

} // namespace keyscope::codecs
