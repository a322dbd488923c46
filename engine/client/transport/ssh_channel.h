#pragma once

#include "engine/client/transport/channel.h"
#include "engine/client/transport/route.h"

#include <QProcess>

namespace keyscope {

/// The standard input and output of an `ssh -W`.
class SshChannel : public Channel {
    Q_OBJECT
public:
    SshChannel(const Endpoint& target, QString destination, const QStringList& arguments,
               const QProcessEnvironment& environment);
    ~SshChannel() override;

    void abort() override { m_ssh.kill(); }
    Error explainEnd() const override;

    QProcess& process() { return m_ssh; }
    const QString& complaints() const { return m_complaints; }

private:
    QString m_destination;
    QString m_complaints;
    QProcess m_ssh;
};

/// What ssh has written to its standard error, as a sentence that says what to try.
Error explainSshFailure(const QString& destination, const QString& complaints);
bool reportsChangedHostKey(const QString& complaints);
/// Starts ssh. Its complaints are collected, up to a limit, and a changed host key ends it at once: some
/// configurations would only warn.
void startSsh(QProcess& process, const QStringList& arguments, const QProcessEnvironment& environment,
              QString& complaints);
void stopSsh(QProcess& process);

} // namespace keyscope
