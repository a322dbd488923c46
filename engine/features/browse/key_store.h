#pragma once

#include "engine/base/key_order.h"

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace keyscope {

/// The sorted set of key names under the tree: a B+tree whose nodes hold their names side by side,
/// at 24 bytes a key on top of the name. Every node knows how many shown keys and rows lie below it.
class KeyStore {
    struct Node;

public:
    /// How a key appears. Folders are not stored: a folder's row belongs to its first shown key.
    struct Appearance {
        bool shown = false;
        quint8 shared = 0; // folders in common with the shown key before it
        quint8 open = 0;   // how many of its folders, from the root, are expanded

        /// One for each visible folder that starts here, and one for the key if it is visible itself.
        int rows() const { return shown && open >= shared ? open - shared + 1 : 0; }
    };

    struct Counts {
        qint64 shown = 0;
        qint64 rows = 0;
    };

    struct Slot {
        quint32 offset = 0;
        quint32 size = 0;
        quint32 leafStart = 0;
        quint8 depth = 0;
        quint8 shared = 0;
        quint8 open = 0;
        quint8 shown : 1 = 0;
        quint8 judged : 1 = 0;     // the filter has seen it
        quint8 generation : 6 = 0; // of the scan that saw it last
    };

    /// A key, or the end. Any insert or erase invalidates it.
    class Position {
    public:
        Position() = default;
        explicit operator bool() const { return m_leaf != nullptr; }
        bool operator==(const Position&) const = default;

        Slot& slot() const { return m_leaf->entries[m_index]; }
        SplitName name() const { return m_leaf->name(m_index); }
        Appearance appearance() const { return {slot().shown != 0, slot().shared, slot().open}; }
        Position next() const {
            return m_index + 1 < m_leaf->size ? Position(m_leaf, m_index + 1) : Position(m_leaf->next, 0);
        }

    private:
        friend class KeyStore;
        Position(Node* leaf, size_t index) : m_leaf(leaf), m_index(index) {}
        Node* m_leaf = nullptr;
        size_t m_index = 0;
    };

    explicit KeyStore(KeyOrder order = KeyOrder());

    const KeyOrder& order() const { return m_order; }
    qint64 size() const { return m_size; }
    qint64 memoryBytes() const { return m_memoryBytes; }
    Counts counts() const { return m_root->counts; }

    /// The key's position, and whether it is new. A new key is not shown.
    std::pair<Position, bool> insert(ByteView name) { return insert(probeFor(name)); }
    /// The same for many, and faster. `onInserted` must not add or erase keys.
    void insertAll(std::span<const ByteView> names, const std::function<void(Position, bool)>& onInserted);
    void erase(Position position);

    Position first() const;
    Position find(ByteView name) const;
    /// The first key for which `isBefore` is false. It must be true for a leading run of the order only.
    Position partitionPoint(const std::function<bool(const SplitName&)>& isBefore) const;

    /// The first shown key at or after `position`.
    static Position shownFrom(Position position);
    static Position shownBefore(Position position);
    Counts countsBefore(Position position) const;
    /// The key that a row belongs to, and which of that key's rows it is.
    std::pair<Position, int> findRow(qint64 row) const;

    static void setAppearance(Position position, Appearance appearance);
    /// Makes every key hidden and not judged.
    void resetAppearances();

private:
    static constexpr size_t capacity = 64;

    /// A leaf's names are keys. An inner node's name i is the lower bound of child i; name 0 is never
    /// compared.
    struct Node {
        size_t size = 0;
        std::vector<char> text;
        std::vector<std::unique_ptr<Node>> children;
        Counts counts;
        quint64 splitAt = 0; // m_splits after its latest split
        Node* parent = nullptr;
        Node* previous = nullptr; // leaves only
        Node* next = nullptr;
        // What the sort keys of all names begin with, and the next eight bytes of each. A search
        // compares these numbers, and reads a name only where they tie.
        quint32 stemSize = 0;
        std::array<uchar, sizeof(SortKey) - 8> stem{};
        std::array<quint64, capacity> heads{};
        std::array<Slot, capacity> entries;

        bool isLeaf() const { return children.empty(); }
        SplitName name(size_t index) const {
            const Slot& slot = entries[index];
            return {{text.data() + slot.offset, slot.size}, slot.leafStart, slot.depth};
        }
        size_t indexInParent() const;
        size_t firstCompared() const { return isLeaf() ? 0 : 1; }
        /// None for a key with another stem.
        std::optional<quint64> headOf(const SortKey& key) const;
        /// The index of the first head that is not smaller.
        size_t firstHeadFrom(quint64 head) const;
    };

    /// A name on its way down the tree.
    struct Probe {
        SplitName name;
        SortKey key{};
        Node* from = nullptr;
    };

    Probe probeFor(ByteView bytes) const;
    /// The first name that may equal the probe's, and the first that is greater.
    std::pair<size_t, size_t> searchNode(const Node& node, const Probe& probe) const;
    /// The name's position, or where it would go, which may be one past a leaf's last key. True if it is
    /// there.
    std::pair<Position, bool> search(const Probe& probe) const;
    std::pair<Position, bool> insert(const Probe& probe);
    void refreshHeads(Node& node) const;
    void setHead(Node& node, size_t index, const SortKey& key) const;
    template <int step>
    static Position seekShown(Node* leaf, ptrdiff_t index);

    std::unique_ptr<Node> makeNode();
    void put(Node& node, size_t index, const SplitName& name, Slot slot);
    void repack(Node& node, size_t extraBytes);
    static void dropName(Node& node, size_t index);
    Node& split(Node& node);
    void mergeOrDrop(Node& leaf);
    void drop(Node& node);
    static void resetAppearances(Node& node);

    KeyOrder m_order;
    qint64 m_size = 0;
    quint64 m_splits = 0;
    qint64 m_memoryBytes = 0;
    std::unique_ptr<Node> m_root;
};

} // namespace keyscope
