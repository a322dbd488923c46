#pragma once

#include "engine/storage/history/history_records.h"
#include "ui/widgets/time_chart.h"
#include "ui/widgets/type_badge.h"

namespace keyscope::ui {

Badge badgeOf(HistoryEvent::Kind kind);

/// A chart of the history, with its events as marks. A drag chooses a stretch, and so does + around the
/// cursor.
class HistoryChart : public TimeChart {
    Q_OBJECT

public:
    using TimeChart::TimeChart;

    void setEvents(std::vector<HistoryEvent> events) { m_events = std::move(events); }

signals:
    /// In Unix milliseconds.
    void stretchChosen(qint64 from, qint64 to);
    void zoomedOut();

protected:
    QStringList describePoint(int point) const override;
    void paintContent(QPainter& painter, const QRectF& heading) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::vector<HistoryEvent> m_events;
    /// Where the drag began, and where it is.
    std::optional<std::pair<double, double>> m_drag;
};

} // namespace keyscope::ui
