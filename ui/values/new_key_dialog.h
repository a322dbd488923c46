#pragma once

#include "ui/values/edit_dialog.h"

namespace keyscope::ui {

/// Makes a key with its first element. It never replaces another key.
class NewKeyDialog : public EditDialog {
    Q_OBJECT
public:
    /// The name starts as `prefix`.
    NewKeyDialog(QWidget* parent, Editing& editing, int database, const Bytes& prefix);

    Bytes name() const { return m_name->bytes(); }

private:
    BytesEdit* m_name;
};

} // namespace keyscope::ui
