#include "tests/engine/embedded/hosted.h"
#include "tests/support/backend.h"

namespace keyscope::test {

/// What takes several clients. Running it on redis-server too proves the expectations.
class WaitingTest : public QObject {
    Q_OBJECT

    std::unique_ptr<RedisServer> m_real;
    std::unique_ptr<Hosted> m_embedded;
    std::unique_ptr<Wire> m_wire;
    quint16 m_port = 0;

    QString ask(ByteView line) { return (*m_wire)(line); }

    /// A client that has sent these commands, and waits in the first.
    std::unique_ptr<Wire> blockedIn(std::initializer_list<ByteView> lines) {
        const int before = infoField(*m_wire, "blocked_clients").toInt();
        auto wire = std::make_unique<Wire>(m_port);
        for (const ByteView line : lines)
            wire->write({typed(line)});
        mustComeTrue([&] { return infoField(*m_wire, "blocked_clients").toInt() > before; });
        return wire;
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void init() {
        m_real = onRealServer() ? std::make_unique<RedisServer>() : nullptr;
        m_embedded = m_real ? nullptr : std::make_unique<Hosted>();
        m_port = m_real ? m_real->port() : m_embedded->port();
        m_wire = std::make_unique<Wire>(m_port);
    }

    void popsAreServedInTurnAfterTheWholeTransaction() {
        const auto first = blockedIn({"BLPOP other jobs 0", "LLEN jobs"});
        const auto second = blockedIn({"BLMPOP 0 1 jobs RIGHT COUNT 2"});
        const auto third = blockedIn({"BRPOP jobs 0"});
        ask("SET jobs string");
        const Replies replies = m_wire->send({typed("MULTI"), typed("DEL jobs"), typed("RPUSH jobs a b c"),
                                              typed("LLEN jobs"), typed("EXEC")});
        QCOMPARE(show(replies.back()), "[1 3 3]");
        QCOMPARE(show(first->read()), R"(["jobs" "a"])");
        QCOMPARE(show(first->read()), "0");
        QCOMPARE(show(second->read()), R"(["jobs" ["c" "b"]])");
        ask("RPUSH elsewhere d");
        ask("RENAME elsewhere jobs");
        QCOMPARE(show(third->read()), R"(["jobs" "d"])");
    }

    void aMoveWakesTheNextWaiter() {
        const auto end = blockedIn({"BLPOP b 0"});
        const auto middle = blockedIn({"BLMOVE a b LEFT RIGHT 0"});
        const auto scored = blockedIn({"BZPOPMAX z 0"});
        ask("RPUSH a x");
        QCOMPARE(show(middle->read()), R"("x")");
        QCOMPARE(show(end->read()), R"(["b" "x"])");
        m_wire->send({typed("SELECT 1"), typed("ZADD z 1 low 2 high"), typed("SWAPDB 0 1")});
        QCOMPARE(show(scored->read()), R"(["z" "high" "2"])");
    }

    void waitsEndByTimeoutOrderOrHangingUp() {
        QCOMPARE(ask("BLMOVE a b LEFT LEFT 0.01"), "nil[]");
        QCOMPARE(ask("XREAD BLOCK 10 STREAMS x $"), "nil[]");
        blockedIn({"BLPOP a 0"}).reset();
        EVENTUALLY_EQUAL(infoField(*m_wire, "blocked_clients"), "0");
        QCOMPARE(ask("RPUSH a kept"), "1");
        QCOMPARE(ask("LLEN a"), "1");
        const auto waiting = blockedIn({"CLIENT ID", "BLPOP none 0", "BLPOP none 0"});
        const qint64 id = waiting->read().integer;
        m_wire->send({Command("CLIENT", "UNBLOCK", id, "ERROR")});
        CONTAINS(show(waiting->read()), "-UNBLOCKED");
        QCOMPARE(m_wire->send({Command("CLIENT", "KILL", "ID", id)})[0].integer, 1);
        QCOMPARE(waiting->readToEnd(), "");
    }

    void streamReadersGetOnlyWhatIsNew() {
        ask("XADD x 1-0 f old");
        ask("XGROUP CREATE x g $");
        const auto reader = blockedIn({"XREAD BLOCK 0 STREAMS other x $ $"});
        const auto first = blockedIn({"XREADGROUP GROUP g c1 BLOCK 0 STREAMS x >"});
        const auto second = blockedIn({"XREADGROUP GROUP g c2 BLOCK 0 STREAMS x >"});
        ask("XADD x 2-0 f new");
        QCOMPARE(show(reader->read()), R"([["x" [["2-0" ["f" "new"]]]]])");
        QCOMPARE(show(first->read()), R"([["x" [["2-0" ["f" "new"]]]]])");
        QCOMPARE(ask("XPENDING x g"), R"([1 "2-0" "2-0" [["c1" "1"]]])");
        ask("XGROUP DESTROY x g");
        QCOMPARE(show(second->read()),
                 "-NOGROUP the consumer group this client was blocked on no longer exists");
        ask("XGROUP CREATE x g $");
        const auto last = blockedIn({"XREADGROUP GROUP g c BLOCK 0 STREAMS x >"});
        ask("FLUSHALL");
        QCOMPARE(show(last->read()), "-UNBLOCKED the stream key no longer exists");
    }

    void aPauseHoldsBackWrites() {
        ask("CLIENT PAUSE 600000 WRITE");
        const auto writer = blockedIn({"SET a 1", "GET a"});
        QCOMPARE(ask("GET a"), "nil");
        ask("CLIENT UNPAUSE");
        QCOMPARE(show(writer->read()), "+OK");
        QCOMPARE(show(writer->read()), R"("1")");
    }

    void repliesCanBeTurnedOff() {
        m_wire->write({typed("CLIENT REPLY SKIP"), typed("INCR a"), typed("INCR a"),
                       typed("CLIENT REPLY OFF"), typed("INCR a"), typed("CLIENT REPLY ON")});
        QCOMPARE(show(m_wire->read()), "2");
        QCOMPARE(show(m_wire->read()), "+OK");
        QCOMPARE(ask("GET a"), R"("3")");
    }

    void messagesAndExpiriesReachSubscribers() {
        Wire listener(m_port);
        listener("SUBSCRIBE news");
        listener("PSUBSCRIBE __keyevent@0__:e*ed");
        ask("CONFIG SET notify-keyspace-events Exe");
        QCOMPARE(ask("PUBLISH news hello"), "1");
        QCOMPARE(show(listener.read()), R"(["message" "news" "hello"])");
        ask("SET brief 1 PX 5");
        CONTAINS(show(listener.read()), ":expired\" \"brief");
        ask("SET victim 1");
        ask("CONFIG SET maxmemory-policy allkeys-random maxmemory 1");
        ask("PING");
        CONTAINS(show(listener.read()), ":evicted\" \"victim");
    }

    void inlineAndMalformedRequests() {
        m_wire->write("\r\nSET a \"x\\x41 y\"\nGET 'a'\r\n*0\r\n");
        QCOMPARE(show(m_wire->read()), "+OK");
        QCOMPARE(show(m_wire->read()), R"("xA y")");
        const std::string endless(70'000, 'a');
        for (const auto& [request, answer] : std::initializer_list<std::pair<ByteView, const char*>>{
                 {"GET \"a\r\n", "unbalanced quotes in request"},
                 {"*x\r\n", "invalid multibulk length"},
                 {"*99999999999\r\n", "invalid multibulk length"},
                 {"*1\r\n*1\r\n", "expected '$', got '*'"},
                 {"*1\r\n$536870913\r\n", "invalid bulk length"},
                 {"*1\r\n$-1\r\n", "invalid bulk length"},
                 {endless, "too big inline request"}}) {
            Wire wire(m_port);
            wire.write(request);
            QCOMPARE(wire.readToEnd(), Bytes("-ERR Protocol error: ") + answer + "\r\n");
        }
    }
};

KEYSCOPE_TEST(WaitingTest)

} // namespace keyscope::test

#include "waiting_test.moc"
