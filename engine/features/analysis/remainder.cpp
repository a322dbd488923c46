#include "engine/features/analysis/remainder.h"

#include "engine/keyspace/big_keys.h"

#include <deque>
#include <ranges>
#include <span>

namespace keyscope {
namespace {

void subtract(Tally& tally, qint64 bytes) {
    tally.keys = std::max<qint64>(0, tally.keys - 1);
    tally.bytes = tally.keys == 0 ? 0 : std::max<qint64>(0, tally.bytes - bytes);
}

} // namespace

void Remainder::drop(const MeasuredKey& key, int node) {
    m_names.insert(key.name);
    // Only the key's own row is told. The folders are summed again at the end.
    if (const auto row = m_rows.rowOf(key.name)) {
        PrefixRow& prefix = m_analysis.prefixes[static_cast<size_t>(*row)];
        subtract(prefix.total, key.bytes);
        if (!key.ttl)
            subtract(prefix.lasting, key.bytes);
    } else if (m_analysis.method != Analysis::Method::Sample) { // it was made after the analysis
        return;
    }
    subtract(m_analysis.types[static_cast<size_t>(key.type)].total, key.bytes);
    if (isBigKey(m_limits, key.type, key.bytes, key.length))
        subtract(m_analysis.big, key.bytes);
    if (std::ssize(key.name) > Analysis::longName)
        subtract(m_analysis.longNames, std::ssize(key.name));
    if (key.ttl)
        subtract(m_analysis.expiry[ageBucketOf(*key.ttl)], key.bytes);
    if (key.ttl && m_analysis.burst &&
        std::abs(m_analysis.time.toMSecsSinceEpoch() + key.ttl->count() -
                 1000 * m_analysis.burst->unixSeconds) < 1000)
        --m_analysis.burst->keys;
    // Its bucket is not known, so the fullest of those that it can be in gives it up.
    const auto idle = std::span(m_analysis.idle).subspan(ageBucketOf(key.idle.value_or(0ms)));
    subtract(*std::ranges::max_element(idle, {}, &Tally::keys), key.bytes);
    if (node < std::ssize(m_analysis.nodes))
        subtract(m_analysis.nodes[static_cast<size_t>(node)].second, key.bytes);
    for (auto& [slot, tally] : m_analysis.largestSlots) {
        if (slot == keySlot(key.name))
            subtract(tally, key.bytes);
    }
}

void Remainder::dropListed() {
    const auto isDeleted = [this](const KeyFigures& key) { return m_names.contains(view(key.name)); };
    for (TypeFigures& type : m_analysis.types) {
        std::erase_if(type.largest, isDeleted);
        std::erase_if(type.longest, isDeleted);
    }
    std::erase_if(m_analysis.bigKeys, isDeleted);
    std::erase_if(m_analysis.hottest, isDeleted);
    std::erase_if(m_analysis.largestSlots, [](const auto& slot) { return slot.second.keys == 0; });
    if (m_analysis.burst && m_analysis.burst->keys <= 0)
        m_analysis.burst.reset();
}

void Remainder::dropEmptyRows() {
    std::vector<PrefixRow> rows = std::exchange(m_analysis.prefixes, {});
    for (PrefixRow& row : std::views::reverse(rows)) { // children before their parent
        if (row.children.empty()) {
            row.lasting = {std::min(row.lasting.keys, row.total.keys),
                           std::min(row.lasting.bytes, row.total.bytes)};
            continue;
        }
        row.total = row.lasting = {};
        for (const int child : row.children) {
            row.total += rows[static_cast<size_t>(child)].total;
            row.lasting += rows[static_cast<size_t>(child)].lasting;
        }
    }
    const auto rowAt = [](std::vector<PrefixRow>& all, int index) -> PrefixRow& {
        return all[static_cast<size_t>(index)];
    };
    // Pairs of an old row and its new parent.
    for (std::deque<std::pair<int, int>> next{{0, -1}}; !next.empty() && !rows.empty(); next.pop_front()) {
        const auto [old, parent] = next.front();
        const auto index = static_cast<int>(m_analysis.prefixes.size());
        PrefixRow row = rowAt(rows, old);
        std::vector<int> children = std::exchange(row.children, {});
        std::ranges::stable_sort(children, std::greater(),
                                 [&](int child) { return rowAt(rows, child).total.bytes; });
        for (const int child : children) {
            if (rowAt(rows, child).total.keys > 0)
                next.emplace_back(child, index);
        }
        row.parent = parent;
        m_analysis.prefixes.push_back(std::move(row));
        if (parent >= 0)
            rowAt(m_analysis.prefixes, parent).children.push_back(index);
    }
}

Analysis Remainder::result() {
    dropListed();
    dropEmptyRows();
    if (!m_analysis.prefixes.empty()) {
        m_analysis.total = m_analysis.prefixes.front().total;
        m_analysis.lasting = m_analysis.prefixes.front().lasting;
    }
    m_analysis.droppedKeys += std::ssize(m_names);
    return std::move(m_analysis);
}

} // namespace keyscope
