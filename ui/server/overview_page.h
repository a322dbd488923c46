#pragma once

#include "engine/features/health/overview.h"
#include "engine/features/health/recorder.h"
#include "ui/server/history_chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {

/// The server's health now, its charts over a chosen stretch of time, and what stood out in that.
class OverviewPage : public QWidget {
    Q_OBJECT

public:
    OverviewPage(HistoryStore& history, QAction* editAlerts);

    /// Also moves a range that ends now on.
    void showHealth(const Health& health, const std::vector<Alert>& alerts);
    /// Empty for all.
    void setNode(const QString& node);
    void reload();

signals:
    void eventActivated(const keyscope::HistoryEvent& event);

private:
    struct TimeRange {
        qint64 from = 0;
        qint64 to = 0;
    };

    QWidget* createCharts();
    TimeRange shownStretch() const;
    void zoomTo(qint64 fromMillis, qint64 toMillis);
    void zoomOut();
    void showOverview(const Overview& overview, TimeRange stretch);
    void showHighlights(std::vector<Highlight> highlights);

    HistoryStore& m_history;
    QString m_node;
    /// In Unix seconds, the last one being on screen. Without any, the range ends now.
    std::vector<TimeRange> m_zooms;
    quint64 m_request = 0;
    bool m_isReading = false;
    Instant m_readAt;
    std::vector<Highlight> m_highlights;

    std::vector<std::pair<HistoryChart*, std::vector<Metric>>> m_charts;
    BadgeLabel* m_badge = new BadgeLabel;
    ElidedLabel* m_health = new ElidedLabel(nullptr, "healthText", Qt::ElideRight);
    QComboBox* m_range = makeComboBox("historyRange");
    QPushButton* m_zoomOut = makeButton(tr("Zoom Out"), "zoomOutCharts");
    ElidedLabel* m_stretch = new ElidedLabel("small", "historyStretch", Qt::ElideRight);
    QPushButton* m_open = makeButton(tr("Show Details"), "openHighlight");
    TextTable* m_table;
};

} // namespace keyscope::ui
