#include "ui/values/rename_dialog.h"

namespace keyscope::ui {

RenameDialog::RenameDialog(QWidget* parent, Values& values, KeyRef key)
    : PendingDialog(parent, "renameDialog", tr("Rename Key"), tr("Rename"),
                    tr("The value and the TTL stay. Write any byte as \\xNN.")),
      m_values(values), m_key(std::move(key)) {
    // Laying out a megabyte in one line would freeze the window.
    constexpr qsizetype longestEditable = 16 * 1024;
    m_name->setFont(monoFont());
    if (m_key.name.size() <= longestEditable)
        m_name->setText(escapeBytes(view(m_key.name)));
    form()->addRow(tr("New name"), m_name);
    m_name->selectAll();
    m_name->setFocus();
}

void RenameDialog::submit() {
    const Bytes name = unescapeText(m_name->text());
    if (name == m_key.name)
        return reject();
    if (name.isEmpty())
        return showProblem({ErrorKind::InvalidInput, tr("Type the new name.")});
    await(m_values.rename(m_key, name), [this, name](Done) { emit renamed(name); });
}

} // namespace keyscope::ui
