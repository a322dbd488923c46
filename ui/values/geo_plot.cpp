#include "ui/values/geo_plot.h"

#include "engine/base/units.h"
#include "ui/theme/theme.h"

#include <QPainter>
#include <QtMath>

#include <algorithm>

namespace keyscope::ui {

GeoPlot::GeoPlot() {
    setObjectName("geoPlot");
    setAccessibleName(tr("Positions"));
    setMinimumHeight(120);
}

void GeoPlot::setMembers(const std::vector<ElementRow>& members, const ElementRow* current, qint64 total) {
    m_points.clear();
    for (const ElementRow& member : members) {
        if (const auto point = geoPointOf(member.element.value))
            m_points.emplace_back(member.element.name, *point);
    }
    m_current = current ? std::optional(current->element.name) : std::nullopt;
    setAccessibleDescription(
        tr("%1 of %2").arg(formatCount(std::ssize(m_points)), formatAmount(total, Noun::Member)));
    update();
}

void GeoPlot::paintEvent(QPaintEvent* /*event*/) {
    constexpr size_t mostLabelled = 20;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), colors().raised);
    painter.setFont(smallFont());
    painter.setPen(colors().muted);
    if (m_points.empty())
        return painter.drawText(rect(), Qt::AlignCenter, tr("None of these scores is a position."));
    painter.drawText(rect().adjusted(0, space::tiny, -12, 0), Qt::AlignRight | Qt::AlignTop,
                     accessibleDescription());

    const auto longitudes =
        std::ranges::minmax(m_points, {}, [](const auto& each) { return each.second.longitude; });
    const auto latitudes =
        std::ranges::minmax(m_points, {}, [](const auto& each) { return each.second.latitude; });
    const GeoPoint least{longitudes.min.second.longitude, latitudes.min.second.latitude};
    const GeoPoint most{longitudes.max.second.longitude, latitudes.max.second.latitude};
    const GeoPoint middle{(least.longitude + most.longitude) / 2, (least.latitude + most.latitude) / 2};
    // Degrees of longitude are shorter away from the equator, so that distances look right in the middle.
    const double narrowing = std::cos(qDegreesToRadians(middle.latitude));
    const QRectF plot = QRectF(rect()).adjusted(72, 28, -72, -32);
    const double scale =
        std::min(plot.width() / std::max(1e-4, (most.longitude - least.longitude) * narrowing),
                 plot.height() / std::max(1e-4, most.latitude - least.latitude));
    const auto placeOf = [&](GeoPoint point) {
        return plot.center() +
               QPointF((point.longitude - middle.longitude) * narrowing, middle.latitude - point.latitude) *
                   scale;
    };

    for (const GeoPoint corner : {least, most}) {
        const QPointF place = placeOf(corner);
        const bool isLeast = corner.longitude == least.longitude;
        painter.setPen(colors().border);
        painter.drawLine(QLineF(64, place.y(), width(), place.y()));
        painter.drawLine(QLineF(place.x(), 20, place.x(), height() - 22));
        painter.setPen(colors().faint);
        painter.drawText(QRectF(0, place.y() - 8, 60, 16), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(corner.latitude, 'f', 2) + u'°');
        painter.drawText(QRectF(place.x() - (isLeast ? 80 : 0), height() - 20, 80, 16),
                         isLeast ? Qt::AlignRight : Qt::AlignLeft,
                         QString::number(corner.longitude, 'f', 2) + u'°');
    }
    for (const bool isCurrent : {false, true}) {
        for (const auto& [name, point] : m_points) {
            if ((name == m_current) != isCurrent)
                continue;
            const double radius = m_points.size() > 500 && !isCurrent ? 1.5 : 3.5;
            painter.setPen(Qt::NoPen);
            painter.setBrush(isCurrent ? colors().expiry : colors().accentFill);
            painter.drawEllipse(placeOf(point), radius, radius);
            painter.setPen(colors().text);
            if (isCurrent || m_points.size() <= mostLabelled)
                painter.drawText(placeOf(point) + QPointF(7, 4), abbreviate(view(name), 40));
        }
    }
}

} // namespace keyscope::ui
