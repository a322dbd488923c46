#include "ui/transfer/write_wizard.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/source/source.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

WriteWizard::WriteWizard(QWidget* parent, const SettingsStore& settings, const QString& title,
                         const QString& subtitle, QString verb, QWidget* form,
                         std::function<Result<Request>()> read)
    : WizardFrame(parent, "writeWizard", {tr("Choose"), tr("Preview"), tr("Run"), tr("Result")}),
      m_settings(settings), m_verb(std::move(verb)), m_form(form), m_read(std::move(read)),
      m_sample(new TextTable("transferSample", tr("The first keys"),
                             {{tr("KEY"), 200, TextColumn::Look::Mono},
                              {tr("TYPE"), 88, TextColumn::Look::Tag},
                              {tr("NOTE"), 0, TextColumn::Look::Muted}})),
      m_namePanel(panel(row(
          {makeLabel(tr("The target is marked as production. To continue, type its name:")), Grow{m_name}}))),
      m_preview(panel(column({m_place, m_figures, Grow{m_sample}, m_notes, m_namePanel}))) {
    setHeading(title, subtitle);
    setRole(m_sample, "framed");
    m_sample->setPlaceholder(tr("There are no keys."));
    m_name->setAccessibleName(tr("Connection name"));
    m_preview->setObjectName("transferPreview");
    m_preview->setParent(this);
    m_preview->hide();
    connect(m_name, &QLineEdit::textChanged, this, [this](const QString& text) {
        if (m_preview->isVisible())
            forwardButton()->setEnabled(m_hasWork &&
                                        text.trimmed() == m_request.target->address().displayName());
    });
    showForm();
}

bool WriteWizard::canUnlock() const {
    return m_request.target && m_request.target->connection().guard().canUnlock();
}

void WriteWizard::unlock() {
    m_request.target->setReadOnly(false);
    preview();
}

void WriteWizard::showForm() {
    showStep(Choose, m_form, {tr("Preview"), [this] { preview(); }, "primary"});
}

void WriteWizard::preview() {
    const auto request = m_read();
    if (!request)
        return showProblem(request.error());
    m_request = *request;
    WriteOptions options = m_request.options;
    options.preview = true;
    await(Preview, m_request.start(options), false, [this](const Result<TransferReport>& report) {
        if (report)
            return showPreview(*report);
        showForm();
        showProblem(report.error());
    });
}

void WriteWizard::listSample(const TransferReport& report) {
    std::vector<TextRow> rows;
    for (const Report::Problem& problem : report.problems) { // what needs a look comes first
        if (problem.failed)
            rows.push_back(
                {{abbreviate(view(problem.key)), Badge{tr("BAD"), &Colors::danger}, problem.reason}});
    }
    for (const KeyRecord& key : report.sampledConflicts)
        rows.push_back(
            {{abbreviate(view(key.name)), Badge::ofType(key.type),
              m_request.options.replace ? tr("replaces the key of this name") : tr("name in use: skipped")}});
    for (const KeyRecord& key : report.sampledKeys)
        rows.push_back(
            {{abbreviate(view(key.name)), Badge::ofType(key.type),
              key.expiresAt == 0 ? QString() : tr("expires at %1").arg(formatMoment(key.expiresAt))}});
    m_sample->setRows(std::move(rows));
}

void WriteWizard::showPreview(const TransferReport& report) {
    const Address& target = m_request.target->address();
    const WriteOptions& options = m_request.options;
    m_place->setText(
        tr("From %1 to %2")
            .arg(options.origin + (report.format ? " (" + describeFormat(*report.format) + ')' : QString()),
                 report.describeTarget(target.displayName(), options.database)));
    m_figures->set(0, formatCount(report.done), tr("to write"));
    m_figures->set(1, formatCount(report.conflicts),
                   options.replace ? tr("to replace") : tr("existing, skipped"));
    m_figures->set(2, formatCount(report.expired),
                   options.reviveExpired ? tr("expired, revived") : tr("expired, skipped"));
    m_figures->set(3, formatCount(report.failed), tr("cannot be used"));
    listSample(report);

    QStringList notes = report.notes;
    if (report.conflicts > 0 && !options.replace)
        notes << tr("To overwrite existing keys, go back and choose Replace.");
    const Status writable = m_request.target->connection().guard().checkWritable();
    if (report.stoppedBy)
        notes << tr("This preview is incomplete: it stopped at an error. %1").arg(report.stoppedBy->message);
    if (!writable)
        notes << labelled(target.displayName(), writable.error().message);
    notes.isEmpty()
        ? m_notes->clear()
        : m_notes->showMessage(report.stoppedBy || !writable ? Banner::Kind::Warning : Banner::Kind::Info,
                               notes.join('\n'), canUnlock() ? tr("Unlock") : QString(),
                               [this] { unlock(); });

    m_hasWork = report.done > 0 && writable;
    const bool asksForName = m_hasWork && m_settings.get().of(target.identity()).production;
    showProduction(m_settings.get().of(target.identity()).production);
    m_name->clear();
    m_name->setPlaceholderText(target.displayName());
    m_namePanel->setVisible(asksForName);
    showStep(
        Preview, m_preview,
        {m_verb.arg(formatKeys(report.done)), [this] { run(); }, report.replaced > 0 ? "danger" : "primary"},
        {tr("Back"), [this] { showForm(); }});
    forwardButton()->setEnabled(m_hasWork && !asksForName);
}

void WriteWizard::run() {
    await(Run, m_request.start(m_request.options), true, [this](const Result<TransferReport>& report) {
        if (!report) {
            showForm();
            return showProblem(report.error());
        }
        m_result->setReport(*report,
                            tr("Wrote %1 to %2.")
                                .arg(formatKeys(report->done),
                                     report->describeTarget(m_request.target->address().displayName(),
                                                            m_request.options.database)),
                            tr("written"));
        if (!report->trashId.isEmpty())
            m_result->offer().showMessage(
                Banner::Kind::Info,
                tr("What was replaced is in the trash: %1.").arg(formatKeys(report->replaced)));
        showStep(Outcome, m_result, {tr("Done"), [this] { accept(); }, "primary"}, {}, {});
    });
}

} // namespace keyscope::ui
