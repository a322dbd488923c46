#pragma once

#include "ui/browse/keys_view.h"
#include "ui/cleanup/cleanup_actions.h"
#include "ui/connections/mark_colour.h"
#include "ui/console/console_view.h"
#include "ui/locks/locks_view.h"
#include "ui/monitor/activity_view.h"
#include "ui/shell/status_bar.h"

#include <QActionGroup>

namespace keyscope::ui {

/// All that the window shows of one source: its tabs, its database switcher and its status bar.
class SourceView : public QWidget {
    Q_OBJECT
public:
    /// `key` is the id of its saved connection, or else unique. `info` is what connecting has found out.
    SourceView(std::unique_ptr<Source> source, QString key, const std::optional<ServerInfo>& info,
               SettingsStore& settings, LockSites& lockSites, QAction* connectAction);
    ~SourceView() override;

    Source& source() const { return *m_source; }
    const QString& key() const { return m_key; }
    ActionSet& actionSet() const { return *m_actions; }

    void showTrash(const QString& trashId);
    bool hasUnsavedEdit() const { return m_keys->hasUnsavedEdit(); }
    void confirmLeaving(std::function<void()> proceed) { m_keys->confirmLeaving(std::move(proceed)); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QAction* addTab(const char* name, const QString& text, QWidget* page);
    void createSampleActions();
    void loadServerInfo();
    void showServerInfo(const ServerInfo& info);
    void setDatabaseCount(int number, qint64 keys);
    void openDatabase(int number);
    /// Asks first if that would leave an unsaved edit. Then goes to `key`, if there is one.
    void switchDatabase(int number, const std::optional<Bytes>& key = {});
    void showPage(const TreePage& page);
    void showProblem(const TreePage& page);
    void showDetails();
    void takeDetour(int database, const Caution& caution);
    void applySettings();
    void setReadOnly(bool readOnly);

    std::unique_ptr<Source> m_source;
    QString m_key;
    SettingsStore& m_settings;
    ActionSet* m_actions = new ActionSet(this);
    QActionGroup* m_tabs = new QActionGroup(this);
    QAction* m_loadSample = nullptr;
    QAction* m_traffic = nullptr;
    QAction* m_readOnly = nullptr;
    QAction* m_trashTab = nullptr;
    int m_database = 0;
    bool m_production = false;

    std::vector<std::unique_ptr<QWidget>> m_tabPages;
    CleanupActions* m_cleanup = nullptr;
    KeysView* m_keys = nullptr;
    TrashView* m_trash = nullptr;
    ConsoleView* m_console = nullptr;
    LocksView* m_locks = nullptr;
    StatusBar* m_status = nullptr;
    QBoxLayout* m_tabRow;
    ColourBar* m_colourBar = new ColourBar;
    QComboBox* m_databases = makeComboBox("database");
    Banner* m_problem = new Banner("sourceProblem");
    Banner* m_notice = new Banner("sourceNotice");
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
