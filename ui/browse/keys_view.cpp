#include "ui/browse/keys_view.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/analysis/folder_sizes.h"
#include "ui/widgets/layout.h"

#include <QFrame>
#include <QHeaderView>
#include <QLineEdit>

namespace keyscope::ui {

using Ranking = Measurement::Ranking;

KeysView::KeysView(Source& source, SettingsStore& settings, ActionSet& actions, SharedActions shared)
    : m_source(source), m_browser(source.browser()), m_settings(settings), m_shared(std::move(shared)),
      m_list(new KeyListView(m_browser)) {
    createKeyActions(actions);
    m_value = new ValueEditor(source.values(), source.editing(), source.inspector(), settings, actions);
    createViewActions(actions);
    createTabActions(actions);
    createLayout();

    m_ticker.setSingleShot(true);
    m_ticker.setTimerType(Qt::PreciseTimer);
    connect(&m_ticker, &QTimer::timeout, this, &KeysView::tick);
    connect(&m_browser, &Browser::pageChanged, this, &KeysView::showPage);
    connect(&m_browser, &Browser::noticed, this,
            [this](const QString& message) { m_notice->showMessage(Banner::Kind::Warning, message); });
    connect(&settings, &SettingsStore::changed, this, &KeysView::applySettings);

    connect(m_filter, &FilterBar::filterChanged, this, [this](const FilterCriteria& filter) {
        m_notice->clear();
        m_browser.setFilter(filter);
    });
    connect(m_details, &DetailsPane::keyKept, this, [this](const KeyRef& key) {
        if (key.database == m_page.database)
            m_browser.select({key.name}, SelectMode::Replace);
    });
    connect(m_details, &DetailsPane::keyShown, m_tabs, &KeyTabs::follow);
    connect(m_tabs, &KeyTabs::chosen, this, &KeysView::keyRequested);
    connect(m_tabs, &KeyTabs::closeRequested, this, &KeysView::closeTab);
    connect(m_list, &KeyListView::keyDoubleClicked, this,
            [this](const Bytes& name) { m_tabs->keep({m_page.database, name}); });
    connect(m_list, &KeyListView::returnPressed, this, [this] {
        m_browser.step(Browser::Step::Toggle);
        withSelectedKey(std::bind_front(&ValueEditor::enter, m_value));
    });
    connect(m_list, &KeyListView::textTyped, m_filter, &FilterBar::startTyping);
    connect(m_filter, &FilterBar::nameEntered, this, &KeysView::enterName);
    connect(m_filter, &FilterBar::leftDownwards, this, [this] {
        m_list->setFocus();
        m_browser.moveCurrent(0, SelectMode::Replace);
    });
    connect(m_list->horizontalHeader(), &QHeaderView::sectionClicked, this, [this](int column) {
        if (column != KeyListModel::Type && column != KeyListModel::Keys)
            sortBy(column == KeyListModel::Size  ? Ranking::BySize
                   : column == KeyListModel::Ttl ? Ranking::ByTtl
                                                 : Ranking::None);
    });
    connect(m_list, &KeyListView::menuRequested, this, [this](const QPoint& position) {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addActions(QList{m_newKey, m_copyName} + m_value->copyActions());
        menu->addSeparator();
        menu->addActions({m_favourite, m_rename, m_duplicate, m_move, m_setTtl, m_removeTtl, m_measure});
        menu->addSeparator();
        menu->addActions(m_shared.others);
        menu->addSeparator();
        menu->addActions(m_shared.cleanup.first(1) +
                         m_shared.cleanup.mid(3)); // the TTLs have their items above
        menu->popup(position);
    });

    m_page.database = source.address().database;
    m_page.scan = JobProgress();
    applySettings();
    showPage(m_page);
}

void KeysView::createLayout() {
    m_filter = new FilterBar({m_newKey, m_favourites, m_flat, m_refresh}, m_onServer);
    m_details = new DetailsPane(
        m_value, {m_copyName,
                  m_favourite,
                  m_setTtl,
                  m_shared.cleanup.front(),
                  m_measure,
                  m_value->copyActions() + QList{m_rename, m_duplicate, m_move} + m_value->fileActions(),
                  {m_shared.others.front(), m_setTtl}});
    QFrame* tabBar = panel(row({Grow{m_tabs}}, 0), "tabs");
    tabBar->setFixedHeight(33);
    m_keySide = panel(column({tabBar, Grow{m_details}}, 0));
    m_measurementBar = panel(row({Grow{m_measurementText}, makeToolButton(m_clearMeasurement)}, 0,
                                 {space::medium, 2, space::small, 2}),
                             "info");

    m_listPages->addWidget(m_empty);
    // The scroll bar starts under the header, whose line runs on above it.
    auto* corner = panel(column({}), "bar");
    corner->setFixedHeight(space::row);
    m_listPages->addWidget(panel(row({Grow{m_list}, column({corner, Grow{m_list->scrollBar()}}, 0)}, 0)));
    m_listPages->installEventFilter(this);

    // These keys mean something else in a text field or in the value.
    for (QAction* action : {m_copyName, m_selectAll}) {
        action->setShortcutContext(Qt::WidgetShortcut);
        m_list->addAction(action);
    }

    QWidget* tree = panel(column({m_filter, m_measurementBar, Grow{m_listPages}}, 0));
    m_notice->floatOver(tree);
    setLayout(column({remembered("keys", splitter(Qt::Horizontal, {{tree, 52}, {m_keySide, 48}}))}));
    setFocusProxy(m_list);
}

bool KeysView::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show || event->type() == QEvent::Hide) {
        const bool shown = event->type() != QEvent::Hide && isVisible();
        m_browser.setHeight(shown ? KeyListView::rowsFitting(m_listPages->height()) : 0);
        updateActions();
    }
    return QWidget::eventFilter(watched, event);
}

void KeysView::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        m_list->setFocus();
    else
        QWidget::keyPressEvent(event);
}

void KeysView::closeTab(const KeyRef& key) {
    if (key != m_tabs->shownKey()) {
        m_tabs->remove(key);
        return;
    }
    confirmLeaving([this, key] {
        if (const auto neighbour = m_tabs->remove(key))
            emit keyRequested(*neighbour);
        else
            m_browser.clearSelection();
    });
}

void KeysView::showAnalysis(AnalysisPtr analysis) {
    if (std::exchange(m_analysis, std::move(analysis)) != m_analysis)
        applyKnownSizes();
}

void KeysView::applyKnownSizes() {
    KeyListModel::KnownSizes sizes;
    if (m_analysis && m_analysis->database == m_page.database && !m_page.filtered &&
        m_analysis->separator == sourceSettings().separator)
        sizes = {folderSizes(*m_analysis),
                 tr("From the analysis of %1. %2")
                     .arg(formatMoment(m_analysis->time.toMSecsSinceEpoch()), m_analysis->describeMethod())};
    m_list->rows().setKnownSizes(std::move(sizes));
}

void KeysView::applySettings() {
    const SourceSettings source = sourceSettings();
    m_browser.setSeparator(m_flat->isChecked() ? Bytes() : source.separator);
    m_browser.setMemoryLimit(m_settings.get().treeMemoryLimit);
    m_browser.setPace(m_settings.get().paceOf(m_source.address().identity()));
    m_list->setColumnHidden(KeyListModel::Keys, m_flat->isChecked());
    applyKnownSizes();
    m_list->rows().setFavourites(source.favourites.value(m_page.database));
    updateActions();
}

void KeysView::showPage(const TreePage& page) {
    const bool otherDatabase = page.database != m_page.database;
    if (std::exchange(m_page, page).filtered != page.filtered)
        applyKnownSizes();
    if (otherDatabase) {
        m_notice->clear();
        applySettings();
    }
    m_list->showPage(page);
    m_details->showSelection(page);
    // With nothing to select, the invitation to begin gets the whole width.
    m_keySide->setVisible(page.loadedKeys > 0 || m_tabs->count() > 1 || page.selectedCount > 0 ||
                          page.filtered || hasUnsavedEdit());
    if (page.rowCount == 0)
        showEmptyState();
    const bool takesFocus = page.rowCount > 0 && m_listPages->currentWidget() == m_empty && isVisible() &&
                            !qobject_cast<QLineEdit*>(window()->focusWidget()) &&
                            !m_keySide->isAncestorOf(window()->focusWidget());
    m_listPages->setCurrentIndex(page.rowCount > 0 ? 1 : 0);
    if (takesFocus)
        m_list->setFocus();
    showMeasurement();
    updateActions();
    tick();
    emit pageShown(page);
}

void KeysView::showEmptyState() {
    if (m_page.failure && m_page.failure->kind == ErrorKind::InUse)
        m_empty->setMessage("box", tr("The embedded keyspace is open elsewhere"),
                            tr("Another Keyscope is using it, and it appears here when that one closes. This "
                               "window can connect to any server."),
                            {m_shared.connect});
    else if (m_page.failure && m_page.failure->kind == ErrorKind::Unsupported)
        m_empty->setMessage("search", tr("Open a key by its name"),
                            tr("There is no tree without SCAN, which proxies such as twemproxy lack. Type a "
                               "key's whole name above and press Enter.") +
                                "\n\n" + m_page.failure->message,
                            {m_refresh});
    else if (m_page.failure && (m_page.lostNodes.isEmpty() || !m_page.filtered))
        m_empty->setMessage("warning", tr("The keys cannot be listed"), m_page.explanation, {m_refresh});
    else if (m_page.scan || m_page.filtering)
        m_empty->setMessage("search", m_page.filtered ? tr("Looking for matches…") : tr("Scanning…"),
                            tr("Keys appear here as they are found."));
    else if (m_page.filtered && m_page.isIncomplete)
        m_empty->setMessage("search", tr("No loaded key matches"), m_page.explanation,
                            {m_refresh, m_clearFilter});
    else if (m_page.filtered && m_page.age)
        m_empty->setMessage(
            "search", tr("No key matches"),
            tr("Nothing in database %1 matched the filter when it was scanned, %2 ago.")
                .arg(QString::number(m_page.database), formatDuration(std::max<Millis>(*m_page.age, 1s))),
            {m_clearFilter, m_refresh});
    else if (m_page.filtered)
        m_empty->setMessage("search", tr("No key matches"),
                            tr("Nothing in database %1 matches the filter.").arg(m_page.database),
                            {m_clearFilter});
    else if (m_page.freshness == Freshness::Partial)
        m_empty->setMessage("search", tr("No keys loaded"), m_page.explanation, {m_refresh});
    else if (m_shared.loadSample)
        m_empty->setMessage("box", tr("The embedded keyspace is empty"),
                            tr("It lives inside Keyscope and needs no server. Fill it with a sample shop to "
                               "look around, or connect to your Redis."),
                            {m_shared.loadSample, m_shared.connect});
    else if (m_source.address().kind == Address::Kind::File)
        m_empty->setMessage("file", tr("Database %1 is empty").arg(m_page.database),
                            tr("Other databases are at the top right."), {});
    else
        m_empty->setMessage("server", tr("Database %1 is empty").arg(m_page.database),
                            tr("New keys will appear here. Other databases are at the top right."),
                            {m_newKey});
}

void KeysView::showMeasurement() {
    m_measurementBar->setVisible(m_page.measurement.has_value());
    if (!m_page.measurement)
        return;
    const MeasurementSummary& measured = *m_page.measurement;
    const QString what =
        measured.folder.isEmpty()
            ? formatKeys(measured.keyCount)
            : tr("%1 in %2").arg(formatKeys(measured.keyCount), abbreviate(view(measured.folder), 60));
    const QString order = measured.ranking == Ranking::BySize  ? tr("Largest first.")
                          : measured.ranking == Ranking::ByTtl ? tr("Soonest to expire first.")
                                                               : tr("Click TTL or SIZE to sort.");
    m_measurementText->setText(tr("Measured %1: %2. %3").arg(what, formatSize(measured.bytes), order));
}

void KeysView::tick() {
    const auto rowsAgain = m_list->rows().tick();
    const bool detailsCount = m_details->tick();
    const Millis wait = rowsAgain.value_or(1s);
    if ((rowsAgain || detailsCount) && isVisible() &&
        (!m_ticker.isActive() || wait < m_ticker.remainingTimeAsDuration()))
        m_ticker.start(wait);
}

void KeysView::sortBy(Ranking ranking) {
    if (m_page.measurement)
        m_browser.setRanking(m_page.measurement->ranking == ranking ? Ranking::None : ranking);
    else if (ranking != Ranking::None)
        m_browser.measure(ranking);
}

void KeysView::enterName(const Bytes& name) {
    whenDone(m_browser.reveal(name), this, [this](const Status& found) {
        if (found || (found.error().kind == ErrorKind::NotFound && m_page.rowCount > 0))
            m_list->setFocus();
        else if (found.error().kind != ErrorKind::NotFound)
            m_notice->showError(found.error());
    });
}

void KeysView::confirmLeaving(std::function<void()> proceed) {
    if (hasUnsavedEdit())
        emit wantsAttention();
    m_value->confirmLeaving(std::move(proceed));
}

void KeysView::goToKey(const Bytes& name) {
    emit wantsAttention();
    m_filter->reset();
    m_notice->clear();
    whenDone(m_browser.reveal(name), this, [this](const Status& found) {
        if (found)
            m_list->setFocus();
        else
            m_notice->showMessage(Banner::Kind::Warning, found.error().message);
    });
}

void KeysView::showMatching(const Bytes& glob) {
    emit wantsAttention();
    m_filter->showGlob(glob);
}

} // namespace keyscope::ui
