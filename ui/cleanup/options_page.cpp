#include "ui/cleanup/options_page.h"

#include "engine/base/units.h"
#include "ui/cleanup/trash_models.h"
#include "ui/widgets/fact_choices.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

QLayout* explained(QCheckBox* box, const QString& explanation) {
    return column({box, row({Gap{space::large}, Grow{makeParagraph(explanation, "small")}}, 0)}, 0);
}

} // namespace

OptionsPage::OptionsPage(QWidget* parent, const Settings& settings, Pace pace)
    : QWidget(parent), m_limits(settings.trash), m_brakes(BrakeOptions::all(settings.brakes)),
      m_pace(makePaceChoice("runPace", pace)) {
    setObjectName("optionsPage");
    hide();
    m_backup->setChecked(true);
    m_pace->setAccessibleName(tr("Pace"));
    m_deletionOptions = panel(column(
        {makeLabel(tr("BIG AND BUSY KEYS"), "caption"),
         explained(m_drain, tr("Slower, but memory comes back gradually. Where the server has no UNLINK "
                               "this is always done.")),
         explained(
             m_detach,
             tr("Otherwise they are skipped. After the rename, a client's write creates a new key."))}));
    m_trialOptions = panel(column({makeLabel(tr("TRIAL RUN"), "caption"),
                                   row({m_trial, m_trialShare, makeLabel(tr("and watch for")), m_trialTime,
                                        Grow{makeParagraph(tr("whether clients still use them"))}})}));
    setLayout(column(
        {column(
             {makeLabel(tr("BACKUP"), "caption"),
              explained(m_backup, tr("Each key is on this computer's disk before it is touched. The "
                                     "trash keeps up to %1 for %2.")
                                      .arg(formatSize(m_limits.bytes), describeRetention(m_limits.days)))}),
         column({makeLabel(tr("PACE"), "caption"),
                 row({m_pace,
                      Grow{makeParagraph(tr("Other clients wait about this long at most."), "small")}})}),
         m_trialOptions, m_deletionOptions,
         column({makeLabel(tr("LOCK"), "caption"),
                 row({m_holdLock, Grow{m_lockName}, m_lockScope, makeLabel(tr("and pause if it is lost"))})}),
         Stretch()},
        space::medium, {0, space::small, 0, 0}));
    connect(m_backup, &QCheckBox::toggled, m_detach, &QWidget::setEnabled);
    connect(m_backup, &QCheckBox::toggled, m_trialOptions, &QWidget::setEnabled);
    m_trialShare->setAccessibleName(tr("Share of the keys"));
    m_trialTime->setAccessibleName(tr("Time to watch"));
    for (QLineEdit* field : {m_trialShare, m_trialTime}) {
        field->setFixedWidth(72);
        field->setEnabled(false);
        connect(m_trial, &QCheckBox::toggled, field, &QWidget::setEnabled);
    }
    m_lockName->setAccessibleName(tr("Name of the lock"));
    m_lockName->setFont(monoFont());
    m_lockScope->setAccessibleName(tr("Where to take the lock"));
    for (QWidget* field : std::initializer_list<QWidget*>{m_lockName, m_lockScope}) {
        field->setEnabled(false);
        connect(m_holdLock, &QCheckBox::toggled, field, &QWidget::setEnabled);
    }
}

void OptionsPage::offerLockSites(qsizetype count) {
    m_lockScope->addItem(tr("on the servers ticked under Locks (%1)").arg(count));
}

Bytes OptionsPage::lockName() const {
    if (!m_holdLock->isChecked())
        return {};
    return m_lockName->text().isEmpty() ? m_lockName->placeholderText().toUtf8() : m_lockName->bytes();
}

void OptionsPage::setPlan(const Plan& plan) {
    m_deletionOptions->setVisible(plan.request.action.kind == KeyAction::Kind::Delete);
    m_drain->setEnabled(plan.capabilities.unlink);
    m_trialOptions->setVisible(plan.request.action.kind == KeyAction::Kind::Delete && plan.keys.size() > 1 &&
                               plan.request.resumes.isEmpty());
    // A resumed operation goes on in its backup.
    m_backup->setEnabled(plan.request.resumes.isEmpty());
}

RunOptions OptionsPage::options() const {
    return {.backup = m_backup->isChecked(),
            .pace = static_cast<Pace>(m_pace->currentIndex()),
            .drain = m_drain->isChecked(),
            .detachBusy = m_detach->isChecked(),
            .trashLimits = m_limits,
            .brakes = m_brakes};
}

Result<std::optional<TrialOptions>> OptionsPage::trial() const {
    if (m_trialOptions->isHidden() || !m_trial->isEnabled() || !m_trial->isChecked())
        return std::optional<TrialOptions>();
    const auto share = parsePercent(m_trialShare->text());
    const auto time = parseDuration(m_trialTime->text());
    if (!share || !time)
        return share ? time.error() : share.error();
    return std::optional(TrialOptions{*share, *time});
}

} // namespace keyscope::ui
