#include "engine/formats/records/key_list.h"

#include <QtEndian>
#include <algorithm>
#include <array>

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

void KeyList::sortByBytes() {
    // The first bytes stand beside the index, so that few comparisons have to fetch a name.
    struct Place {
        std::array<quint64, 2> start{};
        size_t index = 0;
    };
    std::vector<Place> places(m_keys.size());
    for (size_t i = 0; i < places.size(); ++i) {
        Place& place = places[i];
        place.index = i;
        std::array<char, sizeof place.start> start{};
        m_keys[i].name.copy(start.data(), start.size());
        qFromBigEndian<quint64>(start.data(), std::ssize(place.start), place.start.data());
    }
    std::ranges::sort(places, [this](const Place& left, const Place& right) {
        return left.start != right.start ? left.start < right.start
                                         : m_keys[left.index].name < m_keys[right.index].name;
    });
    std::deque<ListedKey> sorted;
    for (const Place& place : places)
        sorted.push_back(m_keys[place.index]);
    m_keys = std::move(sorted);
}

} // namespace keyscope
