#include "tests/support/ssh_server.h"

#include "tests/support/backend.h"

namespace keyscope::test {

SshServer::SshServer() : m_port(freePort()) {
    makeKey("host");
    makeKey("plain");
    makeKey("locked", "key secret");
    writeFile(path("authorized_keys"), readFile(path("plain.pub")) + readFile(path("locked.pub")));
    writeFile(path("known_hosts"), "[127.0.0.1]:" + Bytes::number(m_port) + ' ' + readFile(path("host.pub")));

    // nss_wrapper gives sshd accounts of its own, so that no real one needs a password.
    static const Bytes user = runTool("id", {"-u"}).trimmed(), group = runTool("id", {"-g"}).trimmed();
    const QString here = pathForTools(m_folder.path());
    const Bytes hash = runTool("openssl", {"passwd", "-6", "ssh secret"}).trimmed();
    writeFile(path("passwd"), QString("tester:%1:%2:%3::%4:/bin/sh\nsshd:*:65534:65534::/:/bin/false\n")
                                  .arg(hash, user, group, here)
                                  .toUtf8());
    writeFile(path("group"), "tester:x:" + group + ":\n");
    if (user == "0")
        QDir().mkpath("/run/sshd"); // as root it insists on this

    const auto fillIn = [&](QString text) {
        return text.replace("@PORT", QString::number(m_port)).replace("@HERE", here).toUtf8();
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
    start();
}

void SshServer::makeKey(const QString& name, const QString& passphrase) const {
    QFile::remove(path(name));
    runTool("ssh-keygen", {"-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-C", name, "-f", path(name)});
}

void SshServer::start() {
    writeFile(path("log"), {});
    startTool(m_process, "env",
              {"-i", "LD_PRELOAD=libnss_wrapper.so", "NSS_WRAPPER_PASSWD=" + path("passwd"),
               "NSS_WRAPPER_GROUP=" + path("group"), "/usr/sbin/sshd", "-D", "-f", path("sshd_config"), "-E",
               path("log")});
    const auto listens = [this] { return readFile(path("log")).contains("Server listening"); };
    if (!waitUntil([&] { return listens() || m_process.state() == QProcess::NotRunning; }) || !listens())
        throw std::runtime_error("sshd does not start: " + readFile(path("log")).toStdString());
}

void SshServer::stop() {
    killTool(m_process);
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
