#include "ui/values/ttl_dialog.h"

#include "engine/base/when_done.h"
#include "engine/features/editing/edits.h"

namespace keyscope::ui {

TtlDialog::TtlDialog(QWidget* parent, const Bytes& name, Setter setter)
    : FormDialog(parent, "ttlDialog", tr("Set TTL"), {}, shortName(name)), m_setter(std::move(setter)) {
    connect(m_field, &TtlField::changed, this, &TtlDialog::updateButton);
    updateButton();
    m_field->focus();
}

void TtlDialog::updateButton() {
    const auto ttl = m_field->ttl();
    acceptButton()->setEnabled(bool(ttl));
    acceptButton()->setText(ttl && !*ttl ? tr("Remove TTL") : tr("Set TTL"));
    acceptButton()->setDefault(!m_field->isEmpty()); // or Enter alone would take the TTL away
}

void TtlDialog::submit() {
    const auto ttl = m_field->ttl();
    if (!ttl) // a date can pass while the dialog is open
        return showProblem(ttl.error());
    acceptButton()->setEnabled(false);
    whenDone(m_setter(*ttl), this, [this](const Result<EditOutcome>& outcome) {
        updateButton();
        if (outcome && !outcome->conflict)
            accept();
        else
            showProblem(outcome ? Error{ErrorKind::InvalidInput, outcome->conflict->explanation}
                                : outcome.error());
    });
}

} // namespace keyscope::ui
