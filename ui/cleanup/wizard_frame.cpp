#include "ui/cleanup/wizard_frame.h"

#include "ui/widgets/layout.h"

namespace keyscope::ui {

WizardFrame::WizardFrame(QWidget* parent, const char* name, const QStringList& steps) : QDialog(parent) {
    setObjectName(name);
    setAttribute(Qt::WA_DeleteOnClose);

    QBoxLayout* stepRow = row({}, 6, {0, space::small, 0, 0});
    for (const QString& step : steps) {
        if (!m_steps.isEmpty())
            stepRow->addWidget(makeLabel("›", "caption"));
        m_steps.append(makeLabel(step, "step"));
        stepRow->addWidget(m_steps.back());
    }
    stepRow->addStretch();
    m_stepRow = panel(stepRow);

    setLayout(
        column({panel(column({row({Grow{m_title}, m_production}), m_subtitle, m_stepRow}, space::tiny,
                             {space::large, 20, space::large, 12}),
                      "bar"),
                Grow{column({Grow{scrolling(m_pages)}, m_problem}, space::small,
                            padding(space::large, space::medium))},
                panel(row({m_back, Stretch(), m_close, m_forward}, space::small, padding(space::large, 12)),
                      "footer")},
               0));
    m_production->setBadge(Badge::production());
    m_production->hide();
    setCompact(false);
    m_progress->setParent(this);
    m_progress->hide();

    connect(m_close, &QPushButton::clicked, this, &WizardFrame::reject);
    for (auto [button, spec] : {std::pair(m_forward, &m_forwardSpec), std::pair(m_back, &m_backSpec)}) {
        connect(button, &QPushButton::clicked, this, [clicked = spec] {
            const auto action = clicked->onClick; // it replaces itself
            action();
        });
    }
}

void WizardFrame::setHeading(const QString& title, const QString& subtitle) {
    setWindowTitle(title);
    m_title->setText(title);
    m_subtitle->setText(subtitle);
}

void WizardFrame::showProblem(const Error& error, std::function<void()> insist) {
    if (error.kind == ErrorKind::OtherServer)
        m_problem->showMessage(Banner::Kind::Warning, error.message, tr("Use This Server"),
                               std::move(insist));
    else
        showProblem(error);
}

void WizardFrame::setCompact(bool compact) {
    m_stepRow->setHidden(compact || m_steps.isEmpty());
    const QSize size = compact ? QSize(540, 260) : QSize(800, 600);
    if (isVisible())
        move(parentWidget()->window()->geometry().center() - QRect({}, size).center());
    resizeWithinScreen(this, size);
}

void WizardFrame::showStep(int step, QWidget* page, const Button& forward, const Button& back,
                           const QString& closeText) {
    for (int i = 0; i < m_steps.size(); ++i)
        setRole(m_steps[i], i == step ? "currentStep" : "step");
    // Only the page on show is in the stack, so that the others do not set the size.
    if (QWidget* previous = m_pages->currentWidget())
        m_pages->removeWidget(previous);
    for (QComboBox* choice : page->findChildren<QComboBox*>()) // it gives way to a long translation
        choice->setMinimumWidth(std::min(choice->sizeHint().width(), 120));
    m_pages->addWidget(page);
    m_problem->clear();

    m_forwardSpec = forward;
    m_backSpec = back;
    for (auto [button, text] :
         {std::pair(m_forward, forward.text), std::pair(m_back, back.text), std::pair(m_close, closeText)}) {
        button->setText(text);
        button->setVisible(!text.isEmpty());
        button->setEnabled(true);
    }
    setRole(m_forward, forward.role);
    m_forward->setDefault(forward.role != nullptr);
    (page->focusProxy() ? page : forward.role ? m_forward : static_cast<QWidget*>(m_close))->setFocus();
}

void WizardFrame::beginJob(int step, const JobPtr& job, bool changesKeys) {
    m_job = job;
    m_changesKeys = changesKeys;
    const auto togglePause = [this] {
        m_job->paused() ? continueJob(*m_job) : m_job->setPaused(true);
        showPauseState();
    };
    showStep(step, m_progress, {}, changesKeys ? Button{tr("Pause"), togglePause} : Button());
    m_progress->setFocus(); // a second Enter or Space must not land on Cancel
    m_progress->follow(job);
}

void WizardFrame::showPauseState() {
    if (!m_job)
        return;
    m_back->setText(m_job->paused() ? tr("Continue") : tr("Pause"));
    m_progress->refresh();
}

void WizardFrame::reject() {
    if (m_job)
        m_job->cancel();
    if (!m_job || !m_changesKeys)
        return QDialog::reject();
    m_back->setEnabled(false);
    m_close->setEnabled(false);
    m_progress->refresh();
}

} // namespace keyscope::ui
