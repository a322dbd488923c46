#include "tests/bench/bench.h"
#include "tests/bench/raw_client.h"
#include "tests/support/redis_server.h"

#include <QJsonDocument>
#include <QThread>

#include <atomic>
#include <functional>

namespace keyscope::bench {
namespace {

class CleanupBench {
public:
    void bigHash() {
        printHeading("One hash of 2,000,000 fields at Normal pace: longest wait of a second client");
        fillHash(200'000);
        const double smallPeak = cli({"delete", m_server.url(), "--key", "big", "--yes"}).peakMegabytes;
        fillHash(2'000'000);
        const Bytes digest = m_client("DEBUG", "DIGEST").bytes;

        double peak = 0;
        for (const bool drain : {false, true}) {
            const Finished deleted =
                report(drain ? "Back up and drain in pieces" : "Back up and UNLINK",
                       QStringList{"delete", m_server.url(), "--key", "big", "--yes", "--json"} +
                           (drain ? QStringList{"--drain"} : QStringList()));
            const Finished restored =
                report("Restore",
                       {"trash", "restore", QJsonDocument::fromJson(deleted.output)["trash_id"].toString()});
            peak = std::max({peak, deleted.peakMegabytes, restored.peakMegabytes});
            if (m_client("DEBUG", "DIGEST").bytes != digest)
                throw std::runtime_error("the restored hash differs");
        }
        printFigure("DUMP",
                    withUnit(longestWaitDuring(m_server.port(), [this] { m_client("DUMP", "big"); }), "ms"));
        printFigure("DEL",
                    withUnit(longestWaitDuring(m_server.port(), [this] { m_client("DEL", "big"); }), "ms"));
        printFigure("Peak memory of keyscope-cli", withUnit(peak, "MB"),
                    "for a tenth of the fields " + withUnit(smallPeak, "MB"));
    }

    void manyKeys() {
        printHeading("Deleting the 1,000,000 reference keys at Fast pace");
        const QString redisCli = "redis-cli -h 127.0.0.1 -p " + QString::number(m_server.port());
        const auto timeOf = [this](const std::function<Finished()>& deletion, double& wait) {
            fillReferenceKeyspace(m_client, 1'000'000);
            Finished finished;
            wait = longestWaitDuring(m_server.port(), [&] { finished = deletion(); });
            if (m_client("DBSIZE").integer != 0)
                throw std::runtime_error("keys are left");
            return finished.seconds;
        };
        double wait = 0;
        const double peer = timeOf(
            [&] {
                return runProgram("sh", {"-c", redisCli + " --scan | xargs " + redisCli + " del"}, {}, false);
            },
            wait);
        printFigure("redis-cli --scan | xargs redis-cli del", withUnit(peer, "s"),
                    "longest wait " + withUnit(wait, "ms"));
        for (const bool backup : {true, false}) {
            const QStringList arguments =
                QStringList{"delete", m_server.url(), "--match", "*", "--yes", "--pace", "fast"} +
                (backup ? QStringList() : QStringList{"--no-backup"});
            const double ours = timeOf([&] { return cli(arguments); }, wait);
            printFigure(
                backup ? "keyscope-cli delete, with preview and backup" : "keyscope-cli delete --no-backup",
                withUnit(ours, "s"), withUnit(ours / peer, "x, longest wait ") + withUnit(wait, "ms"));
        }
    }

private:
    Finished cli(const QStringList& arguments) const { return runCli(arguments, m_home.path()); }

    Finished report(const QString& what, const QStringList& arguments) {
        Finished finished;
        const double wait = longestWaitDuring(m_server.port(), [&] {
            finished = cli(arguments);
            while (parseInfo(m_client("INFO", "memory").bytes).value("lazyfree_pending_objects") != "0")
                QThread::msleep(10);
        });
        printFigure(what, withUnit(wait, "ms"), "takes " + withUnit(finished.seconds, "s"));
        return finished;
    }

    void fillHash(int fields) {
        for (int field = 0; field < fields;) {
            Command add("HSET", "big");
            for (const int end = field + 10'000; field < end; ++field) {
                add.add("field:" + Bytes::number(field));
                add.add("value of field " + Bytes::number(field));
            }
            m_client.send({add});
        }
    }

    // Beside the program, because the temporary folder may be in memory, where a sync costs nothing.
    QTemporaryDir m_home{QCoreApplication::applicationDirPath() + "/bench-home"};
    test::RedisServer m_server;
    RawClient m_client{m_server.port()};
};

} // namespace

void benchmarkCleanup() {
    CleanupBench().bigHash();
    CleanupBench().manyKeys();
}

} // namespace keyscope::bench
