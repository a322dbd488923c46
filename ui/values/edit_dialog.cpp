#include "ui/values/edit_dialog.h"

#include "ui/values/conflict_dialog.h"

namespace keyscope::ui {

EditDialog::EditDialog(QWidget* parent, Editing& editing, const char* name, const QString& title,
                       const QString& acceptText, const QString& explanation)
    : FormDialog(parent, name, title, acceptText, explanation), m_editing(editing) {}

BytesEdit* EditDialog::addField(const char* name, const QString& label, const Bytes& bytes,
                                const QString& placeholder) {
    BytesEdit* field = makeBytesEdit(name, bytes, placeholder);
    form()->addRow(label, field);
    if (form()->rowCount() == 1) {
        field->selectAll();
        field->setFocus();
    }
    return field;
}

void EditDialog::ask(std::function<Result<Edit>()> makeEdit) {
    m_makeEdit = std::move(makeEdit);
    open();
}

void EditDialog::submit() {
    const Result<Edit> edit = m_makeEdit();
    if (!edit)
        return showProblem(edit.error());
    clearProblem();
    acceptButton()->setEnabled(false);
    saveEdit(this, m_editing, *edit, false, [this](const Result<SaveEnd>& end) {
        acceptButton()->setEnabled(true);
        if (!end)
            showProblem(end.error());
        else if (*end == SaveEnd::Saved)
            accept();
    });
}

BytesEdit* makeBytesEdit(const char* name, const Bytes& bytes, const QString& placeholder) {
    auto* edit = new BytesEdit(name, placeholder, bytes.size() <= longestLineEdit ? bytes : Bytes());
    edit->setFont(monoFont());
    return edit;
}

void addChoice(FormDialog* dialog, const char* name, const QString& text) {
    QPushButton* button = makeButton(text, name);
    dialog->addFooterButton(button);
    QObject::connect(button, &QPushButton::clicked, dialog, [dialog] { dialog->done(thirdChoice); });
}

} // namespace keyscope::ui
