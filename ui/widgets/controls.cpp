#include "ui/widgets/controls.h"

#include "ui/widgets/layout.h"

#include <QAction>
#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

namespace keyscope::ui {
namespace {

template <typename Widget>
Widget* named(Widget* widget, const char* name, const char* role = nullptr) {
    widget->setObjectName(name);
    setRole(widget, role);
    return widget;
}

QLabel* withPlainText(QLabel* label, const QString& text) {
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

class Paragraph : public QLabel {
public:
    Paragraph() {
        setWordWrap(true);
        setMinimumWidth(1); // or one long name would widen the window
    }

    /// Qt's is the height of one word to a line, and a form would keep that much room.
    QSize sizeHint() const override { return {QLabel::sizeHint().width(), minimumSizeHint().height()}; }
};

} // namespace

QLabel* makeLabel(const QString& text, const char* role, const char* name) {
    return withPlainText(named(new QLabel, name, role), text);
}

QLabel* makeParagraph(const QString& text, const char* role, const char* name) {
    return withPlainText(named(new Paragraph, name, role), text);
}

QPushButton* makeButton(const QString& text, const char* name, const char* role) {
    auto* button = named(new QPushButton(text), name, role);
    button->setAutoDefault(false);
    return button;
}

QToolButton* makeToolButton(QAction* action, Qt::ToolButtonStyle style, const char* role) {
    auto* button = named(new QToolButton, "", role);
    button->setDefaultAction(action);
    button->setToolButtonStyle(style);
    // The extra width is the only way to get a gap between icon and text.
    button->setIconSize({space::icon + (style == Qt::ToolButtonTextBesideIcon ? 3 : 0), space::icon});
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QToolButton* makeTabButton(QAction* tab, const QString& name, const char* role) {
    tab->setCheckable(true);
    QToolButton* button = makeToolButton(tab, Qt::ToolButtonTextOnly, role);
    button->setObjectName(name);
    QObject::connect(tab, &QAction::visibleChanged, button,
                     [tab, button] { button->setVisible(tab->isVisible()); });
    return button;
}

QLineEdit* makeLineEdit(const char* name, const QString& placeholder, const QString& text) {
    auto* edit = named(new QLineEdit, name);
    edit->setMaxLength(16 << 20); // the default would cut a long name without a word
    edit->setPlaceholderText(placeholder);
    edit->setText(text);
    return edit;
}

QComboBox* makeComboBox(const char* name, const QStringList& items) {
    auto* box = named(new QComboBox, name);
    box->setItemDelegate(new QStyledItemDelegate(box)); // the default one ignores the style sheet
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->setFocusPolicy(Qt::TabFocus);
    box->setMaxVisibleItems(16);
    box->addItems(items);
    return box;
}

QCheckBox* makeCheckBox(const QString& text, const char* name) {
    return named(new QCheckBox(text), name);
}

QPlainTextEdit* makeLinesEdit(const char* name, const QString& accessibleName, const QString& placeholder) {
    auto* edit = named(new QPlainTextEdit, name, "input");
    edit->setAccessibleName(accessibleName);
    edit->setFont(monoFont());
    edit->setTabChangesFocus(true);
    edit->setPlaceholderText(placeholder);
    return edit;
}

QProgressBar* makeProgressBar() {
    auto* bar = new QProgressBar;
    bar->setTextVisible(false);
    return bar;
}

QFormLayout* makeForm() {
    auto* form = new QFormLayout;
    form->setContentsMargins({});
    form->setHorizontalSpacing(space::medium);
    form->setVerticalSpacing(space::small);
    form->setLabelAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    return form;
}

void addFormHeading(QFormLayout* form, const QString& text) {
    form->addRow(panel(column({makeLabel(text, "caption")}, 0, {0, form->rowCount() > 0 ? 12 : 0, 0, 0})));
}

void styleTable(QTableView* table) {
    table->setShowGrid(false);
    table->setWordWrap(false);
    table->setTabKeyNavigation(false);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    table->verticalHeader()->hide();
    table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    table->verticalHeader()->setDefaultSectionSize(space::row);
    table->horizontalHeader()->setFixedHeight(space::row);
    table->horizontalHeader()->setHighlightSections(false);
    table->horizontalHeader()->setSectionsClickable(false);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

QString typedText(const QPlainTextEdit& edit) {
    return edit.document()
        ->toRawText()
        .replace(QChar::ParagraphSeparator, '\n')
        .replace(QChar::LineSeparator, '\n');
}

void setProgress(QProgressBar* bar, qint64 done, qint64 total) {
    constexpr int steps = 1000;
    bar->setMaximum(total > 0 ? steps : 0);
    bar->setValue(total > 0 ? static_cast<int>(std::min(done, total) * steps / total) : 0);
}

QString plainToolTip(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space: pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text) {
    return text.replace('&', "&&");
}

ElidedLabel::ElidedLabel(const char* role, const char* name, Qt::TextElideMode mode) : m_mode(mode) {
    named(this, name, role);
    setTextFormat(Qt::PlainText);
}

void ElidedLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(palette().color(foregroundRole()));
    painter.drawText(contentsRect(), static_cast<int>(alignment()),
                     fontMetrics().elidedText(text(), m_mode, contentsRect().width() + 1));
}

void IconLabel::setIcon(const QIcon& icon) {
    m_icon = icon;
    update();
}

void IconLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    m_icon.paint(&painter, rect());
}

} // namespace keyscope::ui
