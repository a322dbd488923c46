#pragma once

#include "engine/base/single_flight.h"
#include "engine/client/transport/askpass.h"
#include "engine/client/transport/ssh_channel.h"

#include <QTemporaryDir>

namespace keyscope {

/// The system's OpenSSH as the way to a server. One process logs in, and each channel is an `ssh -W` that
/// shares its login, through a socket in a private folder. No TCP port is opened.
class SshTunnel : public QObject {
    Q_OBJECT
public:
    SshTunnel(TaskScope& scope, Prompter& prompter, SshOptions options);
    ~SshTunnel() override;

    /// Logs in, unless it still is. It takes as long as the user does to answer.
    Task<Status> logIn();
    std::unique_ptr<Channel> open(const Endpoint& target);

private:
    Task<Status> startMaster();
    QStringList arguments(const QStringList& role) const;
    QString controlPath() const { return m_folder.filePath("ssh"); }

    QString keyPath() const { return m_folder.filePath("key"); }

    TaskScope& m_scope;
    Prompter& m_prompter;
    SshOptions m_options;
    QTemporaryDir m_folder;
    AskpassServer m_askpass;
    SingleFlight<Status> m_login;
    QString m_complaints;
    std::unique_ptr<QProcess> m_master;
    bool m_declined = false;
    /// A login that was turned down is not repeated in the same round: bastions ban those who do.
    std::optional<std::pair<int, Error>> m_refusal;
};

} // namespace keyscope
