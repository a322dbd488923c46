#include "tests/engine/client/remote/reaching.h"
#include "tests/engine/features/browse/watched_tree.h"
#include "tests/support/certificates.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/relay.h"
#include "tests/support/ssh_server.h"

namespace keyscope::test {

/// A cluster at rest.
class ClusterTest : public QObject {
    Q_OBJECT

    std::unique_ptr<RedisCluster> m_cluster;

private slots:
    void initTestCase() {
        m_cluster = std::make_unique<RedisCluster>(
            3, 1, limitedUser("~* +@read") + QStringList{"--notify-keyspace-events", "AE"});
    }

    void init() {
        for (int node = 0; node < 3; ++node)
            (*m_cluster)[node]("FLUSHALL");
    }

    void oneLiveTreeFromAnyNode() {
        const Backend backend((*m_cluster)[3].address()); // a replica
        backend.client().addStrings("k", 3'000);
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(3'000) && tree.page.freshness == Freshness::Live && tree.factsOf("k1") &&
                   tree.factsOf("k2"));
        const ServerInfo info = must(await(backend.source().serverInfo()));
        QVERIFY(info.cluster && info.nodes.size() == 3 && info.databaseCount == 1);
        QCOMPARE(info.keysPerDatabase.value(0), 3'000);

        backend.client().addStrings("new", 30);
        EVENTUALLY(tree.isLoaded(3'030));
        backend.client()("SET", "foo", 1);
        must(await(tree.browser.reveal("foo")));
        EVENTUALLY(tree.page.selectedPlace);
        QCOMPARE(tree.page.selectedPlace->slot, 12'182);
        QCOMPARE(tree.page.selectedPlace->node, (*m_cluster)[2].address().displayName());
        QCOMPARE(runCli(backend.home(), {"scan", m_cluster->address().identity()}).lines().size(), 3'031);
    }

    void everyActionAndItsUndo() {
        const Backend backend(m_cluster->address());
        const Client& client = backend.client();
        for (const Bytes& name : awkwardNames() + QList<Bytes>{"{}x", "a{b", "a}b{", "{tag}1", "{tag}2"})
            client("SET", name, 1);
        client.addValue("hash", "big", 20'000);
        exercise(backend);

        const Snapshot before = client.snapshot();
        const QList<std::pair<Bytes, KeyAction>> actions{
            {"app:", {KeyAction::Kind::Expire, 1h}},
            {"app:", {KeyAction::Kind::Persist}},
            {"big", {.kind = KeyAction::Kind::Split, .parts = 4, .nameTemplate = "{key}:{n}"}}};
        for (const auto& [prefix, action] : actions) {
            const Report report = backend.run(backend.plan({.prefixes = {prefix}}, action));
            QVERIFY(report.isComplete() && client.snapshot() != before);
            QVERIFY(backend.undo(report.trashId).isComplete());
            QCOMPARE(client.snapshot(), before);
        }
        const Report trimmed =
            backend.run(backend.plan({.prefixes = {"app:"}}, {.kind = KeyAction::Kind::Trim, .keep = 5}));
        QCOMPARE(counts(trimmed), "4 done, 0 skipped, 0 failed");
        QCOMPARE(backend.undo(trimmed.trashId, {UndoOptions::OnConflict::Rename}).done, 3);
        QCOMPARE(counts(backend.deleteAll({.drain = true})),
                 QString("%1 done, 0 skipped, 0 failed").arg(before.size() + 3));
    }

    void transactionsGoToTheNodeOfTheirKeys() {
        const Backend backend(m_cluster->address());
        const Client& client = backend.client();
        const Client other(backend.source());
        for (const char* key : {"foo", "bar", "b"}) {
            client("MULTI");
            client("PING"); // before any key has said where
            client("INCR", key);
            QCOMPARE(client("EXEC").at(1).integer, 1);

            client("WATCH", key);
            other("INCR", key);
            QVERIFY(client.send({Command("MULTI"), Command("INCR", key), Command("EXEC")}).back().isNil());
        }
        const Replies across =
            client.send({Command("MULTI"), Command("DEL", "foo"), Command("DEL", "bar"), Command("EXEC")});
        QVERIFY(across[2].hasCode("CROSSSLOT") && across[3].isError());
        QCOMPARE(client.size(), 3);
    }

    void aUserWhoMayOnlyReadStillSeesEveryNode() {
        Address address = m_cluster->address();
        address.user = "limited";
        address.password = "secret";
        const Backend backend(address, m_cluster->address());
        backend.client().addStrings("k", 300);
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(300) && tree.factsOf("k1") && tree.factsOf("k1")->type == KeyType::String);
    }

    void allNodesThroughSsh() {
        const SshServer ssh;
        Address address = m_cluster->address();
        address.ssh = ssh.options();
        exercise(Backend(address, m_cluster->address()));
        QVERIFY(onWindows ? ssh.logins() > 1 : ssh.logins() == 1);
    }

    void announcedAddressesCanBeMapped() {
        // As in Docker: the port that the node tells clients is not the one that works.
        const RedisCluster cluster(2);
        QStringList flags;
        Address address = cluster.address();
        for (int node = 0; node < 2; ++node) {
            const quint16 announced = freePort();
            cluster[node]("CONFIG", "SET", "cluster-announce-port", announced);
            address.addressMap << AddressMapping{{"127.0.0.1", announced},
                                                 cluster[node].address().endpoint()};
            flags << "--map" << formatAddressMapping(address.addressMap.back());
            EVENTUALLY(
                cluster[1 - node]("CLUSTER", "NODES").bytes.contains(':' + Bytes::number(announced) + '@'));
        }
        CONTAINS(Attempt(cluster.address()).verdict(), "Cluster: This is a cluster, and none of its masters");
        const Backend backend(address);
        exercise(backend);
        QCOMPARE(runCli(backend.home(), QStringList{"scan", address.identity()} + flags).lines().size(),
                 backend.client().size());
    }

    void overTlsWithACertificateForTheNameOnly() {
        const Certificates certificates;
        const quint16 port = freePort();
        const RedisCluster cluster(1, 0,
                                   certificates.serverOptions(port) + QStringList{"--tls-cluster", "yes"});
        Address address{.kind = Address::Kind::Tcp,
                        .host = "localhost",
                        .port = port,
                        .tls = certificates.clientOptions()};
        address.addressMap << AddressMapping{{"localhost", 0}, {"127.0.0.1", 0}};
        exercise(Backend(address));
    }

    void aNodeThatIsDownMakesTheTreePartial() {
        const RedisCluster cluster(3, 0, {"--cluster-require-full-coverage", "no"});
        const Backend backend(cluster.address());
        backend.client().addStrings("k", 300);
        const qint64 lost = cluster[1]("DBSIZE").integer;
        const QString name = cluster[1].address().displayName();
        cluster[1]("SAVE");
        cluster[1].stop();

        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(300 - lost) && tree.page.lostNodes == QStringList{name});
        QCOMPARE(tree.page.freshness, Freshness::Partial);
        CONTAINS(tree.page.explanation, name);
        const CliResult listed = runCli(backend.home(), {"scan", cluster.address().identity()});
        QVERIFY(listed.exitCode == 1 && listed.lines().size() == 300 - lost);
        CONTAINS(listed.error, "The keys on " + name + " are missing");
        CONTAINS(await(backend.source().cleanup().plan({.selection = {.prefixes = {""}}})).error().message,
                 name);

        cluster[1].start();
        EVENTUALLY(tree.isLoaded(300) && !tree.page.failure);
    }

    void cleanupTestCase() { m_cluster.reset(); }
};

KEYSCOPE_TEST(ClusterTest)

} // namespace keyscope::test

#include "cluster_test.moc"
