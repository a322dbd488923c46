#include "engine/client/transport/ssh_tunnel.h"

#include "engine/base/home.h"
#include "engine/base/platform.h"
#include <QScopeGuard>

#include <QFileInfo>
#include <QRegularExpression>

namespace keyscope {

SshTunnel::SshTunnel(TaskScope& scope, Prompter& prompter, SshOptions options)
    : m_scope(scope), m_prompter(prompter), m_options(std::move(options)),
      m_folder(QDir::tempPath() + "/keyscope-XXXXXX"), m_askpass(scope, prompter, this) {
    connect(&m_askpass, &AskpassServer::declined, this, [this] { m_declined = true; });
}

SshTunnel::~SshTunnel() {
    if (m_master)
        stopSsh(*m_master);
}

QStringList SshTunnel::arguments(const QStringList& role) const {
    QStringList words = role;
    if (sshCanShareLogins())
        words << "-S" << controlPath();
    // Nothing that the user has set up for their own sessions: no forwarded port, agent or command.
    for (const char* option :
         {"ClearAllForwardings=yes", "ControlPersist=no", "ForwardAgent=no", "PermitLocalCommand=no",
          "RemoteCommand=none", "RequestTTY=no", "LogLevel=INFO", "ConnectTimeout=10",
          "ServerAliveInterval=5", "ServerAliveCountMax=3"})
        words << "-o" << option;
    if (!m_options.configFile.isEmpty())
        words << "-F" << expandHome(m_options.configFile);
    if (!m_options.identityFile.isEmpty())
        words << "-i" << expandHome(m_options.identityFile) << "-o" << "IdentitiesOnly=yes";
    else if (QFileInfo::exists(keyPath()))
        words << "-i" << keyPath() << "-o" << "IdentitiesOnly=yes";
    if (!m_options.jumpHosts.isEmpty())
        words << "-J" << m_options.jumpHosts;
    // Only as a URL does ssh take a port with the host.
    static const QRegularExpression withPort(R"(^([^:]*|.*\]):\d+$)");
    return words << "--"
                 << (withPort.match(m_options.destination).hasMatch() ? "ssh://" : "") +
                        m_options.destination;
}

Task<Status> SshTunnel::logIn() {
    return m_login.run([this] { return startMaster(); });
}

Task<Status> SshTunnel::startMaster() {
    if (m_master && m_master->state() == QProcess::Running)
        co_return Done{};
    if (m_refusal && m_refusal->first == m_prompter.round())
        co_return Error(m_refusal->second);
    Status ready = checkSshOptions(m_options);
    if (ready)
        ready = m_folder.isValid() ? m_askpass.listen(m_folder.path())
                                   : writeError(QDir::tempPath(), m_folder.errorString());
    // ssh takes a key only as a file. Where channels share the login, it is needed only for that.
    const auto forgetKey = qScopeGuard([path = keyPath()] {
        if (sshCanShareLogins())
            QFile::remove(path);
    });
    if (Bytes key = m_prompter.secrets().value(sshKeySecret); ready && !key.isEmpty())
        ready = replaceFile(keyPath(), key.replace("\r", "").trimmed() + '\n');
    m_askpass.beginLogin();
    if (!ready || !sshCanShareLogins()) // then each channel logs in by itself
        co_return ready;

    QFile::remove(controlPath());
    m_complaints.clear();
    m_declined = false;
    m_master = std::make_unique<QProcess>();
    const QStringList asMaster{"-N", "-o", "ControlMaster=yes"};
    startSsh(*m_master, arguments(asMaster), m_askpass.environment(), m_complaints);
    // ssh makes the socket when it has logged in.
    bool loggedIn = false;
    while (!loggedIn && m_master->state() != QProcess::NotRunning && !m_declined && !m_scope.stopping()) {
        loggedIn = QFileInfo::exists(controlPath());
        co_await m_scope.sleep(10ms); // after the look, so that all it has said until then is heard
    }
    if (loggedIn && !reportsChangedHostKey(m_complaints))
        co_return Done{};

    stopSsh(*m_master);
    if (m_scope.stopping())
        co_return cancelledError();
    const Error failure =
        m_declined ? Error{ErrorKind::Ssh, tr("SSH to %1 needs a password, a passphrase or the confirmation "
                                              "of a host key, and got none.")
                                               .arg(m_options.destination)}
                   : explainSshFailure(m_options.destination, m_complaints);
    if (m_declined || reportsChangedHostKey(m_complaints) || m_complaints.contains("Permission denied"))
        m_refusal.emplace(m_prompter.round(), failure);
    co_return Error(failure);
}

std::unique_ptr<Channel> SshTunnel::open(const Endpoint& target) {
    return std::make_unique<SshChannel>(target, m_options.destination, arguments({"-o", "ControlMaster=no"}),
                                        m_askpass.environment());
}

} // namespace keyscope
