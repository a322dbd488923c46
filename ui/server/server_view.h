#pragma once

#include "engine/source/source.h"
#include "ui/server/charts_page.h"
#include "ui/server/detail_pages.h"
#include "ui/server/server_dialogs.h"
#include "ui/server/storage_page.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/sub_tabs.h"
#include <QTimer>

namespace keyscope::ui {

/// The Server tab. It asks the server once a second while it is on screen, and never while it is not.
class ServerView : public SubTabs {
    Q_OBJECT

public:
    enum class Page { Charts, Commands, SlowLog, Clients };

    /// `owner` is the parent of its dialogs, which can open before this view is in the window.
    ServerView(QWidget* owner, Source& source, ActionSet& actions);

    void showPage(Page page) { m_pages[static_cast<int>(page)]->trigger(); }
    void editMemory(const Configuration& proposal) { editMemorySettings(m_owner, target(), proposal); }
    void updateActions();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// By the node's name, with the sum under the empty one.
    struct Moment {
        qint64 unixMillis = 0;
        QHash<QString, Metrics> metrics;
    };

    void createPages();
    void offerOptionalPages();
    ServerTarget target() const {
        return {&m_source.admin(), m_source.address().displayName(), m_nodes->currentData().toString()};
    }
    void poll();
    void take(const Result<ServerSample>& sample);
    void listNodes();
    void fillCharts();
    void showSample();
    void askForDetails();

    QWidget* m_owner;
    Source& m_source;
    QAction* m_threshold = nullptr;
    QAction* m_save = nullptr;
    QAction* m_rewrite = nullptr;
    QList<QAction*> m_changing;
    QList<QAction*> m_pages;
    bool m_hasProbed = false;
    QTimer m_timer;
    bool m_polling = false;
    bool m_asking = false;
    Instant m_detailsDue;
    ServerSample m_latest;
    std::deque<Moment> m_history;

    QComboBox* m_nodes = makeComboBox("serverNode");
    Banner* m_problem = new Banner("serverProblem");
    ChartsPage* m_charts = nullptr;
    StoragePage* m_storage = nullptr;
    QList<DetailPage*> m_details;
};

} // namespace keyscope::ui
