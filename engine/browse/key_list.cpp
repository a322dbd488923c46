#include "engine/browse/key_list.h"

namespace keyscope {

ListedKey& KeyList::add(ByteView name, const KeyFacts& facts) {
    constexpr size_t blockSize = 64 * 1024;
    if (m_text.empty() || m_text.back().size() + name.size() > m_text.back().capacity())
        m_text.emplace_back().reserve(std::max(blockSize, name.size()));
    std::vector<char>& block = m_text.back();
    const ByteView kept(block.data() + block.size(), name.size());
    block.insert(block.end(), name.begin(), name.end());
    return m_keys.emplace_back(ListedKey{.name = kept, .bytes = facts.bytes.value_or(ListedKey::unknown),
                                         .deadline = facts.deadline.value_or(Deadline::max()), .type = facts.type});
}

void KeyList::add(const ListedKey& key) {
    ListedKey& added = add(key.name);
    const ByteView kept = added.name;
    added = key;
    added.name = kept;
}

void KeyList::sortByName() {
    const KeyOrder order;
    std::ranges::sort(m_keys, [&](const ListedKey& left, const ListedKey& right) { return order.compare({left.name}, {right.name}) < 0; });
}

} // namespace keyscope
