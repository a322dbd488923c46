#include "engine/features/analysis/folder_sizes.h"

namespace keyscope {
namespace {

/// The one name that a glob matches, if it has no wildcard.
std::optional<Bytes> onlyMatchOf(const Bytes& glob) {
    Bytes name;
    for (qsizetype at = 0; at < glob.size(); ++at) {
        if (glob[at] == '*')
            return std::nullopt;
        if (glob[at] == '\\' && at + 1 < glob.size())
            ++at;
        name += glob[at];
    }
    return name;
}

} // namespace

QHash<Bytes, qint64> folderSizes(const Analysis& analysis) {
    QHash<Bytes, qint64> sizes;
    if (!analysis.complete || !analysis.selection.isEmpty())
        return sizes;
    std::vector<std::optional<Bytes>> prefixes;
    for (const PrefixRow& row : analysis.prefixes) {
        std::optional<Bytes> prefix = row.parent < 0 ? Bytes() : prefixes[static_cast<size_t>(row.parent)];
        const auto part = prefix && row.isFolder ? onlyMatchOf(row.part) : std::nullopt;
        prefixes.push_back(part ? std::optional<Bytes>(*prefix + *part) : std::nullopt);
        if (prefixes.back() && row.parent >= 0)
            sizes.insert(*prefixes.back(), row.total.bytes);
    }
    return sizes;
}

} // namespace keyscope
