#pragma once

#include "engine/base/clock.h"
#include "ui/widgets/chart.h"

#include <deque>

namespace keyscope::ui {

/// Lines over time. They break where a value is NaN, and where nobody was looking.
class TimeChart : public Chart {
    Q_OBJECT

public:
    struct Series {
        QString name;
        ColorToken color = &Colors::accent;
        /// Drawn dashed.
        bool isLimit = false;
    };

    struct Point {
        qint64 unixMillis = 0;
        /// One for each series.
        std::vector<double> values;
        /// How long a stretch it stands for.
        Millis length = 1s;
    };

    static constexpr Millis longestSpan = 10min;

    /// With `hidesIdle`, a series that is zero throughout is left out.
    TimeChart(const char* name, const QString& title, Unit unit, std::vector<Series> series,
              bool hidesIdle = false);

    /// Moves on, and forgets what is older than `longestSpan`.
    void add(qint64 unixMillis, std::vector<double> values);
    /// Shows stored points, oldest first, over whatever time they cover and without gaps.
    void showStored(std::deque<Point> points);
    /// Shows this stretch of time, in Unix milliseconds, however much of it the points cover.
    void showRange(qint64 from, qint64 to, std::deque<Point> points);
    void clear();
    /// Shown while there is no value.
    void setPlaceholder(const QString& text) { m_placeholder = text; }

protected:
    bool hasValues() const override;
    int pointCount() const override { return static_cast<int>(m_points.size()); }
    double largestValue() const override;
    double smallestValue() const override;
    double xOf(int point) const override;
    QStringList describePoint(int point) const override;
    void paintContent(QPainter& painter, const QRectF& heading) override;

    const Point& pointAt(int point) const { return m_points[static_cast<size_t>(point)]; }
    qint64 span() const;
    double xOfTime(qint64 unixMillis) const;
    qint64 timeAt(double x) const;

private:
    qint64 end() const;
    QString timeOf(qint64 unixMillis) const;
    std::vector<size_t> shownSeries() const;
    void paintSeries(QPainter& painter, size_t series, bool filled) const;
    void paintLegend(QPainter& painter, QRectF room, const std::vector<size_t>& shown) const;

    std::vector<Series> m_series;
    bool m_hidesIdle;
    bool m_isStored = false;
    std::optional<std::pair<qint64, qint64>> m_range;
    std::deque<Point> m_points;
    QString m_placeholder;
};

} // namespace keyscope::ui
