#include "tests/engine/embedded/hosted.h"
#include "tests/support/backend.h"
#include "tests/support/certificates.h"

namespace keyscope::test {

class ListenerTest : public QObject {
    Q_OBJECT

private slots:
    void isOffUntilAskedAndWantsAPasswordBeyondLoopback() {
        Hosted embedded;
        CONTAINS(await(embedded.connection().listen({.address = "0.0.0.0", .port = 0})).error().message,
                 "needs a password");
        CONTAINS(await(embedded.connection().listen({.address = "nowhere"})).error().message,
                 "not an IP address");
        Wire wire(embedded.port());
        QCOMPARE(wire("CONFIG GET bind"), R"(["bind" "127.0.0.1"])");
        const Hosted second;
        CONTAINS(await(second.connection().listen({.port = embedded.port()})).error().message, "in use");
        embedded.connection().stopListening();
        QCOMPARE(wire.readToEnd(), "");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, Wire(embedded.port()));
    }

    void aPasswordKeepsOthersOut() {
        const Hosted embedded;
        const quint16 port = must(await(embedded.connection().listen({.port = 0, .password = "secret"})));
        Wire wire(port);
        CONTAINS(wire("GET a"), "-NOAUTH");
        CONTAINS(wire("HELLO 2"), "-NOAUTH");
        CONTAINS(wire("AUTH wrong"), "-WRONGPASS");
        QCOMPARE(wire("AUTH secret"), "+OK");
        QCOMPARE(wire("GET a"), "nil");
        QVERIFY(!wire("CONFIG GET *").contains("secret"));
        wire("RESET");
        CONTAINS(wire("GET a"), "-NOAUTH");
        wire.write("*2\r\n$4\r\nAUTH\r\n$100000\r\n");
        CONTAINS(wire.readToEnd(), "unauthenticated bulk length");
    }

    void httpIsDroppedBeforeItsBodyRuns() {
        Hosted embedded;
        for (const char* start :
             {"POST / HTTP/1.1", "GET /x HTTP/1.1", "PUT / HTTP/1.0", "PING\r\nHost: localhost"}) {
            Wire browser(embedded.port());
            browser.write(std::string(start) + "\r\n\r\nSET planted 1\r\n");
            QCOMPARE(browser.readToEnd(), "");
        }
        QCOMPARE(Wire(embedded.port())("DBSIZE"), "0");
    }

    void aSubscriberThatDoesNotReadIsDropped() {
        Hosted embedded;
        Wire sleeper(embedded.port());
        Wire wire(embedded.port());
        sleeper("SUBSCRIBE news");
        int sent = 0;
        while (sent < 200 && wire.send({Command("PUBLISH", "news", Bytes(1 << 20, 'x'))})[0].integer == 1)
            ++sent;
        QVERIFY2(sent >= 32 && sent < 200, qPrintable(QString::number(sent)));
    }

    void aReplyBeyondTheLimitIsNotBuilt() {
        Hosted embedded;
        Wire wire(embedded.port());
        wire("SETRANGE large 100000000 x");
        Pipeline transaction{typed("MULTI"), Command("MGET"), typed("SET finished 1")};
        for (int i = 0; i < 10'000; ++i) // a terabyte
            transaction[1].add("large");
        wire.send(transaction);
        wire.write({typed("EXEC")});
        QCOMPARE(wire.readToEnd(), "");
        QCOMPARE(Wire(embedded.port())("EXISTS finished"), "1");
    }

    void clientsBeyondTheLimitAreTurnedAway() {
        Hosted embedded;
        Wire wire(embedded.port());
        wire("CONFIG SET maxclients 1");
        QCOMPARE(Wire(embedded.port()).readToEnd(), "-ERR max number of clients reached\r\n");
        const Bytes large(20 << 20, 'x');
        QVERIFY(wire.send({Command("SET", "a", large), Command("GET", "a"), Command("QUIT")})[1].bytes ==
                large);
        QCOMPARE(wire.readToEnd(), "");
    }

    void theUsualClientsWork() {
        Hosted embedded;
        const QString port = QString::number(embedded.port());
        QCOMPARE(runTool("redis-cli", {"-h", "127.0.0.1", "-p", port, "set", "a", "1"}), "OK\n");
        CONTAINS(runTool("redis-cli", {"-h", "127.0.0.1", "-p", port, "--bigkeys"}), "Biggest string found");
        const QString benchmark =
            runTool("redis-benchmark", {"-h", "127.0.0.1", "-p", port, "-n", "200", "-c", "4", "-q"});
        QCOMPARE(benchmark.count("requests per second"), 20);
        QVERIFY2(!benchmark.contains("WARNING") && !benchmark.contains("ERR"), qPrintable(benchmark));
    }
};

KEYSCOPE_TEST(ListenerTest)

} // namespace keyscope::test

#include "listener_test.moc"
