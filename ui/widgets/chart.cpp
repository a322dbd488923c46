#include "ui/widgets/chart.h"

#include "engine/base/units.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace keyscope::ui {
namespace {

/// The least round number above `value` whose half is round too.
double roundTop(double value, Chart::Unit unit) {
    using enum Chart::Unit;
    const bool binary = unit == Bytes || unit == BytesPerSecond;
    const double least = unit == Percent ? 0.1 : unit == Millis ? 0.2 : 2;
    value = unit == Number && value > 0 ? std::clamp(value, 1e-300, 1e300) : std::max(value, least);
    const double prefix = binary ? std::pow(1024, std::floor(std::log(value) / std::log(1024))) : 1;
    const double decade = prefix * std::pow(10, std::floor(std::log10(value / prefix)));
    for (const double step : {1, 2, 4, 6, 8}) {
        if (value <= step * decade)
            return step * decade;
    }
    return binary && 10 * decade > 999 * prefix ? 1024 * prefix : 10 * decade;
}

QString shortNumber(double value) {
    const QLocale locale;
    if (value >= 10'000)
        return value >= 999'500 ? locale.toString(value / 1e6, 'g', 3) + 'M'
                                : locale.toString(value / 1e3, 'g', 3) + 'k';
    return value >= 10 ? formatCount(qRound64(value)) : locale.toString(std::round(value * 10) / 10);
}

} // namespace

QString Chart::format(double value, Unit unit) {
    if (!std::isfinite(value))
        return "–";
    switch (unit) {
    case Unit::PerSecond:
        return tr("%1/s").arg(shortNumber(value));
    case Unit::Bytes:
        return formatSize(qRound64(value));
    case Unit::BytesPerSecond:
        return tr("%1/s").arg(formatSize(qRound64(value)));
    case Unit::Millis:
        return tr("%1 ms").arg(value < 1 ? QLocale().toString(std::round(value * 100) / 100)
                                         : shortNumber(value));
    case Unit::Percent:
        return formatPercent(value);
    case Unit::Number:
        return QLocale().toString(value, 'g', 10);
    case Unit::Count:
        break;
    }
    return shortNumber(value);
}

Chart::Chart(const char* name, const QString& title, Unit unit) : m_unit(unit) {
    setObjectName(name);
    setAccessibleName(title);
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    setMinimumSize(200, 120);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void Chart::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() ? colors().accent : colors().border);
    painter.setBrush(colors().raised);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);

    QRectF heading(12, 8, width() - 24, 20);
    painter.setFont(smallFont(QFont::DemiBold));
    painter.setPen(colors().text);
    painter.drawText(heading, Qt::AlignVCenter, accessibleName());
    heading.setLeft(heading.left() + painter.fontMetrics().horizontalAdvance(accessibleName()) + 12);

    QFont axisFont = smallFont();
    axisFont.setPixelSize(11);
    painter.setFont(axisFont);
    m_bottom = smallestValue() < 0 ? -roundTop(-smallestValue(), m_unit) : 0;
    m_top = m_bottom < 0 && largestValue() <= 0 ? 0 : roundTop(largestValue(), m_unit);
    const std::array lines{m_bottom, m_bottom < 0 && m_top > 0 ? 0 : (m_bottom + m_top) / 2, m_top};
    const auto labelOf = [this](double value) { return value == 0 ? QString("0") : format(value, m_unit); };
    int labelWidth = 40;
    for (const double value : lines)
        labelWidth = std::max(labelWidth, painter.fontMetrics().horizontalAdvance(labelOf(value)));
    m_plot = QRectF(rect()).adjusted(18 + labelWidth, 40, -14, m_hasLabelsBelow ? -26 : -12);
    for (size_t step = 0; hasValues() && step < lines.size(); ++step) {
        const double y = std::round(yOf(lines[step])) + 0.5;
        painter.setPen(colors().border);
        painter.drawLine(QLineF(m_plot.left(), y, m_plot.right(), y));
        painter.setPen(colors().muted);
        painter.drawText(QRectF(0, y - 8, m_plot.left() - 6, 16), Qt::AlignRight | Qt::AlignVCenter,
                         labelOf(lines[step]));
    }
    followPointer();
    paintContent(painter, heading);
    paintHover(painter);
}

void Chart::paintHover(QPainter& painter) const {
    const QStringList lines = hoverLines();
    if (lines.isEmpty() || m_follows)
        return;
    painter.setFont(smallFont());
    const QString text = lines.join(lines.size() > 7 ? "   " : "\n");
    QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(0, 0, 16, 10);
    const double x = xOf(m_hover);
    box.moveTopLeft({std::max(2.0, x + 12 + box.width() < width() ? x + 10 : x - 10 - box.width()),
                     std::max(2.0, std::min(m_plot.top(), height() - box.height() - 2))});
    painter.setPen(colors().control);
    painter.setBrush(colors().surface);
    painter.drawRoundedRect(box, 6, 6);
    painter.setPen(colors().text);
    painter.drawText(box.adjusted(8, 5, 0, 0), Qt::AlignLeft, text);
}

void Chart::followHover(int point) {
    m_follows = true;
    if (std::exchange(m_hover, point) != point)
        update();
}

void Chart::setHover(int point) {
    m_follows = false;
    if (std::exchange(m_hover, point) != point)
        emit hovered(point);
}

void Chart::followPointer() {
    if (!m_pointerX)
        return;
    int nearest = -1;
    for (int point = 0; point < pointCount(); ++point) {
        if (nearest < 0 || std::abs(xOf(point) - *m_pointerX) < std::abs(xOf(nearest) - *m_pointerX))
            nearest = point;
    }
    setHover(nearest);
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    m_pointerX = event->position().x();
    followPointer();
    update();
}

void Chart::keyPressEvent(QKeyEvent* event) {
    if ((event->key() != Qt::Key_Left && event->key() != Qt::Key_Right) || pointCount() == 0)
        return QWidget::keyPressEvent(event);
    m_pointerX.reset();
    const int step = event->key() == Qt::Key_Left ? -1 : 1;
    setHover(m_hover < 0 ? pointCount() - 1 : std::clamp(m_hover + step, 0, pointCount() - 1));
    update();
}

void Chart::leaveEvent(QEvent* /*event*/) {
    m_pointerX.reset();
    setHover(-1);
    update();
}

void Chart::focusOutEvent(QFocusEvent* event) {
    leaveEvent(event);
}

} // namespace keyscope::ui
