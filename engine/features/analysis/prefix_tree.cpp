#include "engine/features/analysis/prefix_tree.h"

#include "engine/base/name_pattern.h"

#include <deque>
#include <set>

namespace keyscope {
namespace {

/// Takes the next part off a name, folded. Returns whether it is a folder.
bool takeFoldedPart(ByteView& rest, ByteView separator, int depth, std::string& folded) {
    folded.clear();
    const ByteView part = takeNamePart(rest, separator);
    const bool isFolder = !separator.empty() && part.ends_with(separator);
    if (isFolder && depth + 1 >= PrefixTree::mostParts) {
        folded += '*';
        return false;
    }
    appendFoldedPart(folded, part, separator);
    return isFolder;
}

} // namespace

void PrefixTree::add(ByteView name, KeyType type, qint64 bytes, bool expires) {
    Node* node = &m_root;
    for (int depth = 0, more = 1;; ++depth) {
        node->total += {1, bytes};
        if (!expires)
            node->lasting += {1, bytes};
        node->weightOfType[static_cast<size_t>(type)] += bytes + 1;
        if (!more)
            return;
        more = takeFoldedPart(name, view(m_separator), depth, m_part);
        node = &childOf(*node, more, bytes);
    }
}

PrefixTree::Node& PrefixTree::restOf(Children& children, bool isFolder) {
    std::unique_ptr<Node>& rest = children.byPart[restPart(isFolder)];
    if (!rest) {
        rest = std::make_unique<Node>();
        ++m_nodes;
    }
    return *rest;
}

PrefixTree::Node& PrefixTree::childOf(Node& parent, bool isFolder, qint64 bytes) {
    Children& children = parent.children[isFolder];
    if (const auto known = children.byPart.find(m_part); known != children.byPart.end())
        return *known->second;
    const bool full = children.byPart.size() >= (isFolder ? mostSubfolders : mostLeaves);
    if (full && !children.crowded)
        foldMinor(parent, isFolder);
    children.crowded |= m_nodes >= mostNodes;
    // A large key keeps its own name, unless that stands for others too, which may be among the rest by now.
    constexpr qint64 notable = 1 << 20;
    if (children.crowded && (isFolder || full || bytes < notable || m_part.find('*') != std::string::npos))
        return restOf(children, isFolder);
    ++m_nodes;
    return *(children.byPart[m_part] = std::make_unique<Node>());
}

void PrefixTree::foldMinor(Node& parent, bool isFolder) {
    Children& children = parent.children[isFolder];
    children.crowded = true;
    Node& rest = restOf(children, isFolder);
    std::erase_if(children.byPart, [&](const auto& entry) {
        Node& child = *entry.second;
        const bool major = (child.total.keys > 2 && child.total.keys * 100 >= parent.total.keys) ||
                           (child.total.bytes > 10'000 && child.total.bytes * 50 >= parent.total.bytes);
        if (major || &child == &rest)
            return false;
        merge(rest, child);
        return true;
    });
}

void PrefixTree::merge(Node& into, Node& from) {
    into.total += from.total;
    into.lasting += from.lasting;
    std::ranges::transform(into.weightOfType, from.weightOfType, into.weightOfType.begin(), std::plus());
    for (const bool isFolder : {false, true}) {
        Children& children = into.children[isFolder];
        // What one side has folded away may stand by name on the other, so then all of it is folded.
        if (children.crowded || from.children[isFolder].crowded) {
            auto named = std::exchange(children.byPart, {});
            children.crowded = true;
            for (auto* side : {&named, &from.children[isFolder].byPart}) {
                for (auto& [part, child] : *side)
                    merge(restOf(children, isFolder), *child);
            }
            continue;
        }
        for (auto& [part, child] : from.children[isFolder].byPart) {
            if (std::unique_ptr<Node>& place = children.byPart[part])
                merge(*place, *child);
            else
                place = std::move(child);
        }
    }
    --m_nodes;
}

void PrefixTree::appendRows(const Node& node, PrefixRow row, std::vector<PrefixRow>& rows) const {
    row.total = node.total;
    row.lasting = node.lasting;
    row.type = static_cast<KeyType>(std::ranges::max_element(node.weightOfType) - node.weightOfType.begin());
    const auto index = static_cast<int>(rows.size());
    if (row.parent >= 0)
        rows[static_cast<size_t>(row.parent)].children.push_back(index);
    rows.push_back(std::move(row));

    std::vector<std::tuple<qint64, qint64, ByteView, bool, const Node*>> ordered;
    for (const bool isFolder : {false, true}) {
        for (const auto& [part, child] : node.children[isFolder].byPart) {
            if (child->total.keys > 0)
                ordered.emplace_back(-child->total.bytes, -child->total.keys, part, isFolder, child.get());
        }
    }
    std::ranges::sort(ordered);
    for (const auto& [bytes, keys, part, isFolder, child] : ordered)
        appendRows(
            *child,
            {toBytes(part), index, isFolder, node.children[isFolder].crowded && part == restPart(isFolder)},
            rows);
}

std::vector<PrefixRow> PrefixTree::rows() const {
    std::vector<PrefixRow> rows;
    rows.reserve(m_nodes + 1);
    appendRows(m_root, {}, rows);
    return rows;
}

PrefixRows::PrefixRows(const Analysis& analysis) : m_separator(analysis.separator) {
    for (int index = 0; const PrefixRow& row : analysis.prefixes) {
        m_rows[{row.parent, row.isFolder, row.part.toStdString()}] = index;
        if (row.holdsRest)
            m_rows[{row.parent, row.isFolder, std::nullopt}] = index;
        ++index;
    }
}

std::optional<int> PrefixRows::rowOf(ByteView name) const {
    std::string part;
    for (int row = 0, depth = 0;; ++depth) {
        const bool isFolder = takeFoldedPart(name, view(m_separator), depth, part);
        auto child = m_rows.find({row, isFolder, part});
        if (child == m_rows.end())
            child = m_rows.find({row, isFolder, std::nullopt});
        if (child == m_rows.end())
            return std::nullopt;
        row = child->second;
        if (!isFolder)
            return row;
    }
}

KeySelection keysOfPrefix(const Analysis& analysis, int row) {
    struct Step {
        std::string part;
        bool isFolder = false;
        bool holdsRest = false;
        std::set<std::string> siblings;
    };
    std::deque<Step> path;
    for (int at = row; at > 0; at = analysis.prefixes[static_cast<size_t>(at)].parent) {
        const PrefixRow& own = analysis.prefixes[static_cast<size_t>(at)];
        Step& step = path.emplace_front(Step{own.part.toStdString(), own.isFolder, own.holdsRest});
        for (const int sibling : analysis.prefixes[static_cast<size_t>(own.parent)].children) {
            if (own.holdsRest)
                step.siblings.insert(analysis.prefixes[static_cast<size_t>(sibling)].part.toStdString());
        }
    }
    KeySelection selection{.patterns = {analysis.patternOf(row)}, .bulk = true};
    if (path.empty())
        return selection;
    selection.narrowing = [path = std::move(path), separator = analysis.separator](ByteView name) {
        std::string part;
        for (int depth = 0; const Step& step : path) {
            if (takeFoldedPart(name, view(separator), depth++, part) != step.isFolder ||
                (part != step.part && (!step.holdsRest || step.siblings.contains(part))))
                return false;
        }
        return true;
    };
    return selection;
}

} // namespace keyscope
