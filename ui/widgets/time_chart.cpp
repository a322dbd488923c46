#include "ui/widgets/time_chart.h"

#include "engine/base/units.h"

#include <QDateTime>
#include <QPainter>

#include <cmath>

namespace keyscope::ui {

TimeChart::TimeChart(const char* name, const QString& title, Unit unit, std::vector<Series> series,
                     bool hidesIdle)
    : Chart(name, title, unit), m_series(std::move(series)), m_hidesIdle(hidesIdle) {}

void TimeChart::add(qint64 unixMillis, std::vector<double> values) {
    if (!m_points.empty() && unixMillis < m_points.back().unixMillis) // the clock was set back
        m_points.clear();
    m_points.push_back({unixMillis, std::move(values)});
    while (m_points.front().unixMillis < unixMillis - longestSpan.count())
        m_points.pop_front();
    setAccessibleDescription(describePoint(pointCount() - 1).mid(1).join(", "));
    update();
}

void TimeChart::showStored(std::deque<Point> points) {
    m_isStored = true;
    m_points = std::move(points);
    setAccessibleDescription(m_points.empty() ? QString() : describePoint(pointCount() - 1).join(", "));
    update();
}

void TimeChart::showRange(qint64 from, qint64 to, std::deque<Point> points) {
    m_range = {from, to};
    m_points = std::move(points);
    setAccessibleDescription(m_points.empty() ? QString()
                                              : describePoint(pointCount() - 1).mid(1).join(", "));
    update();
}

QString TimeChart::timeOf(qint64 unixMillis) const {
    const QDateTime time = QDateTime::fromMSecsSinceEpoch(unixMillis);
    if (m_isStored)
        return formatMoment(unixMillis);
    if (Millis(span()) > 12h)
        return QLocale().toString(time, "MMM d HH:mm");
    return QLocale().toString(time,
                              m_range && time.date() != QDate::currentDate() ? "MMM d HH:mm:ss" : "HH:mm:ss");
}

void TimeChart::clear() {
    m_points.clear();
    update();
}

qint64 TimeChart::end() const {
    if (m_range)
        return m_range->second;
    return m_points.empty() ? 0 : m_points.back().unixMillis;
}

qint64 TimeChart::span() const {
    if (m_range)
        return std::max<qint64>(m_range->second - m_range->first, 1);
    const qint64 covered = m_points.empty() ? 0 : m_points.back().unixMillis - m_points.front().unixMillis;
    if (m_isStored)
        return std::max<qint64>(covered, 1);
    for (const Millis step : {Millis(1min), Millis(2min), Millis(5min)}) {
        if (covered <= step.count())
            return step.count();
    }
    return longestSpan.count();
}

bool TimeChart::hasValues() const {
    return std::ranges::any_of(m_points, [](const auto& point) {
        return std::ranges::any_of(point.values, [](double value) { return std::isfinite(value); });
    });
}

double TimeChart::largestValue() const {
    double largest = 0;
    for (const Point& point : m_points) {
        for (const double value : point.values)
            largest = std::isfinite(value) ? std::max(largest, value) : largest;
    }
    return largest;
}

double TimeChart::smallestValue() const {
    double smallest = 0;
    for (const Point& point : m_points) {
        for (const double value : point.values)
            smallest = m_isStored && std::isfinite(value) ? std::min(smallest, value) : smallest;
    }
    return smallest;
}

double TimeChart::xOfTime(qint64 unixMillis) const {
    return std::clamp(plot().right() - plot().width() * double(end() - unixMillis) / double(span()),
                      plot().left(), std::max(plot().left(), plot().right()));
}

qint64 TimeChart::timeAt(double x) const {
    return end() - qRound64(std::clamp((plot().right() - x) / plot().width(), 0.0, 1.0) * double(span()));
}

double TimeChart::xOf(int point) const {
    return xOfTime(pointAt(point).unixMillis);
}

std::vector<size_t> TimeChart::shownSeries() const {
    std::vector<size_t> shown;
    for (size_t series = 0; series < m_series.size(); ++series) {
        if (std::ranges::any_of(m_points, [&](const Point& point) {
                return m_hidesIdle ? point.values[series] > 0 : std::isfinite(point.values[series]);
            }))
            shown.push_back(series);
    }
    return shown;
}

QStringList TimeChart::describePoint(int point) const {
    const Point& own = m_points[static_cast<size_t>(point)];
    QStringList lines{own.length > 1s
                          ? tr("%1, worst of %2").arg(timeOf(own.unixMillis), formatDuration(own.length))
                          : timeOf(own.unixMillis)};
    for (const size_t series : shownSeries()) {
        if (!m_hidesIdle || own.values[series] > 0)
            lines << (m_series[series].name + ' ' + format(own.values[series], unit())).trimmed();
    }
    return lines;
}

void TimeChart::paintSeries(QPainter& painter, size_t series, bool filled) const {
    constexpr qint64 longestGap = 2'500;
    const QColor color = colors().*m_series[series].color;
    QPolygonF line;
    const auto flush = [&] {
        if (filled && line.size() > 1) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(withAlpha(color, 0.1));
            painter.drawPolygon(QPolygonF(line)
                                << QPointF(line.back().x(), yOf(0)) << QPointF(line.front().x(), yOf(0)));
        }
        painter.setPen(QPen(color, line.size() == 1 ? 3 : 1.5,
                            m_series[series].isLimit ? Qt::DashLine : Qt::SolidLine, Qt::RoundCap,
                            Qt::RoundJoin));
        if (line.size() == 1)
            painter.drawPoint(line.front());
        // One by one: smoothing a long, jagged line as a whole takes many times as long.
        for (qsizetype i = 1; i < line.size() && !m_series[series].isLimit; ++i)
            painter.drawLine(line[i - 1], line[i]);
        if (m_series[series].isLimit)
            painter.drawPolyline(line);
        line.clear();
    };
    for (size_t point = 0; point < m_points.size(); ++point) {
        const double value = m_points[point].values[series];
        if (!std::isfinite(value) || (!m_isStored && point > 0 &&
                                      m_points[point].unixMillis - m_points[point - 1].unixMillis >
                                          m_points[point - 1].length.count() + longestGap))
            flush();
        if (std::isfinite(value))
            line << QPointF(xOf(static_cast<int>(point)), yOf(m_isStored ? value : std::max(0.0, value)));
    }
    flush();
}

void TimeChart::paintLegend(QPainter& painter, QRectF room, const std::vector<size_t>& shown) const {
    painter.setFont(smallFont());
    const Point& told = hover() >= 0 && hover() < pointCount() ? pointAt(hover()) : m_points.back();
    const auto textOf = [&](size_t series, bool named) {
        return ((named ? m_series[series].name + ' ' : QString()) + format(told.values[series], unit()))
            .trimmed();
    };
    const auto widthOf = [&](size_t series, bool named) {
        return painter.fontMetrics().horizontalAdvance(textOf(series, named)) + 22;
    };
    int wanted = -10;
    for (const size_t series : shown)
        wanted += widthOf(series, true);
    const bool named = wanted <= room.width() || m_hidesIdle;
    for (auto series = shown.rbegin(); series != shown.rend() && widthOf(*series, named) - 10 <= room.width();
         ++series) {
        painter.setPen(colors().text);
        painter.drawText(room, Qt::AlignRight | Qt::AlignVCenter, textOf(*series, named));
        room.setRight(room.right() - widthOf(*series, named));
        painter.setPen(Qt::NoPen);
        painter.setBrush(colors().*m_series[*series].color);
        if (m_series.size() > 1)
            painter.drawEllipse(QPointF(room.right() + 14, room.center().y()), 3.5, 3.5);
    }
}

void TimeChart::paintContent(QPainter& painter, const QRectF& heading) {
    const std::vector<size_t> shown = shownSeries();
    painter.setPen(colors().muted);
    if (shown.empty())
        return painter.drawText(hasValues() ? plot().adjusted(0, 0, 0, -plot().height() / 2) : QRectF(rect()),
                                Qt::AlignCenter, m_placeholder);
    if (hasLabelsBelow()) {
        const QRectF axis(plot().left(), plot().bottom() + 4, plot().width(), 16);
        painter.drawText(axis, Qt::AlignLeft, timeOf(end() - span()));
        if (axis.width() > 3.6 * painter.fontMetrics().horizontalAdvance(timeOf(end())))
            painter.drawText(axis, Qt::AlignHCenter, timeOf(end() - span() / 2));
        painter.drawText(axis, Qt::AlignRight, timeOf(end()));
    }
    for (const size_t series : shown)
        paintSeries(painter, series, shown.size() <= 2 && !m_series[series].isLimit);
    paintLegend(painter, heading, shown);
    if (hover() >= 0 && hover() < pointCount()) {
        painter.setPen(colors().faint);
        painter.drawLine(QLineF(xOf(hover()), plot().top(), xOf(hover()), plot().bottom()));
    }
}

} // namespace keyscope::ui
