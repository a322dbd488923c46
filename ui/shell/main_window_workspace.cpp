// The part of MainWindow that remembers how it was left.
#include "engine/storage/settings/source_argument.h"
#include "ui/shell/main_window.h"
#include "ui/widgets/layout.h"
#include <QDir>
#include <QMenu>
#include <QScreen>

namespace keyscope::ui {

void MainWindow::restoreLayout() {
    splitterSizes() = m_workspace.splitters;
    if (!restoreGeometry(m_workspace.geometry))
        resize(QSize(1240, 720).boundedTo(screen()->availableSize() - QSize(0, 40))); // less a title bar
}

void MainWindow::reopenSources() {
    if (!m_workspace.reopensSources)
        return;
    m_reopening = m_workspace.sources;
    restorePlace(currentView());
    for (const Workspace::OpenSource& source : std::as_const(m_workspace.sources)) {
        const SavedConnection* saved = m_settings.get().connectionWithId(source.connectionId);
        const auto address = parseAddress(source.url);
        if (saved || (address && address->kind != Address::Kind::Embedded))
            m_connections->open(saved ? *saved : SavedConnection{.address = *address},
                                Connections::OnFailure::Tell);
    }
}

bool MainWindow::restorePlace(SourceView* view) {
    const auto found = std::ranges::find_if(m_reopening, [view](const Workspace::OpenSource& source) {
        return source.connectionId.isEmpty() ? source.url == view->source().address().url()
                                             : source.connectionId == view->key();
    });
    if (found == m_reopening.end())
        return true;
    const Workspace::OpenSource place = m_reopening.takeAt(found - m_reopening.begin());
    view->goTo(place.database, place.tab);
    return place.current;
}

void MainWindow::storeWorkspace() {
    m_workspace.geometry = saveGeometry();
    m_workspace.splitters = splitterSizes();
    m_workspace.sources.clear();
    for (const SourceView* view : openViews()) {
        const Address& address = view->source().address();
        const bool saved = m_settings.get().connectionWithId(view->key()) != nullptr;
        // A URL must say all there is: it must never reopen writable, or unverified, what was not. Files can
        // be huge, and wait among the recent ones.
        Address bare = address;
        bare.setSecrets({});
        const auto again = parseAddress(address.url());
        if (saved || (again && *again == bare))
            m_workspace.sources << Workspace::OpenSource{saved ? view->key() : QString(),
                                                         saved ? QString() : address.url(), view->database(),
                                                         view->tab(), view == currentView()};
    }
    std::ignore = saveWorkspace(m_settings.home(), m_loadedWorkspace, m_workspace); // nobody is left to tell
}

void MainWindow::fillRecentFiles(QMenu* menu) {
    menu->clear();
    for (const QString& path : std::as_const(m_workspace.recentFiles))
        menu->addAction(plainMenuText(QDir::toNativeSeparators(path)), this,
                        [this, path] { m_files->open(Address::ofFile(path)); });
    if (m_workspace.recentFiles.isEmpty()) {
        menu->addAction(tr("No files yet"))->setEnabled(false);
    } else {
        menu->addSeparator();
        menu->addAction(tr("Clear Recent Files"), this, [this] { m_workspace.recentFiles.clear(); });
    }
}

void MainWindow::fillSourcesMenu(QMenu* menu) {
    menu->clear();
    for (SourceView* view : openViews())
        menu->addAction(plainMenuText(view->source().address().displayName()), view,
                        [this, view] { showSource(view); });
    for (const SavedConnection& saved : m_settings.get().connections) {
        if (!viewWithKey(saved.id))
            menu->addAction(plainMenuText(saved.address.name), this, [this, id = saved.id] { choose(id); });
    }
}

} // namespace keyscope::ui
