// The part of Browser that scrolls, expands and selects.

#include "engine/base/units.h"
#include "engine/features/browse/browser.h"

#include <algorithm>

namespace keyscope {

void Browser::setHeight(int rows) {
    act([this, rows] { m_viewport.setHeight(rows); });
}

void Browser::scrollTo(qint64 row) {
    act([this, row] { m_viewport.scrollTo(row); });
}

void Browser::scrollBy(qint64 rows) {
    act([this, rows] { m_viewport.scrollBy(rows); });
}

void Browser::warnIfCut(bool whole) {
    if (!whole)
        emit noticed(tr("A range holds at most %1 rows. Select the folder, or use a filter, to take more.")
                         .arg(formatCount(Viewport::largestRange)));
}

void Browser::select(const RowId& id, SelectMode mode) {
    act([this, id, mode] { warnIfCut(m_viewport.select(id, mode)); });
}

void Browser::goTo(const Bytes& key) {
    act([this, id = RowId{key, false}] {
        expandTo(id);
        m_viewport.select(id, SelectMode::Replace);
    });
}

void Browser::moveCurrent(qint64 rows, SelectMode mode) {
    act([this, rows, mode] { warnIfCut(m_viewport.moveCurrent(rows, mode)); });
}

void Browser::clearSelection() {
    act([this] { m_viewport.clearSelection(); });
}

void Browser::selectAll() {
    act([this] {
        const qint64 top = m_viewport.settle();
        m_viewport.selectRow(0, SelectMode::Replace);
        warnIfCut(m_viewport.selectRow(rows().rowCount(), SelectMode::Extend));
        m_viewport.scrollTo(top);
    });
}

void Browser::setExpanded(const Bytes& folder, bool expanded) {
    act([this, folder, expanded] {
        const qint64 top = m_viewport.settle();
        m_state.tree.setExpanded(view(folder), expanded);
        m_viewport.scrollTo(top); // the clicked row stays under the pointer, whatever happens below it
    });
}

void Browser::setAllExpanded(bool expanded) {
    act([this, expanded] { m_state.tree.setExpansion({.byDefault = expanded}); });
}

void Browser::step(Step step) {
    act([this, step] {
        const auto current = m_viewport.current();
        if (!current || &rows() != &m_state.tree)
            return;
        const bool open = current->isFolder && m_state.tree.expansion().isOpen(view(current->name));
        if (current->isFolder && step != (open ? Step::In : Step::Out))
            m_state.tree.setExpanded(view(current->name), !open);
        else if (step == Step::In && open)
            m_viewport.moveCurrent(1, SelectMode::Replace);
        else if (const auto folders = m_state.tree.foldersOf(*current); step == Step::Out && !folders.empty())
            m_viewport.select({folders.back(), true}, SelectMode::Replace);
    });
}

void Browser::expandTo(const RowId& id) {
    for (const Bytes& folder : m_state.tree.foldersOf(id))
        m_state.tree.setExpanded(view(folder), true);
}

QFuture<Status> Browser::reveal(const Bytes& key) {
    return m_state.scope().request([this, key] { return revealKey(key); });
}

Task<Status> Browser::revealKey(Bytes key) {
    const int database = m_state.database;
    const auto facts = co_await m_watcher.fetch(key);
    if (!facts)
        co_return facts.error();
    if (database != m_state.database)
        co_return cancelledError();
    if (!facts->exists)
        co_return Error{ErrorKind::NotFound,
                        tr("There is no key named “%1” in this database.").arg(abbreviate(view(key), 80))};
    if (facts->refusal && facts->type == KeyType::Unknown)
        co_return Error(*facts->refusal);

    const RowId id{key, false};
    if (!rows().locate(id).exact) {
        if (m_measurement && m_measurement->ranking() != Measurement::Ranking::None)
            co_await rank(m_measurement, Measurement::Ranking::None);
        m_state.tree.insert(view(key));
        m_state.tree.setShown(view(key), true);
        expandTo(id);
    }
    m_viewport.select(id, SelectMode::Replace);
    publishWithin(0ms);
    co_return Done{};
}

QFuture<Result<SelectedRows>> Browser::selectedRows() {
    return m_state.scope().request([this] { return collectRows(); });
}

Task<Result<SelectedRows>> Browser::collectRows() {
    SelectedRows selected{m_state.database, m_viewport.targets()};
    co_return selected;
}

QFuture<Result<SelectedRows>> Browser::selectedKeys(bool allShown) {
    return m_state.scope().request([this, allShown] { return collectKeys(allShown); });
}

Task<Result<SelectedRows>> Browser::collectKeys(bool allShown) {
    SelectedRows selected{m_state.database, allShown ? std::vector<RowId>{{{}, true}} : m_viewport.targets()};
    // A tree that is whole and live saves a pass over the server's keys. Under a filter, only it knows what
    // is meant.
    const bool fromTree = m_treeFilter.isFiltering() ||
                          (m_loader.outcome() == TreeLoader::Outcome::Complete && !m_drift.isStale() &&
                           !m_drift.outage() && m_notifications.state().live() && !m_treeFilter.isBusy());
    const quint64 version = m_treeFilter.version();
    const auto names = std::make_shared<KeyList>();
    for (const RowId& id : selected.rows) {
        if (!id.isFolder)
            names->add(view(id.name));
        else if (!fromTree)
            selected.keys.prefixes.push_back(id.name);

        const auto take = [&names](ByteView name) {
            names->add(name);
            return names->size() % 50'000 != 0;
        };
        KeyTree::Walk walk;
        while (id.isFolder && fromTree && !m_state.tree.visitShown(view(id.name), walk, take)) {
            co_await m_state.scope().sleep();
            if (version != m_treeFilter.version() || m_state.scope().stopping())
                co_return cancelledError();
        }
    }
    selected.keys.names = names;
    selected.keys.bulk = std::ranges::any_of(selected.rows, &RowId::isFolder);

    co_return selected;
}

} // namespace keyscope
