#pragma once

#include "engine/embedded/data/blob.h"

#include <QHashFunctions>

#include <bit>
#include <new>
#include <random>
#include <utility>
#include <vector>

namespace keyscope::embedded {

using Random = std::mt19937_64;

/// A hash table from bytes to V that can be scanned while it changes. It uses linear hashing: it grows
/// and shrinks by one bucket at a time, so no insert ever pays for a rehash. Nodes never move, and reading
/// changes nothing, so another thread may read along.
template <typename V>
class Dict {
public:
    struct Node {
        Node* next;
        quint32 hash;
        quint32 keySize;
        [[no_unique_address]] V value;

        ByteView key() const { return {reinterpret_cast<const char*>(this + 1), keySize}; }
        size_t memory() const { return allocatedSize(sizeof(Node) + keySize); }
    };

    Dict() = default;
    Dict(const Dict& other) : Dict() {
        reserve(other.size());
        other.forEach([this](const Node& node) { insert(node.key()).first->value = node.value; });
    }
    Dict& operator=(const Dict&) = delete;
    ~Dict() {
        for (Node* node : m_buckets) {
            while (node)
                destroy(std::exchange(node, node->next));
        }
    }

    size_t size() const { return m_size; }
    bool empty() const { return m_size == 0; }
    /// Of the nodes and buckets, without what the values own.
    size_t memory() const { return m_nodeMemory + m_buckets.size() * sizeof(Node*); }

    /// Has an effect only while the table is empty.
    void reserve(size_t count) {
        if (empty())
            m_buckets.assign(bucketsFor(count), nullptr);
    }

    void shrinkToFit() {
        while (m_buckets.size() > 3 * m_size + 1)
            removeBucket();
        if (m_buckets.capacity() > 8 * m_buckets.size() + 64)
            m_buckets.shrink_to_fit();
    }

    Node* find(ByteView key) const { return empty() ? nullptr : find(key, hashOf(key)); }

    /// The key's node, and whether it is new.
    std::pair<Node*, bool> insert(ByteView key) {
        if (m_buckets.empty())
            m_buckets.push_back(nullptr);
        const quint32 hash = hashOf(key);
        if (Node* present = find(key, hash))
            return {present, false};
        while (m_buckets.size() < bucketsFor(m_size + 1))
            addBucket();
        Node* node =
            new (::operator new(sizeof(Node) + key.size())) Node{nullptr, hash, quint32(key.size()), V{}};
        key.copy(reinterpret_cast<char*>(node + 1), key.size());
        link(node);
        ++m_size;
        m_nodeMemory += node->memory();
        return {node, true};
    }

    bool erase(ByteView key) {
        Node* node = find(key);
        if (node)
            erase(node);
        return node != nullptr;
    }

    void erase(Node* node) {
        Node** place = &m_buckets[bucketOf(node->hash)];
        while (*place != node)
            place = &(*place)->next;
        *place = node->next;
        m_nodeMemory -= node->memory();
        destroy(node);
        --m_size;
        shrinkToFit();
    }

    /// Visits one group of nodes and returns the next cursor, 0 at the end. The cursor counts with its
    /// bits reversed, so the groups already seen stay seen at any table size: a key that is present
    /// from first call to last is visited at least once.
    template <typename Visit>
    quint64 scan(quint64 cursor, const Visit& visit) const {
        if (m_buckets.empty())
            return 0;
        const size_t groups = std::bit_floor(m_buckets.size());
        cursor &= groups - 1;
        for (size_t bucket = cursor; bucket < m_buckets.size(); bucket += groups) {
            for (Node* node = m_buckets[bucket]; node; node = node->next)
                visit(*node);
        }
        size_t bit = groups >> 1;
        for (; cursor & bit; bit >>= 1)
            cursor ^= bit;
        return cursor | bit;
    }

    template <typename Visit>
    void forEach(const Visit& visit) const {
        for (Node* node : m_buckets) {
            for (; node; node = node->next)
                visit(*node);
        }
    }

    /// The table must not be empty.
    Node* pick(Random& random) const {
        // Drawing a place in a chain too keeps short chains from being favoured.
        constexpr size_t usualChain = 4;
        for (;;) {
            Node* node = m_buckets[random() % m_buckets.size()];
            size_t length = 0;
            for (const Node* each = node; each; each = each->next)
                ++length;
            size_t place = random() % std::max(length, usualChain);
            if (place >= length)
                continue;
            for (; place > 0; --place)
                node = node->next;
            return node;
        }
    }

private:
    /// Each further node in a chain is a cache miss, so a quarter of the buckets are spare.
    static size_t bucketsFor(size_t count) { return count + count / 3; }

    static quint32 hashOf(ByteView key) {
        static const size_t seed = QHashSeed::globalSeed();
        return static_cast<quint32>(qHashBits(key.data(), key.size(), seed));
    }

    static void destroy(Node* node) {
        node->~Node();
        ::operator delete(node);
    }

    Node* find(ByteView key, quint32 hash) const {
        Node* node = m_buckets[bucketOf(hash)];
        while (node && (node->hash != hash || node->key() != key))
            node = node->next;
        return node;
    }

    size_t bucketOf(quint32 hash) const {
        const size_t span = std::bit_ceil(m_buckets.size());
        const size_t bucket = hash & (span - 1);
        return bucket < m_buckets.size() ? bucket : bucket - span / 2;
    }

    void link(Node* node) { node->next = std::exchange(m_buckets[bucketOf(node->hash)], node); }

    void relink(Node* chain) {
        while (chain)
            link(std::exchange(chain, chain->next));
    }

    void addBucket() {
        const size_t parent = m_buckets.size() - std::bit_floor(m_buckets.size());
        m_buckets.push_back(nullptr);
        relink(std::exchange(m_buckets[parent], nullptr));
    }

    void removeBucket() {
        Node* chain = m_buckets.back();
        m_buckets.pop_back();
        relink(chain);
    }

    std::vector<Node*> m_buckets;
    size_t m_size = 0;
    size_t m_nodeMemory = 0;
};

} // namespace keyscope::embedded
