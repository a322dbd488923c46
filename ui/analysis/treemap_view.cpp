#include "ui/analysis/treemap_view.h"

#include "engine/base/units.h"
#include "ui/widgets/chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/type_badge.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <cmath>

namespace keyscope::ui {

QString formatTraffic(const Analysis& analysis, qint64 uses) {
    const double rate =
        double(uses) / std::chrono::duration<double>(analysis.trafficTime.value_or(1s)).count();
    return Chart::format(uses > 0 ? std::max(rate, 0.1) : 0, Chart::Unit::Count);
}

TreemapView::TreemapView() {
    setObjectName("treemap");
    setAccessibleName(tr("Memory by prefix"));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumHeight(120);
}

void TreemapView::showPrefix(AnalysisPtr analysis, int row) {
    m_analysis = std::move(analysis);
    m_row = row;
    m_hovered = -1;
    layOut();
}

void TreemapView::setChosen(int row) {
    m_chosen = row;
    update();
}

void TreemapView::setColouredByReads(bool byReads) {
    m_byReads = byReads;
    update();
}

void TreemapView::layOut() {
    m_tiles = m_analysis ? layOutTreemap(*m_analysis, m_row, QRectF(rect()).adjusted(10, 10, -10, -10))
                         : std::vector<Tile>();
    update();
}

void TreemapView::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

int TreemapView::rowAt(const QPointF& position) const {
    const auto tile = std::find_if(m_tiles.rbegin(), m_tiles.rend(),
                                   [&](const Tile& each) { return each.area.contains(position); });
    return tile == m_tiles.rend() ? -1 : tile->row;
}

void TreemapView::paintTile(QPainter& painter, const Tile& tile) const {
    const PrefixRow& row = m_analysis->prefixes[static_cast<size_t>(tile.row)];
    QColor tint = tile.isFrame ? colors().muted : colors().*Badge::ofType(row.type).color;
    double depth = tile.isFrame ? 0.1 : 0.22;
    const bool byReads = m_byReads && m_analysis->trafficTime && !tile.isFrame;
    if (byReads && row.traffic.reads == 0) {
        tint = colors().expiry;
        depth = 0.28;
    } else if (byReads) {
        tint = colors().accent;
        depth = 0.06 + 0.36 * std::log1p(double(row.traffic.reads)) /
                           std::log1p(double(m_analysis->prefixes.front().traffic.reads));
    }
    const QRectF area = tile.area.adjusted(1, 1, -1, -1);
    painter.setPen(tile.row == m_chosen ? QPen(colors().accent, 2) : QPen(Qt::NoPen));
    painter.setBrush(withAlpha(tint, depth + (tile.row == m_hovered ? 0.1 : 0)));
    painter.drawRoundedRect(area.isValid() ? area : tile.area, 4, 4);
    if (area.width() < 44 || area.height() < 18)
        return;

    QRectF line(area.left() + 6, area.top() + 2, area.width() - 12, 18);
    const QString size = formatSize(row.total.bytes);
    painter.setFont(smallFont());
    painter.setPen(colors().muted);
    if (tile.isFrame && line.width() > 160) {
        painter.drawText(line, Qt::AlignRight | Qt::AlignVCenter, size);
        line.setRight(line.right() - painter.fontMetrics().horizontalAdvance(size) - 8);
    } else if (!tile.isFrame && area.height() >= 38) {
        const QString reads = row.traffic.reads == 0
                                  ? tr("no reads seen")
                                  : tr("%1 reads/s").arg(formatTraffic(*m_analysis, row.traffic.reads));
        const QString both = size + " · " + (byReads ? reads : formatKeys(row.total.keys));
        painter.drawText(line.translated(0, 17), Qt::AlignVCenter,
                         painter.fontMetrics().horizontalAdvance(both) <= line.width()
                             ? both
                             : painter.fontMetrics().elidedText(size, Qt::ElideRight, int(line.width())));
    }
    QFont font = monoFont();
    font.setPixelSize(12);
    painter.setFont(font);
    painter.setPen(colors().text);
    painter.drawText(line, Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(abbreviate(view(m_analysis->patternOf(tile.row))),
                                                      Qt::ElideLeft, int(line.width())));
}

void TreemapView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Tile& tile : m_tiles)
        paintTile(painter, tile);
}

bool TreemapView::event(QEvent* event) {
    if (event->type() == QEvent::Leave) {
        m_hovered = -1;
        update();
    }
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QStringList lines;
    if (const int index = rowAt(help->pos()); index >= 0) {
        const PrefixRow& row = m_analysis->prefixes[static_cast<size_t>(index)];
        lines << abbreviate(view(m_analysis->patternOf(index)))
              << tr("%1 in %2").arg(formatSize(row.total.bytes), formatKeys(row.total.keys))
              << tr("Mostly of type %1; %2 without a TTL")
                     .arg(keyTypeName(row.type), formatSize(row.lasting.bytes));
        if (m_analysis->trafficTime)
            lines << tr("%1 reads and %2 writes a second")
                         .arg(formatTraffic(*m_analysis, row.traffic.reads),
                              formatTraffic(*m_analysis, row.traffic.writes));
    }
    QToolTip::showText(help->globalPos(), plainToolTip(lines.join('\n')), this);
    return true;
}

void TreemapView::mouseMoveEvent(QMouseEvent* event) {
    if (const int row = rowAt(event->position()); std::exchange(m_hovered, row) != row)
        update();
}

void TreemapView::mousePressEvent(QMouseEvent* event) {
    emit chosen(rowAt(event->position()));
}

void TreemapView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const int row = rowAt(event->position()); row >= 0)
        emit activated(row);
}

void TreemapView::keyPressEvent(QKeyEvent* event) {
    const int step = event->key() == Qt::Key_Right || event->key() == Qt::Key_Down ? 1
                     : event->key() == Qt::Key_Left || event->key() == Qt::Key_Up  ? -1
                                                                                   : 0;
    const auto now = std::ranges::find(m_tiles, m_chosen, &Tile::row);
    if (step != 0 && !m_tiles.empty())
        emit chosen(m_tiles[now == m_tiles.end() ? 0
                                                 : size_t(std::clamp<qint64>(now - m_tiles.begin() + step, 0,
                                                                             std::ssize(m_tiles) - 1))]
                        .row);
    else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && m_chosen >= 0)
        emit activated(m_chosen);
    else
        QWidget::keyPressEvent(event);
}

} // namespace keyscope::ui
