#pragma once

#include "ui/shell/source_view.h"

#include <QListWidget>
#include <QMainWindow>

namespace keyscope::ui {

/// The menus, the list of open sources, and the view of the current one.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// The embedded keyspace is always open. A server's address is connected to as well.
    MainWindow(SettingsStore& settings, const Address& address);

    /// If that fails, the connect dialog opens and says why.
    void openServer(const Address& address);
    SourceView* currentView() const { return qobject_cast<SourceView*>(m_views->currentWidget()); }

private:
    void createActions();
    QWidget* createSidebar();
    void addSource(std::unique_ptr<Source> source);

    void askToConnect(const Address& address, const std::optional<Error>& problem = {});
    void closeSource();
    void showSource(int index);
    void showAbout();
    /// Applies the trash's limits, and offers to resume or undo what was interrupted.
    void checkTrash();
    void review(const TrashEntry& entry);

    SettingsStore& m_settings;
    ActionSet* m_leadingActions = new ActionSet(this); // in each menu before the source's own
    ActionSet* m_trailingActions = new ActionSet(this);
    std::map<Menu, QMenu*> m_menus;
    QAction* m_connect = nullptr;
    QAction* m_close = nullptr;
    QAction* m_safety = nullptr;
    std::unique_ptr<Source> m_opening;
    std::optional<TrashEntry> m_underReview; // until its source is open

    QListWidget* m_sourceList = new QListWidget;
    QStackedWidget* m_views = new QStackedWidget;
    Banner* m_banner = new Banner("windowBanner");
    Banner* m_interrupted = new Banner("interruptedBanner");
};

} // namespace keyscope::ui
