#include "engine/base/seen_names.h"

#include "engine/base/checksum.h"

namespace keyscope {

std::pair<quint16, SeenNames::Rest> SeenNames::hashOf(ByteView name) const {
    const quint64 hash = hash64Of(name, m_seed);
    return {quint16(hash >> 48), {quint16(hash >> 32), quint16(hash >> 16), quint16(hash)}};
}

bool SeenNames::insert(ByteView name) {
    const auto [index, rest] = hashOf(name);
    std::vector<Rest>& shard = m_shards[index];
    const auto place = std::ranges::lower_bound(shard, rest) - shard.begin();
    if (place < std::ssize(shard) && shard[static_cast<size_t>(place)] == rest)
        return false;
    if (shard.size() == shard.capacity()) // doubling would waste a third
        shard.reserve(shard.size() + 8 + shard.size() / 16);
    shard.insert(shard.begin() + place, rest);
    return true;
}

bool SeenNames::contains(ByteView name) const {
    const auto [index, rest] = hashOf(name);
    return std::ranges::binary_search(m_shards[index], rest);
}

void SeenNames::remove(ByteView name) {
    const auto [index, rest] = hashOf(name);
    std::erase(m_shards[index], rest);
}

} // namespace keyscope
