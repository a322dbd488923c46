// The part of Browser that tells the window what to draw.

#include "engine/features/browse/browser.h"
#include "engine/features/browse/freshness.h"

namespace keyscope {

void Browser::publishWithin(Millis delay) {
    // The first rows, and the first change after a quiet time, are not kept waiting.
    const Instant now = Clock::now();
    const Instant due =
        std::max(m_holdUntil, m_publishedAt + (m_publishedRows == 0 ? std::min(delay, 5ms) : delay));
    const Millis wait = std::chrono::ceil<Millis>(std::max(due, now) - now);
    if (!m_publish.isActive() || wait < m_publish.remainingTimeAsDuration())
        m_publish.start(wait);
}

void Browser::publish() {
    if (!m_started || m_state.scope().stopping())
        return;
    if (Clock::now() < m_holdUntil)
        return publishWithin(0ms);
    m_treeFilter.wake();
    const bool scanning = m_loader.outcome() == TreeLoader::Outcome::Scanning;
    if (!scanning && !m_treeFilter.isBusy() && std::exchange(m_filterAwaitsScan, false))
        filterSettled();

    m_state.isShown = m_viewport.height() > 0;
    TreePage page{.database = m_state.database,
                  .loadedKeys = m_state.tree.keyCount(),
                  .shownKeys = m_state.tree.shownCount(),
                  .filtered = m_treeFilter.isFiltering(),
                  .filtering =
                      m_treeFilter.isBusy() || (m_filterAwaitsScan && m_state.tree.shownCount() == 0),
                  .failure = m_treeFilter.failure(),
                  .latency = m_drift.latency()};
    fillRows(page);
    // A rescan of a whole tree that is over in a blink would only make the status bar flicker.
    if (scanning && (!m_loader.lastStart() || Clock::now() > m_loader.startedAt() + 300ms))
        page.scan = m_loader.progress();
    if (m_measuring)
        page.measuring = m_measuring->progress();
    if (m_measurement)
        page.measurement = {m_measurement->folder(), m_measurement->keyCount(),
                            m_measurement->bytesIn(view(m_measurement->folder())).value_or(0),
                            m_measurement->ranking()};
    judgeFreshness(page, m_loader, m_drift, m_notifications.state());
    if ((page.freshness == Freshness::Live || page.freshness == Freshness::Polling) &&
        m_state.connection.frozenAt()) {
        page.freshness = Freshness::Snapshot;
        page.age.reset();
        page.explanation = tr("These are the keys of a file, as they were when it was saved.");
    }

    m_publishedAt = Clock::now();
    m_publishedRows = page.rowCount;
    emit pageChanged(page);
}

void Browser::fillRows(TreePage& page) {
    page.firstRow = m_viewport.settle();
    page.rowCount = rows().rowCount();
    // One more than fits, for the row that the edge cuts.
    const qint64 end =
        std::min(page.rowCount, page.firstRow + (m_viewport.height() > 0 ? m_viewport.height() + 1 : 0));
    for (qint64 row = page.firstRow; row < end; ++row)
        page.rows.push_back(rows().rowAt(row));

    page.selectedCount = std::ssize(m_viewport.selected());
    const bool withSelected = page.selectedCount == 1;
    if (withSelected) {
        const RowId& id = *m_viewport.selected().begin();
        page.rows.push_back({.id = id, .keyCount = id.isFolder ? m_state.tree.shownIn(view(id.name)) : 0});
    }

    std::vector<Bytes> keys;
    for (Row& row : page.rows) {
        row.selected = m_viewport.selected().contains(row.id);
        row.current = m_viewport.current() == row.id;
        if (row.id.isFolder) {
            row.totalBytes = m_measurement ? m_measurement->bytesIn(view(row.id.name)) : std::nullopt;
        } else {
            row.facts = m_watcher.factsOf(row.id.name);
            keys.push_back(row.id.name);
        }
    }
    m_marks.apply(page.rows);
    // Even a live tree polls slowly: SWAPDB can change values under the same names.
    m_watcher.setPollInterval(m_notifications.state().live() ? 10s : 2s);
    m_watcher.watch(m_viewport.height() > 0 ? keys : std::vector<Bytes>());

    if (withSelected) {
        page.onlySelected = std::move(page.rows.back());
        page.rows.pop_back();
    }
    if (const Connection& connection = m_state.connection;
        withSelected && connection.isSharded() && !page.onlySelected->id.isFolder) {
        const ByteView key = view(page.onlySelected->id.name);
        page.selectedPlace = {keySlot(key), connection.nodeName(connection.nodeOf(key))};
    }
}

} // namespace keyscope
