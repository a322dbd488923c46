#include "engine/features/browse/browser.h"
#include "engine/features/browse/values/values.h"
#include "tests/support/backend.h"
#include "tests/support/scripted_server.h"

#include <QApplication>

namespace keyscope::test {

class ConnectionTest : public QObject {
    Q_OBJECT

    Error failureOf(const Address& address, Timeouts timeouts = {}) const {
        Source source(address, m_home.path(), timeouts);
        const auto info = await(source.serverInfo());
        return info ? info->databaseProblem.value_or(Error{ErrorKind::Internal, "connected"}) : info.error();
    }

    QTemporaryDir m_home;

private slots:
    void eachFailureHasItsOwnMessage() {
        CONTAINS(failureOf(loopback(freePort())).message, "refused the connection");
        // The system turns down loopback's broadcast address at once, as it does any when it is offline.
        Address broadcast = loopback(freePort());
        broadcast.host = "127.255.255.255";
        CONTAINS(failureOf(broadcast).message, "Cannot reach");

        const ScriptedServer silent([](const QList<Bytes>&) { return Bytes(); });
        CONTAINS(failureOf(silent.address(), {.connect = 100ms}).message, "Timed out");
        const ScriptedServer web([](const QList<Bytes>&) { return "HTTP/1.1 400 Bad Request\r\n\r\n"; });
        CONTAINS(failureOf(web.address()).message, "not a Redis server");
        const ScriptedServer mail([](const QList<Bytes>&) { return "+OK POP3 ready\r\n"; });
        QCOMPARE(failureOf(mail.address()).kind, ErrorKind::NotRedis);

        const RedisServer locked({"--requirepass", "right"});
        Address address = locked.address();
        CONTAINS(failureOf(address).message, "needs a password");
        address.password = "wrong";
        CONTAINS(failureOf(address).message, "Wrong user name or password");
        address.password = "right";
        address.database = 99;
        CONTAINS(failureOf(address).message, "Cannot open database 99");

        const RedisServer open;
        address = open.address();
        address.password = "needless";
        CONTAINS(failureOf(address).message, "has no password");
    }

    void aPasswordIsNeverQuotedBack() {
        const RedisServer server(withoutCommands({"AUTH"}));
        Address address = server.address();
        address.password = "hunter2";
        QCOMPARE(failureOf(address).kind, ErrorKind::Unsupported);
        QVERIFY(!failureOf(address).message.contains("hunter2"));
    }

    void logsInAsAclUserIntoItsDatabase() {
        const Backend backend(limitedUser("~* +@all"), "limited");
        Client(backend.source(), 5)("SET", "k", 1);
        QCOMPARE(Client(backend.source())("ACL", "WHOAMI").bytes, "limited");
        const ServerInfo info = must(await(backend.source().serverInfo()));
        QCOMPARE(info.keysPerDatabase, (QMap<int, qint64>{{5, 1}}));
        QVERIFY(info.product.startsWith("Redis ") || info.product.startsWith("Valkey "));
    }

    void aReconnectingLinkComesBackInItsOwnDatabase() {
        const Backend backend(QStringList{});
        const Client nine(backend.source(), 9);
        nine("SET", "k", "nine");
        backend.client()("CLIENT", "KILL", "TYPE", "normal");
        EVENTUALLY(await(backend.source().values().readPage({9, "k"}, KeyType::String, 0)));
        QCOMPARE(must(await(backend.source().values().readPage({0, "k"}, KeyType::String, 0))).length, 0);
        QCOMPARE(nine("GET", "k").bytes, "nine");
    }

    void aServerThatFallsSilentTimesOut() {
        const ScriptedServer server(
            [](const QList<Bytes>& words) { return words[0] == "PING" ? "+PONG\r\n" : ""; });
        QCOMPARE(failureOf(server.address(), {.reply = 100ms}).kind, ErrorKind::TimedOut);
    }

    void closingAnswersEveryRequestInFlight() {
        int asked = 0;
        const ScriptedServer server([&asked](const QList<Bytes>& words) {
            return QList<Bytes>{"PING", "CLUSTER", "SENTINEL", "CLIENT"}.contains(words[0]) ? "+PONG\r\n"
                                                                                            : (++asked, "");
        });
        auto source = std::make_unique<Source>(server.address(), m_home.path());
        source->startBrowsing();
        const auto page = source->values().readPage({0, "k"}, KeyType::Hash, 0);
        const auto plan = source->cleanup().plan({.selection = {.prefixes = {""}}});
        EVENTUALLY(asked >= 3);
        const auto late = source->browser().reveal("k");
        source.reset();
        QCOMPARE(page.result().error().kind, ErrorKind::Cancelled);
        QCOMPARE(plan.result.result().error().kind, ErrorKind::Cancelled);
        QCOMPARE(late.result().error().kind, ErrorKind::Cancelled);
    }

    void scanTakesRepeatsEmptyPagesAndHugeCursors() {
        QList<Bytes> cursors;
        const ScriptedServer server([&cursors](const QList<Bytes>& words) -> Bytes {
            if (words[0] == "PING")
                return "+PONG\r\n";
            if (words[0] == "TYPE")
                return words[1] == "gone" ? "+none\r\n" : "+string\r\n";
            if (words[0] != "SCAN")
                return "-ERR unknown command\r\n";
            cursors << words[1];
            if (words[1] == "0")
                return "*2\r\n$20\r\n18446744073709551615\r\n*3\r\n$1\r\na\r\n$1\r\na\r\n$4\r\ngone\r\n";
            return words[1] == "7" ? "*2\r\n$1\r\n0\r\n*2\r\n$1\r\nb\r\n$1\r\na\r\n"
                                   : "*2\r\n$1\r\n7\r\n*0\r\n";
        });
        Source source(server.address(), m_home.path());
        TreePage page;
        connect(&source.browser(), &Browser::pageChanged, &server,
                [&page](const TreePage& latest) { page = latest; });
        source.browser().setHeight(10);
        source.startBrowsing();
        EVENTUALLY(!page.scan && page.rows.size() == 2 && page.rows[1].id.name == "b");
        QCOMPARE(cursors, (QList<Bytes>{"0", "18446744073709551615", "7"}));
        QCOMPARE(runCli(m_home.path(), {"scan", server.address().identity()}).lines(),
                 (QStringList{"a", "gone", "b"}));
    }

    /// If quitting does not wait for a source that is still closing, this program hangs at its end.
    void cleanupTestCase() {
        auto source = std::make_unique<Source>(Address(), m_home.path());
        source->connection().scope().post([] { QThread::msleep(500); });
        Source::dispose(std::move(source));
        QCOMPARE(qApp->findChildren<Source*>().size(), 1);
    }
};

KEYSCOPE_TEST(ConnectionTest)

} // namespace keyscope::test

#include "connection_test.moc"
