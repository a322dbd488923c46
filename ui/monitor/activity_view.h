#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/monitor/feed_pane.h"
#include "ui/monitor/hot_keys_pane.h"
#include "ui/monitor/monitor_pane.h"
#include "ui/monitor/watch_pane.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

/// The Activity tab: what is happening on the server, key by key.
class ActivityView : public SubTabs {
    Q_OBJECT

public:
    /// `owner` is the parent of its dialogs, which can open before this view is in the window.
    ActivityView(QWidget* owner, Source& source, const SettingsStore& settings, ActionSet& actions);

    /// Enabled while the tree could be made live.
    QAction* goLiveAction() const { return m_goLive; }
    /// Tracking begins with the first call, except on production. There it waits to be asked for.
    void setProduction(bool production);
    /// Offers to watch what is selected in the tree.
    QAction* watchAction() const { return m_watch; }
    void setDatabase(int database) { m_database = database; }

signals:
    void keyActivated(int database, const keyscope::Bytes& name);
    /// For the desktop.
    void watchSeen(const QString& text);
    void hotKeysFound(const keyscope::HotKeys& keys);

private:
    void createPages();
    void createListActions(ActionSet& actions);
    void showState(const NotificationState& state);
    void applyTracking();
    void askToWatch();
    WatchPane& watchPane();
    void follow(FeedList& list);
    /// Null on a page without one.
    FeedList* currentList() const;
    void updateActions();

    QWidget* m_owner;
    Source& m_source;
    const SettingsStore& m_settings;
    NotificationState m_state;
    int m_database = 0;
    std::optional<bool> m_isProduction;

    QAction* m_enable = nullptr;
    QAction* m_track = nullptr;
    QAction* m_goLive = nullptr;
    QAction* m_watch = nullptr;
    QAction* m_unwatch = nullptr;
    QAction* m_monitor = nullptr;
    QAction* m_findHot = nullptr;
    QAction* m_pause = nullptr;
    QAction* m_follow = nullptr;
    QList<QAction*> m_listActions;
    QList<QWidget*> m_listButtons;
    QAction* m_watchPage = nullptr;
    QAction* m_monitorPage = nullptr;
    QAction* m_hotPage = nullptr;

    FeedPane* m_feed = nullptr; // from the start, so that it misses nothing
    WatchPane* m_watches = nullptr;
    MonitorPane* m_commands = nullptr;
    HotKeysPane* m_hotKeys = nullptr;
    QList<FeedList*> m_lists;
    Banner* m_notice = new Banner("activityNotice");
};

} // namespace keyscope::ui
