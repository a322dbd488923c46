#pragma once

#include "ui/values/element_pager.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"

#include <QAction>
#include <QMenu>
#include <QStackedWidget>
#include <QTimer>

namespace keyscope::ui {

/// A table that reads on as it is scrolled, with a footer that says where it is.
class ElementTable : public QWidget {
    Q_OBJECT
public:
    /// Its parts are named `name` and Table, Range and Empty.
    ElementTable(const Bytes& name, Listing listing);

    void open(ElementPager::Reader reader, ElementPager::Search search = ElementPager::Search::None);
    void reload() { m_pager->reload(); }
    /// Puts an action in the footer and in the context menu. `key` triggers it while the table has the focus.
    void offer(QAction* action, Qt::Key key = Qt::Key_unknown);
    /// The same, in the context menu only.
    void offerInMenu(QAction* action) { m_menu->addAction(action); }
    /// Triggered by Ctrl+C in the table.
    void setCopyAction(QAction* action) { m_copy = action; }
    /// Makes the headings clickable, and shows this order in them unless the collection is too large for it.
    void showOrder(ValueQuery::Order order, bool descending);
    /// None shows dates where all scores look like them.
    void setScoreStyle(std::optional<ScoreStyle> style);
    /// Takes the focus, and selects the first row unless one is selected. It waits for the rows if need be.
    void enter();
    const ElementModel::Rows& rows() const { return m_model->rows(); }
    qint64 length() const { return m_pager->length(); }
    void selectMany() { m_table->setSelectionMode(QAbstractItemView::ExtendedSelection); }

    /// A selected row: the one with the cursor, if that is selected. Null without a selection.
    const ElementRow* current() const;
    /// Top to bottom.
    std::vector<Element> selected() const;
    /// A name that no row has selects nothing.
    void select(const Bytes& name);
    void selectFirst() { m_table->selectRow(0); }
    bool showsFieldTtls() const { return m_listing == Listing::Hash && m_model->columnCount() > 2; }

signals:
    /// The rows or the selection.
    void changed();
    void activated();
    void headingClicked(keyscope::ValueQuery::Order order);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showLoaded(int shift);
    void showFailure(const Error& error);
    void follow();
    void fitColumns();
    void chooseScoreColumns();
    QString describeRange() const;

    Listing m_listing;
    ElementModel* m_model = new ElementModel(m_listing, this);
    ElementPager* m_pager = new ElementPager(*m_model, this);
    std::map<int, QAction*> m_keys;
    int m_scrolled = 0;
    QAction* m_copy = nullptr;
    ValueQuery::Order m_order = ValueQuery::Order::Usual;
    bool m_descending = false;
    std::optional<ScoreStyle> m_scoreStyle;
    bool m_isEntering = false;
    QTimer m_slow;
    QTimer m_countdown;

    QTableView* m_table = new QTableView;
    QMenu* m_menu = new QMenu(this);
    EmptyState* m_message;
    Banner* m_problem = new Banner("tableProblem");
    QStackedWidget* m_pages = new QStackedWidget;
    ElidedLabel* m_range;
    QBoxLayout* m_footer;
    QAction* m_retry = new QAction(tr("Try Again"), this);
    QAction* m_resume = new QAction(tr("Keep Searching"), this);
    QToolButton* m_resumeButton = makeToolButton(m_resume, Qt::ToolButtonTextOnly, "link");
};

} // namespace keyscope::ui
