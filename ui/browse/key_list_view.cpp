#include "ui/browse/key_list_view.h"

#include "ui/widgets/controls.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>

#include <algorithm>

namespace keyscope::ui {

KeyListView::KeyListView(Browser& browser) : m_browser(browser) {
    setObjectName("keyList");
    setAccessibleName(tr("Keys"));
    styleTable(this);
    setModel(m_model);
    setItemDelegate(m_delegate);
    setSelectionMode(NoSelection);
    setAutoScroll(false);
    setMouseTracking(true);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    QHeaderView* header = horizontalHeader();
    header->setSectionsClickable(true);
    header->setSectionResizeMode(QHeaderView::Fixed);
    header->setSectionResizeMode(KeyListModel::Name, QHeaderView::Stretch);
    header->moveSection(KeyListModel::Keys, KeyListModel::Type);
    fitColumns();

    connect(m_scrollBar, &QScrollBar::actionTriggered, this,
            [this] { m_browser.scrollTo(m_scrollBar->sliderPosition()); });
}

void KeyListView::fitColumns() {
    for (const auto& [column, width] : {std::pair(KeyListModel::Keys, 80),
                                        {KeyListModel::Type, 76},
                                        {KeyListModel::Ttl, 72},
                                        {KeyListModel::Size, 76}})
        setColumnWidth(column, column == KeyListModel::Type ? width : scaledToFont(width));
}

void KeyListView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange)
        fitColumns();
    QTableView::changeEvent(event);
}

int KeyListView::rowsFitting(int height) {
    return std::max(1, height / space::row - 1);
}

void KeyListView::showPage(const TreePage& page) {
    m_model->setRanking(page.measurement ? page.measurement->ranking : Measurement::Ranking::None);
    m_model->setRows(page.rows);

    const int fitting = rowsFitting(height());
    m_scrollBar->setRange(
        0, static_cast<int>(std::clamp<qint64>(page.rowCount - fitting, 0, std::numeric_limits<int>::max())));
    m_scrollBar->setPageStep(fitting);
    m_scrollBar->setEnabled(m_scrollBar->maximum() > 0);
    if (!m_scrollBar->isSliderDown())
        m_scrollBar->setValue(static_cast<int>(page.firstRow));

    // Screen readers follow the table's current cell.
    const auto current = std::ranges::find_if(page.rows, &Row::current);
    if (current != page.rows.end())
        selectionModel()->setCurrentIndex(m_model->index(int(current - page.rows.begin()), 0),
                                          QItemSelectionModel::NoUpdate);
}

void KeyListView::keyPressEvent(QKeyEvent* event) {
    const Qt::KeyboardModifiers held = event->modifiers();
    const SelectMode mode = held & Qt::ShiftModifier     ? SelectMode::Extend
                            : held & Qt::ControlModifier ? SelectMode::MoveOnly
                                                         : SelectMode::Replace;
    constexpr qint64 allTheWay = qint64{1} << 40;
    const int page = rowsFitting(height());
    const QHash<int, qint64> moves{{Qt::Key_Up, -1},           {Qt::Key_Down, 1},
                                   {Qt::Key_PageUp, -page},    {Qt::Key_PageDown, page},
                                   {Qt::Key_Home, -allTheWay}, {Qt::Key_End, allTheWay}};
    if (moves.contains(event->key()))
        m_browser.moveCurrent(moves[event->key()], mode);
    else if (event->key() == Qt::Key_Right || event->key() == Qt::Key_Left)
        m_browser.step(event->key() == Qt::Key_Right ? Browser::Step::In : Browser::Step::Out);
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        emit returnPressed();
    else if (event->key() == Qt::Key_Space)
        m_browser.moveCurrent(0, SelectMode::Toggle);
    else if (!event->text().isEmpty() && event->text().front().isPrint() &&
             !(held & (Qt::ControlModifier | Qt::AltModifier)))
        emit textTyped(event->text());
    else
        event->ignore();
}

bool KeyListView::isOnArrow(const QPoint& position) const {
    const int row = rowAt(position.y());
    return row >= 0 && m_model->line(row).id.isFolder &&
           KeyRowDelegate::arrowRect(visualRect(m_model->index(row, 0)), m_model->line(row).depth)
               .contains(position);
}

void KeyListView::mousePressEvent(QMouseEvent* event) {
    const int row = rowAt(event->pos().y());

    if (row < 0)
        return;
    // By name: it is the row that the user saw, whatever stands there in the engine by now.
    const KeyListModel::Line& line = m_model->line(row);

    if (event->button() == Qt::LeftButton && isOnArrow(event->pos()))
        m_browser.setExpanded(line.id.name, !line.expanded);
    else if (event->button() == Qt::LeftButton &&
             event->modifiers() & (Qt::ShiftModifier | Qt::ControlModifier))
        m_browser.select(line.id,
                         event->modifiers() & Qt::ShiftModifier ? SelectMode::Extend : SelectMode::Toggle);
    else if (event->button() == Qt::LeftButton || !line.selected)
        m_browser.select(line.id, SelectMode::Replace);
}

void KeyListView::mouseDoubleClickEvent(QMouseEvent* event) {
    const int row = rowAt(event->pos().y());
    if (row >= 0 && m_model->line(row).id.isFolder && event->button() == Qt::LeftButton &&
        event->modifiers() == Qt::NoModifier)
        m_browser.setExpanded(m_model->line(row).id.name, !m_model->line(row).expanded);
    else
        mousePressEvent(event);
    if (row >= 0 && !m_model->line(row).id.isFolder && event->button() == Qt::LeftButton &&
        event->modifiers() == Qt::NoModifier)
        emit keyDoubleClicked(m_model->line(row).id.name);
}

void KeyListView::mouseMoveEvent(QMouseEvent* event) {
    setHoveredRow(rowAt(event->pos().y()));
}

void KeyListView::leaveEvent(QEvent* /*event*/) {
    setHoveredRow(-1);
}

void KeyListView::setHoveredRow(int row) {
    if (row == m_delegate->hoveredRow())
        return;
    for (const int changed : {row, m_delegate->hoveredRow()})
        viewport()->update(0, changed * space::row, width(), space::row);
    m_delegate->setHoveredRow(row);
}

void KeyListView::wheelEvent(QWheelEvent* event) {
    m_wheelRows -= event->angleDelta().y() * QApplication::wheelScrollLines() / 120.0;
    const auto whole = static_cast<qint64>(m_wheelRows);
    m_wheelRows -= static_cast<double>(whole);
    if (whole != 0)
        m_browser.scrollBy(whole);
}

void KeyListView::contextMenuEvent(QContextMenuEvent* event) {
    emit menuRequested(event->globalPos());
}

} // namespace keyscope::ui
