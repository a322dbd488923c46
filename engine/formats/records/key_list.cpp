#include "engine/formats/records/key_list.h"

#include <algorithm>

namespace keyscope {

ByteView NameArena::keep(ByteView name) {
    constexpr size_t blockSize = 64 * 1024;
    if (m_blocks.empty() || m_blocks.back().size() + name.size() > m_blocks.back().capacity())
        m_blocks.emplace_back().reserve(std::max(blockSize, name.size()));
    std::vector<char>& block = m_blocks.back();
    const ByteView kept(block.data() + block.size(), name.size());
    block.insert(block.end(), name.begin(), name.end());
    return kept;
}

ListedKey& KeyList::add(ByteView name) {
    return add(ListedKey{.name = name});
}

ListedKey& KeyList::add(const ListedKey& key) {
    ListedKey& added = m_keys.emplace_back(key);
    added.name = m_names.keep(key.name);
    return added;
}

void KeyList::sortByName() {
    const KeyOrder order;
    std::ranges::sort(m_keys, [&](const ListedKey& left, const ListedKey& right) {
        return order.compare({left.name}, {right.name}) < 0;
    });
}

} // namespace keyscope
