#pragma once

#include "engine/features/analysis/treemap.h"

#include <QWidget>

namespace keyscope::ui {

/// A count in the analysis's sample of traffic, by the second.
QString formatTraffic(const Analysis& analysis, qint64 uses);

/// The memory under one prefix as tiles, coloured by type or by reads. A click chooses one, and a double
/// click zooms in.
class TreemapView : public QWidget {
    Q_OBJECT

public:
    TreemapView();

    void showPrefix(AnalysisPtr analysis, int row);
    /// -1 for none.
    void setChosen(int row);
    void setColouredByReads(bool byReads);
    const std::vector<Tile>& tiles() const { return m_tiles; }

signals:
    void chosen(int row);
    void activated(int row);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void layOut();
    int rowAt(const QPointF& position) const;
    void paintTile(QPainter& painter, const Tile& tile) const;

    AnalysisPtr m_analysis;
    int m_row = 0;
    int m_chosen = -1;
    int m_hovered = -1;
    bool m_byReads = false;
    std::vector<Tile> m_tiles;
};

} // namespace keyscope::ui
