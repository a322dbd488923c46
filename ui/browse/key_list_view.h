#pragma once

#include "engine/features/browse/browser.h"
#include "ui/browse/key_row_delegate.h"

#include <QScrollBar>
#include <QTableView>

namespace keyscope::ui {

/// Shows the Browser's rows and sends it the input. Scrolling, selection and expansion all happen in
/// the engine, so nothing here grows with the keyspace.
class KeyListView : public QTableView {
    Q_OBJECT
public:
    explicit KeyListView(Browser& browser);

    /// It spans all rows, unlike the table's own. The owner puts it beside the table.
    QScrollBar* scrollBar() const { return m_scrollBar; }
    KeyListModel& rows() const { return *m_model; }
    void showPage(const TreePage& page);
    /// How many whole rows fit under the header in a list of this height.
    static int rowsFitting(int height);

signals:
    void menuRequested(const QPoint& globalPosition);
    void textTyped(const QString& text);

    void returnPressed();
    void keyDoubleClicked(const keyscope::Bytes& name);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* /*event*/) override {}
    void wheelEvent(QWheelEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    bool isOnArrow(const QPoint& position) const;
    void setHoveredRow(int row);
    void fitColumns();

    Browser& m_browser;
    KeyListModel* m_model = new KeyListModel(this);
    KeyRowDelegate* m_delegate = new KeyRowDelegate(*m_model, this);
    QScrollBar* m_scrollBar = new QScrollBar(Qt::Vertical);

    double m_wheelRows = 0; // the part of a row that fine wheels have not made up yet
};

} // namespace keyscope::ui
