#include "ui/widgets/form_dialog.h"

#include "ui/widgets/layout.h"

#include <QLineEdit>

namespace keyscope::ui {

FormDialog::FormDialog(QWidget* parent, const char* name, const QString& title, const QString& acceptText,
                       const QString& explanation)
    : QDialog(parent), m_outcomes(column({}, space::small, {space::large, 0, space::large, space::small})),
      m_accept(makeButton(acceptText, "accept", "primary")), m_extraButtons(row({})) {
    setObjectName(name);
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(480);

    QLabel* intro = makeParagraph(explanation, "muted");
    m_body = panel(column({column({makeLabel(title, "title"), intro}, space::tiny), m_form, Stretch()},
                          space::medium, {space::large, space::large, space::large, space::small}));
    m_footer =
        panel(row({m_extraButtons, Stretch(), m_cancel, m_accept}, space::small, padding(space::large, 12)),
              "footer");
    m_outcomes->addWidget(m_problem);
    setLayout(column({Grow{scrolling(m_body)}, m_outcomes, m_footer}, 0));
    layout()->setSizeConstraint(QLayout::SetNoConstraint);
    m_body->installEventFilter(this);
    intro->setHidden(explanation.isEmpty());
    m_accept->setDefault(true);
    connect(m_cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(m_accept, &QPushButton::clicked, this, [this] { submit(); });
}

void FormDialog::setVisible(bool visible) {
    if (visible && !isVisible())
        fitContent();
    QDialog::setVisible(visible);
}

bool FormDialog::eventFilter(QObject* watched, QEvent* event) {
    if (watched == m_body && event->type() == QEvent::LayoutRequest && isVisible())
        fitContent();
    return QDialog::eventFilter(watched, event);
}

void FormDialog::addOutcome(QWidget* outcome, int height) {
    m_outcomes->insertWidget(0, outcome);
    m_outcomeRoom = height;
}

void FormDialog::submit() {
    const Status status = m_submit();
    if (status)
        accept();
    else
        showProblem(status.error());
}

void FormDialog::showProblem(const Error& error) {
    m_problem->showError(error);
}

void FormDialog::makeReadOnly() {
    m_cancel->hide();
    onSubmit([] { return Done{}; });
}

void FormDialog::fitContent() {
    constexpr int errorOfTwoLines = 52;
    constexpr int scrollBarRoom = 12;
    ensurePolished();
    const int width = isVisible()
                          ? this->width()
                          : std::max({minimumWidth(), m_body->minimumSizeHint().width() + scrollBarRoom,
                                      m_footer->sizeHint().width()});
    const QLayout* body = m_body->layout();
    const int bodyHeight =
        body->hasHeightForWidth() ? body->totalHeightForWidth(width) : body->totalSizeHint().height();
    if (isVisible() && bodyHeight <= m_bodyHeight) // it only grows, so that its buttons stay where they are
        return;
    m_bodyHeight = bodyHeight;
    const int outcomeRoom = m_outcomeRoom.value_or(
        m_body->findChild<QLineEdit*>() && !m_cancel->isHidden() ? errorOfTwoLines : 0);
    setMinimumHeight(2 * m_footer->sizeHint().height());
    resizeWithinScreen(this,
                       {width, bodyHeight + outcomeRoom + space::small + m_footer->sizeHint().height()});
}

} // namespace keyscope::ui
