#include "ui/shell/main_window.h"

#include "engine/core/off_thread.h"
#include "engine/core/version.h"
#include "engine/core/when_done.h"
#include "engine/settings/source_argument.h"
#include "ui/shell/preferences_dialog.h"
#include "ui/widgets/layout.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMessageBox>

#include <algorithm>

namespace keyscope::ui {

MainWindow::MainWindow(SettingsStore& settings, const SavedConnection& source)
    : m_settings(settings), m_connections(std::make_unique<Connections>(
                                this, settings, std::bind_front(&MainWindow::addSource, this))),
      m_lockSites(std::make_unique<LockSites>(*m_connections, [this] { return openSources(); })) {
    applyTheme(*this, settings.get().theme);
    setWindowIcon(QIcon(":/icons/keyscope.svg"));
    resize(1240, 720);
    m_files = new FileOpener(this, settings.home(), [this](std::unique_ptr<Source> file) {
        addSource(std::move(file), {}, std::nullopt);
    });
    connect(m_files, &FileOpener::started, m_banner, &Banner::clear);
    connect(m_files, &FileOpener::failed, m_banner, &Banner::showError);
    createActions();
    setCentralWidget(panel(
        row({createSidebar(), Grow{column({m_banner, m_opening, m_files, m_interrupted, Grow{m_views}}, 0)}},
            0)));

    connect(&settings, &SettingsStore::changed, this, [this] { applyTheme(*this, m_settings.get().theme); });
    connect(&settings, &SettingsStore::saveFailed, this,
            [this](const QString& message) { m_banner->showMessage(Banner::Kind::Failure, message); });
    if (!settings.loadProblem().isEmpty())
        m_banner->showMessage(Banner::Kind::Warning, settings.loadProblem());

    connect(m_connections.get(), &Connections::noticed, this,
            [this](const QString& message) { m_banner->showMessage(Banner::Kind::Warning, message); });

    if (source.address.kind == Address::Kind::File)
        m_files->open(source.address);
    else if (source.address.kind != Address::Kind::Embedded)
        m_connections->open(source);
    addSource(std::make_unique<Source>(Address(), settings.home()), {}, std::nullopt);
    checkTrash();
}

MainWindow::~MainWindow() {
    // The children outlive the members that these would use.
    m_sourceList->disconnect(this);
    m_settings.disconnect(this);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const QList<SourceView*> views = openViews();
    const auto unsaved = std::ranges::find_if(views, &SourceView::hasUnsavedEdit);
    if (unsaved == views.end())
        return QMainWindow::closeEvent(event);
    event->ignore();
    showSource(*unsaved);
    (*unsaved)->confirmLeaving(
        [this] { QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection); });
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
    for (SourceView* view : openViews()) {
        if (isSameServer(view->source().address().identity(), entry.source)) {
            showSource(view);
            m_underReview.reset();
            m_interrupted->clear();
            return view->showTrash(entry.id);
        }
    }
    if (const auto way = resolveIdentity(entry.source, entry.database, m_settings.get());
        way && m_connections->opening().isEmpty())
        m_connections->open(*way);
}

void MainWindow::createActions() {
    m_menus = {{Menu::File, menuBar()->addMenu(tr("&File"))},
               {Menu::Keys, menuBar()->addMenu(tr("&Keys"))},
               {Menu::Cleanup, menuBar()->addMenu(tr("&Clean Up"))},
               {Menu::Console, menuBar()->addMenu(tr("C&onsole"))},
               {Menu::View, menuBar()->addMenu(tr("&View"))},
               {Menu::Help, menuBar()->addMenu(tr("&Help"))}};

    m_connect = m_leadingActions->add(Menu::File, {"connect", tr("Connect…"), "plus", QKeySequence::New},
                                      [this] { m_connections->askToConnect(); });
    m_leadingActions->add(Menu::File, {"openFile", tr("Open File…"), "file", QKeySequence::Open},
                          [this] { m_files->askForFile(); });
    m_leadingActions->add(Menu::File, {"openAofFolder", tr("Open AOF Folder…")},
                          [this] { m_files->askForFolder(); });
    m_close = m_leadingActions->add(
        Menu::File, {"closeSource", tr("Disconnect"), {}, Qt::CTRL | Qt::Key_W},
        [this] { currentView()->confirmLeaving([this, view = currentView()] { closeSource(view); }); });
    m_edit = m_leadingActions->add(Menu::File, {"editConnection", tr("Edit Connection…")},
                                   [this] { m_connections->edit(*currentConnection()); });
    m_remove = m_leadingActions->add(Menu::File, {"removeConnection", tr("Remove Connection…")},
                                     [this] { m_connections->askToRemove(*currentConnection()); });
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
