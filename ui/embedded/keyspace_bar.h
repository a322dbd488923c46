#pragma once

#include "engine/source/embedded_connection.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/banner.h"

namespace keyscope::ui {

/// What the window says about a keyspace inside Keyscope: its loading, a file's time and damage, a script
/// that does not end, and the port on which it listens.
class KeyspaceBar : public QWidget {
    Q_OBJECT
public:
    /// A file does not get the action to listen.
    KeyspaceBar(EmbeddedConnection& keyspace, bool isFile, ActionSet& actions);

    /// Null for a file.
    QAction* listenAction() const { return m_listen; }

private:
    void showReport(const embedded::OpenReport& report);
    void showScript(bool overdue);
    void toggleListening();
    void showListening(bool listening);

    EmbeddedConnection& m_keyspace;
    embedded::ListenOptions m_options;
    QAction* m_listen = nullptr;
    QAction* m_stopScript = nullptr;
    Banner* m_report = new Banner("keyspaceReport");
    Banner* m_script = new Banner("scriptBanner");
};

} // namespace keyscope::ui
