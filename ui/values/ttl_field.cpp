#include "ui/values/ttl_field.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QDateTime>

namespace keyscope::ui {

TtlField::TtlField(QWidget* parent, QFormLayout* form) : QObject(parent) {
    form->addRow(tr("Expires"), m_text);
    form->addRow(QString(), m_outcome);
    m_outcome->setMinimumHeight(36);
    m_outcome->setAlignment(Qt::AlignTop);
    connect(m_text, &QLineEdit::textChanged, this, &TtlField::showOutcome);
    connect(m_text, &QLineEdit::textChanged, this, &TtlField::changed);
    connect(&m_clock, &QTimer::timeout, this, &TtlField::showOutcome);
    m_clock.start(1s);
    showOutcome();
}

Result<std::optional<Millis>> TtlField::ttl() const {
    return parseExpiry(m_text->text(), QDateTime::currentDateTime());
}

void TtlField::showOutcome() {
    const QDateTime now = QDateTime::currentDateTime();
    const auto entered = parseExpiry(m_text->text(), now);
    setRole(m_outcome, entered ? "muted" : "error");
    if (isEmpty())
        return m_outcome->setText(tr("Left empty, it will never expire."));
    if (!entered || !*entered)
        return m_outcome->setText(entered ? tr("It will never expire.") : entered.error().message);
    const Millis left = **entered;
    const QDateTime deadline = now.addMSecs(left.count());
    m_outcome->setText(tr("It expires on %1 at %2, in %3.")
                           .arg(deadline.toString("yyyy-MM-dd"), deadline.toString("HH:mm:ss t"),
                                left < 1s ? tr("%1 ms").arg(left.count()) : formatDuration(left)));
}

} // namespace keyscope::ui
