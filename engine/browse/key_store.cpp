#include "engine/browse/key_store.h"

#include <algorithm>

namespace keyscope {
namespace {

using Counts = KeyStore::Counts;

Counts countsOf(const KeyStore::Slot& slot) {
    return {slot.shown, KeyStore::Appearance{slot.shown != 0, slot.shared, slot.open}.rows()};
}

void add(Counts& sum, Counts more, int sign = 1) {
    sum.shown += sign * more.shown;
    sum.rows += sign * more.rows;
}

/// Starts loading memory that a binary search is about to jump around in.
void prefetch([[maybe_unused]] const void* start, [[maybe_unused]] size_t size) {
#ifdef __GNUC__
    for (size_t offset = 0; offset < std::min<size_t>(size, 2048); offset += 64)
        __builtin_prefetch(static_cast<const char*>(start) + offset);
#endif
}

} // namespace

KeyStore::KeyStore(KeyOrder order) : m_order(std::move(order)), m_root(makeNode()) {}

size_t KeyStore::Node::indexInParent() const {
    return static_cast<size_t>(std::ranges::find(parent->children, this, &std::unique_ptr<Node>::get) - parent->children.begin());
}

/// The leaf in which the keys stop being before, and the place in it, which may be one past its last key.
template <typename IsBefore>
KeyStore::Position KeyStore::descend(const IsBefore& isBefore) const {
    Node* node = m_root.get();
    while (true) {
        const bool leaf = node->isLeaf();
        if (leaf) {
            prefetch(node->entries.data(), node->size * sizeof(Slot));
            prefetch(node->text.data(), node->text.size());
        }
        size_t low = leaf ? 0 : 1;
        size_t high = node->size;
        while (low < high) {
            const size_t middle = (low + high) / 2;
            if (isBefore(node->name(middle)))
                low = middle + 1;
            else
                high = middle;
        }
        if (leaf)
            return {node, low};
        node = node->children[low - 1].get();
    }
}

std::pair<KeyStore::Position, bool> KeyStore::insert(ByteView bytes) {
    const SplitName name = m_order.split(bytes);
    auto [leaf, index] = descend([&](const SplitName& other) { return m_order.compare(other, name) <= 0; });
    if (index > 0 && leaf->name(index - 1).bytes == bytes)
        return {{leaf, index - 1}, false};

    // Names are addressed with 32 bits, so a leaf of enormous ones splits early.
    constexpr size_t largestText = 1 << 30;
    if (leaf->size == capacity || (leaf->size > 1 && leaf->text.size() > largestText)) {
        Node& upper = split(*leaf);
        if (index > leaf->size) {
            index -= leaf->size;
            leaf = &upper;
        }
    }
    put(*leaf, index, name, {});
    ++m_size;
    return {{leaf, index}, true};
}

void KeyStore::erase(Position position) {
    setAppearance(position, {});
    dropName(*position.m_leaf, position.m_index);
    --m_size;
    mergeOrDrop(*position.m_leaf);
}

KeyStore::Position KeyStore::first() const {
    return partitionPoint([](const SplitName&) { return false; });
}

KeyStore::Position KeyStore::find(ByteView bytes) const {
    const SplitName name = m_order.split(bytes);
    const auto [leaf, index] = descend([&](const SplitName& other) { return m_order.compare(other, name) <= 0; });
    return index > 0 && leaf->name(index - 1).bytes == bytes ? Position(leaf, index - 1) : Position();
}

KeyStore::Position KeyStore::partitionPoint(const std::function<bool(const SplitName&)>& isBefore) const {
    const Position position = descend(isBefore);
    return position.m_index < position.m_leaf->size ? position : Position(position.m_leaf->next, 0);
}

template <int step>
KeyStore::Position KeyStore::seekShown(Node* node, ptrdiff_t index) {
    while (true) {
        const auto showsKeys = [node](ptrdiff_t at) {
            return node->isLeaf() ? node->entries[at].shown != 0 : node->children[at]->counts.shown > 0;
        };
        const auto size = static_cast<ptrdiff_t>(node->size);
        while (index >= 0 && index < size && !showsKeys(index))
            index += step;

        if (index < 0 || index >= size) {
            if (!node->parent)
                return {};
            index = static_cast<ptrdiff_t>(node->indexInParent()) + step;
            node = node->parent;
        } else if (node->isLeaf()) {
            return {node, static_cast<size_t>(index)};
        } else {
            node = node->children[index].get();
            index = step > 0 ? 0 : static_cast<ptrdiff_t>(node->size) - 1;
        }
    }
}

KeyStore::Position KeyStore::shownFrom(Position position) {
    return !position || position.slot().shown ? position : seekShown<1>(position.m_leaf, static_cast<ptrdiff_t>(position.m_index));
}

KeyStore::Position KeyStore::shownBefore(Position position) {
    return seekShown<-1>(position.m_leaf, static_cast<ptrdiff_t>(position.m_index) - 1);
}

Counts KeyStore::countsBefore(Position position) const {
    if (!position)
        return counts();
    Counts before;
    for (size_t i = 0; i < position.m_index; ++i)
        add(before, countsOf(position.m_leaf->entries[i]));
    for (const Node* node = position.m_leaf; node->parent; node = node->parent) {
        for (auto sibling = node->parent->children.begin(); sibling->get() != node; ++sibling)
            add(before, (*sibling)->counts);
    }
    return before;
}

std::pair<KeyStore::Position, int> KeyStore::findRow(qint64 row) const {
    if (row < 0 || row >= counts().rows)
        return {};
    Node* node = m_root.get();
    while (!node->isLeaf()) {
        auto child = node->children.begin();
        for (; row >= (*child)->counts.rows; ++child)
            row -= (*child)->counts.rows;
        node = child->get();
    }
    size_t index = 0;
    for (; row >= countsOf(node->entries[index]).rows; ++index)
        row -= countsOf(node->entries[index]).rows;
    return {{node, index}, static_cast<int>(row)};
}

void KeyStore::setAppearance(Position position, Appearance appearance) {
    Slot& slot = position.slot();
    Counts change{appearance.shown ? 1 : 0, appearance.rows()};
    add(change, countsOf(slot), -1);
    slot.shown = appearance.shown ? 1 : 0;
    slot.shared = appearance.shared;
    slot.open = appearance.open;
    if (change.shown == 0 && change.rows == 0)
        return;
    for (Node* node = position.m_leaf; node; node = node->parent)
        add(node->counts, change);
}

void KeyStore::resetAppearances() { resetAppearances(*m_root); }

void KeyStore::resetAppearances(Node& node) {
    node.counts = {};
    for (size_t i = 0; i < node.size; ++i) {
        node.entries[i].shown = 0;
        node.entries[i].judged = 0;
    }
    for (const auto& child : node.children)
        resetAppearances(*child);
}

std::unique_ptr<KeyStore::Node> KeyStore::makeNode() {
    m_memoryBytes += sizeof(Node);
    return std::make_unique<Node>();
}

void KeyStore::put(Node& node, size_t index, const SplitName& name, Slot slot) {
    if (node.text.size() + name.bytes.size() > node.text.capacity())
        repack(node, name.bytes.size());
    slot.offset = static_cast<quint32>(node.text.size());
    slot.size = static_cast<quint32>(name.bytes.size());
    slot.leafStart = name.leafStart;
    slot.depth = name.depth;
    node.text.insert(node.text.end(), name.bytes.begin(), name.bytes.end());
    std::copy_backward(node.entries.begin() + index, node.entries.begin() + node.size, node.entries.begin() + node.size + 1);
    node.entries[index] = slot;
    ++node.size;
}

/// Moves the names to a buffer that fits them, without the gaps that erased ones have left.
void KeyStore::repack(Node& node, size_t extraBytes) {
    size_t needed = extraBytes;
    for (size_t i = 0; i < node.size; ++i)
        needed += node.entries[i].size;
    // Few distinct sizes, so that the allocator can reuse what other nodes gave up.
    constexpr size_t step = 256;
    std::vector<char> text;
    text.reserve((needed + needed / 8 + step - 1) / step * step);
    for (size_t i = 0; i < node.size; ++i) {
        const ByteView name = node.name(i).bytes;
        node.entries[i].offset = static_cast<quint32>(text.size());
        text.insert(text.end(), name.begin(), name.end());
    }
    m_memoryBytes += static_cast<qint64>(text.capacity()) - static_cast<qint64>(node.text.capacity());
    node.text = std::move(text);
}

void KeyStore::dropName(Node& node, size_t index) {
    std::copy(node.entries.begin() + index + 1, node.entries.begin() + node.size, node.entries.begin() + index);
    --node.size;
}

/// Moves the upper half of a node to a new sibling, and returns that.
KeyStore::Node& KeyStore::split(Node& node) {
    if (!node.parent) {
        auto root = makeNode();
        root->counts = node.counts;
        node.parent = root.get();
        put(*root, 0, {}, {});
        root->children.push_back(std::move(m_root));
        m_root = std::move(root);
    } else if (node.parent->size == capacity) {
        split(*node.parent);
    }

    auto upper = makeNode();
    const size_t kept = node.size / 2;
    for (size_t i = kept; i < node.size; ++i) {
        put(*upper, upper->size, node.name(i), node.entries[i]);
        add(upper->counts, node.isLeaf() ? countsOf(node.entries[i]) : node.children[i]->counts);
        if (!node.isLeaf())
            upper->children.emplace_back(std::move(node.children[i]))->parent = upper.get();
    }
    add(node.counts, upper->counts, -1);
    node.size = kept;
    repack(node, 0);

    if (node.isLeaf()) {
        upper->previous = &node;
        upper->next = std::exchange(node.next, upper.get());
        if (upper->next)
            upper->next->previous = upper.get();
    } else {
        node.children.resize(kept);
    }
    Node& parent = *node.parent;
    const size_t index = node.indexInParent() + 1;
    upper->parent = &parent;
    put(parent, index, upper->name(0), {});
    return **parent.children.insert(parent.children.begin() + static_cast<ptrdiff_t>(index), std::move(upper));
}

/// Keeps leaves from staying all but empty, so that memory follows the number of keys down.
void KeyStore::mergeOrDrop(Node& leaf) {
    if (m_size == 0) {
        m_memoryBytes = 0;
        m_root = makeNode();
        return;
    }
    if (leaf.size == 0)
        return drop(leaf);
    if (leaf.size > capacity / 4)
        return;

    const auto fit = [](const Node* lower, const Node* upper) {
        return lower && upper && lower->parent == upper->parent && lower->size + upper->size <= capacity / 2 &&
               lower->text.size() + upper->text.size() < (1 << 30);
    };
    Node* upper = fit(leaf.previous, &leaf) ? &leaf : fit(&leaf, leaf.next) ? leaf.next : nullptr;
    if (!upper)
        return;
    Node& lower = *upper->previous;
    for (size_t i = 0; i < upper->size; ++i)
        put(lower, lower.size, upper->name(i), upper->entries[i]);
    add(lower.counts, upper->counts);
    drop(*upper);
}

void KeyStore::drop(Node& node) {
    if (node.previous)
        node.previous->next = node.next;
    if (node.next)
        node.next->previous = node.previous;
    m_memoryBytes -= static_cast<qint64>(sizeof(Node) + node.text.capacity());

    Node& parent = *node.parent;
    const size_t index = node.indexInParent();
    dropName(parent, index);
    parent.children.erase(parent.children.begin() + static_cast<ptrdiff_t>(index));
    if (parent.size == 0)
        drop(parent);
}

} // namespace keyscope
