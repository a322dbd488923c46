#pragma once

#include "engine/base/single_flight.h"
#include "engine/client/transport/askpass.h"
#include "engine/client/transport/ssh_channel.h"

#include <QTemporaryDir>

namespace keyscope {

/// The system's OpenSSH as the way to a server. One process logs in, and each channel is an `ssh -W` that
/// shares its login, through a socket in a private folder. No TCP port is opened. OpenSSH for Windows cannot
/// share a login, so there each channel logs in by itself.
class SshTunnel : public QObject {
    Q_OBJECT
public:
    SshTunnel(TaskScope& scope, Prompter& prompter, SshOptions options);
    ~SshTunnel() override;

    /// Makes the shared login, unless it still stands. It takes as long as the user does to answer.
    Task<Status> logIn();
    /// Where no login is shared, it is this that waits for the user.
    Task<Result<std::unique_ptr<Channel>>> open(Endpoint target);

private:
    Task<Status> startMaster();
    Status prepareLogin();
    Task<Status> awaitLogin(QProcess* ssh, const QString* complaints, std::function<bool()> isIn);
    QStringList arguments(const QStringList& role) const;
    QString controlPath() const { return m_folder.filePath("ssh"); }
    QString keyPath() const { return m_folder.filePath("key"); }

    TaskScope& m_scope;
    Prompter& m_prompter;
    SshOptions m_options;
    QTemporaryDir m_folder;
    AskpassServer m_askpass;
    bool m_sharesLogin;
    bool m_channelIsLoggingIn = false;
    SingleFlight<Status> m_login;
    QString m_complaints;
    std::unique_ptr<QProcess> m_master;
    bool m_declined = false;
    /// A login that was turned down is not repeated in the same round: bastions ban those who do.
    std::optional<std::pair<int, Error>> m_refusal;
};

} // namespace keyscope
