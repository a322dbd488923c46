#include "engine/features/browse/values/values.h"
#include "engine/features/editing/editing.h"
#include "tests/engine/client/remote/reaching.h"
#include "tests/engine/features/browse/watched_tree.h"

namespace keyscope::test {

/// Servers that lack a command, and users who lack a right.
class RestrictedTest : public QObject {
    Q_OBJECT

    static QList<Capability> missingOn(const Backend& backend) {
        QList<Capability> missing;
        for (const auto& [capability, refusal] : must(await(backend.source().serverInfo())).missing)
            missing << capability;
        return missing;
    }

private slots:
    void withoutOneCommand_data() {
        QTest::addColumn<QList<Capability>>("lost");
        const QList<std::pair<const char*, QList<Capability>>> commands{{"CONFIG", {Capability::Config}},
                                                                        {"CLIENT", {}},
                                                                        {"INFO", {Capability::Info}},
                                                                        {"MEMORY", {Capability::Sizes}},
                                                                        {"OBJECT", {Capability::IdleTimes}},
                                                                        {"UNLINK", {}},
                                                                        {"DUMP", {}},
                                                                        {"EVAL", {}},
                                                                        {"SELECT", {Capability::Databases}},
                                                                        {"CLUSTER", {}},
                                                                        {"COMMAND", {}}};
        for (const auto& [command, lost] : commands)
            QTest::newRow(command) << lost;
    }

    void withoutOneCommand() {
        QFETCH(QList<Capability>, lost);
        const Backend backend(withoutCommands({QTest::currentDataTag()}) +
                              QStringList{"--notify-keyspace-events", "AE"});
        QCOMPARE(missingOn(backend), lost);
        const WatchedTree tree(backend.source());
        exercise(backend);
        backend.client()("SET", "a", "text");
        EVENTUALLY(tree.isLoaded(backend.client().size()) && tree.page.freshness == Freshness::Live &&
                   tree.factsOf("a"));
        QCOMPARE(tree.factsOf("a")->bytes.has_value(), !lost.contains(Capability::Sizes));

        const auto byIdleTime = await(
            backend.source().cleanup().plan({.selection = {.prefixes = {""}, .filter = {.idleFor = 1h}}}));
        QCOMPARE(!byIdleTime && byIdleTime.error().message.contains("OBJECT"),
                 lost.contains(Capability::IdleTimes));
    }

    void withoutScanAKeyOpensByName() {
        const Backend backend(withoutCommands({"SCAN"}));
        backend.client()("SET", "user:1", "Ada");
        QCOMPARE(missingOn(backend), QList{Capability::Scan});
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.page.failure);
        CONTAINS(tree.page.explanation, "type its exact name");
        must(await(tree.browser.reveal("user:1")));
        EVENTUALLY(tree.factsOf("user:1"));
        QCOMPARE(
            must(await(backend.source().values().readPage({0, "user:1"}, KeyType::String, 0))).piece.bytes,
            "Ada");
        QCOMPARE(backend.run(backend.plan(KeySelection::ofNames({"user:1"}))).done, 1);
    }

    void aliasesBringRenamedCommandsBack() {
        const RedisServer server(
            {"--rename-command", "SCAN", "list-keys", "--rename-command", "CONFIG", "c0nf"});
        Address address = server.address();
        address.aliases = {{"SCAN", "list-keys"}, {"CONFIG", "c0nf"}};
        const Backend backend(address);
        QVERIFY(missingOn(backend).isEmpty());
        exercise(backend);
        QCOMPARE(
            runCli(backend.home(), {"scan", server.url(), "--alias", "scan=list-keys", "--prefix", "app:s19"})
                .lines()
                .size(),
            11);
        CONTAINS(runCli(backend.home(), {"scan", server.url()}).error, "does not offer a command");
    }

    void aReader() {
        const Backend backend(limitedUser("~* +@read"), "limited");
        backend.client().addStrings("k", 10);
        QCOMPARE(missingOn(backend), (QList{Capability::Databases, Capability::Info, Capability::Config}));
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.isLoaded(10) && tree.factsOf("k1") && tree.factsOf("k1")->bytes);
        QCOMPARE(tree.page.freshness, Freshness::Polling);
        const Report report = backend.deleteAll();
        QCOMPARE(counts(report), "0 done, 0 skipped, 10 failed");
        CONTAINS(report.problems.front().reason, "not allowed");
    }

    void aUserWithoutDangerousCommands() {
        const Backend backend(limitedUser("~* &* +@all -@dangerous"), "limited");
        QCOMPARE(missingOn(backend), (QList{Capability::Info, Capability::Config}));
        exercise(backend);
    }

    void aUserWithOnePrefix() {
        const Backend backend(limitedUser("~app:* +@all"), "limited");
        QVERIFY(missingOn(backend).isEmpty());
        exercise(backend);
        backend.client()("SET", "other", 1);
        const WatchedTree tree(backend.source());
        EVENTUALLY(tree.factsOf("other") && tree.factsOf("other")->refusal);
        QCOMPARE(tree.factsOf("other")->refusal->kind, ErrorKind::Forbidden);
    }

    void aSealedSourceCannotBeUnlocked() {
        const RedisServer server;
        Address address = server.address();
        address.readOnly = true;
        Attempt attempt(address);
        attempt.source.connection().guard().setReadOnly(false);
        CONTAINS(await(attempt.source.editing().setTtl({0, "k"}, 1h)).error().message, "cannot be unlocked");
    }
};

KEYSCOPE_TEST(RestrictedTest)

} // namespace keyscope::test

#include "restricted_test.moc"
