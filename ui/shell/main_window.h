#pragma once

#include "engine/storage/settings/workspace.h"
#include "ui/connections/connections.h"
#include "ui/connections/source_list.h"
#include "ui/desktop/desktop.h"
#include "ui/embedded/file_opener.h"
#include "ui/shell/sidebar.h"
#include "ui/shell/source_view.h"

#include <QMainWindow>

namespace keyscope::ui {

/// The menus, the list of sources, and the view of the current one.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// The embedded keyspace is always open. Any other source is opened as well.
    MainWindow(SettingsStore& settings, const SavedConnection& source);
    ~MainWindow() override;

    /// Opens the sources that were open when the window was last closed, unless the user has turned that off.
    void reopenSources();

    Connections& connections() const { return *m_connections; }
    SourceView* currentView() const { return qobject_cast<SourceView*>(m_views->currentWidget()); }

protected:
    void closeEvent(QCloseEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    bool focusNextPrevChild(bool next) override;

private:
    void followTheme();

    // In main_window_menus.cpp.
    void createActions();
    void createFileActions();
    void copyDiagnostics();
    void showAbout();

    // In main_window_workspace.cpp.
    void restoreLayout();
    /// Returns whether the view should come to the front.
    bool restorePlace(SourceView* view);
    void storeWorkspace();
    void fillRecentFiles(QMenu* menu);
    void fillSourcesMenu(QMenu* menu);

    // In main_window_sources.cpp.
    QWidget* createSidebar();
    void addSource(std::unique_ptr<Source> source, const QString& connectionId,
                   const std::optional<ServerInfo>& info);
    void closeSource(SourceView* view);
    void choose(const QString& key);
    void showSource(SourceView* view);
    void listSources();
    void followList();
    void showOpening();
    QList<SourceView*> openViews() const;
    QList<std::pair<QString, Source*>> openSources() const;
    SourceView* viewWithKey(const QString& key) const;
    /// Null unless the list's current entry is a saved connection.
    const SavedConnection* currentConnection() const {
        return m_settings.get().connectionWithId(m_sourceList->currentKey());
    }

    /// Applies the trash's limits, and offers to resume or undo what was interrupted.
    void checkTrash();
    void review(const TrashEntry& entry);

    SettingsStore& m_settings;
    Workspace m_workspace;
    Workspace m_loadedWorkspace = m_workspace;
    QList<Workspace::OpenSource> m_reopening; // until each has opened
    Desktop* m_desktop = new Desktop(this);
    std::unique_ptr<Connections> m_connections;
    std::unique_ptr<LockSites> m_lockSites;
    ActionSet* m_leadingActions = new ActionSet(this); // in each menu before the source's own
    ActionSet* m_trailingActions = new ActionSet(this);
    std::map<Menu, QMenu*> m_menus;
    FileOpener* m_files = nullptr;
    QAction* m_connect = nullptr;
    QAction* m_close = nullptr;
    QAction* m_edit = nullptr;
    QAction* m_remove = nullptr;
    QAction* m_safety = nullptr;
    std::optional<TrashEntry> m_underReview; // until its source is open

    Sidebar* m_sidebar = nullptr;
    SourceList* m_sourceList = nullptr;
    QStackedWidget* m_views = nullptr;
    Banner* m_banner = nullptr;
    Banner* m_opening = nullptr;
    Banner* m_interrupted = nullptr;
};

} // namespace keyscope::ui
