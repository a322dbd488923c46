#include "engine/features/health/topology.h"
#include "tests/support/analyzing.h"
#include "tests/support/heard.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/stalling.h"

#include <QTcpSocket>

namespace keyscope::test {

namespace {

using EventKind = HistoryEvent::Kind;

/// A source that records, and whose alerts need no time.
class Recording {
public:
    explicit Recording(const Backend& backend) : m_source(backend.source()) {
        AlertSettings atOnce;
        for (const AlertRule& rule : alertRules())
            atOnce[rule.id] = {ByteView(rule.id) != "latency", ByteView(rule.id) == "replica_lag" ? 2 : -1,
                               0};
        m_source.recorder().configure({}, atOnce);
        m_source.recorder().start();
        awaitSamples(3);
    }

    History history() const {
        const qint64 now = QDateTime::currentSecsSinceEpoch();
        return must(await(m_source.recorder().history().read({now - 600, now + 2})));
    }
    void awaitSamples(size_t count) const {
        const size_t wanted = m_samples.size() + count;
        if (!waitUntil([&] { return m_samples.size() >= wanted; }))
            throw std::runtime_error("nothing is sampled");
    }
    QStringList told(EventKind kind) const {
        QStringList texts;
        for (const HistoryEvent& event : history().events) {
            if (event.kind == kind)
                texts << event.describe();
        }
        return texts;
    }
    bool has(EventKind kind, const QString& part) const { return told(kind).join('\n').contains(part); }

    /// "master up", "replica of PORT down".
    QString placeOf(const RedisServer& server) const {
        for (const TopologyNode& node : must(await(m_source.topology().look()))) {
            if (node.name != server.address().displayName())
                continue;
            last = node;
            return QStringList{"master", "replica of " + node.master.section(':', -1),
                               "sentinel"}[int(node.role)] +
                   ' ' + QStringList{"up", "syncing", "down", "unknown"}[int(node.state)];
        }
        return {};
    }

    mutable TopologyNode last;

private:
    Source& m_source;
    Heard<Health> m_samples{m_source.recorder(), &Recorder::sampled};
};

QStringList replicaOf(const RedisServer& master) {
    return {"--replicaof", "127.0.0.1", QString::number(master.port())};
}

QString followerOf(const RedisServer& master, const char* state) {
    return QString("replica of %1 %2").arg(QString::number(master.port()), state);
}

} // namespace

class RecorderTest : public QObject {
    Q_OBJECT
private slots:
    void whatHappensIsKeptWithoutArguments() {
        const Backend backend(QStringList{});
        RedisServer& server = backend.server();
        const Recording recording(backend);
        stall(server, 550ms);
        server("BGSAVE");
        sendMany(backend.client(), 20'000, [](const Bytes& n) { return Command("SET", n, Bytes(200, 'x')); });
        server("CONFIG", "SET", "latency-monitor-threshold", 20);
        server("CONFIG", "SET", "maxmemory-policy", "allkeys-lru");
        server("CONFIG", "SET", "maxmemory", "4mb");
        stall(server, 30ms);
        analyze(backend);
        EVENTUALLY(recording.has(EventKind::Slow, "EVAL report took"));
        EVENTUALLY(recording.has(EventKind::Save, "began a snapshot"));
        EVENTUALLY(recording.has(EventKind::CommandSurge, "SET rose from 0"));
        EVENTUALLY(recording.has(EventKind::Eviction, "Evicted"));
        EVENTUALLY(recording.has(EventKind::Latency, "command"));
        EVENTUALLY(recording.has(EventKind::Job, "Memory analysis"));
        EVENTUALLY(std::ranges::any_of(recording.history().samples, [](const HistorySample& sample) {
            return sample.metrics[Metric::Latency] >= 550;
        }));
        QCOMPARE(recording.told(EventKind::Alert).join(" "), ""); // a cache at its limit
        const QString path = historyPath(backend.home(), server.url());
        QVERIFY(!(readFile(path) + readFile(path + "-wal")).contains("hunter2"));
        const std::vector<Finding> findings = diagnose(examine(backend));
        QVERIFY(std::ranges::any_of(
            findings, [](const Finding& each) { return each.title.startsWith("EVAL blocked the server"); }));
    }

    void aSurgeOfClientsAndTheirRejectionAreTold() {
        const Backend backend({"--maxclients", "40"});
        const Recording recording(backend);
        std::deque<QTcpSocket> crowd(45);
        for (QTcpSocket& socket : crowd)
            socket.connectToHost(QHostAddress::LocalHost, backend.server().port());
        EVENTUALLY(recording.has(EventKind::ClientSurge, "to 40") &&
                   recording.has(EventKind::Alert, "rejected"));
    }

    void anOutageIsToldOnceAndLeavesAGap() {
        const Backend backend(QStringList{});
        const Recording recording(backend);
        backend.server().stop();
        EVENTUALLY(recording.has(EventKind::Alert, "does not answer"));
        const size_t kept = recording.history().samples.size();
        recording.awaitSamples(2);
        QCOMPARE(recording.history().samples.size(), kept);
        backend.server().start();
        EVENTUALLY(recording.has(EventKind::Recovery, "No answer"));
        QCOMPARE(recording.told(EventKind::Alert).size(), 1);
        QCOMPARE(recording.told(EventKind::Restart).size(), 2);
    }

    void aFreezeThatOutlastsTheLinkAndAFlushAreEvents() {
        const Backend backend(QStringList{});
        backend.client().addStrings("k", 500);
        const Recording recording(backend);
        backend.server().setFrozen(true);
        recording.awaitSamples(9);
        QVERIFY(recording.has(EventKind::Alert, "does not answer"));
        backend.server().setFrozen(false);
        EVENTUALLY(recording.has(EventKind::Silence, "did not answer for"));
        EVENTUALLY(recording.history().samples.size() > 3); // stored at the end of the event's round
        backend.server()("FLUSHALL");
        EVENTUALLY(
            recording.has(EventKind::KeyLoss, "FLUSHALL was run. The number of keys fell from 500 to 0."));
    }

    void turnedOffItStoresNothing() {
        const Backend backend(QStringList{});
        Recorder& recorder = backend.source().recorder();
        const Heard<Health> samples(recorder, &Recorder::sampled);
        recorder.configure({.records = false}, {});
        recorder.start();
        recorder.setWatched(true);
        EVENTUALLY(samples.size() >= 2);
        QVERIFY(!must(await(recorder.history().read({0, QDateTime::currentSecsSinceEpoch() + 1})))
                     .samples.empty());
        QVERIFY(!QFile::exists(historyPath(backend.home(), backend.server().url())));
    }

    void aReplicaThatFallsBehindOrGoesShows() {
        const Backend backend({"--repl-diskless-sync-delay", "0"});
        const RedisServer& master = backend.server();
        RedisServer replica(replicaOf(master));
        replica.awaitSyncWith(master);
        const Recording recording(backend);
        EVENTUALLY(recording.placeOf(replica) == followerOf(master, "up") &&
                   recording.last.metrics[Metric::Memory] > 0);
        QCOMPARE(recording.told(EventKind::Alert).join(" "), "");
        replica("CLIENT", "PAUSE", 60'000, "WRITE"); // it goes on acknowledging
        master("SET", "k", 1);
        EVENTUALLY(recording.has(EventKind::Alert, "behind"));
        EVENTUALLY(recording.placeOf(replica) == followerOf(master, "up") && recording.last.lag >= 2s);
        replica.stop();
        EVENTUALLY(recording.has(EventKind::Alert, "no longer connected"));
        EVENTUALLY_EQUAL(recording.placeOf(replica), followerOf(master, "down"));
    }

    void aSentinelsFailoverShows() {
        RedisServer master({"--repl-diskless-sync-delay", "0"});
        const RedisServer replica(replicaOf(master));
        replica.awaitSyncWith(master);
        const RedisServer sentinel(
            {"--sentinel"},
            QString("sentinel monitor main 127.0.0.1 %1 1\nsentinel down-after-milliseconds main 1000\n"
                    "sentinel failover-timeout main 5000\n")
                .arg(master.port())
                .toUtf8());
        EVENTUALLY(sentinel("SENTINEL", "REPLICAS", "main").at(0).field("master-link-status").bytes == "ok");
        Address address = sentinel.address();
        address.sentinel.master = "main";
        const Backend backend(address);
        const Recording recording(backend);
        EVENTUALLY(recording.placeOf(sentinel) == "sentinel up" &&
                   recording.placeOf(replica) == followerOf(master, "up"));
        master.stop();
        EVENTUALLY(recording.placeOf(replica) == "master up" && recording.placeOf(master) == "master down");
        EVENTUALLY(recording.has(EventKind::Failover, "has taken over from"));
    }

    void aClustersFailoverShows() {
        const RedisCluster cluster(3, 1);
        cluster.awaitReplica(0);
        const Backend backend(cluster[1].address());
        const Recording recording(backend);
        EVENTUALLY_EQUAL(recording.placeOf(cluster[3]), followerOf(cluster[0], "up"));
        QVERIFY(recording.placeOf(cluster[0]) == "master up" && recording.last.slotCount > 5'000);
        QCOMPARE(recording.told(EventKind::Alert).join(" "), "");
        cluster[0].stop();
        EVENTUALLY(recording.placeOf(cluster[3]) == "master up" && recording.last.slotCount > 5'000);
        EVENTUALLY(
            recording.placeOf(cluster[0]) == "master down" &&
            recording.has(EventKind::Failover, cluster[3].address().displayName() + " has taken over"));
        cluster[2].stop();
        EVENTUALLY(recording.has(EventKind::Alert, "cluster"));
    }
};

KEYSCOPE_TEST(RecorderTest)

} // namespace keyscope::test

#include "recorder_test.moc"
