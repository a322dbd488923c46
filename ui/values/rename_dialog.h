#pragma once

#include "engine/values/values.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {

/// Gives a key a name that no other key has.
class RenameDialog : public PendingDialog {
    Q_OBJECT
public:
    RenameDialog(QWidget* parent, Values& values, KeyRef key);

signals:
    void renamed(const keyscope::Bytes& name);

protected:
    void submit() override;

private:
    Values& m_values;
    KeyRef m_key;
    QLineEdit* m_name = makeLineEdit("newName");
};

} // namespace keyscope::ui
