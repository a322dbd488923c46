#pragma once

#include "engine/features/analysis/treemap.h"

#include <QWidget>

namespace keyscope::ui {

/// The memory under one prefix as tiles, coloured by type. A click chooses one, and a double click zooms in.
class TreemapView : public QWidget {
    Q_OBJECT

public:
    TreemapView();

    void showPrefix(AnalysisPtr analysis, int row);
    /// -1 for none.
    void setChosen(int row);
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
    std::vector<Tile> m_tiles;
};

} // namespace keyscope::ui
