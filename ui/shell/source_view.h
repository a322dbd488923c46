#pragma once

#include "ui/analysis/memory_view.h"
#include "ui/browse/keys_view.h"
#include "ui/cleanup/cleanup_actions.h"
#include "ui/connections/mark_colour.h"
#include "ui/console/console_view.h"
#include "ui/locks/locks_view.h"
#include "ui/monitor/activity_view.h"
#include "ui/server/server_view.h"
#include "ui/shell/database_choice.h"
#include "ui/shell/status_bar.h"

#include <QActionGroup>

namespace keyscope::ui {

/// All that the window shows of one source: its tabs, its database switcher and its status bar.
class SourceView : public QWidget, public Unlockable {
    Q_OBJECT
public:
    /// Each with the key of its view.
    using OpenSources = std::function<QList<std::pair<QString, Source*>>()>;

    /// What the window gives to the view of each source.
    struct Surroundings {
        SettingsStore& settings;
        LockSites& lockSites;
        QAction* connectAction;
        OpenSources openSources;
    };

    /// `key` is the id of its saved connection, or else unique. `info` is what connecting has found out.
    SourceView(std::unique_ptr<Source> source, QString key, const std::optional<ServerInfo>& info,
               const Surroundings& window);
    ~SourceView() override;

    Source& source() const { return *m_source; }
    const QString& key() const { return m_key; }
    ActionSet& actionSet() const { return *m_actions; }

    int database() const { return m_database; }
    /// The name of its action.
    QString tab() const { return m_tabs->checkedAction()->objectName(); }
    void goTo(int database, const QString& tab);
    void showTrash(const QString& trashId);

    /// An unsaved edit, or a setting of the server that Keyscope has changed.
    bool hasQuestionsBeforeClosing() const;
    /// Calls `proceed` once they are answered, unless the user cancels.
    void confirmClosing(const std::function<void()>& proceed);
    bool canUnlock() const override;
    void unlock() override { m_source->setReadOnly(false); }

    /// The last that the server has said.
    const std::optional<ServerInfo>& serverInfo() const { return m_info; }

signals:
    /// For the desktop.
    void watchSeen(const QString& text);
    void alerted(const QString& text);
    void fileRequested(const keyscope::Address& address);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void createTabs(const Surroundings& window, QAction* details);
    void addTab(const char* name, const QString& text, QWidget* page);
    QAction* tabOf(QWidget* page) const { return m_tabs->actions().at(m_tabPages.indexOf(page)); }
    void showTab(QWidget* page) const { tabOf(page)->trigger(); }
    void createSampleActions();
    void loadServerInfo();
    void showServerInfo(const ServerInfo& info);

    void openDatabase(int number);
    /// Asks first if that would leave an unsaved edit.
    void switchDatabase(int number, const std::function<void()>& then = [] {});
    void showPage(const TreePage& page);
    void showProblem(const TreePage& page);
    void showDetails();

    void applySettings();
    void findAliases();
    void updateActions();

    // In source_view_routes.cpp.
    void connectTabs();
    void openKey(const KeyRef& key);
    void follow(const Remedy& remedy);
    /// Returns those that work on the tree's selection.
    QList<QAction*> createTransferActions();
    bool hasSettingToSettle() const;

    std::unique_ptr<Source> m_source;
    QString m_key;
    SettingsStore& m_settings;
    OpenSources m_openSources;
    ActionSet* m_actions = new ActionSet(this);
    QActionGroup* m_tabs = new QActionGroup(this);
    QAction* m_loadSample = nullptr;
    std::optional<ServerInfo> m_info;
    QAction* m_traffic = nullptr;
    /// They give up their text in a narrow window.
    QList<QToolButton*> m_yielding;
    QAction* m_import = nullptr;
    int m_database = 0;
    /// Those that aliases were last looked for among.
    QStringList m_markedSources;
    bool m_knowsAliases = false;
    bool m_settingSettled = false;

    QList<QWidget*> m_tabPages; // without a parent until they are first shown
    CleanupActions* m_cleanup = nullptr;
    KeysView* m_keys = nullptr;
    ActivityView* m_activity = nullptr;
    MemoryView* m_memory = nullptr;
    ServerView* m_server = nullptr;
    TrashView* m_trash = nullptr;
    ConsoleView* m_console = nullptr;
    LocksView* m_locks = nullptr;
    StatusBar* m_status = nullptr;
    QBoxLayout* m_tabRow;
    ColourBar* m_colourBar = new ColourBar;
    DatabaseChoice* m_databases = new DatabaseChoice(this);
    Banner* m_problem = new Banner("sourceProblem");
    Banner* m_notice = new Banner("sourceNotice");
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
