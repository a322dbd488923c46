#pragma once

#include "engine/features/editing/editing.h"
#include "ui/widgets/form_dialog.h"

#include <QSpinBox>
#include <QTimer>

namespace keyscope::ui {

/// Renames, duplicates or moves a key, and asks before it replaces another.
class TransferDialog : public FormDialog {
    Q_OBJECT
public:
    enum class Kind { Rename, Duplicate, Move };

    TransferDialog(QWidget* parent, Editing& editing, Kind kind, KeyRef key);

    KeyRef target() const {
        return {m_database->value(), m_kind == Kind::Move ? m_key.name : unescapeText(m_name->text())};
    }
    /// Cancels work that is running, and closes only once that has ended.
    void reject() override;

protected:
    void submit() override { run(false); }

private:
    void run(bool replace);
    void conclude(const Result<EditOutcome>& outcome);

    Editing& m_editing;
    Kind m_kind;
    KeyRef m_key;
    JobPtr m_job;
    QTimer m_poll;
    QLineEdit* m_name;
    QSpinBox* m_database = new QSpinBox;
    QProgressBar* m_progress = makeProgressBar();
};

} // namespace keyscope::ui
