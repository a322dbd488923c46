#pragma once

#include "engine/features/editing/editing.h"
#include "ui/widgets/bytes_edit.h"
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
        return {m_database->value(), m_kind == Kind::Move ? m_key.name : m_name->bytes()};
    }
    /// Cancels work that is running, and closes only once that has ended.
    void reject() override;

protected:
    void submit() override { run(false, true); }

private:
    void run(bool replace, bool warnsFirst);
    void conclude(bool replace, const Result<EditOutcome>& outcome);
    void ask(const char* name, const QString& title, const QString& answer, const QString& text, bool replace,
             bool warnsFirst);

    Editing& m_editing;
    Kind m_kind;
    KeyRef m_key;
    JobPtr m_job;
    QTimer m_poll;
    BytesEdit* m_name;
    QSpinBox* m_database = new QSpinBox;
    QProgressBar* m_progress = makeProgressBar();
};

} // namespace keyscope::ui
