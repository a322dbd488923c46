#include "tests/engine/client/remote/reaching.h"
#include "tests/engine/features/browse/watched_tree.h"
#include "tests/support/certificates.h"
#include "tests/support/ssh_server.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace keyscope::test {

/// Unix sockets, TLS and SSH.
class TransportTest : public QObject {
    Q_OBJECT

    Address secured(quint16 port) const {
        return {.kind = Address::Kind::Tcp,
                .host = "localhost",
                .port = port,
                .tls = m_certificates.clientOptions()};
    }

    static Address through(const SshServer& ssh, const QString& alias, Address address) {
        address.ssh = ssh.options(alias);
        return address;
    }

    /// The command line and environment of each process that names the folder.
    static QList<Bytes> processesUsing(const QString& folder) {
        QList<Bytes> found;
        for (const QString& process : QDir("/proc").entryList({"[0-9]*"})) {
            QFile arguments("/proc/" + process + "/cmdline"), environment("/proc/" + process + "/environ");
            const Bytes line = arguments.open(QIODevice::ReadOnly) ? arguments.readAll() : Bytes();
            if (line.contains(pathForTools(folder).toUtf8()) && environment.open(QIODevice::ReadOnly))
                found << line + environment.readAll();
        }
        return found;
    }

    /// While the result lives, links log in as the current row says: together, or each by itself as on
    /// Windows.
    static auto withLoginsOfRow() {
        QFETCH(QString, kind);
        qputenv("KEYSCOPE_SSH_SEPARATE_LOGINS", kind == "separate" ? "1" : "");
        return qScopeGuard([] { qunsetenv("KEYSCOPE_SSH_SEPARATE_LOGINS"); });
    }
    static void addLoginRows() {
        addKindRows(onWindows ? QStringList{"separate"} : QStringList{"shared", "separate"});
    }

    Certificates m_certificates;

private slots:
    void overAUnixSocket() {
        const QTemporaryDir folder;
        const Address address = must(parseAddress("unix://" + folder.filePath("redis.sock")));
        CONTAINS(Attempt(address).verdict(), onWindows ? "cannot use Unix sockets" : "There is no socket at");
        NEEDS_POSIX("Unix sockets");
        const RedisServer server({"--unixsocket", address.path});
        exercise(Backend(address));
    }

    void overTls() {
        const quint16 port = freePort();
        const RedisServer server(m_certificates.serverOptions(port));
        exercise(Backend(secured(port)));

        const auto verdictWith = [&](const std::function<void(Address&)>& change) {
            Address address = secured(port);
            change(address);
            // A plain port never answers a handshake.
            return Attempt(address, {}, {.connect = address.port == server.port() ? 200ms : 30s}).verdict();
        };
        const Certificates others;
        CONTAINS(verdictWith([](Address& address) { address.tls.caFile.clear(); }),
                 "TLS: The certificate of localhost");
        CONTAINS(verdictWith([&](Address& address) { address.tls.caFile = others.path("ca.crt"); }),
                 "is not trusted");
        QCOMPARE(
            verdictWith([](Address& address) { address.tls.caFile.clear(), address.tls.verify = false; }),
            "connected");
        CONTAINS(verdictWith([](Address& address) { address.host = "127.0.0.1"; }), "redis.test");
        QCOMPARE(verdictWith([](Address& address) {
                     address.host = "127.0.0.1", address.tls.serverName = "redis.test";
                 }),
                 "connected");
        CONTAINS(verdictWith([&](Address& address) { address.tls.caFile = others.path("ca.key"); }),
                 "holds no certificate");
        CONTAINS(verdictWith([](Address& address) { address.tls = {}; }), "expects TLS");
        CONTAINS(verdictWith([&](Address& address) { address.port = server.port(); }),
                 "Check that this port speaks TLS");
        CONTAINS(verdictWith([](Address& address) { address.port = freePort(); }), "TCP: localhost");
        WINE_LACKS("client certificates");
        CONTAINS(
            verdictWith([](Address& address) { address.tls.certificateFile = address.tls.keyFile = ""; }),
            "wants a client certificate");
        CONTAINS(verdictWith([&](Address& address) { address.tls.keyFile = others.path("client.key"); }),
                 "the key belongs to it");
    }

    void aTlsKeyWithAPassphrase() {
        WINE_LACKS("client certificates");
        const quint16 port = freePort();
        const RedisServer server(m_certificates.serverOptions(port));
        Address address = secured(port);
        address.tls.keyFile = m_certificates.path("locked.key");
        CONTAINS(Attempt(address).verdict(), "needs its passphrase");
        const Attempt attempt(address, {"wrong", "open sesame"});
        QCOMPARE(attempt.verdict(), "connected");
        address.setSecrets(attempt.source.prompter().secrets());
        QCOMPARE(Attempt(address).verdict(), "connected");
    }

    void missingPasswordsAreAskedForOnce() {
        const RedisServer server({"--requirepass", "right"});
        Attempt attempt(server.address(), {"wrong", "right"});
        const WatchedTree tree(attempt.source);
        EVENTUALLY(tree.isLoaded(0));
        QCOMPARE(attempt.questions, QStringList(2, "Password for " + server.address().displayName()));
        CONTAINS(Attempt(server.address()).verdict(), "Login: The server needs a password");
    }

    void throughSshWithOneLoginAndNoListener() {
        NEEDS_POSIX("a shared login");
        const SshServer ssh;
        const RedisServer server;
        {
            const Backend backend(through(ssh, "bastion", server.address()), server.address());
            exercise(backend);
            QCOMPARE(ssh.logins(), 1);
            QVERIFY(!QFileInfo::exists(ssh.path("forwarded"))); // the configuration's own LocalForward
            QVERIFY(!processesUsing(ssh.path("config")).isEmpty());
        }
        EVENTUALLY(processesUsing(ssh.path("config")).isEmpty());

        CONTAINS(Attempt(through(ssh, "bastion", loopback(freePort()))).verdict(),
                 "TCP: SSH to bastion works");
        CONTAINS(Attempt(through(ssh, "tester@127.0.0.1:" + QString::number(freePort()), server.address()))
                     .verdict(),
                 "Check the SSH port");
    }

    void tlsInsideSshThroughAJumpHost() {
        const SshServer ssh;
        const quint16 port = freePort();
        const RedisServer server(m_certificates.serverOptions(port));
        Address address = through(ssh, "inner", secured(port));
        exercise(Backend(address, server.address()));
        QVERIFY(onWindows ? ssh.logins() > 2 : ssh.logins() == 2);
        EVENTUALLY(processesUsing(ssh.path("config")).isEmpty());

        address.tls.serverName = "another.test";
        CONTAINS(Attempt(address).verdict(), "not for another.test");
        address.port = freePort();
        CONTAINS(Attempt(address).verdict(), "TCP: SSH to inner works");
    }

    void sshSecretsAreAskedForAndReachNoCommandLine_data() { addLoginRows(); }
    void sshSecretsAreAskedForAndReachNoCommandLine() {
        const auto logins = withLoginsOfRow();
        const SshServer ssh;
        const RedisServer server({"--requirepass", "redis secret"});
        qputenv("REDISCLI_AUTH", "redis secret");
        const auto unset = qScopeGuard([] { qunsetenv("REDISCLI_AUTH"); });
        for (const auto& [alias, secret] :
             {std::pair("by-password", "ssh secret"), std::pair("by-locked-key", "key secret")}) {
            Address address = through(ssh, alias, server.address());
            address.password = "redis secret";
            CONTAINS(Attempt(address).verdict(), "and got none");
            Attempt attempt(address, {"wrong", secret});
            QCOMPARE(attempt.verdict(), "connected");
            const Client holder(attempt.source); // with separate logins, ssh lives only as long as a link
            QCOMPARE(holder("PING").bytes, "PONG");
            QCOMPARE(attempt.questions.size(), 2);
            const QList<Bytes> children = processesUsing(ssh.path("config"));
            QVERIFY(!children.isEmpty() && !children.join().contains(secret) &&
                    !children.join().contains("redis secret"));
            address.setSecrets(attempt.source.prompter().secrets());
            QCOMPARE(Attempt(address).verdict(), "connected");
        }
    }

    void aKeyFromTheKeychainLeavesTheDiskAfterTheLogin_data() { addLoginRows(); }
    void aKeyFromTheKeychainLeavesTheDiskAfterTheLogin() {
        const auto logins = withLoginsOfRow();
        const SshServer ssh;
        const RedisServer server;
        Address address = through(ssh, "by-agent", server.address());
        address.secrets.insert(sshKeySecret, readFile(ssh.path("plain")));
        Attempt attempt(address);
        QCOMPARE(attempt.verdict(), "connected");
        const Client holder(attempt.source); // with separate logins, ssh lives only as long as a link
        QCOMPARE(holder("PING").bytes, "PONG");
        const QString commandLines = processesUsing(ssh.path("config")).join(' ').replace('\0', ' ');
        const QString path = QRegularExpression(R"(-i (\S+/key) )").match(commandLines).captured(1);
        QVERIFY2(!path.isEmpty(), qPrintable(commandLines));
        QFETCH(QString, kind);
        if (kind == "shared")
            QVERIFY(!QFileInfo::exists(path));
        EVENTUALLY(!QFileInfo::exists(path)); // a spare link may be logging in just now
    }

    void aSlowAnswerToSshIsNoTimeout_data() { addLoginRows(); }
    void aSlowAnswerToSshIsNoTimeout() {
        const auto logins = withLoginsOfRow();
        const SshServer ssh;
        const RedisServer server;
        const QTemporaryDir home;
        constexpr auto patience = 2s;
        Source source(through(ssh, "by-password", server.address()), home.path(), {.connect = patience});
        int questions = 0;
        const QObject user;
        connect(&source.prompter(), &Prompter::asked, &user, [&](const Question& question) {
            ++questions;
            QTimer::singleShot(patience + 500ms, &user, [question] { question.reply(Bytes("ssh secret")); });
        });
        const WatchedTree tree(source);
        must(await(source.serverInfo()));
        EVENTUALLY(tree.isLoaded(0));
        QCOMPARE(questions, 1);
        CONTAINS(Attempt(through(ssh, "bastion", loopback(freePort()))).verdict(),
                 "TCP: SSH to bastion works");
    }

    void keysInTheAgent() {
        const SshServer ssh;
        const RedisServer server;
        QProcess agent;
        startTool(agent, "ssh-agent", {"-D", "-a", ssh.path("agent")});
        const auto end = qScopeGuard([&agent] { killTool(agent); });
        EVENTUALLY(agent.peek(1'000).contains("Agent pid"));
        runTool("env", {"SSH_AUTH_SOCK=" + ssh.path("agent"), "ssh-add", ssh.path("plain")});
        QCOMPARE(Attempt(through(ssh, "by-agent", server.address())).verdict(), "connected");
    }

    void aNewHostKeyIsConfirmedAndAChangedOneStops_data() { addLoginRows(); }
    void aNewHostKeyIsConfirmedAndAChangedOneStops() {
        const auto logins = withLoginsOfRow();
        SshServer ssh;
        const RedisServer server;
        ssh.forgetHostKey();
        const Address address = through(ssh, "bastion", server.address());
        CONTAINS(Attempt(address).verdict(), "SSH: ");
        const Attempt confirmed(address, {"yes"});
        QCOMPARE(confirmed.verdict(), "connected");
        CONTAINS(confirmed.questions.front(), "SHA256:");

        ssh.changeHostKey();
        for (const char* alias : {"bastion", "careless", "inner"}) {
            const Attempt attempt(through(ssh, alias, server.address()), {"yes"});
            CONTAINS(attempt.verdict(), "has changed, so someone may be listening");
            QVERIFY(attempt.questions.isEmpty());
        }
    }

    void theCommandLineTakesTlsAndSshFlags() {
        const SshServer ssh;
        const quint16 port = freePort();
        const RedisServer server(m_certificates.serverOptions(port));
        server("SET", "k", 1);
        const QTemporaryDir home;
        QStringList flags{"--ssh",        "bastion",
                          "--ssh-config", ssh.path("config"),
                          "--cacert",     m_certificates.path("ca.crt"),
                          "--sni",        "redis.test"};
        if (const TlsOptions tls = m_certificates.clientOptions(); !tls.keyFile.isEmpty())
            flags << "--cert" << tls.certificateFile << "--cert-key" << tls.keyFile;
        const CliResult deleted =
            runCli(home.path(),
                   QStringList{"delete", loopback(port).identity(), "--key", "k", "--yes", "--json"} + flags);
        QCOMPARE(deleted.lastObject()["deleted"], 1);
        // The trash remembers the SSH host.
        const QStringList restore{"trash", "restore", deleted.lastObject()["trash_id"].toString()};
        QCOMPARE(runCli(home.path(), restore + flags.mid(2)).exitCode, 0);
        QCOMPARE(server("GET", "k").bytes, "1");
        QCOMPARE(runCli(home.path(), {"scan", server.url(), "--ssh-key", "x"}).exitCode, 2);
    }

    void theCommandLineAsksOnItsTerminal() {
        NEEDS_POSIX("a pseudo-terminal");
        const RedisServer server({"--requirepass", "typed secret"});

        const QTemporaryDir home;
        QProcess terminal;
        terminal.start(
            "script",
            {"-qec", "KEYSCOPE_HOME=" + home.path() + " '" KEYSCOPE_BIN "/keyscope-cli' scan " + server.url(),
             "/dev/null"});
        Bytes shown;
        EVENTUALLY((shown += terminal.readAll()).contains("Password for"));
        terminal.write("typed secret\n");
        const CliResult result = finishCli(terminal);
        QCOMPARE(result.exitCode, 0);
        QVERIFY(!result.out.contains("typed secret"));
    }
};

KEYSCOPE_TEST(TransportTest)

} // namespace keyscope::test

#include "transport_test.moc"
