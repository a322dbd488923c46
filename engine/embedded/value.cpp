#include "engine/embedded/value.h"

#include <array>

namespace keyscope::embedded {
namespace {

size_t heapBytes(const std::string& text) {
    return text.capacity() > std::string().capacity() ? text.capacity() + 1 : 0;
}

/// Extrapolates from the first elements of a collection.
class Sampler {
public:
    Sampler(size_t samples, size_t elements)
        : m_wanted(samples == 0 ? elements : samples), m_elements(elements) {}

    /// False once there are enough.
    bool add(size_t bytes) {
        m_bytes += bytes;
        return ++m_seen < m_wanted;
    }
    size_t total() const { return m_seen == 0 ? 0 : m_bytes * m_elements / m_seen; }

private:
    size_t m_wanted;
    size_t m_elements;
    size_t m_seen = 0;
    size_t m_bytes = 0;
};

template <typename V>
size_t dictUsage(const Dict<V>& dict, size_t samples) {
    Sampler sampler(samples, dict.size());
    dict.forEach([&](const auto& node) {
        size_t bytes = sizeof(node) + sizeof(void*) + node.key().size();
        if constexpr (std::is_same_v<V, std::string>)
            bytes += heapBytes(node.value);
        return sampler.add(bytes);
    });
    return sizeof(dict) + sampler.total();
}

size_t listUsage(const List& list, size_t samples) {
    Sampler sampler(samples, list.size());
    for (const std::string& element : list) {
        if (!sampler.add(sizeof(std::string) + heapBytes(element)))
            break;
    }
    return sizeof(List) + sampler.total();
}

size_t streamUsage(const Stream& stream, size_t samples) {
    Sampler sampler(samples, stream.entries.size());
    for (const auto& entry : stream.entries) {
        size_t bytes = sizeof(entry) + 4 * sizeof(void*);
        for (const std::string& word : entry.second)
            bytes += sizeof(std::string) + heapBytes(word);
        if (!sampler.add(bytes))
            break;
    }
    return sizeof(Stream) + sampler.total();
}

} // namespace

ByteView Value::typeName() const {
    constexpr std::array names{"string", "hash", "list", "set", "zset", "stream"};
    return names[m_content.index()];
}

size_t Value::memoryUsage(size_t samples) {
    if (const auto* hash = as<Hash>())
        return dictUsage(*hash, samples);
    if (const auto* list = as<List>())
        return listUsage(*list, samples);
    if (const auto* set = as<Set>())
        return dictUsage(*set, samples);
    if (const auto* sorted = as<SortedSet>())
        return dictUsage(sorted->scores(), samples) + sorted->size() * sizeof(void*);
    if (const auto* stream = as<Stream>())
        return streamUsage(*stream, samples);
    return heapBytes(*as<String>());
}

} // namespace keyscope::embedded
