#include "engine/base/key_order.h"

#include <QtEndian>

#include <bit>

namespace keyscope {
namespace {

size_t commonPrefix(ByteView left, ByteView right) {
    const size_t shorter = std::min(left.size(), right.size());
    size_t at = 0;
    for (; at + 8 <= shorter; at += 8) {
        const quint64 difference =
            qFromLittleEndian<quint64>(left.data() + at) ^ qFromLittleEndian<quint64>(right.data() + at);
        if (difference != 0)
            return at + static_cast<size_t>(std::countr_zero(difference)) / 8;
    }
    while (at < shorter && left[at] == right[at])
        ++at;
    return at;
}

size_t digitsEnd(ByteView text, size_t at) {
    while (at < text.size() && isDigit(text[at]))
        ++at;
    return at;
}

/// Orders two different runs of digits by value; of equal values, the one with fewer zeros comes first.
int compareNumbers(ByteView left, ByteView right) {
    const auto significant = [](ByteView digits) {
        return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
    };
    const ByteView leftValue = significant(left);
    const ByteView rightValue = significant(right);
    if (leftValue.size() != rightValue.size())
        return leftValue.size() < rightValue.size() ? -1 : 1;
    if (const int order = leftValue.compare(rightValue))
        return order;
    return left.size() < right.size() ? -1 : 1;
}

constexpr int endOfText = -1;

/// The natural order of two texts that first differ at `at`, where they hold these two bytes.
int compareNaturally(ByteView left, ByteView right, size_t at, int leftByte, int rightByte) {
    const bool leftDigit = isDigit(static_cast<char>(leftByte));
    const bool rightDigit = isDigit(static_cast<char>(rightByte));
    const bool insideNumber = at > 0 && isDigit(left[at - 1]);
    if (insideNumber ? !leftDigit && !rightDigit : !leftDigit || !rightDigit)
        return leftByte - rightByte;

    size_t start = at;
    while (start > 0 && isDigit(left[start - 1]))
        --start;
    const size_t leftEnd = digitsEnd(left, at);
    const size_t rightEnd = digitsEnd(right, at);
    if (leftEnd == rightEnd)
        return leftByte - rightByte;
    return compareNumbers(left.substr(start, leftEnd - start), right.substr(start, rightEnd - start));
}

int byteAt(ByteView text, size_t at) {
    return at < text.size() ? static_cast<uchar>(text[at]) : endOfText;
}

int compareNaturally(ByteView left, ByteView right) {
    const size_t at = commonPrefix(left, right);
    return compareNaturally(left, right, at, byteAt(left, at), byteAt(right, at));
}

/// Writes a sort key. Where a byte cannot say it all, it stops: what followed could contradict the true
/// order.
class SortKeyWriter {
public:
    bool isOpen() const { return m_size < key.size(); }

    void put(size_t byte) {
        if (isOpen())
            key[m_size++] = static_cast<uchar>(byte);
    }

    /// A folder's name or a key's label, and its end.
    void putPart(ByteView text) {
        for (size_t at = 0; at < text.size() && isOpen();) {
            if (isDigit(text[at])) {
                at = putNumber(text, at);
            } else if (const auto byte = static_cast<uchar>(text[at++]); byte > 1) {
                put(byte);
            } else {
                putLast(1);
            }
        }
        put(0);
    }

    SortKey key{};

private:
    void putLast(size_t byte) {
        put(byte);
        m_size = key.size();
    }

    /// The length, as a digit so that it sorts among other bytes as one; then the digits, the last with the
    /// leading zeros.
    size_t putNumber(ByteView text, size_t start) {
        constexpr size_t mostZeros = 24;
        const size_t end = digitsEnd(text, start);
        size_t first = start;
        while (first + 1 < end && text[first] == '0')
            ++first;
        const size_t length = end - first;
        put('0' + std::min<size_t>(length, 9));
        if (length >= 9)
            length < 255 ? put(length) : putLast(255);
        for (size_t at = first; at + 1 < end && isOpen(); ++at)
            put(static_cast<uchar>(text[at]));
        const size_t last = static_cast<size_t>(text[end - 1] - '0') * (mostZeros + 1);
        first - start < mostZeros ? put(last + first - start) : putLast(last + mostZeros);
        return end;
    }

    size_t m_size = 0;
};

} // namespace

KeyOrder::KeyOrder(std::string separator)
    : m_separator(std::move(separator)),
      m_simpleSeparator(m_separator.empty() || (m_separator.size() == 1 && !isDigit(m_separator[0]))) {}

SplitName KeyOrder::split(ByteView name) const {
    SplitName result{name};
    while (!m_separator.empty() && result.depth < maxDepth) {
        const size_t found = findSeparator(name, result.leafStart);
        if (found == ByteView::npos)
            break;
        result.leafStart = static_cast<quint32>(found + m_separator.size());
        ++result.depth;
    }
    return result;
}

int KeyOrder::compare(const SplitName& left, const SplitName& right) const {
    if (!m_simpleSeparator)
        return compareByFolders(left, right);

    // With a one-byte separator, the first differing byte decides and nothing needs splitting.
    const size_t at = commonPrefix(left.bytes, right.bytes);
    const bool inFolderName = at < left.leafStart;
    if (inFolderName != (at < right.leafStart))
        return inFolderName ? -1 : 1;
    const auto byteOf = [&](ByteView name) {
        return inFolderName && name[at] == m_separator[0] ? endOfText : byteAt(name, at);
    };
    return compareNaturally(left.bytes, right.bytes, at, byteOf(left.bytes), byteOf(right.bytes));
}

int KeyOrder::compareByFolders(const SplitName& left, const SplitName& right) const {
    size_t start = 0;
    while (start < left.leafStart && start < right.leafStart) {
        const auto folderOf = [&](ByteView name) {
            return name.substr(start, name.find(m_separator, start) - start);
        };
        const ByteView folder = folderOf(left.bytes);
        if (const int order = compareNaturally(folder, folderOf(right.bytes)))
            return order;
        start += folder.size() + m_separator.size();
    }
    if (start < left.leafStart || start < right.leafStart)
        return start < left.leafStart ? -1 : 1;
    return compareNaturally(left.bytes.substr(start), right.bytes.substr(start));
}

SortKey KeyOrder::sortKey(const SplitName& name) const {
    enum : size_t { FolderMark, KeyMark };
    SortKeyWriter writer;
    for (size_t start = 0; start < name.leafStart && writer.isOpen();) {
        const size_t end = findSeparator(name.bytes, start);
        writer.put(FolderMark);
        writer.putPart(name.bytes.substr(start, end - start));
        start = end + m_separator.size();
    }
    writer.put(KeyMark);
    writer.putPart(name.bytes.substr(name.leafStart));
    return writer.key;
}

quint8 KeyOrder::sharedDepth(const SplitName& left, const SplitName& right) const {
    const size_t common =
        commonPrefix(left.bytes.substr(0, left.leafStart), right.bytes.substr(0, right.leafStart));
    if (common == left.leafStart)
        return left.depth;
    return split(left.bytes.substr(0, common)).depth;
}

} // namespace keyscope
