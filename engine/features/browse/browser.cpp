#include "engine/features/browse/browser.h"

namespace keyscope {
namespace {

/// A filter's result up to this size opens all its folders.
constexpr qint64 fewMatches = 300;

} // namespace

Browser::Browser(Connection& connection, Notifications& notifications, int database)
    : QObject(&connection.scope()), m_notifications(notifications),
      m_state{.connection = connection,
              .changed = [this] { publishWithin(40ms); },
              .progressed = [this] { publishWithin(120ms); },
              .onKeyGone =
                  [this](ByteView key) {
                      if (m_measurement)
                          m_measurement->remove(key);
                  },
              .database = database},
      m_changes(m_state, std::bind_front(&Browser::applyEvents, this), [this] { m_drift.markStale(); }),
      m_drift(m_state, m_loader, notifications, m_changes) {
    m_publish.setSingleShot(true);
    m_publish.setTimerType(Qt::PreciseTimer);
    connect(&m_publish, &QTimer::timeout, this, &Browser::publish);
    connect(&notifications, &Notifications::received, this, &Browser::applyEvents);
    connect(&notifications, &Notifications::stateChanged, this, [this] { m_state.changed(); });
    connect(&notifications, &Notifications::resumed, this, [this] {
        if (m_started && m_loader.outcome() == TreeLoader::Outcome::Scanning &&
            since(m_loader.startedAt()) < 1s)
            m_loader.scan(); // little is lost by starting over
        else if (m_started)
            m_drift.markStale();
    });
    m_treeFilter.onSettled = [this] { filterSettled(); };
}

void Browser::act(std::function<void()> change) {
    m_state.scope().post([this, change = std::move(change)] {
        change();
        publishWithin(0ms);
    });
}

void Browser::start() {
    m_started = true;
    reload();
    m_state.scope().spawn(m_drift.run());
}

void Browser::reload() {
    dropMeasurement();
    m_state.tree.clear();
    m_drift.reset();
    if (m_started)
        m_loader.scan();
    m_treeFilter.restart();
}

void Browser::openDatabase(int database) {
    act([this, database] {
        if (std::exchange(m_state.database, database) == database)
            return;
        m_viewport.clearSelection();
        m_watcher.clear();
        m_marks.clear();
        reload();
    });
}

void Browser::refresh() {
    act([this] {
        m_state.connection.retryNow();
        m_watcher.clear();
        m_drift.reset();
        if (m_treeFilter.failure())
            m_treeFilter.restart();
        m_loader.scan();
    });
}

void Browser::stop() {
    act([this] {
        if (m_measuring)
            std::exchange(m_measuring, nullptr)->cancel();
        else
            m_loader.stop();
    });
}

void Browser::setFilter(FilterCriteria filter) {
    act([this, filter = std::move(filter)] { applyFilter(filter); });
}

void Browser::applyFilter(const FilterCriteria& filter) {
    dropMeasurement();
    m_filteredAt = Clock::now();
    // A filter that ends quickly is shown whole, without the flicker of an emptied list.
    m_holdUntil = Clock::now() + 120ms;
    const bool filtered = !filter.names.matchesAll() || !filter.facts.isEmpty();
    if (filtered && !m_unfilteredExpansion)
        m_unfilteredExpansion = m_state.tree.expansion();

    m_state.tree.setFilter(filter.names, true); // with nothing shown, changing the expansion costs nothing
    if (m_unfilteredExpansion)
        m_state.tree.setExpansion(*m_unfilteredExpansion);
    if (!filtered)
        m_unfilteredExpansion.reset();

    const Bytes pattern = filter.onServer ? filter.names.toGlob().value_or("*") : "*";
    const bool otherKeys = pattern != m_loader.pattern();
    m_loader.setPattern(pattern);
    if (otherKeys)
        reload();
    m_treeFilter.setFilter(filter.names, filter.facts);
}

void Browser::askServerForMatches() {
    const bool mayBeOutdated =
        !m_notifications.state().live() && !m_state.connection.frozenAt() && !m_drift.outage();
    // While somebody types, a long scan is not repeated at once.
    if (mayBeOutdated && m_loader.outcome() == TreeLoader::Outcome::Complete &&
        m_loader.endedAt() + m_loader.lastDuration() < m_filteredAt)
        m_loader.scan();
}

void Browser::filterSettled() {
    m_holdUntil = {};
    if (m_treeFilter.isFiltering() && m_state.tree.shownCount() == 0)
        askServerForMatches();
    m_filterAwaitsScan = m_treeFilter.isFiltering() && m_loader.outcome() == TreeLoader::Outcome::Scanning;
    if (m_treeFilter.isFiltering() && !m_filterAwaitsScan && m_state.tree.shownCount() <= fewMatches)
        m_state.tree.setExpansion({.byDefault = true});
    else if (const auto current = m_viewport.current(); current && !m_treeFilter.isFiltering())
        expandTo(*current);
    m_viewport.revealCurrent();
    publishWithin(0ms);
}

void Browser::setSeparator(const Bytes& separator) {
    act([this, separator] {
        if (view(separator) == m_state.tree.order().separator())
            return;
        dropMeasurement();
        // Folders are other things now, so only a selected key carries over.
        const std::vector<RowId> targets = m_viewport.targets();
        m_viewport.clearSelection();
        m_state.tree.setSeparator(separator.toStdString());
        if (targets.size() == 1 && !targets.front().isFolder)
            m_viewport.select(targets.front(), SelectMode::Replace);
        if (m_unfilteredExpansion)
            m_unfilteredExpansion = Expansion();
        m_holdUntil = Clock::now() + 120ms;
        m_treeFilter.restart();
    });
}

void Browser::setMemoryLimit(qint64 bytes) {
    act([this, bytes] {
        const bool raised = bytes > m_loader.memoryLimit();
        m_loader.setMemoryLimit(bytes);
        if (raised && m_loader.outcome() == TreeLoader::Outcome::OutOfMemory)
            m_loader.scan();
    });
}

void Browser::setPace(Pace pace) {
    act([this, pace] { m_state.pace = pace; });
}

void Browser::applyEvents(const std::vector<KeyEvent>& events) {
    bool relevant = false;
    for (const KeyEvent& event : events) {
        // A flush may be of another database. If it is of this one, the number of keys tells.
        if (event.isTracked() && event.event == KeyEvent::changed && m_started)
            m_changes.add(event.key);
        if (event.database != m_state.database || event.event == "keymiss")
            continue;
        relevant = true;
        m_loader.apply(event);
        m_drift.note(event);
        m_watcher.keyChanged(event.key);
        m_marks.note(event.key);
        if (event.event == "rename_from")
            m_renamedFrom = event.key;
        else if (event.event == "rename_to" && !event.key.contains(temporaryMark))
            m_viewport.keyRenamed(m_renamedFrom, event.key);
    }
    if (relevant)
        m_state.changed();
}

void Browser::noteOwnChange(int database, ByteView key, bool exists) {
    // A live tree hears of it in the right order with any write that follows.
    if (!m_started || database != m_state.database || m_notifications.state().announces())
        return;
    KeyEvent event{.database = database, .event = exists ? "set" : "del", .key = toBytes(key)};
    event.node = m_state.connection.nodeOf(key);
    m_loader.apply(event);
    m_drift.note(event);
    m_watcher.keyChanged(event.key);
    m_state.changed();
}

} // namespace keyscope
