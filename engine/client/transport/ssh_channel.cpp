#include "engine/client/transport/ssh_channel.h"

#include "engine/base/platform.h"

#include <QRegularExpression>

namespace keyscope {

SshChannel::SshChannel(const Endpoint& target, QString destination, const QStringList& arguments,
                       const QProcessEnvironment& environment)
    : Channel(target.text()), m_destination(std::move(destination)) {
    attach(&m_ssh);
    connect(&m_ssh, &QProcess::started, this, &SshChannel::markOpen);
    connect(&m_ssh, &QProcess::finished, this, &Channel::ended);
    connect(
        &m_ssh, &QProcess::errorOccurred, this,
        [this](QProcess::ProcessError error) {
            if (error == QProcess::FailedToStart)
                emit ended();
        },
        Qt::QueuedConnection);
    startSsh(m_ssh, QStringList{"-W", target.text()} + arguments, environment, m_complaints);
}

SshChannel::~SshChannel() {
    stopSsh(m_ssh);
}

Error SshChannel::explainEnd() const {
    if (m_complaints.contains("forwarding request failed") || m_complaints.contains("open failed"))
        return {ErrorKind::Unreachable,
                tr("SSH to %1 works, but from there %2 cannot be reached. Give the address as that host sees "
                   "it, and check that it allows TCP forwarding.")
                    .arg(m_destination, peer())};
    static const QRegularExpression newsOnly(
        R"(^\s*((Authenticated to |Transferred: |Bytes per second: |Warning: Permanently added ).*\s*)*+$)");
    if (hasOpened() && newsOnly.match(m_complaints).hasMatch())
        return Channel::explainEnd();
    return explainSshFailure(m_destination, m_complaints);
}

bool reportsChangedHostKey(const QString& complaints) {
    return complaints.contains("HOST IDENTIFICATION HAS CHANGED") || complaints.contains("REVOKED HOST KEY");
}

Error explainSshFailure(const QString& destination, const QString& complaints) {
    if (reportsChangedHostKey(complaints))
        return {
            ErrorKind::Ssh,
            Text::tr("The host key of %1, or of a host on the way, has changed, so someone may be listening "
                     "in. If the change is expected, remove the old key with ssh-keygen -R.")
                .arg(destination)};

    const std::initializer_list<std::pair<const char*, QString>> hints{
        {"Host key verification failed",
         Text::tr("Its host key is not known. Confirm it when asked, or connect once with ssh.")},
        {"Permission denied", Text::tr("Check the SSH user, and the key, agent or password.")},
        {"Too many authentication failures", Text::tr("Name the one key to use.")},
        {"Could not resolve", Text::tr("Check the spelling of the SSH host.")},
        {"Connection refused", Text::tr("Check the SSH port.")},
        {"timed out", Text::tr("Check the SSH host, firewall and VPN.")}};
    const QStringList lines = complaints.split('\n', Qt::SkipEmptyParts);
    const auto failure = [&](const QString& line, const QString& hint) {
        const Bytes quoted = line.trimmed().toUtf8();
        return Error{ErrorKind::Ssh,
                     Text::tr("SSH to %1 failed (%2). %3").arg(destination, abbreviate(view(quoted)), hint)};
    };
    for (const auto& [sign, hint] : hints) {
        if (const QStringList found = lines.filter(sign); !found.isEmpty())
            return failure(found.back(), hint);
    }
    return failure(lines.isEmpty() ? Text::tr("ssh did not run, or said nothing") : lines.back(),
                   Text::tr("Check that OpenSSH's ssh is installed and gets there from a terminal."));
}

void startSsh(QProcess& process, const QStringList& arguments, const QProcessEnvironment& environment,
              QString& complaints) {
    QObject::connect(&process, &QProcess::readyReadStandardError, &process, [&process, &complaints] {
        constexpr qsizetype longestKept = 16 * 1024;
        complaints = (complaints + QString::fromLocal8Bit(process.readAllStandardError())).right(longestKept);
        if (reportsChangedHostKey(complaints))
            process.kill();
    });
    endWithThisThread(process);
    process.setProcessEnvironment(environment);
    process.start("ssh", arguments);
}

void stopSsh(QProcess& process) {
    process.disconnect();
    if (process.state() == QProcess::NotRunning)
        return;
    // Asked first, so that it ends its own children, such as a jump host's ssh.
    askToEnd(process);
    if (!process.waitForFinished(200)) {
        process.kill();
        process.waitForFinished();
    }
}

} // namespace keyscope
