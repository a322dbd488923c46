#include "engine/features/browse/key_store.h"

#include <QtEndian>

#include <algorithm>
#include <cstring>

namespace keyscope {
namespace {

using Counts = KeyStore::Counts;

/// Names are addressed with 32 bits, so a leaf of enormous ones splits early.
constexpr size_t largestLeafText = 1 << 30;

Counts countsOf(const KeyStore::Slot& slot) {
    return {slot.shown, KeyStore::Appearance{slot.shown != 0, slot.shared, slot.open}.rows()};
}

void add(Counts& sum, Counts more, int sign = 1) {
    sum.shown += sign * more.shown;
    sum.rows += sign * more.rows;
}

/// Starts loading memory that is about to be needed, all at once instead of miss by miss.
void prefetch([[maybe_unused]] const void* start, [[maybe_unused]] size_t size) {
#ifdef __GNUC__
    for (size_t offset = 0; offset < size; offset += 64)
        __builtin_prefetch(static_cast<const char*>(start) + offset);
#endif
}

/// A buffer size with room to grow. Few distinct ones, so that the allocator can reuse what other nodes gave
/// up.
size_t roomFor(size_t bytes) {
    constexpr size_t step = 256;
    return (bytes + bytes / 4 + step - 1) / step * step;
}

/// The first index in the range for which `isBefore` is false.
template <typename IsBefore>
size_t bisect(size_t low, size_t high, const IsBefore& isBefore) {
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (isBefore(middle))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

} // namespace

KeyStore::KeyStore(KeyOrder order) : m_order(std::move(order)), m_root(makeNode()) {}

size_t KeyStore::Node::indexInParent() const {
    return static_cast<size_t>(std::ranges::find(parent->children, this, &std::unique_ptr<Node>::get) -
                               parent->children.begin());
}

std::optional<quint64> KeyStore::Node::headOf(const SortKey& key) const {
    if (std::memcmp(key.data(), stem.data(), stemSize) != 0)
        return std::nullopt;
    return qFromBigEndian<quint64>(key.data() + stemSize);
}

size_t KeyStore::Node::firstHeadFrom(quint64 head) const {
    // A binary search by arithmetic, which has no branch to mispredict.
    size_t index = firstCompared();
    if (index >= size)
        return index;
    for (size_t left = size - index; left > 1; left -= left / 2)
        index += (left / 2) * static_cast<size_t>(heads[index + left / 2 - 1] < head);
    return index + static_cast<size_t>(heads[index] < head);
}

void KeyStore::refreshHeads(Node& node) const {
    const size_t first = node.firstCompared();
    if (node.size <= first)
        return;
    const SortKey lowest = m_order.sortKey(node.name(first));
    const SortKey highest = m_order.sortKey(node.name(node.size - 1));
    std::copy_n(lowest.begin(), node.stem.size(), node.stem.begin());
    node.stemSize = static_cast<quint32>(std::ranges::mismatch(node.stem, highest).in1 - node.stem.begin());
    for (size_t i = first; i < node.size; ++i)
        node.heads[i] = *node.headOf(m_order.sortKey(node.name(i)));
}

void KeyStore::setHead(Node& node, size_t index, const SortKey& key) const {
    if (const auto head = node.headOf(key))
        node.heads[index] = *head;
    else
        refreshHeads(node);
}

std::pair<size_t, size_t> KeyStore::searchNode(const Node& node, const Probe& probe) const {
    size_t low = node.firstCompared();
    size_t high = node.size;
    if (const auto head = node.headOf(probe.key)) {
        low = node.firstHeadFrom(*head);
        for (high = low; high < node.size && node.heads[high] == *head;)
            ++high;
    }
    return {low, bisect(low, high, [&](size_t i) { return m_order.compare(node.name(i), probe.name) <= 0; })};
}

KeyStore::Probe KeyStore::probeFor(ByteView bytes) const {
    const SplitName name = m_order.split(bytes);
    return {name, m_order.sortKey(name), m_root.get()};
}

std::pair<KeyStore::Position, bool> KeyStore::search(const Probe& probe) const {
    for (Node* node = probe.from;;) {
        const auto [firstTie, after] = searchNode(*node, probe);
        if (node->isLeaf()) {
            const bool found = after > firstTie && node->name(after - 1).bytes == probe.name.bytes;
            return {{node, found ? after - 1 : after}, found};
        }
        node = node->children[after - 1].get();
    }
}

void KeyStore::insertAll(std::span<const ByteView> names,
                         const std::function<void(Position, bool)>& onInserted) {
    // Inserting is mostly waiting for memory. A few names go down level by level, so that they wait together.
    constexpr size_t groupSize = 16;
    std::array<Probe, groupSize> group;
    for (size_t first = 0; first < names.size(); first += groupSize) {
        const std::span probes(group.data(), std::min(groupSize, names.size() - first));
        for (size_t i = 0; i < probes.size(); ++i)
            probes[i] = probeFor(names[first + i]);
        while (!probes.front().from->isLeaf()) {
            for (Probe& probe : probes) {
                probe.from = probe.from->children[searchNode(*probe.from, probe).second - 1].get();
                prefetch(probe.from, sizeof(Node) - sizeof(Node::entries) - sizeof(Node::heads) / 4);
            }
            for (const Probe& probe : probes)
                prefetch(probe.from->children.data(), probe.from->children.size() * sizeof(Node*));
        }
        for (const Probe& probe : probes) {
            // Only the slots that have to move, and the end of the text.
            const Node& leaf = *probe.from;
            const size_t index = leaf.firstHeadFrom(leaf.headOf(probe.key).value_or(0));
            prefetch(leaf.entries.data() + index,
                     std::min(leaf.size + 2 - index, capacity - index) * sizeof(Slot));
            prefetch(leaf.text.data() + leaf.text.size(), 1);
        }

        const quint64 splitsBefore = m_splits;
        for (Probe& probe : probes) {
            if (m_splits != splitsBefore &&
                probe.from->splitAt > splitsBefore) // it may no longer be the right leaf
                probe.from = m_root.get();
            const auto [position, added] = insert(probe);
            onInserted(position, added);
        }
    }
}

std::pair<KeyStore::Position, bool> KeyStore::insert(const Probe& probe) {
    const auto [place, found] = search(probe);
    if (found)
        return {place, false};
    auto [leaf, index] = place;

    if (leaf->size == capacity || (leaf->size > 1 && leaf->text.size() > largestLeafText)) {
        Node& upper = split(*leaf);
        if (index > leaf->size) {
            index -= leaf->size;
            leaf = &upper;
        }
    }
    put(*leaf, index, probe.name, {});
    setHead(*leaf, index, probe.key);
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
    const auto [position, found] = search(probeFor(bytes));
    return found ? position : Position();
}

KeyStore::Position KeyStore::partitionPoint(const std::function<bool(const SplitName&)>& isBefore) const {
    for (Node* node = m_root.get();;) {
        const size_t index =
            bisect(node->firstCompared(), node->size, [&](size_t i) { return isBefore(node->name(i)); });
        if (node->isLeaf())
            return index < node->size ? Position(node, index) : Position(node->next, 0);
        node = node->children[index - 1].get();
    }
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
    return !position || position.slot().shown
               ? position
               : seekShown<1>(position.m_leaf, static_cast<ptrdiff_t>(position.m_index));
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

void KeyStore::resetAppearances() {
    resetAppearances(*m_root);
}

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
    std::copy_backward(node.entries.begin() + index, node.entries.begin() + node.size,
                       node.entries.begin() + node.size + 1);
    std::copy_backward(node.heads.begin() + index, node.heads.begin() + node.size,
                       node.heads.begin() + node.size + 1);
    node.entries[index] = slot;
    ++node.size;
}

/// Moves the names to a buffer that fits them, without the gaps that erased ones have left.
void KeyStore::repack(Node& node, size_t extraBytes) {
    size_t needed = extraBytes;
    for (size_t i = 0; i < node.size; ++i)
        needed += node.entries[i].size;

    std::vector<char> text;
    text.reserve(roomFor(needed));
    const bool hasGaps = needed - extraBytes < node.text.size();
    if (!hasGaps)
        text.assign(node.text.begin(), node.text.end());
    for (size_t i = 0; hasGaps && i < node.size; ++i) {
        const ByteView name = node.name(i).bytes;
        node.entries[i].offset = static_cast<quint32>(text.size());
        text.insert(text.end(), name.begin(), name.end());
    }
    m_memoryBytes += static_cast<qint64>(text.capacity()) - static_cast<qint64>(node.text.capacity());
    node.text = std::move(text);
}

void KeyStore::dropName(Node& node, size_t index) {
    std::copy(node.entries.begin() + index + 1, node.entries.begin() + node.size,
              node.entries.begin() + index);
    std::copy(node.heads.begin() + index + 1, node.heads.begin() + node.size, node.heads.begin() + index);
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

    node.splitAt = ++m_splits;
    auto upper = makeNode();
    upper->stem = node.stem;
    upper->stemSize = node.stemSize;
    const size_t kept = node.size / 2;
    upper->text.reserve(roomFor(node.text.size() - node.text.size() * kept / node.size));
    m_memoryBytes += static_cast<qint64>(upper->text.capacity());
    for (size_t i = kept; i < node.size; ++i) {
        put(*upper, upper->size, node.name(i), node.entries[i]);
        upper->heads[i - kept] = node.heads[i];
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
    setHead(parent, index, m_order.sortKey(upper->name(0)));
    for (Node* half : {&node, upper.get()}) {
        // A narrower range may have a longer stem, which is worth finding once heads begin to tie.
        if (std::adjacent_find(half->heads.begin(), half->heads.begin() + half->size) !=
            half->heads.begin() + half->size)
            refreshHeads(*half);
    }
    return **parent.children.insert(parent.children.begin() + static_cast<ptrdiff_t>(index),
                                    std::move(upper));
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
        return lower && upper && lower->parent == upper->parent &&
               lower->size + upper->size <= capacity / 2 &&
               lower->text.size() + upper->text.size() < largestLeafText;
    };
    Node* upper = fit(leaf.previous, &leaf) ? &leaf : fit(&leaf, leaf.next) ? leaf.next : nullptr;
    if (!upper)
        return;
    Node& lower = *upper->previous;
    for (size_t i = 0; i < upper->size; ++i)
        put(lower, lower.size, upper->name(i), upper->entries[i]);
    refreshHeads(lower);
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
