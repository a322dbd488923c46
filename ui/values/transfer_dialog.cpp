#include "ui/values/transfer_dialog.h"

#include "engine/base/sentences.h"
#include "engine/base/when_done.h"
#include "ui/values/edit_dialog.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

template <typename T>
T byKind(TransferDialog::Kind kind, std::initializer_list<T> choices) {
    return std::data(choices)[static_cast<int>(kind)];
}

} // namespace

TransferDialog::TransferDialog(QWidget* parent, Editing& editing, Kind kind, KeyRef key)
    : FormDialog(parent, byKind<const char*>(kind, {"renameDialog", "duplicateDialog", "moveDialog"}),
                 byKind(kind, {tr("Rename Key"), tr("Duplicate Key"), tr("Move to Another Database")}),
                 byKind(kind, {tr("Rename"), tr("Duplicate"), tr("Move")}),
                 byKind(kind, {tr("The value and the TTL stay."), tr("The copy gets the same value and TTL."),
                               tr("%1 keeps its name, value and TTL.").arg(shortName(key.name))})),
      m_editing(editing), m_kind(kind), m_key(std::move(key)),
      m_name(makeBytesEdit("newName", kind == Kind::Duplicate ? m_key.name + ":copy" : m_key.name)) {
    m_database->setObjectName("newDatabase");
    m_database->setRange(0, std::numeric_limits<int>::max());
    m_database->setValue(m_key.database);
    m_database->setFixedWidth(80);
    form()->addRow(tr("New name"), m_name);
    form()->addRow(tr("Database"), m_database);
    form()->addRow(m_progress);
    form()->setRowVisible(m_name, kind != Kind::Move);
    form()->setRowVisible(m_database, kind != Kind::Rename && editing.hasDatabases());
    form()->setRowVisible(m_progress, false);
    m_name->selectAll();
    m_database->selectAll();
    (kind == Kind::Move ? static_cast<QWidget*>(m_database) : m_name)->setFocus();
    connect(&m_poll, &QTimer::timeout, this, [this] {
        form()->setRowVisible(m_progress, true);
        setProgress(m_progress, m_job->progress().keyDone, m_job->progress().keyTotal);
    });
}

void TransferDialog::reject() {
    m_job ? m_job->cancel() : FormDialog::reject();
}

void TransferDialog::run(bool replace, bool warnsFirst) {
    if (target() == m_key && m_kind == Kind::Rename)
        return reject();
    if (target().name.isEmpty() && m_kind != Kind::Move)
        return showProblem({ErrorKind::InvalidInput, tr("Type the new name.")});
    clearProblem();
    const auto running =
        m_editing.transfer({m_key, target(), m_kind == Kind::Duplicate, replace, warnsFirst});
    m_job = running.job;
    m_poll.start(200ms);
    acceptButton()->setEnabled(false);
    m_name->setReadOnly(true);
    m_database->setReadOnly(true);
    whenDone(running.result, this, std::bind_front(&TransferDialog::conclude, this, replace));
}

void TransferDialog::conclude(bool replace, const Result<EditOutcome>& outcome) {
    m_job.reset();
    m_poll.stop();
    form()->setRowVisible(m_progress, false);
    acceptButton()->setEnabled(true);
    m_name->setReadOnly(false);
    m_database->setReadOnly(false);
    if (!outcome)
        return outcome.error().kind == ErrorKind::Cancelled ? reject() : showProblem(outcome.error());
    if (outcome->conflict)
        ask("replace", tr("Replace It?"), tr("Replace"),
            joinSentences({outcome->conflict->explanation, tr("If you replace it, it goes to the trash.")}),
            true, true);
    else if (outcome->trashId.isEmpty() && !outcome->caveats.isEmpty())
        ask("goOn", tr("Not All of It Can Be Copied"), tr("Continue"), joinSentences(outcome->caveats),
            replace, false);
    else
        accept();
}

void TransferDialog::ask(const char* name, const QString& title, const QString& answer, const QString& text,
                         bool replace, bool warnsFirst) {
    auto* question = new FormDialog(this, (Bytes(name) + "Dialog").constData(), title, answer, text);
    question->acceptButton()->setObjectName(name);
    question->acceptButton()->setDefault(false);
    setRole(question->acceptButton(), "danger");
    question->onSubmit([=, this] {
        run(replace, warnsFirst);
        return Done{};
    });
    question->open();
}

} // namespace keyscope::ui
