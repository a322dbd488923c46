#include "tests/support/backend.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/wire.h"

namespace keyscope::test {

/// Valkey's clusters have several databases, and SELECT holds for one link to one node.
class ClusterDatabasesTest : public QObject {
    Q_OBJECT

    std::unique_ptr<RedisCluster> m_cluster;

    /// Asks the nodes themselves, so that the router under test has no say.
    QString valuesIn(int database) const {
        QMap<Bytes, int> counts;
        for (int node = 0; node < 3; ++node) {
            Wire wire((*m_cluster)[node].port());
            const Replies replies = wire.send({Command("SELECT", database), Command("KEYS", "*")});
            for (const Reply& key : replies[1].items)
                ++counts[wire.send({Command("GET", key.bytes)}).front().bytes];
        }
        QStringList parts;
        for (auto count = counts.begin(); count != counts.end(); ++count)
            parts << QString("%1 of %2").arg(*count).arg(count.key());
        return parts.join(", ");
    }

    QString url(int database) const {
        return m_cluster->address().identity() + '/' + QString::number(database);
    }

private slots:
    void initTestCase() {
        NEEDS_SERVER(Release::Valkey91);
        m_cluster =
            std::make_unique<RedisCluster>(3, 0, QStringList{"--cluster-databases", "4"}, Release::Valkey91);
    }

    void init() {
        for (int node = 0; node < 3; ++node) {
            Pipeline commands{Command("FLUSHALL")};
            for (const int database : {0, 1}) {
                commands.emplace_back("SELECT", database);
                for (int i = 0; i < 30; ++i) // each node takes those that are its own
                    commands.emplace_back("SET", "job:" + Bytes::number(i), "db" + Bytes::number(database));
            }
            Wire((*m_cluster)[node].port()).send(commands);
        }
    }

    void commandsStayInTheirDatabase() {
        const QTemporaryDir home;
        QCOMPARE(runCli(home.path(), {"copy", url(1), url(2)}).exitCode, 0);
        QCOMPARE(valuesIn(2), "30 of db1");
        QCOMPARE(runCli(home.path(), {"export", url(1), "-"}).out.count("db1"), 30);

        QCOMPARE(runCli(home.path(), {"delete", url(1), "--prefix", "job:", "--yes"}).exitCode, 0);
        QCOMPARE(valuesIn(0) + "; " + valuesIn(1), "30 of db0; ");
        const QString id = TrashStore(home.path()).list().front().id;
        QCOMPARE(runCli(home.path(), {"trash", "restore", id}).exitCode, 0);
        QCOMPARE(valuesIn(0) + "; " + valuesIn(1), "30 of db0; 30 of db1");
    }

    void aLinkKeepsItsDatabaseAfterAReconnectAndARedirect() {
        const Backend backend(m_cluster->address());
        const ServerInfo info = must(await(backend.source().serverInfo()));
        QCOMPARE(info.databaseCount, 4);
        const Client client(backend.source(), 1);
        const auto readsOnly = [&client](const Bytes& value) {
            Pipeline reads;
            for (int i = 0; i < 30; ++i)
                reads.emplace_back("GET", "job:" + Bytes::number(i));
            return std::ranges::count(client.send(reads), value, &Reply::bytes) == 30;
        };
        QVERIFY(readsOnly("db1"));
        for (int node = 0; node < 3; ++node)
            (*m_cluster)[node]("CLIENT", "KILL", "TYPE", "normal");
        QVERIFY(readsOnly("db1"));

        client("SELECT", 0);
        QVERIFY(readsOnly("db0"));
        client.send({Command("MULTI"), Command("GET", "job:1"), Command("SELECT", 1), Command("EXEC")});
        QVERIFY(readsOnly("db1"));

        const Client fresh(backend.source(), 3);
        const int slot = keySlot("moved");
        const int owner = m_cluster->firstOwnerOf(slot);
        m_cluster->move(slot, owner, (owner + 1) % 3);
        fresh("SET", "moved", "db3");
        QCOMPARE(valuesIn(3), "1 of db3");
    }
};

KEYSCOPE_TEST(ClusterDatabasesTest)

} // namespace keyscope::test

#include "cluster_databases_test.moc"
