#include "ui/shell/main_window.h"

#include "engine/core/off_thread.h"
#include "engine/core/version.h"
#include "ui/shell/connect_dialog.h"
#include "ui/shell/preferences_dialog.h"
#include "ui/widgets/layout.h"

#include <QMenuBar>
#include <QMessageBox>

#include <algorithm>

namespace keyscope::ui {

MainWindow::MainWindow(SettingsStore& settings, const Address& address) : m_settings(settings) {
    applyTheme(*this, settings.get().theme);
    setWindowIcon(QIcon(":/icons/keyscope.svg"));
    resize(1240, 720);
    createActions();
    setCentralWidget(
        panel(row({createSidebar(), Grow{column({m_banner, m_interrupted, Grow{m_views}}, 0)}}, 0)));

    connect(&settings, &SettingsStore::changed, this, [this] { applyTheme(*this, m_settings.get().theme); });
    connect(&settings, &SettingsStore::saveFailed, this,
            [this](const QString& message) { m_banner->showMessage(Banner::Kind::Failure, message); });
    if (!settings.loadProblem().isEmpty())
        m_banner->showMessage(Banner::Kind::Warning, settings.loadProblem());

    if (address.kind != Address::Kind::Embedded)
        openServer(address);
    addSource(std::make_unique<Source>(Address(), settings.home()));
    checkTrash();
}

void MainWindow::checkTrash() {
    // Default limits must not purge what the user's own, which could not be read, would have kept.
    const auto limits =
        m_settings.loadProblem().isEmpty() ? std::optional(m_settings.get().trash) : std::nullopt;
    const auto look = [home = m_settings.home(), limits] {
        const TrashStore store(home);
        if (limits)
            purgePastLimits(store, ChangeLog(home), *limits);
        return store.list();
    };
    whenDone(inBackground(look), this, [this](const std::vector<TrashEntry>& entries) {
        const auto found = std::ranges::find_if(entries, &TrashEntry::needsAttention);
        if (found != entries.end())
            m_interrupted->showMessage(Banner::Kind::Warning,
                                       tr("A cleanup on %1 was interrupted: %2.")
                                           .arg(shortSourceName(found->source), found->description),
                                       tr("Resume or Undo…"), [this, entry = *found] { review(entry); });
    });
}

void MainWindow::review(const TrashEntry& entry) {
    m_underReview = entry;
    for (int index = 0; index < m_views->count(); ++index) {
        if (isSameServer(static_cast<SourceView*>(m_views->widget(index))->source().address().identity(),
                         entry.source)) {
            m_sourceList->setCurrentRow(index);
            m_underReview.reset();
            m_interrupted->clear();
            return currentView()->showTrash(entry.id);
        }
    }
    if (auto address = parseAddress(entry.source); address && !m_opening) {
        address->database = entry.database;
        openServer(*address);
    }
}

void MainWindow::createActions() {
    m_menus = {{Menu::File, menuBar()->addMenu(tr("&File"))},
               {Menu::Keys, menuBar()->addMenu(tr("&Keys"))},
               {Menu::Cleanup, menuBar()->addMenu(tr("&Clean Up"))},
               {Menu::View, menuBar()->addMenu(tr("&View"))},
               {Menu::Help, menuBar()->addMenu(tr("&Help"))}};

    m_connect =
        m_leadingActions->add(Menu::File, {"connect", tr("Connect…"), "plus", QKeySequence::New}, [this] {
            const auto last = parseAddress(m_settings.get().lastAddress);
            askToConnect(last ? *last : Address());
        });
    m_close = m_leadingActions->add(Menu::File, {"closeSource", tr("Disconnect"), {}, Qt::CTRL | Qt::Key_W},
                                    [this] { closeSource(); });
    m_leadingActions->addSeparator(Menu::File);
    m_safety = m_leadingActions->add(Menu::File, {"safety", tr("Safety…")}, [this] {
        openSourceSafety(this, m_settings, currentView()->source().address());
    });

    m_trailingActions->addSeparator(Menu::File);
    m_trailingActions
        ->add(Menu::File, {"preferences", tr("Preferences…"), {}, Qt::CTRL | Qt::Key_Comma},
              [this] { openPreferences(this, m_settings); })
        ->setMenuRole(QAction::PreferencesRole);
    m_trailingActions->add(Menu::File, {"quit", tr("Quit"), {}, Qt::CTRL | Qt::Key_Q}, [this] { close(); })
        ->setMenuRole(QAction::QuitRole);
    m_trailingActions->addSeparator(Menu::View);
    m_trailingActions->add(
        Menu::View, {"switchTheme", tr("Switch Light and Dark"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_T},
        [this] {
            m_settings.update([](Settings& settings) {
                settings.theme = &colors() == &darkColors ? ThemeChoice::Light : ThemeChoice::Dark;
            });
        });
    m_trailingActions->add(Menu::Help, {"about", tr("About Keyscope")}, [this] { showAbout(); })
        ->setMenuRole(QAction::AboutRole);
}

QWidget* MainWindow::createSidebar() {
    m_sourceList->setObjectName("sources");
    m_sourceList->setAccessibleName(tr("Sources"));
    m_sourceList->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_sourceList->setTextElideMode(Qt::ElideMiddle);
    m_sourceList->setFocusPolicy(Qt::TabFocus);
    m_sourceList->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_sourceList->addActions({m_safety, m_close});
    setRole(m_sourceList, "sources");
    connect(m_sourceList, &QListWidget::currentRowChanged, this, &MainWindow::showSource);

    QToolButton* connectButton = makeToolButton(m_connect, Qt::ToolButtonTextBesideIcon);
    connectButton->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    QFrame* sidebar = panel(
        column({row({Gap{space::small}, makeLabel(tr("SOURCES"), "caption")}, 0, padding(0, space::small)),
                Grow{m_sourceList}, connectButton},
               space::tiny, padding(space::small, space::small)),
        "sidebar");
    sidebar->setFixedWidth(space::sidebar);
    return sidebar;
}

void MainWindow::addSource(std::unique_ptr<Source> source) {
    const Address address = source->address();
    const bool embedded = address.kind == Address::Kind::Embedded;
    m_views->addWidget(new SourceView(std::move(source), m_settings, m_connect));
    auto* item = new QListWidgetItem(icon(embedded ? "box" : "server"), address.displayName(), m_sourceList);
    item->setToolTip(plainToolTip(embedded ? tr("A keyspace inside Keyscope") : address.identity()));
    m_sourceList->setCurrentItem(item);
    currentView()->setFocus();
    if (!embedded)
        m_settings.update([&](Settings& settings) {
            settings.lastAddress = address.identity() + '/' + QString::number(address.database);
        });
    if (m_underReview && isSameServer(m_underReview->source, address.identity()))
        review(TrashEntry(*m_underReview));
}

void MainWindow::openServer(const Address& address) {
    m_opening = std::make_unique<Source>(address, m_settings.home());
    const bool bannerFree = m_banner->isHidden();
    if (bannerFree)
        m_banner->showMessage(Banner::Kind::Info, tr("Connecting to %1…").arg(address.displayName()));
    whenDone(m_opening->serverInfo(), this, [this, address, bannerFree](const Result<ServerInfo>& info) {
        if (bannerFree)
            m_banner->clear();
        if (info)
            return addSource(std::move(m_opening));
        Source::dispose(std::move(m_opening));
        askToConnect(address, info.error());
    });
}

void MainWindow::askToConnect(const Address& address, const std::optional<Error>& problem) {
    auto* dialog =
        new ConnectDialog(this, m_settings.home(), address,
                          [this](std::unique_ptr<Source> source) { addSource(std::move(source)); });
    dialog->open();
    if (problem)
        dialog->showProblem(*problem);
}

void MainWindow::closeSource() {
    const int index = m_sourceList->currentRow();
    QWidget* view = m_views->widget(index);
    m_sourceList->setCurrentRow(index - 1); // there is one: the embedded keyspace comes first and stays
    m_views->removeWidget(view);
    delete m_sourceList->takeItem(index);
    view->deleteLater();
}

void MainWindow::showSource(int index) {
    if (index < 0)
        return;
    m_views->setCurrentIndex(index);
    const Address& address = currentView()->source().address();
    setWindowTitle(tr("%1 – Keyscope").arg(address.displayName()));
    m_close->setEnabled(address.kind != Address::Kind::Embedded);
    for (const auto& [id, menu] : m_menus) {
        menu->clear();
        for (ActionSet* actions : {m_leadingActions, &currentView()->actionSet(), m_trailingActions})
            menu->addActions(actions->actionsIn(id));
    }
}

void MainWindow::showAbout() {
    auto* box = new QMessageBox(QMessageBox::NoIcon, tr("About Keyscope"), tr("Keyscope %1").arg(version()),
                                QMessageBox::Close, this);
    box->setInformativeText(
        tr("A desktop manager for Redis keyspaces.\nBuilt with Qt %1, QCoro and hiredis.").arg(qVersion()));
    box->setIconPixmap(windowIcon().pixmap(64));
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace keyscope::ui
