#include "engine/formats/snapshot/blobs.h"

#include "engine/formats/snapshot/input.h"

#include <algorithm>

namespace keyscope::snapshot {
namespace {

constexpr quint8 blobEnd = 0xFF;
constexpr size_t uncounted = 65535;

void expect(bool holds) {
    if (!holds)
        throw Stop();
}

qint64 signExtended(quint64 bits, size_t width) {
    return static_cast<qint64>(bits << (64 - width)) >> (64 - width);
}

qint64 takeSigned(Input& input, size_t size) {
    std::array<char, 8> bytes{};
    input.take(size).copy(bytes.data(), size);
    return signExtended(qFromLittleEndian<quint64>(bytes.data()), size * 8);
}

quint32 takeShortOrLong(Input& input, quint8 first) {
    return first < 254 ? first : input.little<quint32>();
}

/// By the rule of Redis before 8.8, which spends one byte more at exactly three sizes.
size_t backLengthSize(size_t size) {
    return size <= 127 ? 1 : size < 16383 ? 2 : size < 2097151 ? 3 : size < 268435455 ? 4 : 5;
}

void takeBackLength(Input& input, size_t size) {
    size_t count = backLengthSize(size);
    if ((size == 16383 || size == 2097151 || size == 268435455) && input.peek(1) != ByteView("\0", 1))
        --count;
    size_t stored = 0;
    for (const char byte : input.take(count))
        stored = stored << 7 | (byte & 0x7F);
    expect(stored == size);
}

void appendLittle(std::string& bytes, quint64 number, size_t size) {
    for (size_t i = 0; i < size; ++i)
        bytes += static_cast<char>(number >> (8 * i));
}

} // namespace

template <typename Read>
Elements BlobDecoder::decode(const char* container, ByteView blob, Read read) {
    m_elements.clear();
    m_numbers.clear();
    Input input(blob);
    try {
        read(input);
        expect(input.remaining() == 0);
    } catch (const Stop&) {
        damaged(Text::tr("a value's %1 is malformed").arg(container));
    }
    return m_elements;
}

Elements BlobDecoder::intset(ByteView blob) {
    return decode("intset", blob, [this](Input& input) {
        const auto width = input.little<quint32>();
        expect(width == 2 || width == 4 || width == 8);
        for (auto count = input.little<quint32>(); count > 0; --count)
            addNumber(takeSigned(input, width));
    });
}

Elements BlobDecoder::zipmap(ByteView blob) {
    return decode("zipmap", blob, [this](Input& input) {
        input.byte();
        for (quint8 first = input.byte(); first != blobEnd; first = input.byte()) {
            m_elements.push_back(input.take(takeShortOrLong(input, first)));
            const quint32 size = takeShortOrLong(input, input.byte());
            const quint8 slack = input.byte();
            m_elements.push_back(input.take(size));
            input.take(slack);
        }
    });
}

Elements BlobDecoder::ziplist(ByteView blob) {
    return decode("ziplist", blob, [this, blob](Input& input) {
        expect(input.little<quint32>() == blob.size());
        input.take(4);
        const size_t count = input.little<quint16>();
        for (quint8 first = input.byte(); first != blobEnd; first = input.byte()) {
            takeShortOrLong(input, first);
            const quint8 form = input.byte();
            if (form < 0x40) {
                m_elements.push_back(input.take(form));
            } else if (form < 0x80) {
                m_elements.push_back(input.take((form & 0x3F) << 8 | input.byte()));
            } else if (form == 0x80) {
                m_elements.push_back(input.take(input.big<quint32>()));
            } else if (form >= 0xF1 && form <= 0xFD) {
                addNumber((form & 0x0F) - 1);
            } else {
                constexpr std::array<quint8, 5> bySize{0xFE, 0xC0, 0xF0, 0xD0, 0xE0};
                const auto index = static_cast<size_t>(std::ranges::find(bySize, form) - bySize.begin());
                expect(index < bySize.size());
                addNumber(takeSigned(input, index == 4 ? 8 : index + 1));
            }
        }
        expect(count == uncounted || count == m_elements.size());
    });
}

Elements BlobDecoder::listpack(ByteView blob) {
    return decode("listpack", blob, [this, blob](Input& input) {
        expect(input.little<quint32>() == blob.size());
        const size_t count = input.little<quint16>();
        for (quint8 form = input.byte(); form != blobEnd; form = input.byte()) {
            const quint64 start = input.offset() - 1;
            expect(form <= 0xF4);
            if (form < 0x80)
                addNumber(form);
            else if (form < 0xC0)
                m_elements.push_back(input.take(form & 0x3F));
            else if (form < 0xE0)
                addNumber(signExtended((form & 0x1F) << 8 | input.byte(), 13));
            else if (form < 0xF0)
                m_elements.push_back(input.take((form & 0x0F) << 8 | input.byte()));
            else if (form == 0xF0)
                m_elements.push_back(input.take(input.little<quint32>()));
            else
                addNumber(takeSigned(input, form == 0xF4 ? 8 : form - 0xF1 + 2));
            takeBackLength(input, input.offset() - start);
        }
        expect(count == uncounted || count == m_elements.size());
    });
}

size_t listpackSizeOf(qint64 number) {
    if (number >= 0 && number < 128)
        return 2;
    size_t size = 3;
    for (const int bits : {13, 16, 24, 32}) {
        if (number >= -(qint64{1} << (bits - 1)) && number < qint64{1} << (bits - 1))
            return size;
        ++size;
    }
    return 10;
}

size_t listpackSizeOf(ByteView text) {
    if (const auto number = parseInteger(text))
        return listpackSizeOf(*number);
    size_t size = text.size() + 1;
    if (text.size() >= 64)
        size += text.size() < 4096 ? 1 : 4;
    return size + backLengthSize(size);
}

void ListpackWriter::add(ByteView text) {
    const size_t start = m_body.size();
    if (text.size() < 64) {
        m_body += static_cast<char>(0x80 | text.size());
    } else if (text.size() < 4096) {
        m_body += {static_cast<char>(0xE0 | text.size() >> 8), static_cast<char>(text.size())};
    } else {
        m_body += '\xF0';
        appendLittle(m_body, text.size(), 4);
    }
    m_body += text;
    endElement(start);
}

void ListpackWriter::add(qint64 number) {
    const size_t start = m_body.size();
    if (number >= 0 && number < 128) {
        m_body += static_cast<char>(number);
    } else {
        const bool small = number == static_cast<qint16>(number);
        m_body += small ? '\xF1' : '\xF4';
        appendLittle(m_body, static_cast<quint64>(number), small ? 2 : 8);
    }
    endElement(start);
}

void ListpackWriter::endElement(size_t start) {
    const size_t size = m_body.size() - start;
    const size_t count = backLengthSize(size);
    for (size_t i = 0; i < count; ++i)
        m_body += static_cast<char>((size >> (7 * (count - 1 - i)) & 0x7F) | (i > 0 ? 0x80 : 0));
    ++m_count;
}

std::string ListpackWriter::finish() const {
    std::string blob;
    appendLittle(blob, m_body.size() + 7, 4);
    appendLittle(blob, std::min(m_count, uncounted), 2);
    return blob.append(m_body) + static_cast<char>(blobEnd);
}

} // namespace keyscope::snapshot
