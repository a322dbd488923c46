#pragma once

#include "engine/features/health/topology.h"
#include "ui/widgets/type_badge.h"

#include <QFrame>

namespace keyscope::ui {

/// Sentinels, masters and replicas as cards, with a line from each master to its replicas.
class TopologyView : public QFrame {
    Q_OBJECT

public:
    TopologyView();

    void showTopology(const Topology& topology);

protected:
    void paintEvent(QPaintEvent* event) override;
    bool event(QEvent* event) override;

private:
    struct Card {
        TopologyNode node;
        QRect area;
        /// Of its master's card, if it has one.
        std::optional<QRect> masterArea;
    };

    /// Places a node with its replicas to the right, and returns the top of the next free row.
    int place(const Topology& topology, const TopologyNode& node, QPoint at, std::optional<QRect> masterArea);
    void paintCard(QPainter& painter, const Card& card) const;
    void paintLink(QPainter& painter, const Card& card) const;

    std::vector<Card> m_cards;
};

} // namespace keyscope::ui
