#include "ui/widgets/bar_chart.h"

#include <QPainter>

namespace keyscope::ui {

void BarChart::setBars(std::vector<Bar> bars, const QString& placeholder) {
    m_bars = std::move(bars);
    m_placeholder = placeholder;
    QStringList described;
    for (int point = 0; point < pointCount(); ++point)
        described << describePoint(point).join(' ');
    setAccessibleDescription(described.join("; "));
    update();
}

double BarChart::largestValue() const {
    return m_bars.empty() ? 0 : std::ranges::max_element(m_bars, {}, &Bar::value)->value;
}

QStringList BarChart::describePoint(int point) const {
    const Bar& bar = m_bars[static_cast<size_t>(point)];
    return {bar.label, format(bar.value, unit()), bar.detail};
}

void BarChart::paintContent(QPainter& painter, const QRectF& /*heading*/) {
    painter.setPen(colors().muted);
    if (largestValue() <= 0)
        return painter.drawText(plot().adjusted(0, 0, 0, -plot().height() / 2), Qt::AlignCenter,
                                m_placeholder);
    const double slot = plot().width() / pointCount();
    for (int point = 0; const Bar& bar : m_bars) {
        const double x = xOf(point);
        const double height = bar.value > 0 ? std::max(2.0, plot().bottom() - yOf(bar.value)) : 0;
        painter.setPen(Qt::NoPen);
        painter.setBrush(withAlpha(colors().*bar.color, point++ == hover() ? 1 : 0.8));
        painter.drawRoundedRect(QRectF(x - slot * 0.32, plot().bottom() - height, slot * 0.64, height), 2, 2);
        painter.setPen(colors().muted);
        painter.drawText(QRectF(x - slot / 2, plot().bottom() + 4, slot, 16), Qt::AlignHCenter,
                         painter.fontMetrics().elidedText(bar.label, Qt::ElideLeft, qRound(slot)));
    }
}

} // namespace keyscope::ui
