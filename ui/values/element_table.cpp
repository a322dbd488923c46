#include "ui/values/element_table.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScrollBar>

#include <algorithm>

namespace keyscope::ui {

ElementTable::ElementTable(const Bytes& name, Listing listing)
    : m_listing(listing), m_message(new EmptyState(Bytes(name + "Empty").constData())),
      m_range(new ElidedLabel("small", Bytes(name + "Range").constData(), Qt::ElideRight)) {
    styleTable(m_table);
    m_table->setModel(m_model);
    m_table->setObjectName(name + "Table");
    m_table->setAccessibleName(tr("Elements"));
    m_table->setVerticalScrollMode(QAbstractItemView::ScrollPerItem);
    m_table->setContextMenuPolicy(Qt::CustomContextMenu);
    m_table->installEventFilter(this);
    m_resumeButton->setObjectName("keepSearching");
    m_pages->addWidget(m_table);
    m_pages->addWidget(m_message);
    m_footer = row({Grow{m_range}, m_resumeButton}, 2, {space::medium, 0, space::small, 0});
    QFrame* footer = panel(m_footer, "footer");
    footer->setFixedHeight(36);
    setLayout(column({Grow{m_pages}, footer}, 0));
    m_problem->floatOver(this);
    setFocusProxy(m_table);
    m_resumeButton->hide();
    if (listing == Listing::Stream) // the time stands beside the id
        m_table->horizontalHeader()->moveSection(2, 1);
    fitColumns();

    m_slow.setSingleShot(true);
    connect(&m_slow, &QTimer::timeout, this, [this] {
        m_message->setMessage("clock", tr("Reading the value…"), {});
        m_pages->setCurrentWidget(m_message);
    });
    connect(&m_countdown, &QTimer::timeout, m_table->viewport(), qOverload<>(&QWidget::update));
    connect(m_retry, &QAction::triggered, this, &ElementTable::reload);
    connect(m_table->horizontalHeader(), &QHeaderView::sectionClicked, this, [this](int column) {
        if (const auto order = m_model->columns()[size_t(column)].order; order != ValueQuery::Order::Usual)
            emit headingClicked(order);
    });
    connect(m_resume, &QAction::triggered, m_pager, &ElementPager::resumeSearch);
    connect(m_pager, &ElementPager::loaded, this, &ElementTable::showLoaded);
    connect(m_pager, &ElementPager::failed, this, &ElementTable::showFailure);
    connect(m_table->verticalScrollBar(), &QScrollBar::valueChanged, this, &ElementTable::follow,
            Qt::QueuedConnection);
    // Qt's own menu of actions runs an event loop, during which the key may go and this table with it.
    connect(m_table, &QWidget::customContextMenuRequested, this, [this](const QPoint& position) {
        if (!m_menu->isEmpty())
            m_menu->popup(m_table->viewport()->mapToGlobal(position));
    });
    connect(m_table, &QTableView::doubleClicked, this, &ElementTable::activated);
    const auto noteScrolled = [this] { m_scrolled = m_table->verticalScrollBar()->value(); };
    connect(m_model, &ElementModel::rowsAboutToBeInserted, this, noteScrolled);
    // Before the table hears of it, or it would select a neighbour of a row that has only scrolled away.
    connect(m_model, &ElementModel::aboutToRemove, this, [this, noteScrolled](int first, int last) {
        noteScrolled();
        if (const int row = m_table->currentIndex().row(); row >= first && row <= last)
            m_table->selectionModel()->clear();
    });
    const auto selectionChanged = [this] {
        if (!m_model->isChanging())
            emit changed();
    };
    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this, selectionChanged);
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this, selectionChanged);
}

void ElementTable::open(ElementPager::Reader reader, ElementPager::Search search) {
    m_slow.start(250ms);
    m_pager->open(std::move(reader), search);
}

void ElementTable::offer(QAction* action, Qt::Key key) {
    m_footer->addWidget(makeToolButton(action));
    m_menu->addAction(action);
    m_keys[key] = action;
}

void ElementTable::showOrder(ValueQuery::Order order, bool descending) {
    m_table->horizontalHeader()->setSectionsClickable(true);
    m_order = order;
    m_descending = descending;
}

void ElementTable::setScoreStyle(std::optional<ScoreStyle> style) {
    m_scoreStyle = style;
    chooseScoreColumns();
    fitColumns();
}

void ElementTable::chooseScoreColumns() {
    if (m_listing != Listing::SortedSet || (!m_scoreStyle && rows().empty()))
        return;
    const auto looksLikeDate = [](const ElementRow& row) {
        return unixMillisOf(row.element.value).has_value();
    };
    const ScoreStyle style = m_scoreStyle.value_or(
        std::ranges::all_of(rows(), looksLikeDate) ? ScoreStyle::Date : ScoreStyle::Number);
    m_model->setExtraColumns({.scores = style});
    m_table->setColumnHidden(1, style == ScoreStyle::Geo);
}

void ElementTable::enter() {
    m_isEntering = !m_pager->hasLoaded();
    m_table->setFocus();
    if (!current())
        selectFirst();
}

bool ElementTable::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::Resize)
        QTimer::singleShot(0, this, &ElementTable::follow);
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return QWidget::eventFilter(watched, event);
    if (m_copy && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy)) {
        event->accept();
        if (event->type() == QEvent::KeyPress)
            m_copy->trigger();
        return true;
    }
    // Delete and F2 mean the element here, and the key elsewhere.
    const int key = static_cast<QKeyEvent*>(event)->key();
    const bool enters = key == Qt::Key_Return || key == Qt::Key_Enter;
    if (!enters && (key == Qt::Key_unknown || !m_keys.contains(key)))
        return false;
    event->accept();
    if (event->type() == QEvent::KeyPress && enters)
        emit activated();
    else if (event->type() == QEvent::KeyPress && !static_cast<QKeyEvent*>(event)->isAutoRepeat())
        m_keys[key]->trigger();
    return true;
}

void ElementTable::follow() {
    const int first = m_table->verticalScrollBar()->value();
    m_pager->follow(first, first + height() / space::row);
}

void ElementTable::showLoaded(int shift) {
    m_slow.stop();
    m_problem->clear();
    if (shift != 0) {
        m_table->doItemsLayout(); // for the scroll bar's new range
        m_table->verticalScrollBar()->setValue(m_scrolled + shift);
    }
    if (m_pager->search() == ElementPager::Search::None)
        m_message->setMessage({}, {}, tr("Nothing here."));
    else
        m_message->setMessage({}, {}, m_pager->hasMore() ? tr("No match so far.") : tr("No match."));
    m_pages->setCurrentWidget(m_model->rowCount() > 0 ? static_cast<QWidget*>(m_table) : m_message);
    const QString unsorted = tr("Sorting is limited to %1 elements and %2.")
                                 .arg(formatCount(mostSorted), formatSize(largestSorted));
    m_range->setText(m_pager->isUnsorted()
                         ? tr("%1 · in the server's order, too large to sort").arg(describeRange())
                         : describeRange());
    m_range->setToolTip(m_pager->isUnsorted() ? unsorted : QString());
    m_model->showOrder(m_pager->isUnsorted() ? ValueQuery::Order::Usual : m_order, m_descending);
    chooseScoreColumns();
    if (m_isEntering)
        enter();
    m_resumeButton->setVisible(m_pager->isPaused());
    if (showsFieldTtls() && !m_countdown.isActive())
        m_countdown.start(1s);
    fitColumns();
    emit changed();
    follow();
}

void ElementTable::showFailure(const Error& error) {
    m_slow.stop();
    if (m_model->rowCount() > 0)
        return m_problem->showMessage(Banner::Kind::Failure, error.message, m_retry->text(),
                                      [this] { reload(); });
    m_message->setMessage("warning", tr("The value cannot be read"), error.message, {m_retry});
    m_pages->setCurrentWidget(m_message);
    m_range->clear();
}

QString ElementTable::describeRange() const {
    const QString total = describeLength(m_listing, m_pager->length());
    const auto before = m_pager->rowsBefore();
    const qint64 end = before.value_or(0) + m_model->rowCount();
    if (m_pager->search() == ElementPager::Search::None)
        return before && (*before > 0 || m_pager->hasMore())
                   ? tr("%1–%2 of %3").arg(formatCount(*before + 1), formatCount(end), total)
                   : total;
    const QString matches = formatAmount(end, Noun::Match);
    return m_pager->hasMore() ? tr("%1 in %2 of %3").arg(matches, formatCount(m_pager->examined()), total)
                              : tr("%1 in %2", "matches among elements").arg(matches, total);
}

void ElementTable::fitColumns() {
    constexpr int sampledRows = 50;
    constexpr int cellPadding = 32;
    QHeaderView* header = m_table->horizontalHeader();
    const int first = m_table->verticalScrollBar()->value();
    for (int number = 0; number < m_model->columnCount(); ++number) {
        const ElementColumn& column = m_model->columns()[size_t(number)];
        header->setSectionResizeMode(number, column.wide ? QHeaderView::Stretch : QHeaderView::Interactive);
        qsizetype longest =
            widthInColumns(column.title) + (column.order == ValueQuery::Order::Usual ? 0 : 1); // and an arrow
        for (int row = first; !column.wide && row < std::min(m_model->rowCount(), first + sampledRows); ++row)
            longest = std::max(longest, widthInColumns(column.text(m_model->rows()[size_t(row)])));
        const int wanted = std::min(
            scaledToFont(240), int(longest) * QFontMetrics(monoFont()).horizontalAdvance('0') + cellPadding);
        if (!column.wide && (!m_pager->hasLoaded() || wanted > header->sectionSize(number))) // they only grow
            header->resizeSection(number, wanted);
    }
}

const ElementRow* ElementTable::current() const {
    QModelIndex index = m_table->currentIndex();
    if (!m_table->selectionModel()->isSelected(index)) // Ctrl can leave the cursor outside the selection
        index = m_table->selectionModel()->selectedRows().value(0);
    return index.isValid() ? &m_model->rows()[size_t(index.row())] : nullptr;
}

std::vector<Element> ElementTable::selected() const {
    QModelIndexList indexes = m_table->selectionModel()->selectedRows();
    std::ranges::sort(indexes, {}, &QModelIndex::row);
    std::vector<Element> elements;
    for (const QModelIndex& index : indexes)
        elements.push_back(m_model->rows()[size_t(index.row())].element);
    return elements;
}

void ElementTable::select(const Bytes& name) {
    m_table->selectionModel()->setCurrentIndex(m_model->index(m_model->rowNamed(name), 0),
                                               QItemSelectionModel::ClearAndSelect |
                                                   QItemSelectionModel::Rows);
}

} // namespace keyscope::ui
