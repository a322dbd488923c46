#pragma once

#include "engine/values/values.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {

/// Sets or removes the TTL of one key.
class TtlDialog : public PendingDialog {
    Q_OBJECT
public:
    TtlDialog(QWidget* parent, Values& values, KeyRef key);

protected:
    void submit() override;

private:
    /// No duration means no expiry.
    Result<std::optional<Millis>> entered() const;
    void showOutcome();

    Values& m_values;
    KeyRef m_key;
    QLineEdit* m_duration = makeLineEdit("ttlText", tr("90, 1h 30m, 7d"));
    QLabel* m_outcome = makeParagraph({}, "muted", "ttlOutcome");
};

} // namespace keyscope::ui
