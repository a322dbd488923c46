#include "ui/cleanup/confirm_page.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

QString detailsOf(const KeyAction& action) {
    switch (action.kind) {
    case KeyAction::Kind::Expire:
        return action.jitter > 0ms
                   ? ConfirmPage::tr("Each expires between %1 and %2 from now.")
                         .arg(formatDuration(action.ttl), formatDuration(action.ttl + action.jitter))
                   : ConfirmPage::tr("Each expires %1 from now.").arg(formatDuration(action.ttl));
    case KeyAction::Kind::Trim:
        return (action.keepEnd ? ConfirmPage::tr("Each keeps %1 at its end.")
                               : ConfirmPage::tr("Each key keeps its first %1. Streams keep their newest."))
            .arg(formatAmount(action.keep, Noun::Element));
    case KeyAction::Kind::Split:
        return ConfirmPage::tr(
                   "It is copied into %1 new keys named %2, which are then verified. The original stays.")
            .arg(formatCount(action.parts), abbreviate(view(action.nameTemplate), 60));
    case KeyAction::Kind::Delete:
    case KeyAction::Kind::Persist:
    case KeyAction::Kind::Edit:
        break;
    }
    return {};
}

} // namespace

QString describeAction(KeyAction::Kind kind, const QString& keys) {
    const QStringList phrases{ConfirmPage::tr("Delete %1"), ConfirmPage::tr("Set a TTL on %1"),
                              ConfirmPage::tr("Remove the TTL of %1"), ConfirmPage::tr("Trim %1"),
                              ConfirmPage::tr("Split %1")};
    return phrases[static_cast<int>(kind)].arg(keys);
}

ConfirmPage::ConfirmPage(QWidget* parent)
    : QWidget(parent), m_namePanel(panel(column({Gap{space::small}, m_prompt, m_name}))) {
    setObjectName("confirmPage");
    hide();
    m_name->setAccessibleName(tr("Connection name"));
    m_name->setMaximumWidth(320);
    QFormLayout* summary = makeForm();
    summary->setContentsMargins(padding(space::medium, 12));
    summary->addRow(makeLabel(tr("Connection"), "muted"), m_where);
    summary->addRow(makeLabel(tr("Selection"), "muted"), m_what);
    summary->addRow(makeLabel(tr("Amount"), "muted"), m_amount);
    m_summary = panel(column({panel(summary, "card")}, 0, {0, space::small, 0, 0}));
    setLayout(column({m_question, m_backup, m_summary, m_warnings, m_namePanel, Stretch()}, space::small,
                     {0, space::small, 0, 0}));
    connect(m_name, &QLineEdit::textChanged, this, &ConfirmPage::confirmationChanged);
}

void ConfirmPage::setPlan(const Plan& plan, const Facts& facts) {
    const KeyAction& action = plan.request.action;
    const QString keys =
        plan.keys.size() == 1 ? "“" + abbreviate(plan.keys[0].name, 60) + "”" : formatKeys(facts.keys);
    m_question->setText(tr("%1 (%2) in database %3 of %4?")
                            .arg(describeAction(action.kind, keys), formatSize(facts.bytes),
                                 QString::number(plan.request.database), facts.sourceName));
    m_backup->setText(
        joinSentences({detailsOf(action), facts.backup ? tr("You can undo this from the trash.")
                                                       : tr("There is no backup: this cannot be undone.")}));
    if (facts.trial) {
        m_question->setText(tr("Delete %1 of %2 in database %3 of %4, as a trial?")
                                .arg(formatCount(facts.trial->keysOutOf(facts.keys)), keys,
                                     QString::number(plan.request.database), facts.sourceName));
        m_backup->setText(
            tr("They are picked at random and backed up. After watching for %1, you delete the rest or undo.")
                .arg(formatDuration(facts.trial->observation)));
    }
    setRole(m_backup, facts.backup ? "muted" : "error");

    m_where->setText(tr("%1, database %2").arg(facts.sourceName, QString::number(plan.request.database)));
    m_what->setText(plan.request.description);
    m_amount->setText(formatKeys(facts.keys) + " · " + formatSize(facts.bytes));
    m_summary->setHidden(facts.brief);

    const QStringList warnings = plan.warnings + (facts.backup ? plan.backupWarnings : QStringList());
    if (warnings.isEmpty())
        m_warnings->clear();
    else
        m_warnings->showMessage(Banner::Kind::Warning, warnings.join('\n'));

    const bool removes = action.kind != KeyAction::Kind::Persist && action.kind != KeyAction::Kind::Split;
    const bool large = removes && (facts.wholeDatabase || facts.keys >= manyKeys || facts.bytes >= manyBytes);
    m_sourceName = facts.sourceName;
    m_prompt->setText(
        (facts.production
             ? tr("This server is marked as production. To continue, type the connection's name: %1")
         : facts.wholeDatabase ? tr("That is the whole database. To continue, type the connection's name: %1")
                               : tr("That is a lot of data. To continue, type the connection's name: %1"))
            .arg(m_sourceName));
    m_name->clear();
    m_namePanel->setVisible(facts.production || large);
    setFocusProxy(m_namePanel->isHidden() ? nullptr : m_name);
}

} // namespace keyscope::ui
