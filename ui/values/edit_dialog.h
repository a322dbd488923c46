#pragma once

#include "engine/features/editing/editing.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/form_dialog.h"

namespace keyscope::ui {

/// Asks for what an edit needs, and stays open, with all that was typed, until the edit is saved.
class EditDialog : public FormDialog {
    Q_OBJECT
public:
    EditDialog(QWidget* parent, Editing& editing, const char* name, const QString& title,
               const QString& acceptText, const QString& explanation = {});

    /// A field for bytes.
    BytesEdit* addField(const char* name, const QString& label, const Bytes& bytes = {},
                        const QString& placeholder = {});
    /// Opens the dialog. `makeEdit` reads its fields.
    void ask(std::function<Result<Edit>()> makeEdit);

protected:
    void submit() override;

private:
    Editing& m_editing;
    std::function<Result<Edit>()> m_makeEdit;
};

/// More bytes than this take too long to lay out in one line.
constexpr qsizetype longestLineEdit = 16 * 1024;
/// A line for bytes, which starts empty if they are more than that.
BytesEdit* makeBytesEdit(const char* name, const Bytes& bytes = {}, const QString& placeholder = {});

/// The result of a dialog whose addChoice() button was clicked.
constexpr int thirdChoice = 2;
void addChoice(FormDialog* dialog, const char* name, const QString& text);

} // namespace keyscope::ui
