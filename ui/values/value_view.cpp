#include "ui/values/value_view.h"

#include "engine/core/units.h"
#include "engine/core/when_done.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QHeaderView>
#include <QScrollBar>

namespace keyscope::ui {

QString describeLength(KeyType type, qint64 length) {
    const auto counted = [length](const QString& one, const QString& many) {
        return length == 1 ? one : many.arg(formatCount(length));
    };
    switch (type) {
    case KeyType::String:
        return counted(ValueView::tr("1 byte"), ValueView::tr("%1 bytes"));
    case KeyType::Hash:
        return counted(ValueView::tr("1 field"), ValueView::tr("%1 fields"));
    case KeyType::List:
        return counted(ValueView::tr("1 element"), ValueView::tr("%1 elements"));
    case KeyType::Stream:
        return counted(ValueView::tr("1 entry"), ValueView::tr("%1 entries"));
    default:
        return counted(ValueView::tr("1 member"), ValueView::tr("%1 members"));
    }
}

ValueView::ValueView()
    : m_previousPage(new QAction(icon("chevron-left"), tr("Previous Page"), this)),
      m_nextPage(new QAction(icon("chevron-right"), tr("Next Page"), this)),
      m_retry(new QAction(tr("Try Again"), this)) {
    styleTable(m_table);
    m_table->setModel(m_model);
    m_table->setObjectName("valueTable");
    m_table->setAccessibleName(tr("Elements"));
    m_text->setObjectName("valueText");
    m_element->setObjectName("elementText");
    for (QPlainTextEdit* edit : {m_text, m_element}) {
        edit->setReadOnly(true);
        edit->setFont(monoFont());
        edit->setWordWrapMode(QTextOption::WrapAnywhere);
        edit->setAccessibleName(tr("Value"));
    }
    m_element->setFixedHeight(128);
    m_nextPage->setObjectName("nextPage");
    m_previousPage->setEnabled(false);
    m_nextPage->setEnabled(false);

    m_elementPanel = panel(column({divider(), m_element}, 0));
    m_tablePage = panel(column({Grow{m_table}, m_elementPanel}, 0));
    for (QWidget* page : std::initializer_list<QWidget*>{m_message, m_text, m_tablePage})
        m_pages->addWidget(page);
    m_turners = panel(row({makeToolButton(m_previousPage), makeToolButton(m_nextPage)}, 0));
    m_footer = panel(column(
        {divider(), Grow{row({m_range, Stretch(), m_turners}, 0, {space::medium, 0, space::small, 0})}}, 0));
    m_footer->setFixedHeight(36);
    setLayout(column({Grow{m_pages}, m_footer}, 0));

    m_slow.setSingleShot(true);
    connect(&m_slow, &QTimer::timeout, this, [this] {
        m_message->setMessage("clock", tr("Reading the value…"), {});
        m_pages->setCurrentWidget(m_message);
    });
    connect(m_retry, &QAction::triggered, this, [this] { load(false); });
    connect(m_nextPage, &QAction::triggered, this, [this] {
        m_trail.push_back(*m_next);
        load(false);
    });
    connect(m_previousPage, &QAction::triggered, this, [this] {
        m_trail.pop_back();
        load(false);
    });
    connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this, &ValueView::showElement);
}

void ValueView::showValue(KeyType type, PageReader reader) {
    m_type = type;
    m_reader = std::move(reader);
    m_trail.assign(1, {});
    // The last key's value must not stand under the new key's name.
    m_text->clear();
    m_model->setElements(type, {});
    m_range->clear();
    showElement();
    load(false);
}

void ValueView::showMessage(const QString& iconName, const QString& title, const QString& text) {
    ++m_request;
    m_reader = {};
    m_slow.stop();
    m_message->setMessage(iconName, title, text);
    m_pages->setCurrentWidget(m_message);
    m_footer->hide();
}

void ValueView::reload() {
    if (m_reader && !m_slow.isActive())
        load(true);
}

void ValueView::load(bool keepPlace) {
    if (!keepPlace) {
        m_previousPage->setEnabled(false);
        m_nextPage->setEnabled(false);
        m_slow.start(250ms);
    }
    whenDone(m_reader(m_trail.back()), this,
             [this, keepPlace, request = ++m_request](const Result<ValuePage>& page) {
                 if (request != m_request)
                     return;
                 m_slow.stop();
                 m_footer->setVisible(bool(page));
                 if (page)
                     return showPage(*page, keepPlace);
                 m_message->setMessage("warning", tr("The value cannot be read"), page.error().message,
                                       {m_retry});
                 m_pages->setCurrentWidget(m_message);
             });
}

void ValueView::showPage(const ValuePage& page, bool keepPlace) {
    const qint64 first = m_trail.back().offset;
    const qint64 count = page.piece.bytes.size() + std::ssize(page.piece.elements);
    m_next = page.piece.next;
    const bool paged = m_next || m_trail.size() > 1;
    m_previousPage->setEnabled(m_trail.size() > 1);
    m_nextPage->setEnabled(m_next.has_value());
    m_turners->setVisible(paged);
    const QString total = describeLength(m_type, page.length);
    m_range->setText(paged && count > 0
                         ? tr("%1–%2 of %3").arg(formatCount(first + 1), formatCount(first + count), total)
                         : total);

    QScrollBar* scrollBar =
        m_type == KeyType::String ? m_text->verticalScrollBar() : m_table->verticalScrollBar();
    const int scrolled = keepPlace ? scrollBar->value() : 0;
    if (m_type == KeyType::String) {
        const QString text = escapeBytes(view(page.piece.bytes), Whitespace::KeepLayout);
        m_text->setPlaceholderText(tr("An empty string"));
        if (text != m_text->toPlainText())
            m_text->setPlainText(text);
        m_pages->setCurrentWidget(m_text);
    } else {
        const QModelIndex current = keepPlace ? m_table->currentIndex() : QModelIndex();
        const auto [row, column] = std::pair(current.row(), current.column());
        m_model->setElements(m_type, page.piece.elements);
        m_table->setCurrentIndex(m_model->index(row, column));
        showElement();
        if (!keepPlace)
            fitColumns();
        m_pages->setCurrentWidget(m_tablePage);
    }
    scrollBar->setValue(scrolled);
}

void ValueView::showElement() {
    const QModelIndex current = m_table->currentIndex();
    m_elementPanel->setVisible(current.isValid());
    if (current.isValid())
        m_element->setPlainText(m_model->fullText(current));
}

void ValueView::fitColumns() {
    QHeaderView* header = m_table->horizontalHeader();
    const int wide = m_type == KeyType::SortedSet ? 0 : m_model->columnCount() - 1;
    for (int column = 0; column < m_model->columnCount(); ++column) {
        header->setSectionResizeMode(column,
                                     column == wide ? QHeaderView::Stretch : QHeaderView::Interactive);
        qsizetype longest = 6;
        for (int row = 0; column != wide && row < m_model->rowCount(); ++row)
            longest = std::max(longest, m_model->index(row, column).data().toString().size());
        if (column != wide)
            header->resizeSection(
                column,
                std::min(width() / 2, int(longest) * QFontMetrics(monoFont()).horizontalAdvance('0') + 40));
    }
}

} // namespace keyscope::ui
