#include "ui/server/history_chart.h"

#include <QMouseEvent>
#include <QPainter>

namespace keyscope::ui {

Badge badgeOf(HistoryEvent::Kind kind) {
    using enum HistoryEvent::Kind;
    switch (kind) {
    case Slow:
        return {HistoryChart::tr("SLOW"), &Colors::warning};
    case Latency:
        return {HistoryChart::tr("STALL"), &Colors::warning};
    case Restart:
        return {HistoryChart::tr("START"), &Colors::hash};
    case Failover:
        return {HistoryChart::tr("FAILOVER"), &Colors::hash};
    case Eviction:
        return {HistoryChart::tr("EVICTION"), &Colors::expiry};
    case Save:
        return {HistoryChart::tr("SAVE"), &Colors::set};
    case Job:
        return {HistoryChart::tr("KEYSCOPE"), &Colors::muted};
    case CommandSurge:
        return {HistoryChart::tr("SURGE"), &Colors::sortedSet};
    case ClientSurge:
        return {HistoryChart::tr("CLIENTS"), &Colors::sortedSet};
    case Alert:
        return {HistoryChart::tr("ALERT"), &Colors::danger};
    case KeyLoss:
        return {HistoryChart::tr("KEYS GONE"), &Colors::danger};
    case Silence:
        return {HistoryChart::tr("NO ANSWER"), &Colors::danger};
    case Recovery:
        break;
    }
    return {HistoryChart::tr("RECOVERED"), &Colors::success};
}

QStringList HistoryChart::describePoint(int point) const {
    constexpr qsizetype mostLines = 5;
    QStringList lines = TimeChart::describePoint(point);
    // A mark is a few pixels wide.
    const qint64 margin = std::max<qint64>(1'000, span() / 100);
    const Point& own = pointAt(point);
    for (const HistoryEvent& event : m_events) {
        if (point == hover() && lines.size() < mostLines && event.end + margin >= own.unixMillis &&
            event.time - margin <= own.unixMillis + own.length.count())
            lines << fontMetrics().elidedText(event.describe(), Qt::ElideRight, width() - 24);
    }
    return lines;
}

void HistoryChart::paintContent(QPainter& painter, const QRectF& heading) {
    painter.setPen(Qt::NoPen);
    for (const HistoryEvent& event : m_events) {
        const QColor color = colors().*badgeOf(event.kind).color;
        const double left = xOfTime(event.time);
        const double width = xOfTime(event.end) - left;
        painter.setBrush(color);
        painter.drawRoundedRect(QRectF(left - 2.5, plot().top() - 9, width + 5, 5), 2.5, 2.5);
        painter.fillRect(QRectF(left - 0.5, plot().top() - 4, 1, plot().height() + 4),
                         withAlpha(color, m_events.size() > 20 ? 0.08 : 0.3));
    }
    TimeChart::paintContent(painter, heading);
    if (m_drag)
        painter.fillRect(
            QRectF(QPointF(m_drag->first, plot().top()), QPointF(m_drag->second, plot().bottom()))
                    .normalized() &
                plot(),
            withAlpha(colors().accent, 0.2));
}

void HistoryChart::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        m_drag = {event->position().x(), event->position().x()};
}

void HistoryChart::mouseMoveEvent(QMouseEvent* event) {
    if (m_drag)
        m_drag->second = event->position().x();
    TimeChart::mouseMoveEvent(event);
}

void HistoryChart::mouseReleaseEvent(QMouseEvent* event) {
    constexpr double shortestDrag = 5;
    const auto drag = std::exchange(m_drag, std::nullopt);
    update();
    const double x = event->position().x();
    if (drag && std::abs(x - drag->first) >= shortestDrag)
        emit stretchChosen(timeAt(std::min(x, drag->first)), timeAt(std::max(x, drag->first)));
}

void HistoryChart::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Plus && pointCount() > 0) {
        const qint64 middle =
            pointAt(hover() >= 0 && hover() < pointCount() ? hover() : pointCount() - 1).unixMillis;
        emit stretchChosen(middle - span() / 8, middle + span() / 8);
    } else if (event->key() == Qt::Key_Minus) {
        emit zoomedOut();
    } else {
        TimeChart::keyPressEvent(event);
    }
}

} // namespace keyscope::ui
