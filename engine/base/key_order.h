#pragma once

#include "engine/base/bytes.h"

#include <array>
#include <string>

namespace keyscope {

/// A key name with its folders counted.
struct SplitName {
    ByteView bytes;
    quint32 leafStart = 0; // where the part after the last folder begins
    quint8 depth = 0;
};

/// The start of a name, rewritten so that plain byte order never contradicts KeyOrder::compare().
/// Equal sort keys say nothing.
using SortKey = std::array<uchar, 48>;

/// Splits names into folders, and orders them as a tree shows them: folders first, and 2 before 10.
/// All keys of a folder are neighbours in this order.
class KeyOrder {
public:
    /// Separators past this many are part of the key's label.
    static constexpr int maxDepth = 32;

    /// An empty separator gives a flat list.
    explicit KeyOrder(std::string separator = {});

    const std::string& separator() const { return m_separator; }
    SplitName split(ByteView name) const;
    /// The end, separator included, of the folder name that begins at `start`.
    size_t folderEnd(ByteView name, size_t start) const {
        return findSeparator(name, start) + m_separator.size();
    }

    /// Negative, zero or positive. Zero only for equal bytes.
    int compare(const SplitName& left, const SplitName& right) const;
    SortKey sortKey(const SplitName& name) const;
    /// The number of folders that both names are in.
    quint8 sharedDepth(const SplitName& left, const SplitName& right) const;

private:
    size_t findSeparator(ByteView name, size_t from) const {
        return m_separator.size() == 1 ? name.find(m_separator[0], from) : name.find(m_separator, from);
    }
    int compareByFolders(const SplitName& left, const SplitName& right) const;

    std::string m_separator;
    bool m_simpleSeparator; // one byte that cannot be part of a number
};

} // namespace keyscope
