#pragma once

#include "engine/client/transport/route.h"

#include <QProcess>
#include <QTemporaryDir>

namespace keyscope::test {

/// A real sshd on loopback, and a client configuration that uses nothing of the user's own. It lets in the
/// user "tester" with the password "ssh secret", or with the keys "plain" and "locked" ("key secret").
class SshServer {
public:
    SshServer();
    SshServer(const SshServer&) = delete;
    SshServer& operator=(const SshServer&) = delete;
    ~SshServer() { stop(); }

    QString path(const QString& name) const { return m_folder.filePath(name); }
    quint16 port() const { return m_port; }
    /// The configuration's aliases are "bastion" (the plain key), "inner" (through bastion), "by-locked-key",
    /// "by-password", "by-agent" (the socket "agent") and "careless" (no strict host key checking).
    SshOptions options(const QString& alias = "bastion") const {
        return {.destination = alias, .configFile = path("config")};
    }
    int logins() const;
    void forgetHostKey() const;
    /// Restarts it with a new host key.
    void changeHostKey();

private:
    void makeKey(const QString& name, const QString& passphrase = {}) const;
    void start();
    void stop();

    QTemporaryDir m_folder;
    QProcess m_process;
    quint16 m_port;
};

} // namespace keyscope::test
