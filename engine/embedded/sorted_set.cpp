#include "engine/embedded/sorted_set.h"

#include <algorithm>

namespace keyscope::embedded {
namespace {

constexpr size_t largestBlock = 512;

bool before(const SortedSet::Member* left, const SortedSet::Member* right) {
    return left->value != right->value ? left->value < right->value : left->key() < right->key();
}

} // namespace

bool SortedSet::set(ByteView member, double score) {
    const auto [node, added] = m_scores.insert(member);
    if (!added)
        unrank(node);
    node->value = score;
    rank(node);
    return added;
}

bool SortedSet::erase(ByteView member) {
    Member* node = m_scores.find(member);
    if (!node)
        return false;
    unrank(node);
    m_scores.erase(node);
    return true;
}

std::vector<const SortedSet::Member*> SortedSet::range(size_t first, size_t count) const {
    std::vector<const Member*> members;
    for (auto block = m_blocks.begin(); block != m_blocks.end() && members.size() < count; ++block) {
        for (size_t i = first; i < block->size() && members.size() < count; ++i)
            members.push_back((*block)[i]);
        first -= std::min(first, block->size());
    }
    return members;
}

std::vector<SortedSet::Block>::iterator SortedSet::blockOf(const Member* member) {
    return std::partition_point(m_blocks.begin(), m_blocks.end() - 1,
                                [member](const Block& block) { return before(block.back(), member); });
}

void SortedSet::rank(const Member* member) {
    if (m_blocks.empty())
        m_blocks.emplace_back();
    const auto block = blockOf(member);
    block->insert(std::ranges::lower_bound(*block, member, before), member);
    if (block->size() > largestBlock) {
        Block upper(block->begin() + largestBlock / 2, block->end());
        block->resize(largestBlock / 2);
        m_blocks.insert(block + 1, std::move(upper));
    }
}

void SortedSet::unrank(const Member* member) {
    const auto block = blockOf(member);
    block->erase(std::ranges::lower_bound(*block, member, before));
    if (block->empty())
        m_blocks.erase(block);
}

} // namespace keyscope::embedded
