#include "ui/values/ttl_dialog.h"

#include "engine/core/units.h"
#include "ui/widgets/layout.h"

#include <QDateTime>

namespace keyscope::ui {

TtlDialog::TtlDialog(QWidget* parent, Values& values, KeyRef key)
    : PendingDialog(parent, "ttlDialog", tr("Set TTL"), {}, abbreviate(view(key.name), 60)), m_values(values),
      m_key(std::move(key)) {
    form()->addRow(tr("Expire in"), m_duration);
    form()->addRow(QString(), m_outcome);
    m_outcome->setMinimumHeight(36);
    m_outcome->setAlignment(Qt::AlignTop);
    connect(m_duration, &QLineEdit::textChanged, this, &TtlDialog::showOutcome);
    showOutcome();
    m_duration->setFocus();
}

Result<std::optional<Millis>> TtlDialog::entered() const {
    const QString text = m_duration->text().trimmed();
    if (text.isEmpty() || text == "-1")
        return std::optional<Millis>();
    const auto duration = parseDuration(text);
    if (!duration)
        return duration.error();
    return std::optional(*duration);
}

void TtlDialog::showOutcome() {
    const auto ttl = entered();
    setRole(m_outcome, ttl ? "muted" : "error");
    acceptButton()->setEnabled(bool(ttl));
    acceptButton()->setText(ttl && !*ttl ? tr("Remove TTL") : tr("Set TTL"));
    if (!ttl)
        m_outcome->setText(ttl.error().message);
    else if (*ttl)
        m_outcome->setText(tr("The key expires on %1.")
                               .arg(QDateTime::currentDateTime()
                                        .addMSecs((*ttl)->count())
                                        .toString("yyyy-MM-dd 'at' HH:mm:ss")));
    else
        m_outcome->setText(tr("Leave it empty and the key never expires."));
}

void TtlDialog::submit() {
    if (const auto ttl = entered())
        await(m_values.setTtl(m_key, *ttl), [](Done) {});
}

} // namespace keyscope::ui
