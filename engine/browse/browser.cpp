#include "engine/browse/browser.h"

#include "engine/core/units.h"

#include <algorithm>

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
      m_drift(m_state, m_loader, notifications) {
    m_publish.setSingleShot(true);
    m_publish.setTimerType(Qt::PreciseTimer);
    connect(&m_publish, &QTimer::timeout, this, &Browser::publish);
    connect(&notifications, &Notifications::received, this, &Browser::applyEvents);
    connect(&notifications, &Notifications::stateChanged, this, [this] { m_state.changed(); });
    connect(&notifications, &Notifications::resumed, this, [this] {
        if (m_started)
            m_drift.markStale();
    });
    m_sifter.onSettled = [this] { filterSettled(); };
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
    m_sifter.restart();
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
        if (m_sifter.failure())
            m_sifter.restart();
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

void Browser::setFilter(TreeFilter filter) {
    act([this, filter = std::move(filter)] { applyFilter(filter); });
}

void Browser::applyFilter(const TreeFilter& filter) {
    dropMeasurement();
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
    m_sifter.setFilter(filter.names, filter.facts);
}

void Browser::filterSettled() {
    m_holdUntil = {};
    m_filterAwaitsScan = m_sifter.isFiltering() && m_loader.outcome() == TreeLoader::Outcome::Scanning;
    if (m_sifter.isFiltering() && !m_filterAwaitsScan && m_state.tree.shownCount() <= fewMatches)
        m_state.tree.setExpansion({.byDefault = true});
    else if (const auto current = m_viewport.current(); current && !m_sifter.isFiltering())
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
        m_sifter.restart();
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
    if (!m_started || database != m_state.database || m_notifications.state().live())
        return;
    KeyEvent event{.database = database, .event = exists ? "set" : "del", .key = toBytes(key)};
    event.node = m_state.connection.nodeOf(key);
    m_loader.apply(event);
    m_drift.note(event);
    m_watcher.keyChanged(event.key);
    m_state.changed();
}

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

void Browser::moveCurrent(qint64 rows, SelectMode mode) {
    act([this, rows, mode] { warnIfCut(m_viewport.moveCurrent(rows, mode)); });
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
    const bool fromTree = m_sifter.isFiltering() ||
                          (m_loader.outcome() == TreeLoader::Outcome::Complete && !m_drift.isStale() &&
                           !m_drift.outage() && m_notifications.state().live() && !m_sifter.isBusy());
    const quint64 version = m_sifter.version();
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
            if (version != m_sifter.version() || m_state.scope().stopping())
                co_return cancelledError();
        }
    }
    selected.keys.names = names;
    selected.keys.bulk = std::ranges::any_of(selected.rows, &RowId::isFolder);

    co_return selected;
}

} // namespace keyscope
