#include "ui/connections/step_list.h"

#include "engine/base/sentences.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

using Outcome = ConnectionStep::Outcome;

QIcon iconOf(Outcome outcome) {
    switch (outcome) {
    case Outcome::Passed:
        return icon("check", &Colors::success);
    case Outcome::Limited:
        return icon("warning", &Colors::warning);
    case Outcome::Failed:
        return icon("close", &Colors::danger);
    default:
        return icon("more", &Colors::faint);
    }
}

} // namespace

StepList::StepList() {
    setObjectName("testSteps");
    setRole(this, "card");
    setLayout(column({}, 0, padding(12, space::small)));
    hide();
}

void StepList::setSteps(const std::vector<ConnectionStep>& steps) {
    const QStringList outcomeNames{tr("passed"), tr("limited"), tr("failed"), tr("not reached")};
    QBoxLayout* marks = row({}, 6);
    QStringList spoken;
    QStringList details;
    for (const ConnectionStep& step : steps) {
        auto* mark = new IconLabel(space::icon);
        mark->setIcon(iconOf(step.outcome));
        marks->addWidget(mark);
        marks->addWidget(makeLabel(step.title(), step.outcome == Outcome::NotReached ? "muted"
                                                 : step.outcome == Outcome::Passed   ? nullptr
                                                                                     : "strong"));
        marks->addSpacing(6);
        spoken << step.title() + ' ' + outcomeNames[static_cast<int>(step.outcome)];
        if (!step.detail.isEmpty())
            details << (step.detail.endsWith(')') ? step.detail : asSentence(step.detail));
    }
    marks->addStretch();

    QLabel* explanation = makeParagraph(joinSentences(details), nullptr, "testDetails");
    explanation->setTextInteractionFlags(Qt::TextSelectableByMouse);
    delete std::exchange(m_content, panel(column({marks, explanation}, 6)));
    layout()->addWidget(m_content);
    m_content->show();
    setAccessibleName(spoken.join(", "));
    setHidden(steps.empty());
}

} // namespace keyscope::ui
