#pragma once

#include "engine/core/bytes.h"

#include <bit>
#include <cstring>
#include <new>
#include <utility>
#include <vector>

namespace keyscope::embedded {

/// A hash table from bytes to V that can be scanned while it changes. It uses linear hashing: it grows
/// and shrinks by one bucket at a time, so no insert ever pays for a rehash. Nodes never move.
template <typename V>
class Dict {
public:
    struct Node {
        Node* next;
        quint32 hash;
        quint32 keySize;
        [[no_unique_address]] V value;

        ByteView key() const { return {reinterpret_cast<const char*>(this + 1), keySize}; }
    };

    Dict() = default;
    Dict(Dict&& other) noexcept
        : m_buckets(std::exchange(other.m_buckets, {})), m_size(std::exchange(other.m_size, 0)) {}
    Dict& operator=(Dict&& other) noexcept {
        std::swap(m_buckets, other.m_buckets);
        std::swap(m_size, other.m_size);
        return *this;
    }
    ~Dict() {
        for (Node* node : m_buckets) {
            while (node)
                destroy(std::exchange(node, node->next));
        }
    }

    size_t size() const { return m_size; }
    bool empty() const { return m_size == 0; }

    Node* find(ByteView key) const { return m_buckets.empty() ? nullptr : find(key, hashOf(key)); }

    /// The key's node, and whether it is new.
    std::pair<Node*, bool> insert(ByteView key) {
        if (m_buckets.empty())
            m_buckets.push_back(nullptr);
        const quint32 hash = hashOf(key);
        if (Node* present = find(key, hash))
            return {present, false};
        if (m_size++ >= m_buckets.size())
            addBucket();
        Node* node =
            new (::operator new(sizeof(Node) + key.size())) Node{nullptr, hash, quint32(key.size()), V{}};
        key.copy(reinterpret_cast<char*>(node + 1), key.size());
        link(node);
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
        destroy(node);
        --m_size;
        while (m_buckets.size() > 2 * m_size + 1)
            removeBucket();
    }

    /// Visits one group of nodes and returns the next cursor, 0 at the end. The cursor counts with its
    /// bits reversed, so the groups already seen stay seen at any table size: a key that is present
    /// from first call to last is visited at least once.
    template <typename Visit>
    quint64 scan(quint64 cursor, Visit visit) const {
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

    /// Stops early when `visit` returns false.
    template <typename Visit>
    void forEach(Visit visit) const {
        for (Node* node : m_buckets) {
            for (; node; node = node->next) {
                if (!visit(*node))
                    return;
            }
        }
    }

    /// A node picked by `random`. The table must not be empty.
    Node* pick(quint64 random) const {
        size_t bucket = random % m_buckets.size();
        while (!m_buckets[bucket])
            bucket = (bucket + 1) % m_buckets.size();
        Node* node = m_buckets[bucket];
        for (random >>= 32; node->next && (random & 1); random >>= 1)
            node = node->next;
        return node;
    }

private:
    static quint32 hashOf(ByteView key) { return static_cast<quint32>(std::hash<ByteView>()(key)); }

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
};

} // namespace keyscope::embedded
