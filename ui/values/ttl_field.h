#pragma once

#include "engine/base/clock.h"
#include "ui/widgets/controls.h"

#include <QTimer>

namespace keyscope::ui {

/// Two rows of a form: a duration or a date, and under it the deadline that this comes to.
class TtlField : public QObject {
    Q_OBJECT
public:
    TtlField(QWidget* parent, QFormLayout* form);

    /// From now. No duration means no expiry.
    Result<std::optional<Millis>> ttl() const;
    bool isEmpty() const { return m_text->text().trimmed().isEmpty(); }
    void focus() { m_text->setFocus(); }

signals:
    void changed();

private:
    void showOutcome();

    QLineEdit* m_text = makeLineEdit("ttlText", tr("90, 1h 30m, 250ms or 2030-05-17 14:30"));
    QLabel* m_outcome = makeParagraph({}, "muted", "ttlOutcome");
    QTimer m_clock;
};

} // namespace keyscope::ui
