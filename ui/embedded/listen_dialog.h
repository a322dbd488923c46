#pragma once

#include "engine/source/embedded_connection.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/form_dialog.h"

namespace keyscope::ui {

/// Asks where the embedded keyspace should listen, and stays open until it does.
class ListenDialog : public FormDialog {
    Q_OBJECT
public:
    ListenDialog(QWidget* parent, EmbeddedConnection& keyspace, const embedded::ListenOptions& last);

signals:
    void listening(const keyscope::embedded::ListenOptions& options);

protected:
    void submit() override;

private:
    EmbeddedConnection& m_keyspace;
    QLineEdit* m_port;
    QLineEdit* m_address;
    BytesEdit* m_password;
};

} // namespace keyscope::ui
