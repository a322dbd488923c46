#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/server/detail_pages.h"
#include "ui/server/overview_page.h"
#include "ui/server/server_dialogs.h"
#include "ui/server/storage_page.h"
#include "ui/server/topology_view.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

/// The Server tab. It shows what the recorder samples, and asks for more only while it is on screen.
class ServerView : public SubTabs {
    Q_OBJECT

public:
    enum class Page { Overview, Topology, Commands, SlowLog, Clients, Storage };

    /// `owner` is the parent of its dialogs, which can open before this view is in the window.
    ServerView(QWidget* owner, Source& source, SettingsStore& settings, ActionSet& actions);

    QAction* overviewAction() const { return m_pages.front(); }
    void showPage(Page page) { m_pages[static_cast<int>(page)]->trigger(); }
    void editMemory(const Configuration& proposal) { editMemorySettings(m_owner, target(), proposal); }
    void updateActions();

signals:
    /// For what is explained in another tab.
    void wantsMemory();
    void wantsTrash();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void createPages();
    void offerOptionalPages();
    ServerTarget target() const {
        return {&m_source.admin(), m_source.address().displayName(), m_nodes->currentData().toString()};
    }
    void take(const Health& health, const std::vector<Alert>& alerts);
    void listNodes();
    void follow(const HistoryEvent& event);
    void askToErase();
    void askForTopology();
    void showSample();
    void askForDetails();

    QWidget* m_owner;
    Source& m_source;
    QAction* m_threshold = nullptr;
    QAction* m_editAlerts = nullptr;
    QAction* m_kill = nullptr;
    QAction* m_save = nullptr;
    QAction* m_rewrite = nullptr;
    QList<QAction*> m_changing;
    QList<QAction*> m_pages;
    bool m_hasProbed = false;
    bool m_isSurveying = false;
    bool m_asking = false;
    Instant m_detailsDue;
    Health m_health;
    std::vector<Alert> m_alerts;

    QComboBox* m_nodes = makeComboBox("serverNode");
    Banner* m_problem = new Banner("serverProblem");
    Banner* m_notice = new Banner("serverNotice");
    OverviewPage* m_overview = nullptr;
    TopologyView* m_topology = nullptr;
    StoragePage* m_storage = nullptr;
    QList<DetailPage*> m_details;
};

} // namespace keyscope::ui
