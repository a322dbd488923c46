// The same work on loopback and 30 ms away, through keyscope-cli.
#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"
#include "tests/support/relay.h"

#include <QJsonDocument>

namespace keyscope::bench {
namespace {

class FarBench {
public:
    void moveReferenceKeys() {
        printHeading("200,000 reference keys at Normal pace: 30 ms away, and on loopback");
        fillReferenceKeyspace(m_client, 200'000);
        const QString file = m_home.filePath("keys.resp");
        compare("scan", [&](int side) { return cli({"scan", m_urls[side]}); });
        compare("analyze", [&](int side) { return cli({"analyze", m_urls[side]}); });
        compare("export", [&](int side) {
            QFile::remove(file);
            return cli({"export", m_urls[side], file});
        });
        compare("import", [&](int side) { return cli({"import", file, m_urls[side]}); }, &m_server);
        // A key that expires between the two readings would be a difference.
        m_server("EVAL", "for _, key in ipairs(redis.call('KEYS', '*')) do redis.call('PERSIST', key) end",
                 0);
        compare("copy", [&](int side) { return cli({"copy", m_urls[side], m_targetUrls[side]}); }, &m_target);
        compare("diff", [&](int side) { return cli({"diff", m_urls[side], m_targetUrls[side]}); });
        compare(
            "redis-cli --pipe", [&](int side) { return peer(side, "--pipe < '" + file + '\''); }, &m_server);
    }

    /// On few keys, because redis-cli takes a round trip for every ten.
    void standBesideRedisCli() {
        printHeading("3,000 reference keys: 30 ms away, and on loopback");
        m_server("FLUSHALL");
        fillReferenceKeyspace(m_client, 3'000);
        compare("scan", [&](int side) { return cli({"scan", m_urls[side]}); });
        compare("redis-cli --scan", [&](int side) { return peer(side, "--scan"); });
        compare("analyze", [&](int side) { return cli({"analyze", m_urls[side]}); });
        compare("redis-cli --memkeys", [&](int side) { return peer(side, "--memkeys"); });
    }

    void loadTree() {
        printHeading("1M reference keys in the window: 30 ms away, and on loopback");
        m_server("FLUSHALL");
        fillReferenceKeyspace(m_client, 1'000'000);
        compare("Complete sorted tree",
                [&](int side) { return runWindow("load", portOf(side))["tree_s"].toDouble(); });
    }

    void deleteAndUndo() {
        printHeading("Deleting with a backup, and undoing it: 30 ms away, and on loopback");
        m_server("FLUSHALL");
        fillReferenceKeyspace(m_client, 40'000);
        deleteAll("40,000 reference keys");
        fill("for k = 1, 120 do for i = 1, 20 do redis.call('XADD', 's' .. k, '*', 'n', i) end end");
        deleteAll("120 streams of 20 entries");
        fill("for k = 1, 50 do redis.call('SET', 's' .. k, string.rep('x', 200000)) end");
        deleteAll("50 strings of 200 KB");
        fill("for i = 1, 200000 do redis.call('HSET', 'h', 'field' .. i, i) end");
        deleteAll("a hash of 200,000 fields");
    }

private:
    /// Gives the seconds that the work takes on loopback (0) or far away (1).
    using Work = std::function<double(int side)>;

    double cli(const QStringList& arguments) const { return runCli(arguments, m_home.path()).seconds; }

    quint16 portOf(int side) const { return side == 0 ? m_server.port() : m_relay.port(); }

    double peer(int side, const QString& arguments) const {
        return runProgram("sh", {"-c", QString("redis-cli -p %1 %2").arg(portOf(side)).arg(arguments)}, {},
                          false)
            .seconds;
    }

    void fill(const char* script) const {
        m_server("FLUSHALL");
        m_server("EVAL", script, 0);
    }

    /// `emptied` is flushed before each run.
    void compare(const QString& what, const Work& work, const test::RedisServer* emptied = nullptr) const {
        std::array<double, 2> seconds{}, waits{};
        for (const int side : {0, 1}) {
            if (emptied)
                (*emptied)("FLUSHALL");
            waits[side] = longestWaitDuring(m_server.port(), [&] { seconds[side] = work(side); });
        }
        print(what, seconds, waits[1]);
    }

    static void print(const QString& what, std::array<double, 2> seconds, double wait) {
        printFigure(what, withUnit(seconds[1], "s"),
                    withUnit(seconds[0], "s on loopback; far, a second client waits up to ") +
                        withUnit(wait, "ms"));
    }

    void deleteAll(const QString& what) const {
        std::array<double, 2> deleting{}, undoing{};
        double deleteWait = 0, undoWait = 0;
        for (const int side : {0, 1}) {
            Finished deleted;
            deleteWait = longestWaitDuring(m_server.port(), [&] {
                deleted = runCli({"delete", m_urls[side], "--match", "*", "--yes", "--json"}, m_home.path());
            });
            deleting[side] = deleted.seconds;
            const QString id =
                QJsonDocument::fromJson(deleted.output.trimmed().split('\n').back())["trash_id"].toString();
            undoWait =
                longestWaitDuring(m_server.port(), [&] { undoing[side] = cli({"trash", "restore", id}); });
        }
        print("delete " + what, deleting, deleteWait);
        print("  undo", undoing, undoWait);
    }

    QTemporaryDir m_home{QCoreApplication::applicationDirPath() + "/bench-home"};
    test::RedisServer m_server;
    test::RedisServer m_target;
    RawClient m_client{m_server.port()};
    test::Relay m_relay{m_server.port(), 30ms};
    test::Relay m_targetRelay{m_target.port(), 30ms};
    QStringList m_urls{m_server.url(), test::loopback(m_relay.port()).identity()};
    QStringList m_targetUrls{m_target.url(), test::loopback(m_targetRelay.port()).identity()};
};

} // namespace

void benchmarkFar() {
    FarBench bench;
    bench.moveReferenceKeys();
    bench.deleteAndUndo();
    bench.standBesideRedisCli();
    bench.loadTree();
}

} // namespace keyscope::bench
