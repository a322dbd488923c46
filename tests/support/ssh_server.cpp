#include "tests/support/ssh_server.h"

#include "engine/base/platform.h"
#include "tests/support/backend.h"
#include "tests/support/certificates.h"

#include <QFileInfo>

namespace keyscope::test {

SshServer::SshServer() : m_port(freePort()) {
    makeKey("host");
    makeKey("plain");
    makeKey("locked", "key secret");
    writeFile(path("authorized_keys"), readFile(path("plain.pub")) + readFile(path("locked.pub")));
    writeFile(path("known_hosts"), "[127.0.0.1]:" + Bytes::number(m_port) + ' ' + readFile(path("host.pub")));

    // nss_wrapper gives sshd accounts of its own, so that no real one needs a password.
    const QFileInfo owner(m_folder.path());
    const Bytes hash = runTool("openssl", {"passwd", "-6", "ssh secret"}).trimmed();
    writeFile(path("passwd"), QString("tester:%1:%2:%3::%4:/bin/sh\nsshd:*:65534:65534::/:/bin/false\n")
                                  .arg(hash, QString::number(owner.ownerId()),
                                       QString::number(owner.groupId()), m_folder.path())
                                  .toUtf8());
    writeFile(path("group"), "tester:x:" + Bytes::number(owner.groupId()) + ":\n");
    if (owner.ownerId() == 0)
        QDir().mkpath("/run/sshd"); // as root it insists on this

    const auto fillIn = [this](QString text) {
        return text.replace("@PORT", QString::number(m_port)).replace("@HERE", m_folder.path()).toUtf8();
    };
    writeFile(path("sshd_config"),
              fillIn("ListenAddress 127.0.0.1:@PORT\nHostKey @HERE/host\nPidFile none\n"
                     "AuthorizedKeysFile @HERE/authorized_keys\nStrictModes no\nUsePAM no\n"
                     "PermitRootLogin yes\nKbdInteractiveAuthentication no\n"));
    writeFile(path("config"),
              fillIn("Host inner\n ProxyJump bastion\n"
                     "Host bastion inner careless\n IdentityFile @HERE/plain\n"
                     "Host bastion\n LocalForward @HERE/forwarded 127.0.0.1:@PORT\n"
                     "Host careless\n StrictHostKeyChecking no\n"
                     "Host by-locked-key\n IdentityFile @HERE/locked\n"
                     "Host by-password\n PubkeyAuthentication no\n"
                     "Host by-agent\n IdentityAgent @HERE/agent\n"
                     "Host *\n HostName 127.0.0.1\n Port @PORT\n User tester\n"
                     " IdentityFile @HERE/absent\n KexAlgorithms curve25519-sha256\n"
                     " UserKnownHostsFile @HERE/known_hosts\n GlobalKnownHostsFile /dev/null\n"));
    QProcessEnvironment environment;
    environment.insert("LD_PRELOAD", "libnss_wrapper.so");
    environment.insert("NSS_WRAPPER_PASSWD", path("passwd"));
    environment.insert("NSS_WRAPPER_GROUP", path("group"));
    m_process.setProcessEnvironment(environment);
    endWithThisThread(m_process);
    start();
}

void SshServer::makeKey(const QString& name, const QString& passphrase) const {
    QFile::remove(path(name));
    runTool("ssh-keygen", {"-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-C", name, "-f", path(name)});
}

void SshServer::start() {
    writeFile(path("log"), {});
    m_process.start("/usr/sbin/sshd", {"-D", "-f", path("sshd_config"), "-E", path("log")});
    const auto listens = [this] { return readFile(path("log")).contains("Server listening"); };
    if (!waitUntil([&] { return listens() || m_process.state() == QProcess::NotRunning; }) || !listens())
        throw std::runtime_error("sshd does not start: " + readFile(path("log")).toStdString());
}

void SshServer::stop() {
    m_process.kill();
    m_process.waitForFinished();
}

int SshServer::logins() const {
    return static_cast<int>(readFile(path("log")).count("Accepted "));
}

void SshServer::forgetHostKey() const {
    writeFile(path("known_hosts"), {});
}

void SshServer::changeHostKey() {
    stop();
    makeKey("host");
    start();
}

} // namespace keyscope::test
