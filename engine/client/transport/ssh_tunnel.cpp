#include "engine/client/transport/ssh_tunnel.h"

#include "engine/base/home.h"
#include "engine/base/platform.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QScopeGuard>

namespace keyscope {

SshTunnel::SshTunnel(TaskScope& scope, Prompter& prompter, SshOptions options)
    : m_scope(scope), m_prompter(prompter), m_options(std::move(options)),
      m_folder(QDir::tempPath() + "/keyscope-XXXXXX"), m_askpass(scope, prompter, this),
      m_sharesLogin(!onWindows && qEnvironmentVariableIsEmpty("KEYSCOPE_SSH_SEPARATE_LOGINS")) {
    connect(&m_askpass, &AskpassServer::declined, this, [this] { m_declined = true; });
}

SshTunnel::~SshTunnel() {
    if (m_master)
        stopSsh(*m_master);
}

QStringList SshTunnel::arguments(const QStringList& role) const {
    QStringList words = role;
    if (m_sharesLogin)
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
    if (!m_sharesLogin)
        co_return Done{};
    auto loggingIn = m_login.run([this] { return startMaster(); });
    auto loggedIn = co_await loggingIn;
    co_return loggedIn;
}

Task<Status> SshTunnel::startMaster() {
    if (m_master && m_master->state() == QProcess::Running)
        co_return Done{};
    const auto forgetKey = qScopeGuard([path = keyPath()] { QFile::remove(path); });
    if (Status ready = prepareLogin(); !ready)
        co_return ready;

    QFile::remove(controlPath());
    m_complaints.clear();
    m_master = std::make_unique<QProcess>();
    const QStringList asMaster{"-N", "-o", "ControlMaster=yes"};
    startSsh(*m_master, arguments(asMaster), m_askpass.environment(), m_complaints);
    // ssh makes the socket when it has logged in.
    auto waiting =
        awaitLogin(m_master.get(), &m_complaints, [this] { return QFileInfo::exists(controlPath()); });
    auto loggedIn = co_await waiting;
    co_return loggedIn;
}

Status SshTunnel::prepareLogin() {
    if (m_refusal && m_refusal->first == m_prompter.round())
        return m_refusal->second;
    Status ready = checkSshOptions(m_options);
    if (ready)
        ready = m_folder.isValid() ? m_askpass.listen(m_folder.path())
                                   : writeError(QDir::tempPath(), m_folder.errorString());
    // ssh takes a key only as a file. The caller removes it after the login.
    if (Bytes key = m_prompter.secrets().value(sshKeySecret); ready && !key.isEmpty())
        ready = replaceFile(keyPath(), key.replace("\r", "").trimmed() + '\n');
    m_askpass.beginLogin();
    m_declined = false;
    return ready;
}

Task<Status> SshTunnel::awaitLogin(QProcess* ssh, const QString* complaints, std::function<bool()> isIn) {
    bool loggedIn = false;
    for (bool running = true; running && !loggedIn && !m_declined && !m_scope.stopping();) {
        running = ssh->state() != QProcess::NotRunning;
        loggedIn = isIn();
        co_await m_scope.sleep(10ms); // after the look, so that all it has said until then is heard
    }
    if (loggedIn && !reportsChangedHostKey(*complaints))
        co_return Done{};

    stopSsh(*ssh);
    if (m_scope.stopping())
        co_return cancelledError();
    const Error failure =
        m_declined ? Error{ErrorKind::Ssh, tr("SSH to %1 needs a password, a passphrase or the confirmation "
                                              "of a host key, and got none.")
                                               .arg(m_options.destination)}
                   : explainSshFailure(m_options.destination, *complaints);
    if (m_declined || reportsChangedHostKey(*complaints) || complaints->contains("Permission denied"))
        m_refusal.emplace(m_prompter.round(), failure);
    co_return Error(failure);
}

Task<Result<std::unique_ptr<Channel>>> SshTunnel::open(Endpoint target) {
    const auto start = [&](const QStringList& role) {
        return std::make_unique<SshChannel>(target, m_options.destination, arguments(role),
                                            m_askpass.environment());
    };
    const QStringList asSharer{"-o", "ControlMaster=no"};
    if (m_sharesLogin)
        co_return std::unique_ptr<Channel>(start(asSharer));

    // One login at a time, so that the user is asked each question once.
    while (m_channelIsLoggingIn && !m_scope.stopping())
        co_await m_scope.sleep(10ms);
    if (m_scope.stopping())
        co_return cancelledError();
    m_channelIsLoggingIn = true;
    const auto endTurn = qScopeGuard([this] {
        QFile::remove(keyPath());
        m_channelIsLoggingIn = false;
    });
    if (const Status ready = prepareLogin(); !ready)
        co_return ready.error();
    // At this level ssh says when it is in. Of two values for an option, it takes the first.
    const QStringList alone{"-o", "ControlPath=none", "-o", "LogLevel=VERBOSE"};
    auto channel = start(alone);
    const QString* said = &channel->complaints();
    auto waiting =
        awaitLogin(&channel->process(), said, [said] { return said->contains("Authenticated to "); });
    const Status loggedIn = co_await waiting;
    if (!loggedIn)
        co_return loggedIn.error();
    if (channel->process().state() == QProcess::NotRunning) // too early for anyone to hear of it
        co_return channel->explainEnd();
    co_return std::unique_ptr<Channel>(std::move(channel));
}

} // namespace keyscope
