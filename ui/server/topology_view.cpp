#include "ui/server/topology_view.h"

#include "engine/base/units.h"
#include "ui/widgets/chart.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

#include <QHelpEvent>
#include <QPainter>
#include <QRegularExpression>
#include <QToolTip>
#include <cmath>

namespace keyscope::ui {
namespace {

using NodeRole = TopologyNode::Role;
using LinkState = TopologyNode::State;

constexpr QSize cardSize(312, 92);
constexpr int linkLength = 136;

Badge roleBadge(const TopologyNode& node) {
    switch (node.role) {
    case NodeRole::Master:
        return {TopologyView::tr("MASTER"), &Colors::accent};
    case NodeRole::Replica:
        return {TopologyView::tr("REPLICA"), &Colors::set};
    case NodeRole::Sentinel:
        break;
    }
    return {TopologyView::tr("SENTINEL"), &Colors::hash};
}

Badge stateBadge(const TopologyNode& node) {
    switch (node.state) {
    case LinkState::Up:
        return {TopologyView::tr("UP"), &Colors::success};
    case LinkState::Syncing:
        return {TopologyView::tr("SYNCING"), &Colors::warning};
    case LinkState::Down:
        return {node.role == NodeRole::Replica && node.problem.isEmpty() ? TopologyView::tr("NO LINK")
                                                                         : TopologyView::tr("DOWN"),
                &Colors::danger};
    case LinkState::Unknown:
        break;
    }
    return {TopologyView::tr("UNKNOWN")};
}

QString lagText(const TopologyNode& node) {
    return node.lag ? TopologyView::tr("lag %1 s").arg(node.lag->count() / 1000) : QString();
}

QStringList detailsOf(const TopologyNode& node) {
    QStringList lines;
    const Metrics& metrics = node.metrics;
    if (std::isfinite(metrics[Metric::Memory])) {
        const QString used = Chart::format(metrics[Metric::Memory], Chart::Unit::Bytes);
        lines << QStringList{metrics[Metric::MaxMemory] > 0
                                 ? TopologyView::tr("%1 of %2")
                                       .arg(used,
                                            Chart::format(metrics[Metric::MaxMemory], Chart::Unit::Bytes))
                                 : used,
                             TopologyView::tr("%1 ops/s")
                                 .arg(Chart::format(metrics[Metric::Commands], Chart::Unit::Count))}
                     .join(" · ");
    } else if (!node.problem.isEmpty()) {
        lines << (node.state == LinkState::Down
                      ? TopologyView::tr("It does not answer")
                      : TopologyView::tr("No metrics: cannot be queried from here"));
    }
    if (node.slotCount > 0)
        lines << (TopologyView::tr("%1 slots").arg(formatCount(node.slotCount)) +
                  (node.slotRanges.isEmpty() ? QString() : ": " + node.slotRanges));
    else if (std::isfinite(metrics[Metric::Clients]))
        lines << formatAmount(qRound64(metrics[Metric::Clients]), Noun::Connection);
    return lines;
}

QString nameOf(const TopologyNode& node) {
    return node.name.isEmpty() ? TopologyView::tr("Embedded") : node.name;
}

} // namespace

TopologyView::TopologyView() {
    setObjectName("topology");
    setAccessibleName(tr("Topology"));
    setRole(this, "page");
}

int TopologyView::place(const Topology& topology, const TopologyNode& node, QPoint at,
                        std::optional<QRect> masterArea) {
    const QRect area(at, cardSize);
    m_cards.push_back({node, area, masterArea});
    int next = at.y();
    for (const TopologyNode& other : topology) {
        const bool isPlaced =
            std::ranges::any_of(m_cards, [&other](const Card& card) { return card.node.name == other.name; });
        if (other.role == NodeRole::Replica && other.master == node.name && !isPlaced)
            next = place(topology, other, {area.right() + linkLength, next}, area);
    }
    return std::max(next, area.bottom() + 1 + space::medium);
}

void TopologyView::showTopology(const Topology& topology) {
    m_cards.clear();
    QPoint at(space::large, space::large);
    for (const TopologyNode& node : topology) {
        if (node.role != NodeRole::Sentinel)
            continue;
        const int index = static_cast<int>(m_cards.size());
        m_cards.push_back({node, QRect(QPoint(space::large + index % 3 * (cardSize.width() + space::medium),
                                              space::large + index / 3 * (68 + space::medium)),
                                       QSize(cardSize.width(), 68))});
        at.setY(m_cards.back().area.bottom() + 1 + 2 * space::medium);
    }
    // The masters that are up and have the first slots come first, and last the replicas whose master is not
    // known.
    Topology ordered = topology;
    std::ranges::stable_sort(ordered, {}, [](const TopologyNode& node) {
        return std::tuple(node.role, node.slotCount == 0,
                          node.slotRanges.section(QRegularExpression("\\D"), 0, 0).toInt(), node.state);
    });
    for (const TopologyNode& node : ordered) {
        if (std::ranges::none_of(m_cards, [&node](const Card& card) { return card.node.name == node.name; }))
            at.setY(place(topology, node, at, std::nullopt));
    }

    QRect bounds;
    QStringList sentences;
    for (const Card& card : m_cards) {
        bounds |= card.area;
        const TopologyNode& node = card.node;
        QStringList parts{nameOf(node), roleBadge(node).text, node.master, stateBadge(node).text,
                          lagText(node)};
        parts.removeAll(QString());
        sentences << (parts + detailsOf(node)).join(", ");
    }
    setAccessibleDescription(sentences.join('\n'));
    setMinimumSize(bounds.right() + space::large, bounds.bottom() + space::large);
    update();
}

void TopologyView::paintLink(QPainter& painter, const Card& card) const {
    const QPointF from(card.masterArea->right() + 1, card.masterArea->center().y() + 0.5);
    const QPointF to(card.area.left(), card.area.center().y() + 0.5);
    const double bend = from.x() + 28.5;
    const bool isUp = card.node.state == LinkState::Up;
    const bool isBehind = isUp && card.node.lag >= 2s;
    QColor color = isUp ? colors().faint : colors().*stateBadge(card.node).color;
    if (isBehind)
        color = colors().warning;
    painter.setPen(QPen(color, 1.5, isUp ? Qt::SolidLine : Qt::DashLine));
    painter.drawPolyline(QPolygonF({from, {bend, from.y()}, {bend, to.y()}, to - QPointF(6, 0)}));
    painter.setPen(Qt::NoPen);
    painter.setBrush(color);
    painter.drawPolygon(QPolygonF({to, to + QPointF(-8, -4), to + QPointF(-8, 4)}));
    painter.setFont(smallFont());
    painter.setPen(isBehind ? colors().warning : colors().muted);
    painter.drawText(QRectF(bend, to.y() - 22, to.x() - bend - 8, 20), Qt::AlignCenter, lagText(card.node));
}

void TopologyView::paintCard(QPainter& painter, const Card& card) const {
    const TopologyNode& node = card.node;
    painter.setPen(node.state == LinkState::Down ? colors().danger : colors().border);
    painter.setBrush(colors().raised);
    painter.drawRoundedRect(QRectF(card.area).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);

    QRect line(card.area.left() + 12, card.area.top() + 10, card.area.width() - 24, 22);
    const Badge state = stateBadge(node);
    state.paint(&painter, line.adjusted(line.width() - state.width(), 0, 0, 0));
    painter.setFont(monoFont());
    painter.setPen(colors().text);
    painter.drawText(
        line, Qt::AlignVCenter,
        painter.fontMetrics().elidedText(nameOf(node), Qt::ElideMiddle, line.width() - state.width() - 8));
    line.translate(0, 26);
    const Badge role = roleBadge(node);
    role.paint(&painter, line);
    painter.setFont(smallFont());
    painter.setPen(colors().muted);
    for (QRect room = line.adjusted(role.width() + 8, 0, 0, 0); const QString& text : detailsOf(node)) {
        painter.drawText(room, Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(text, Qt::ElideRight, room.width()));
        room = line.translated(0, 24);
    }
}

void TopologyView::paintEvent(QPaintEvent* event) {
    QFrame::paintEvent(event);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Card& card : m_cards) {
        if (card.masterArea)
            paintLink(painter, card);
        paintCard(painter, card);
    }
    painter.setPen(colors().faint);
    if (m_cards.empty())
        painter.drawText(rect(), Qt::AlignCenter, tr("Asking the server…"));
}

bool TopologyView::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QFrame::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QStringList lines;
    for (const Card& card : m_cards) {
        if (card.area.contains(help->pos()))
            lines << nameOf(card.node) << detailsOf(card.node) << card.node.problem;
    }
    QToolTip::showText(help->globalPos(), plainToolTip(lines.join('\n').trimmed()), this);
    return true;
}

} // namespace keyscope::ui
