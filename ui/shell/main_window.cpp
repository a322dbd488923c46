#include "ui/shell/main_window.h"

#include "engine/base/off_thread.h"
#include "engine/base/when_done.h"
#include "engine/storage/settings/source_argument.h"
#include "ui/shell/tab_order.h"
#include "ui/widgets/layout.h"

#include <QCloseEvent>

#include <algorithm>

namespace keyscope::ui {

MainWindow::MainWindow(SettingsStore& settings, const SavedConnection& source)
    : m_settings(settings), m_workspace(loadWorkspace(settings.home())),
      m_connections(
          std::make_unique<Connections>(this, settings, std::bind_front(&MainWindow::addSource, this))),
      m_lockSites(std::make_unique<LockSites>(*m_connections, [this] { return openSources(); })) {
    followTheme(); // first, because a widget that is made before it keeps the system's font
    m_sourceList = new SourceList;
    m_views = new QStackedWidget;
    m_banner = new Banner("windowBanner");
    m_opening = new Banner("openingBanner");
    m_interrupted = new Banner("interruptedBanner");
    setWindowIcon(QIcon(":/icons/keyscope.png"));
    restoreLayout();
    m_files = new FileOpener(this, settings.home(), [this](std::unique_ptr<Source> file) {
        m_workspace.noteFile(file->address().path);
        addSource(std::move(file), {}, std::nullopt);
    });
    connect(m_files, &FileOpener::started, m_banner, &Banner::clear);
    connect(m_files, &FileOpener::failed, m_banner, &Banner::showError);
    createActions();
    setCentralWidget(
        panel(row({createSidebar(), Grow{column({m_files, m_interrupted, Grow{m_views}}, 0)}}, 0)));
    m_banner->floatOver(centralWidget());
    m_opening->floatOver(centralWidget());

    connect(&settings, &SettingsStore::changed, this, &MainWindow::followTheme);
    connect(m_desktop, &Desktop::preferenceChanged, this, &MainWindow::followTheme);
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

void MainWindow::followTheme() {
    applyTheme(*this, m_settings.get().theme, m_desktop->prefersDark(),
               static_cast<int>(m_settings.get().fontSize));
}

void MainWindow::closeEvent(QCloseEvent* event) {
    const QList<SourceView*> views = openViews();
    const auto asking = std::ranges::find_if(views, &SourceView::hasQuestionsBeforeClosing);
    if (asking == views.end()) {
        storeWorkspace();
        return QMainWindow::closeEvent(event);
    }
    event->ignore();
    showSource(*asking);
    (*asking)->confirmClosing(
        [this] { QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection); });
}

bool MainWindow::focusNextPrevChild(bool next) {
    orderTabsAsLaidOut(*this);
    return QMainWindow::focusNextPrevChild(next);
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
            m_interrupted->showMessage(
                Banner::Kind::Warning,
                tr("A cleanup on %1 was interrupted: %2.")
                    .arg(sourceName(m_settings.get(), found->source), found->description),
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

} // namespace keyscope::ui
