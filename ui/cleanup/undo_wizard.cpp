#include "ui/cleanup/undo_wizard.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/cleanup.h"
#include "ui/cleanup/trash_models.h"
#include "ui/widgets/layout.h"

#include <algorithm>

namespace keyscope::ui {
namespace {

bool needsNoQuestion(const UndoPlan& plan) {
    constexpr size_t handful = 10;
    constexpr qint64 muchMemory = 100 << 20;
    return plan.chosen.size() <= handful && plan.addedBytes(UndoOptions::OnConflict::Skip) < muchMemory &&
           plan.memoryWarning(UndoOptions::OnConflict::Skip).isEmpty() && plan.conflicts.empty() &&
           plan.expired.empty() && !plan.contents->damage;
}

} // namespace

UndoWizard::UndoWizard(QWidget* parent, Source& source, const SettingsStore& settings, UndoRequest request)
    : WizardFrame(parent, "undoWizard", {tr("Preview"), tr("Run"), tr("Result")}), m_source(source),
      m_settings(settings), m_request(std::move(request)),
      m_onConflict(makeComboBox("onConflict",
                                {tr("Skip: leave the key that is there"),
                                 tr("Replace: move the key that is there to the trash"),
                                 tr("Rename: restore beside it as %1")
                                     .arg(QString::fromLatin1(restoredName("name", m_request.trashId)))})) {
    m_request.pace = settings.get().paceOf(source.address().identity());
    showProduction(settings.get().of(source.address().identity()).production);
    m_database->setObjectName("undoDatabase");
    m_database->setRange(0, std::numeric_limits<int>::max());
    m_database->setValue(m_request.database);
    m_database->setFixedWidth(80);

    setRole(m_table, "framed");
    m_form->addRow(tr("Into database"), m_database);
    m_form->addRow(tr("Existing keys"), m_onConflict);
    m_form->addRow(tr("Changed since"), m_force);
    m_form->addRow(tr("Expired keys"), m_revive);
    m_page = panel(column({m_figures, Grow{m_table}, m_remark, m_form}, 12));
    m_page->setObjectName("undoPage");
    m_page->setParent(this);
    m_page->hide();

    connect(m_onConflict, &QComboBox::currentIndexChanged, this, &UndoWizard::showConsequences);
    connect(m_onConflict, &QComboBox::currentIndexChanged, this, &UndoWizard::showCount);
    connect(m_revive, &QCheckBox::toggled, this, &UndoWizard::showCount);
    // Another database has other conflicts, so it takes a new preview.
    connect(m_database, &QSpinBox::valueChanged, this, [this] {
        showStep(Preview, m_page, {tr("Preview"), [this] { makePlan(); }, "primary"});
        m_database->setFocus();
    });
}

void UndoWizard::start(bool eager) {
    m_eager = eager;
    setCompact(eager);
    makePlan();
    open();
}

void UndoWizard::makePlan() {
    m_request.database = m_database->value();
    setHeading(tr("Restore from the Trash"),
               tr("Into %1, database %2")
                   .arg(m_source.address().displayName(), QString::number(m_request.database)));
    await(Preview, m_source.cleanup().planUndo(m_request), false, [this](const Result<UndoPlanPtr>& plan) {
        const bool plain = plan && needsNoQuestion(**plan);
        if (plan)
            m_plan = *plan;
        if (m_eager && plain)
            return run();
        if (std::exchange(m_eager, false))
            setCompact(false);
        if (plan)
            return showPreview();
        showStep(Preview, m_page, {tr("Try Again"), [this] { makePlan(); }, "primary"});
        showProblem(plan.error(), [this] { insist(); });
    });
}

void UndoWizard::insist() {
    m_request.insists = true;
    makePlan();
}

QString UndoWizard::noteOn(size_t index) const {
    QStringList notes;
    if (std::ranges::binary_search(m_plan->conflicts, index))
        notes << tr("name in use");
    if (std::ranges::binary_search(m_plan->expired, index))
        notes << tr("expired since");
    if (!m_plan->contents->copies[index].applied)
        notes << tr("perhaps never changed");
    return notes.join(" · ");
}

void UndoWizard::showEditPreview() {
    const Bytes name =
        m_plan->contents->edit ? m_plan->contents->edit->key.name : m_plan->contents->created.front();
    m_figures->hide();
    m_model->setKeys(KeySelection::ofNames({name}).names, {}, [](size_t) { return QString(); });
    m_remark->showMessage(Banner::Kind::Info, tr("This undoes: %1.").arg(m_plan->entry.description));
    m_form->setRowVisible(m_onConflict, false);
    m_form->setRowVisible(m_force, true);
    m_form->setRowVisible(m_revive, true);
    showStep(Preview, m_page, {tr("Undo"), [this] { run(); }, "primary"});
}

void UndoWizard::showPreview() {
    if (m_plan->undoesEdit() && (m_plan->contents->edit || !m_plan->contents->created.empty()))
        return showEditPreview();
    m_figures->show();
    m_form->setRowVisible(m_force, false);
    const TrashContents& contents = *m_plan->contents;
    const KeyAction::Kind kind = m_plan->entry.action.kind;
    const bool split = kind == KeyAction::Kind::Split;
    m_figures->set(1, formatCount(std::ssize(m_plan->conflicts)), tr("with an existing name"));
    m_figures->set(2, formatCount(std::ssize(m_plan->expired)), tr("expired since"));

    if (split) {
        m_model->setKeys(KeySelection::ofNames(contents.created).names, {}, [](size_t) { return QString(); });
    } else {
        // Those that need a decision come first.
        std::vector<size_t> order;
        std::ranges::set_union(m_plan->conflicts, m_plan->expired, std::back_inserter(order));
        const std::vector<size_t> notable = order;
        std::ranges::set_difference(m_plan->chosen, notable, std::back_inserter(order));
        m_model->setKeys({m_plan->contents, &contents.keys}, tr("NOTE"),
                         [this](size_t index) { return noteOn(index); });
        m_model->setSubset(std::move(order));
    }
    m_form->setRowVisible(m_onConflict, !m_plan->conflicts.empty());
    m_form->setRowVisible(m_revive, !m_plan->expired.empty());
    m_onConflict->setCurrentIndex(int(kind == KeyAction::Kind::Trim && m_plan->inPlace
                                          ? UndoOptions::OnConflict::Replace
                                          : UndoOptions::OnConflict::Skip));

    showConsequences();
    showStep(Preview, m_page, {tr("Undo"), [this] { run(); }, "primary"});
    showCount();
}

void UndoWizard::showCount() {
    if (m_figures->isHidden())
        return;
    const bool split = m_plan->entry.action.kind == KeyAction::Kind::Split;
    std::set<size_t> leftOut;
    if (m_onConflict->currentIndex() == int(UndoOptions::OnConflict::Skip))
        leftOut.insert(m_plan->conflicts.begin(), m_plan->conflicts.end());
    if (!m_revive->isChecked())
        leftOut.insert(m_plan->expired.begin(), m_plan->expired.end());
    const qint64 chosen = split ? std::ssize(m_plan->contents->created) : std::ssize(m_plan->chosen);
    const qint64 count = split ? chosen : chosen - std::ssize(leftOut);
    m_figures->set(0, formatCount(count), split ? tr("parts to remove") : tr("to restore"));
    forwardButton()->setText((split ? tr("Remove %1") : tr("Restore %1")).arg(formatKeys(count)));
    forwardButton()->setEnabled(chosen > 0 || m_plan->entry.needsAttention());
}

void UndoWizard::showConsequences() {
    const auto onConflict = static_cast<UndoOptions::OnConflict>(m_onConflict->currentIndex());
    const std::optional<qint64> room = m_plan->room();
    m_figures->set(3, formatSize(m_plan->addedBytes(onConflict)),
                   room ? tr("more memory needed; %1 is free").arg(formatSize(*room))
                        : tr("to add to memory"));
    const QString warning = m_plan->memoryWarning(onConflict);
    if (m_plan->contents->damage)
        m_remark->showMessage(
            Banner::Kind::Warning,
            tr("%1 Only the keys listed here can be restored.").arg(m_plan->contents->damage->message));
    else if (!warning.isEmpty())
        m_remark->showMessage(Banner::Kind::Warning, warning);
    else if (!m_plan->doubt.isEmpty())
        m_remark->showMessage(Banner::Kind::Info, m_plan->doubt);
    else if (!m_plan->inPlace)
        m_remark->showMessage(Banner::Kind::Info, tr("These keys come from %1, database %2.")
                                                      .arg(sourceName(m_settings.get(), m_plan->entry.source),
                                                           QString::number(m_plan->entry.database)));
    else if (m_plan->entry.action.kind == KeyAction::Kind::Trim)
        m_remark->showMessage(Banner::Kind::Info,
                              tr("This puts each whole value back as it was before the trim."));
    else if (m_plan->restoresExpiries())
        m_remark->showMessage(
            Banner::Kind::Info,
            tr("A key that is still there keeps its value and gets its earlier expiry back."));
    else
        m_remark->clear();
}

void UndoWizard::run() {
    using OnConflict = UndoOptions::OnConflict;
    const UndoOptions options{!m_plan->undoesEdit()  ? static_cast<OnConflict>(m_onConflict->currentIndex())
                              : m_force->isChecked() ? OnConflict::Replace
                                                     : OnConflict::Skip,
                              m_revive->isChecked(), m_request.pace,
                              m_settings.get().of(m_source.address().identity()).protectedPatterns,
                              BrakeOptions::all(m_settings.get().brakes)};
    await(Run, m_source.cleanup().undo(m_plan, options), true, [this](const Result<Report>& report) {
        const bool split = m_plan->entry.action.kind == KeyAction::Kind::Split;
        const QString headline =
            asSentence(describeUndone(m_plan->entry.action.kind, report ? report->done : 0));
        if (m_eager && report && report->isComplete()) {
            emit undoneQuietly(headline);
            return accept();
        }
        if (std::exchange(m_eager, false))
            setCompact(false);
        if (!report) {
            showPreview();
            return showProblem(report.error(), [this] { insist(); });
        }
        if (m_plan->undoesEdit() && report->done == 0 && !report->problems.empty()) { // the options may help
            showPreview();
            return showProblem(
                {ErrorKind::InvalidInput, tr("Nothing was undone. %1").arg(report->problems.front().reason)});
        }
        m_result->setReport(*report, headline, split ? tr("removed") : tr("restored"));
        showStep(Outcome, m_result, {tr("Done"), [this] { accept(); }, "primary"}, {}, {});
    });
}

} // namespace keyscope::ui
