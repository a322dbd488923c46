#include "ui/widgets/form_dialog.h"

#include "ui/widgets/layout.h"

namespace keyscope::ui {

FormDialog::FormDialog(QWidget* parent, const char* name, const QString& title, const QString& acceptText,
                       const QString& explanation)
    : QDialog(parent), m_accept(makeButton(acceptText, "accept", "primary")), m_extraButtons(row({})) {
    setObjectName(name);
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(480);

    QLabel* intro = makeParagraph(explanation, "muted");
    setLayout(column(
        {Grow{column({column({makeLabel(title, "title"), intro}, space::tiny), m_form, m_problem, Stretch()},
                     space::medium, {space::large, space::large, space::large, space::medium})},
         panel(row({m_extraButtons, Stretch(), m_cancel, m_accept}, space::small, padding(space::large, 12)),
               "footer")},
        0));
    intro->setHidden(explanation.isEmpty());
    m_accept->setDefault(true);
    connect(m_cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(m_accept, &QPushButton::clicked, this, [this] { submit(); });
}

QSize FormDialog::sizeHint() const {
    // The height of wrapped text is worked out for this width, so it must be the real one.
    return QDialog::sizeHint().expandedTo({minimumWidth(), 0});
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
    fitContent();
}

void FormDialog::makeReadOnly() {
    m_cancel->hide();
    onSubmit([] { return Done{}; });
}

void FormDialog::fitContent() {
    layout()->activate();
    resize(width(), std::max(height(), layout()->totalHeightForWidth(width())));
}

} // namespace keyscope::ui
