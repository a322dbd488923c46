#pragma once

#include "engine/client/connection/server_info.h"
#include "engine/features/analysis/findings.h"
#include "engine/features/browse/tree_page.h"
#include "engine/features/health/alerts.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/type_badge.h"

namespace keyscope::ui {

/// Says how fresh the tree is, what is running, and how the server answers.
class StatusBar : public QFrame {
    Q_OBJECT
public:
    StatusBar(QAction* stop, QAction* goLive, QAction* overviewPage, QAction* findingsPage,
              QAction* serverDetails);

    void showPage(const TreePage& page);
    void showServer(const ServerInfo& info);
    /// Mere advice is left out.
    void showAlerts(const std::vector<Alert>& alerts);
    void showFindings(const std::vector<Finding>& findings);

private:
    BadgeLabel* m_freshness = new BadgeLabel;
    ElidedLabel* m_summary = new ElidedLabel("small", "statusSummary", Qt::ElideRight);
    QProgressBar* m_progress = makeProgressBar();
    QToolButton* m_stop;
    QLabel* m_latency = makeLabel({}, "small");
    QLabel* m_product = makeLabel({}, "small", "statusProduct");
    QToolButton* m_details = new QToolButton;
    QToolButton* m_alerts = new QToolButton;
    QToolButton* m_findings = new QToolButton;
};

} // namespace keyscope::ui
