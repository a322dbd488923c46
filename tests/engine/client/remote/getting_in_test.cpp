#include "engine/base/platform.h"
#include "engine/client/remote/password_command.h"
#include "engine/storage/importers/imported_connection.h"
#include "tests/engine/client/remote/reaching.h"
#include "tests/support/certificates.h"
#include "tests/support/proxy_server.h"
#include "tests/support/redis_cluster.h"

#include <QDateTime>
#include <QTemporaryDir>

namespace keyscope::test {

/// Real SOCKS5 and HTTP proxies, and passwords that a command prints.
class GettingInTest : public QObject {
    Q_OBJECT

    static Bytes tokenEndingIn(int seconds, const Bytes& id) {
        const Bytes claims = "{\"exp\":" + Bytes::number(QDateTime::currentSecsSinceEpoch() + seconds) + '}';
        return "e30." + claims.toBase64(Bytes::Base64UrlEncoding | Bytes::OmitTrailingEquals) + '.' + id;
    }

private slots:
    void onePasswordServesAMasterAndItsOpenSentinel() {
        const RedisServer server({"--requirepass", "secret"});
        const RedisServer sentinel({"--sentinel"}, "sentinel monitor main 127.0.0.1 " +
                                                       Bytes::number(server.port()) + " 1\n");
        const QTemporaryDir home;
        const QString source = QString("127.0.0.1:%1,serviceName=main,password=secret").arg(sentinel.port());
        const CliResult result = runCli(home.path(), {"scan", source});
        QVERIFY2(result.exitCode == 0, qPrintable(result.error));
    }
    void throughAProxy_data() { addKindRows({"socks5", "http"}); }

    void throughAProxy() {
        QFETCH(QString, kind);
        ProxyServer proxy(must(parseProxy(kind + "://host")).options.kind);
        const Certificates certificates;
        const quint16 tlsPort = freePort();
        const RedisServer server(certificates.serverOptions(tlsPort));
        Address address = proxy.carrying(server.address());
        exercise(Backend(address));
        QVERIFY(proxy.hasCarriedTo(server.port()));
        QCOMPARE(Attempt(proxy.carrying({.kind = Address::Kind::Tcp,
                                         .host = "localhost",
                                         .port = tlsPort,
                                         .tls = certificates.clientOptions()}))
                     .verdict(),
                 "connected");
        QVERIFY(proxy.hasCarriedTo(tlsPort));

        const RedisServer sentinel({"--sentinel"}, "sentinel monitor main 127.0.0.1 " +
                                                       Bytes::number(server.port()) + " 1\n");
        Address watched = proxy.carrying(sentinel.address());
        watched.sentinel.master = "main";
        QCOMPARE(Attempt(watched).verdict(), "connected");
        QVERIFY(proxy.hasCarriedTo(sentinel.port()));

        const RedisCluster cluster;
        exercise(Backend(proxy.carrying(cluster.address())));
        for (const int node : {0, 1, 2})
            QVERIFY(proxy.hasCarriedTo(cluster[node].port()));

        const QTemporaryDir home;
        const QString url = QString("%1://guest:open-sesame@%2").arg(kind, address.proxy.endpoint.text());
        QCOMPARE(runCli(home.path(), {"scan", server.url(), "--proxy", url}).exitCode, 0);
        const CliResult refused =
            runCli(home.path(), {"scan", server.url(), "--proxy", QString(url).replace("open", "wrong")});
        QVERIFY2(refused.exitCode == 1 && refused.error.contains("proxy") &&
                     !refused.error.contains("sesame"),
                 qPrintable(refused.error));

        address.secrets.insert(proxySecret, "wrong");
        CONTAINS(Attempt(address).verdict(), "Proxy: The proxy 127.0.0.1");
        CONTAINS(Attempt(proxy.carrying(loopback(freePort()))).verdict(), "The proxy 127.0.0.1");
        address.proxy.endpoint.port = freePort();
        CONTAINS(Attempt(address).verdict(), "cannot be reached");
    }

    void aProxyIsPartOfWhereAServerIs() {
        Address address = must(parseAddress("redis://localhost/2?proxy=socks5://guest:secret@bastion"));
        QVERIFY(address.proxy.user == "guest" && address.secrets.value(proxySecret) == "secret" &&
                address.password.isEmpty());
        QVERIFY(!address.url().contains("secret") &&
                !isSameServer(address.identity(), "redis://localhost:6379"));
        QCOMPARE(must(parseAddress(address.url())).proxy.url(), "socks5://bastion:1080");
        address.name = "behind";
        Settings settings;
        settings.save({"id", address});
        QVERIFY(must(settingsFromJson(settingsToJson(settings))).connections == settings.connections);
        QVERIFY(!settingsToJson(settings).contains("secret"));
        QVERIFY(!parseAddress("redis://localhost?proxy=socks5://a&ssh=b") && !parseProxy("ftp://a"));
    }

    void aPasswordCommandIsRunAgainWhenItsPasswordIsRefused() {
        const RedisServer server(limitedUser("~* &* +@all"));
        const QTemporaryDir folder;
        writeFile(folder.filePath("to ken"), "secret\n");
        Address address = server.address();
        address.user = "limited";
        address.passwordCommand = "cat '" + folder.filePath("to ken") + "'";
        const Backend backend(address);
        backend.client()("SET", "k", "v");
        QVERIFY(backend.source().prompter().secrets().isEmpty()); // so the token never goes to the keychain

        writeFile(folder.filePath("to ken"), "rotated\r\n");
        server("ACL", "SETUSER", "limited", "resetpass", ">rotated");
        QCOMPARE(backend.plan({.prefixes = {""}})->keys.size(), 1); // on a new link

        writeFile(folder.filePath("to ken"), "stale");
        CONTAINS(Attempt(address).verdict(), "refuses what the password command prints");
        address.passwordCommand = "sh -c 'echo log in first >&2; exit 1'";
        CONTAINS(Attempt(address).verdict(), "exit code 1. log in first");
        address.passwordCommand = "true";
        CONTAINS(Attempt(address).verdict(), "on one line");
    }

    void openLinksLogInAgainBeforeTheTokenEndsButNotInsideATransaction() {
        const RedisServer server(limitedUser("~* &* +@all"));
        const QTemporaryDir folder;
        const auto issue = [&](const Bytes& token) {
            server("ACL", "SETUSER", "limited", '>' + token);
            must(replaceFile(folder.filePath("token"), token));
        };

        issue(tokenEndingIn(6, "first"));
        Address address = server.address();
        address.user = "limited";
        address.passwordCommand = "cat " + folder.filePath("token");
        const Backend backend(address, server.address());
        const Client application(backend.source());
        const Client inTransaction(backend.source(), 1);
        application("PING");
        inTransaction("MULTI");
        const qint64 before = backend.client().calls("auth");
        issue(tokenEndingIn(3'600, "second"));
        EVENTUALLY(backend.client().calls("auth") > before);
        const qint64 meanwhile = backend.client().calls("auth");
        inTransaction("SET", "k", "v");
        QCOMPARE(inTransaction("EXEC").items.size(), 1);
        EVENTUALLY(backend.client().calls("auth") > meanwhile);
        QCOMPARE(application("PING").bytes, "PONG");
        QVERIFY(tokenLifetime("cache/?Action=connect&X-Amz-Expires=900&X-Amz-Signature=0") == 15min &&
                !tokenLifetime("a.b.c"));
    }

    void noCommandComesFromAFileOfConnections() {
        Address address = loopback(6379);
        address.name = "cloud";
        address.passwordCommand = "print-token --secret";
        Settings settings;
        settings.save({"id", address});
        settings.decoders = {{.pattern = "*", .command = "print-value"}};
        QVERIFY(must(settingsFromJson(settingsToJson(settings))) == settings);
        QVERIFY(!exportConnections(settings).contains("print-"));

        const Bytes planted =
            exportConnections(settings).replace("\"url\"", "\"password_command\": \"print-token\", \"url\"");
        const ImportedConnection imported = must(parseConnectionFile(planted)).connections.at(0);
        QVERIFY(imported.saved.address.passwordCommand.isEmpty());
        CONTAINS(imported.notes.join(' '), "password command is left out");
    }
};

KEYSCOPE_TEST(GettingInTest)

} // namespace keyscope::test

#include "getting_in_test.moc"
