#include "engine/features/browse/key_tree.h"

#include <algorithm>

namespace keyscope {
namespace {

/// Reads the clock only now and then, because that costs more than a step of a pass.
class TimeLimit {
public:
    explicit TimeLimit(Instant until) : m_until(until) {}
    bool reached() { return ++m_steps % 128 == 0 && Clock::now() >= m_until; }

private:
    Instant m_until;
    unsigned m_steps = 0;
};

} // namespace

qint64 KeyTree::keyCount() const {
    qint64 count = m_store.size();
    for (const KeyStore& store : m_backlog)
        count += store.size();
    return count;
}

qint64 KeyTree::memoryBytes() const {
    qint64 bytes = m_store.memoryBytes();
    for (const KeyStore& store : m_backlog)
        bytes += store.memoryBytes();
    return bytes;
}

bool KeyTree::contains(ByteView name) const {
    return m_store.find(name) ||
           std::ranges::any_of(m_backlog, [name](const KeyStore& store) { return bool(store.find(name)); });
}

bool KeyTree::insert(ByteView name) {
    const bool known = isReordering() && remove(name);
    const auto [position, added] = m_store.insert(name);
    noteSeen(position, added, m_generation);
    return added && !known;
}

void KeyTree::insertAll(std::span<const ByteView> names) {
    for (size_t i = 0; isReordering() && i < names.size(); ++i)
        remove(names[i]);
    m_store.insertAll(names,
                      [this](Position position, bool added) { noteSeen(position, added, m_generation); });
}

void KeyTree::noteSeen(Position position, bool added, quint8 generation) {
    KeyStore::Slot& slot = position.slot();
    slot.generation = generation;
    if (m_needsVerdict) { // its facts may have changed
        m_unjudged += added || slot.judged ? 1 : 0;
        slot.judged = 0;
    } else if (added) {
        slot.judged = 1;
        if (m_filter.matches(position.name().bytes))
            show(position);
    }
}

bool KeyTree::remove(ByteView name) {
    for (KeyStore& store : m_backlog) {
        if (const Position waiting = store.find(name)) {
            store.erase(waiting);
            return true;
        }
    }
    const Position position = m_store.find(name);
    if (position)
        erase(position);
    return bool(position);
}

void KeyTree::erase(Position position) {
    hide(position);
    m_unjudged -= position.slot().judged ? 0 : 1;
    m_store.erase(position);
}

void KeyTree::clear() {
    m_store = KeyStore(m_store.order());
    m_backlog.clear();
    m_unjudged = 0;
}

KeyTree::Position KeyTree::resume(const Walk& walk) const {
    if (!walk.last)
        return m_store.first();
    const SplitName last = order().split(*walk.last);
    return m_store.partitionPoint([&](const SplitName& name) { return order().compare(name, last) <= 0; });
}

bool KeyTree::sweep(Walk& walk, Instant until, const std::function<void(ByteView)>& onRemoved) {
    TimeLimit limit(until);
    for (Position position = resume(walk); position;) {
        const bool stale = position.slot().generation != m_generation;
        const bool pause = limit.reached();
        if (stale || pause)
            walk.last = position.name().bytes;
        if (stale) {
            erase(position);
            onRemoved(*walk.last);
        }
        if (pause)
            return false;
        position = stale ? resume(walk) : position.next();
    }
    return true;
}

void KeyTree::setFilter(NameFilter filter, bool needsVerdict) {
    m_filter = std::move(filter);
    m_needsVerdict = needsVerdict;
    m_store.resetAppearances();
    m_unjudged = m_store.size();
    m_judging = {};
}

void KeyTree::setSeparator(std::string separator) {
    m_backlog.push_back(std::exchange(m_store, KeyStore(KeyOrder(std::move(separator)))));
    m_unjudged = 0;
    m_judging = {};
    m_expansion.exceptions.clear();
}

void KeyTree::drainBacklog(Instant until) {
    for (TimeLimit limit(until); isReordering() && !limit.reached();) {
        KeyStore& store = m_backlog.back();
        if (const Position position = store.first()) {
            const auto [moved, added] = m_store.insert(position.name().bytes);
            noteSeen(moved, added, position.slot().generation);
            store.erase(position);
        } else {
            m_backlog.pop_back();
        }
    }
}

bool KeyTree::judge(Instant until, size_t wanted, std::vector<Bytes>& undecided) {
    drainBacklog(until);
    if (isReordering())
        return false;
    if (const Position position = resume(std::exchange(m_judging, {})))
        judgeFrom(position, until, wanted, undecided);

    return !m_judging.last;
}

void KeyTree::judgeFrom(Position position, Instant until, size_t wanted, std::vector<Bytes>& undecided) {

    // Carrying the shown neighbours along saves a search for each key.
    Position previous = KeyStore::shownBefore(position);
    bool gained = false;
    for (TimeLimit limit(until); position && m_unjudged > 0; position = position.next()) {
        KeyStore::Slot& slot = position.slot();
        bool appears = false;
        if (!slot.judged) {
            slot.judged = 1;
            --m_unjudged;
            appears = m_filter.matches(position.name().bytes);
            if (appears && m_needsVerdict)
                undecided.push_back(toBytes(position.name().bytes));
            appears &= !m_needsVerdict;
        }
        if (appears || (slot.shown && gained))
            appearAfter(position, previous);
        if (slot.shown) {
            previous = position;
            gained = appears;
        }
        if (limit.reached() || (m_needsVerdict && undecided.size() >= wanted)) {
            m_judging.last = position.name().bytes;
            break;
        }
    }
    if (const Position following = gained ? KeyStore::shownFrom(previous.next()) : Position())
        appearAfter(following, previous);
}

void KeyTree::setShown(ByteView name, bool shown) {
    if (const Position position = m_store.find(name))
        shown ? show(position) : hide(position);
}

void KeyTree::appearAfter(Position position, Position previous) {
    const SplitName name = position.name();
    const quint8 shared = previous ? order().sharedDepth(name, previous.name()) : 0;
    KeyStore::setAppearance(position, {true, shared, openDepth(name, previous, shared)});
}

void KeyTree::show(Position position) {
    if (position.slot().shown)
        return;
    // Most keys land between two of their own folder. Then no name needs to be read.
    const Position following = KeyStore::shownFrom(position.next());
    if (const quint8 depth = position.slot().depth; following && following.slot().shared == depth)
        return KeyStore::setAppearance(position, {true, depth, std::min(depth, following.slot().open)});
    appearAfter(position, KeyStore::shownBefore(position));
    if (following)
        appearAfter(following, position);
}

void KeyTree::hide(Position position) {
    if (!position.slot().shown)
        return;
    if (const Position following = KeyStore::shownFrom(position.next())) {
        KeyStore::Appearance appearance = following.appearance();
        appearance.shared = std::min(appearance.shared, position.slot().shared);
        KeyStore::setAppearance(following, appearance);
    }
    KeyStore::setAppearance(position, {});
}

quint8 KeyTree::openDepth(const SplitName& name, Position previous, quint8 shared) const {
    // The neighbour has already answered for the folders that they share.
    if (previous && previous.slot().open < shared)
        return previous.slot().open;
    if (shared == name.depth || m_expansion.exceptions.empty())
        return m_expansion.byDefault ? name.depth : shared;
    quint8 level = 0;
    for (size_t end = 0; level < name.depth; ++level) {
        end = order().folderEnd(name.bytes, end);
        if (level >= shared && !m_expansion.isOpen(name.bytes.substr(0, end)))
            break;
    }
    return level;
}

void KeyTree::refreshOpenDepths(Position from, Position to) {
    Position position = KeyStore::shownFrom(from);
    const Position end = KeyStore::shownFrom(to);
    Position previous = position ? KeyStore::shownBefore(position) : Position();
    for (; position != end; previous = std::exchange(position, KeyStore::shownFrom(position.next()))) {
        const quint8 shared = position.slot().shared;
        KeyStore::setAppearance(position, {true, shared, openDepth(position.name(), previous, shared)});
    }
}

void KeyTree::setExpansion(Expansion expansion) {
    m_expansion = std::move(expansion);
    refreshOpenDepths(m_store.first(), {});
}

void KeyTree::setExpanded(ByteView folder, bool expanded) {
    if (m_expansion.isOpen(folder) == expanded)
        return;
    if (m_expansion.exceptions.erase(std::string(folder)) == 0)
        m_expansion.exceptions.emplace(folder);
    refreshOpenDepths(startOf({toBytes(folder), true}), endOf(folder));
}

bool KeyTree::visitShown(ByteView folder, Walk& walk, const std::function<bool(ByteView)>& visit) const {
    Position position = KeyStore::shownFrom(walk.last ? resume(walk) : startOf({toBytes(folder), true}));
    for (; position && position.name().bytes.starts_with(folder);
         position = KeyStore::shownFrom(position.next())) {
        if (!visit(position.name().bytes)) {
            walk.last = position.name().bytes;
            return false;
        }
    }
    return true;
}

} // namespace keyscope
