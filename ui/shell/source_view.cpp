#include "ui/shell/source_view.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/source/sample_data.h"
#include "ui/connections/server_details.h"
#include "ui/embedded/keyspace_bar.h"
#include "ui/embedded/rewind_pane.h"
#include "ui/shell/lock_bar.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

SourceView::SourceView(std::unique_ptr<Source> source, QString key, const std::optional<ServerInfo>& info,
                       const Surroundings& window)
    : m_source(std::move(source)), m_key(std::move(key)), m_settings(window.settings),
      m_openSources(window.openSources), m_tabRow(row({}, space::small)) {
    auto* lock = new LockBar(*m_source, m_settings, *m_actions);
    connect(lock, &LockBar::noticed, this,
            [this](const QString& message) { m_notice->showMessage(Banner::Kind::Info, message); });
    QAction* details =
        m_actions->add(Menu::File, {"serverDetails", tr("Server Details…")}, [this] { showDetails(); });
    if (m_source->sampleData())
        createSampleActions();

    createTabs(window, details);

    QBoxLayout* top =
        row({m_tabRow, Stretch(), m_databases->widget(), lock}, space::small, {space::small, 0, 12, 0});
    if (m_traffic)
        top->insertWidget(2, m_yielding.emplace_back(makeToolButton(m_traffic)));
    QFrame* topBar = panel(top, "bar");
    topBar->setFixedHeight(space::bar);
    setLayout(column({m_colourBar, topBar, Grow{m_pages}, m_status}, 0));
    m_pages->setMinimumHeight(320); // so that no page makes the window too tall for a small screen
    m_problem->floatOver(this);
    m_notice->floatOver(this);
    if (EmbeddedConnection* keyspace = m_source->embedded()) {
        auto* bar = new KeyspaceBar(*keyspace, m_source->address().kind == Address::Kind::File, *m_actions);
        static_cast<QBoxLayout*>(layout())->insertWidget(layout()->indexOf(m_pages), bar);
        if (m_source->address().kind == Address::Kind::File) {
            auto* rewind = new RewindPane(*keyspace, m_source->address(), *m_actions);
            static_cast<QBoxLayout*>(layout())->insertWidget(layout()->indexOf(m_pages), rewind);
            m_pages->setMinimumHeight(140); // the pane takes the rest
            connect(rewind, &RewindPane::openRequested, this, &SourceView::fileRequested);
        }
        if (bar->listenAction())
            top->insertWidget(top->indexOf(m_databases->widget()),
                              m_yielding.emplace_back(makeToolButton(bar->listenAction())));
    }
    setFocusProxy(m_keys);

    connect(m_keys, &KeysView::pageShown, this, &SourceView::showPage);
    connect(m_databases, &DatabaseChoice::chosen, this, [this](int database) { switchDatabase(database); });
    connect(m_databases, &DatabaseChoice::refused, this,
            [this](const QString& reason) { m_notice->showMessage(Banner::Kind::Warning, reason); });
    m_actions->add(Menu::View, {"goToDatabase", tr("Go to Database…"), {}, Qt::CTRL | Qt::Key_B},
                   [this] { m_databases->widget()->setFocus(Qt::TabFocusReason); });
    connect(m_databases, &DatabaseChoice::aboutToOpen, this, &SourceView::loadServerInfo);
    connect(&m_settings, &SettingsStore::changed, this, &SourceView::applySettings);
    connect(m_source.get(), &Source::readOnlyChanged, this, &SourceView::updateActions);

    const bool databaseGone = info && info->databaseProblem;
    openDatabase(databaseGone ? 0 : m_source->address().database);
    if (databaseGone)
        m_notice->showMessage(Banner::Kind::Warning,
                              tr("This is database 0. %1").arg(info->databaseProblem->message));
    applySettings();
    updateActions();
    showPage(m_keys->page());
    m_source->startBrowsing();
    if (m_source->address().kind != Address::Kind::File)
        m_source->recorder().start();
    if (info)
        showServerInfo(*info);
    else
        loadServerInfo();
    m_memory->checkUp();
    auto* checkUps = new QTimer(this); // for the status bar
    checkUps->callOnTimeout(this, [this] {
        if (isVisible())
            m_memory->checkUp();
    });
    checkUps->start(1min);
}

SourceView::~SourceView() {
    // The views hold references to the source's features, so they go first. Hidden before that, because
    // hiding is something that they react to.
    hide();
    qDeleteAll(m_tabPages);
    const auto views = findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    qDeleteAll(views);
    delete m_cleanup;
    Source::dispose(std::move(m_source));
}

void SourceView::showTrash(const QString& trashId) {
    m_trash->showOperation(trashId);
    showTab(m_trash);
}

void SourceView::goTo(int database, const QString& tab) {
    if (database != m_database && m_databases->has(database))
        openDatabase(database);
    for (QAction* action : m_tabs->actions()) {
        if (action->objectName() == tab)
            action->trigger();
    }
}

void SourceView::createTabs(const Surroundings& window, QAction* details) {
    m_cleanup = new CleanupActions(this, *m_source, m_settings, *m_actions, *m_notice);
    m_trash = new TrashView(*m_source, m_settings, *m_actions);
    // Nothing happens in a file, and no server runs it: those tabs and their actions stay out of sight.
    const bool isFile = m_source->address().kind == Address::Kind::File;
    ActionSet& liveActions = isFile ? *new ActionSet(this) : *m_actions;
    m_activity = new ActivityView(this, *m_source, m_settings, liveActions);
    m_memory = new MemoryView(*m_source, m_settings, *m_actions);
    m_server = new ServerView(this, *m_source, m_settings, liveActions);
    QList<QAction*> onSelection = createTransferActions();
    if (!isFile)
        onSelection << m_activity->watchAction();
    m_keys = new KeysView(*m_source, m_settings, *m_actions,
                          {window.connectAction, m_loadSample, m_cleanup->selectionActions(), onSelection});
    m_console = new ConsoleView(*m_source, m_settings, *m_actions);
    m_locks = new LocksView(this, *m_source, m_settings, window.lockSites, *m_actions);
    m_status = new StatusBar(m_keys->stopAction(), m_activity->goLiveAction(), m_server->overviewAction(),
                             m_memory->findingsAction(), details);
    m_actions->addSeparator(Menu::View);
    addTab("keysTab", tr("Keys"), m_keys);
    addTab("activityTab", tr("Activity"), m_activity);
    addTab("memoryTab", tr("Memory"), m_memory);
    addTab("serverTab", tr("Server"), m_server);
    addTab("consoleTab", tr("Console"), m_console);
    addTab("locksTab", tr("Locks"), m_locks);
    addTab("trashTab", tr("Trash"), m_trash);
    tabOf(m_activity)->setVisible(!isFile);
    tabOf(m_server)->setVisible(!isFile);
    showTab(m_keys);
    connectTabs();
    connect(m_cleanup, &CleanupActions::wizardMade, &window.lockSites,
            [&sites = window.lockSites](CleanupWizard* wizard) { wizard->offerLockSites(sites.chosen()); });
}

void SourceView::addTab(const char* name, const QString& text, QWidget* page) {
    m_tabPages << page;
    const auto digit = static_cast<Qt::Key>(Qt::Key_0 + m_tabPages.size());
    QAction* tab = m_actions->add(Menu::View, {name, text, {}, Qt::CTRL | digit, true}, [this, page] {
        if (m_pages->indexOf(page) < 0) // only now, because styling a page takes longer than building it
            m_pages->addWidget(page);
        // Qt would hand the focus to a new page's first button, where a stray space bar presses it.
        const bool takesFocus = page == m_console || (isVisible() && !page->focusWidget());
        m_pages->setCurrentWidget(page);
        if (takesFocus)
            page->setFocus();
        if (page == m_memory || page == m_server)
            m_memory->checkUp();
    });
    m_tabs->addAction(tab);
    m_tabRow->addWidget(makeTabButton(tab, {}));
}

void SourceView::createSampleActions() {
    m_loadSample = m_actions->add(Menu::File, {"loadSample", tr("Load Sample Data")}, [this] {
        m_notice->clear();
        whenDone(m_source->sampleData()->load(m_database), this, [this](const Status& loaded) {
            if (!loaded)
                return m_notice->showError(loaded.error());
            m_traffic->setChecked(false);
            m_traffic->trigger();
            m_source->browser().setExpanded("lock:checkout:", true); // where the countdowns are shortest
            m_source->browser().setExpanded("lock:", true);
        });
    });
    m_traffic = m_actions->add(
        Menu::File,
        {.name = "sampleTraffic", .text = tr("Sample Traffic"), .icon = "pulse", .checkable = true},
        [this] { m_source->sampleData()->setTraffic(m_database, m_traffic->isChecked()); });
    m_traffic->setToolTip(tr("Simulate visitors using the sample shop"));
}

void SourceView::loadServerInfo() {
    whenDone(m_source->serverInfo(), this, [this](const Result<ServerInfo>& info) {
        if (info)
            showServerInfo(*info);
    });
}

void SourceView::showServerInfo(const ServerInfo& info) {
    m_info = info;
    m_status->showServer(info);
    m_console->showNodes(info);
    findAliases();
    m_databases->showServer(info);
}

void SourceView::showDetails() {
    whenDone(m_source->serverInfo(), this, [this](const Result<ServerInfo>& info) {
        if (info)
            openServerDetails(this, m_source->address(), *info);
        else
            m_notice->showError(info.error());
    });
}

void SourceView::switchDatabase(int number, const std::function<void()>& then) {
    m_databases->setCurrent(m_database);
    const auto go = [this, number, then] {
        openDatabase(number);
        then();
    };
    number == m_database ? go() : m_keys->confirmLeaving(go);
}

void SourceView::openDatabase(int number) {
    m_database = number;
    m_databases->setCurrent(number);
    m_source->browser().openDatabase(number);
    m_console->setDatabase(number);
    m_locks->setDatabase(number);
    m_activity->setDatabase(number);
    m_memory->setDatabase(number);
}

void SourceView::showPage(const TreePage& page) {
    m_status->showPage(page);
    m_cleanup->setContext(page.database, page.filtered ? m_keys->filterDescription() : QString());
    if (!page.scan && page.freshness != Freshness::Partial)
        m_databases->setKeyCount(page.database, page.loadedKeys);
    showProblem(page);
}

void SourceView::showProblem(const TreePage& page) {
    const auto tryAgain = [this] { m_keys->refreshAction()->trigger(); };
    if (page.failure && page.failure->kind == ErrorKind::InUse) // no fault, and the tree says so
        return m_problem->clear();
    if (page.failure && page.nextTry) {
        const bool partial = !page.lostNodes.isEmpty();
        m_problem->showState(partial ? Banner::Kind::Warning : Banner::Kind::Failure,
                             (partial ? page.explanation + ' ' : QString()) + page.failure->message,
                             tr("Try Now"), tryAgain);
        m_problem->setRemark(*page.nextTry > 1s ? tr("Trying again in %1.").arg(formatDuration(*page.nextTry))
                                                : tr("Trying again…"));
    } else if (page.failure && page.failure->kind != ErrorKind::Unsupported) // which the empty tree explains
        m_problem->showState(Banner::Kind::Failure, page.failure->message, tr("Try Again"), tryAgain);
    else if (page.outOfMemory)
        m_problem->showState(Banner::Kind::Warning, page.explanation);
    else
        m_problem->clear();
}

void SourceView::applySettings() {
    const bool production = m_settings.get().of(m_source->address().identity()).production;
    const SavedConnection* saved = m_settings.get().connectionWithId(m_key);
    m_colourBar->setMarks(saved ? saved->colour : MarkColour::None, production);
    if (saved && saved->address.readOnly && !m_source->connection().guard().isSealed()) {
        m_source->connection().guard().seal();
        m_source->setReadOnly(true);
    }
    m_source->recorder().configure(m_settings.get().history, m_settings.get().alerts);
    if (m_markedSources != m_settings.get().markedSources())
        findAliases();
    else if (m_markedSources.isEmpty() || m_knowsAliases) // else it may yet turn out to be production
        m_activity->setProduction(production);
}

void SourceView::findAliases() {
    m_markedSources = m_settings.get().markedSources();
    m_knowsAliases = false;
    whenDone(m_source->aliasesAmong(m_markedSources), this, [this](const Result<QStringList>& found) {
        // One that was found stays, because a server that does not answer has not become another.
        const QString identity = m_source->address().identity();
        for (const QString& alias : found ? *found : QStringList()) {
            if (!m_settings.get().aliases.value(identity).contains(alias))
                m_settings.update([&](Settings& settings) { settings.aliases[identity] << alias; });
        }
        m_knowsAliases = true;
        m_activity->setProduction(m_settings.get().of(identity).production);
    });
}

bool SourceView::canUnlock() const {
    return m_source->connection().guard().canUnlock();
}

void SourceView::updateActions() {
    m_keys->updateActions();
    m_cleanup->updateActions();
    m_trash->updateActions();
    m_locks->updateActions();
    m_server->updateActions();
    m_import->setEnabled(!m_source->connection().guard().readOnly());
}

void SourceView::resizeEvent(QResizeEvent* event) {
    for (const auto style : {Qt::ToolButtonTextBesideIcon, Qt::ToolButtonIconOnly}) {
        for (QToolButton* button : std::as_const(m_yielding))
            button->setToolButtonStyle(style);
        if (m_yielding.isEmpty() || m_yielding.front()->parentWidget()->sizeHint().width() <= width())
            break;
    }
    QWidget::resizeEvent(event);
}

} // namespace keyscope::ui
