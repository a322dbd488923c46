#include "engine/formats/resp/command_traits.h"
#include "tests/engine/keyspace/tapped.h"

namespace keyscope::test {

/// A copy whose source and target are one database.
class OwnServerTest : public QObject {
    Q_OBJECT

private slots:
    void noKeyIsCopiedOntoItself() {
        Tapped at;
        at.run.addStrings("eu:", 5);
        at.run.addStrings("other:", 5);
        QSet<Bytes> written;
        at.tap.rewrite = [&written](const Command& command) {
            if (!changesNothing(command) && routingKey(command))
                written << routingKey(command)->left(3);
        };
        const QStringList copy{"copy", at.url(),      at.url(), "--from-prefix",
                               "eu:",  "--to-prefix", "us:",    "--replace"};
        QCOMPARE(at.cli(copy).exitCode, 0);
        QCOMPARE(at.cli(copy + QStringList{"--key", "other:1"}).exitCode, 0);
        QCOMPARE(written, QSet<Bytes>{"us:"});
        QCOMPARE(at.run.size(), 15);
    }

    void oneServerIsKnownUnderAnyAddress_data() {
        QTest::addColumn<QString>("how");
        for (const char* how : {"a port forward", "without INFO", "from its replica"})
            QTest::newRow(how) << how;
    }

    void oneServerIsKnownUnderAnyAddress() {
        QFETCH(QString, how);
        const Tapped at(how == "without INFO" ? withoutCommands({"INFO"})
                                              : QStringList{"--repl-diskless-sync-delay", "0"});
        at.run.addStrings("k", 8'000);
        const RedisServer replica;
        QString source = at.server.url();
        if (how == "from its replica") {
            replica("REPLICAOF", "127.0.0.1", at.server.port());
            replica.awaitSyncWith(at.server);
            source = replica.url();
        }
        CONTAINS(at.cli({"copy", source, at.url(), "--replace"}).error, "onto themselves");
        QCOMPARE(at.cli({"copy", source, at.url(), "--to-prefix", "copy:"}).exitCode, 0);
        QCOMPARE(at.server("KEYS", "copy:copy:*").items.size(), 0);
        QCOMPARE(at.run.size(), 16'000);
    }

    void twoServersWithoutInfoAreTwo() {
        const Tapped from(withoutCommands({"INFO"})), to(withoutCommands({"INFO"}));
        from.run.addStrings("k", 10);
        QCOMPARE(from.cli({"copy", from.url(), to.url()}).exitCode, 0);
        QCOMPARE(to.run.keys(), from.run.keys());
    }

    void aShorterPrefixCopiesEachKeyOnce() {
        const Tapped at;
        at.run.addStrings("a:a:a:", 4'000);
        QCOMPARE(at.cli({"copy", at.url(), at.url(), "--from-prefix", "a:a:", "--to-prefix", "a:"}).exitCode,
                 0);
        QCOMPARE(at.run.size(), 8'000);
    }
};

KEYSCOPE_TEST(OwnServerTest)

} // namespace keyscope::test

#include "own_server_test.moc"
