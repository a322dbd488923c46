#pragma once

#include "engine/features/browse/key_store.h"
#include "engine/features/browse/name_filter.h"
#include "engine/features/browse/rows.h"

#include <set>

namespace keyscope {

/// Which folders are expanded.
struct Expansion {
    bool byDefault = false;
    std::set<std::string, std::less<>> exceptions;

    bool isOpen(ByteView folder) const { return byDefault != exceptions.contains(folder); }
};

/// The loaded key names as rows of a tree, under a filter. Work that grows with the number of keys
/// comes as steps with a time limit, and the rows are consistent between any two steps.
class KeyTree : public RowSource {
public:
    /// Where a stepwise pass has got to. It survives any change of the keys.
    struct Walk {
        std::optional<std::string> last;
    };

    explicit KeyTree(std::string separator = {}) : m_store(KeyOrder(std::move(separator))) {}

    const KeyOrder& order() const { return m_store.order(); }
    qint64 keyCount() const;
    qint64 shownCount() const { return m_store.counts().shown; }
    qint64 memoryBytes() const;
    bool contains(ByteView name) const;
    /// Shown keys in a folder; the empty prefix is the root.
    qint64 shownIn(ByteView folder) const;

    /// True if the key is new.
    bool insert(ByteView name);
    void insertAll(std::span<const ByteView> names);
    bool remove(ByteView name);
    void clear();

    /// Starts a rescan: sweep() removes the keys that insert() has not seen since.
    void beginGeneration() { m_generation = (m_generation + 1) % 64; }
    /// Each step returns true when its pass is over. Wait until isReordering() is false.
    bool sweep(Walk& walk, Instant until, const std::function<void(ByteView)>& onRemoved);

    /// Hides all keys until judge() has seen them. With `needsVerdict`, a key whose name matches waits for
    /// setShown().
    void setFilter(NameFilter filter, bool needsVerdict);
    /// Splits names anew. judge() moves the keys over.
    void setSeparator(std::string separator);
    bool isReordering() const { return !m_backlog.empty(); }
    bool needsJudging() const { return m_unjudged > 0 || isReordering(); }

    /// Applies the filter to keys that it has not seen. Up to `wanted` names that need a verdict go to
    /// `undecided`. True at the end of a pass.
    bool judge(Instant until, size_t wanted, std::vector<Bytes>& undecided);
    void setShown(ByteView name, bool shown);

    const Expansion& expansion() const { return m_expansion; }
    void setExpansion(Expansion expansion);
    void setExpanded(ByteView folder, bool expanded);
    /// The folders that a name is in, outermost first.
    std::vector<Bytes> foldersOf(const RowId& id) const;

    /// Visits the shown keys of a folder in order, until `visit` returns false. True if there are no more.
    bool visitShown(ByteView folder, Walk& walk, const std::function<bool(ByteView)>& visit) const;

    qint64 rowCount() const override { return m_store.counts().rows; }
    RowId idAt(qint64 row) const override;
    Row rowAt(qint64 row) const override;
    Place locate(const RowId& id) const override;

private:
    using Position = KeyStore::Position;

    Position startOf(const RowId& id) const;
    Position endOf(ByteView folder) const;
    Position resume(const Walk& walk) const;
    void appearAfter(Position position, Position previous);
    void show(Position position);
    void hide(Position position);
    void erase(Position position);
    void refreshOpenDepths(Position from, Position to);
    quint8 openDepth(const SplitName& name, Position previous, quint8 shared) const;
    void noteSeen(Position position, bool added, quint8 generation);
    void drainBacklog(Instant until);
    void judgeFrom(Position position, Instant until, size_t wanted, std::vector<Bytes>& undecided);

    KeyStore m_store;
    std::vector<KeyStore> m_backlog; // keys still sorted by an earlier separator
    NameFilter m_filter;
    bool m_needsVerdict = false;
    qint64 m_unjudged = 0;
    Walk m_judging;

    Expansion m_expansion;
    quint8 m_generation = 0;
};

} // namespace keyscope
