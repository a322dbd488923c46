#include "engine/formats/records/json_path.h"
#include "engine/formats/records/vectors.h"
#include "tests/support/edits.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/relay.h"
#include <QTimer>

namespace keyscope::test {

/// Edits on real servers that are restricted, busy, cut off, or have more commands than Redis 7.0.
class EditServersTest : public QObject {
    Q_OBJECT

    static constexpr const char* undone = "1 done, 0 skipped, 0 failed";
    const KeyRef m_key = inFirst("k");

    /// A second source on the backend's server and home, behind a relay.
    static Result<EditOutcome> through(const Relay& relay, const Backend& backend, const Edit& edit) {
        const Source source(loopback(relay.port()), backend.home());
        return await(source.editing().apply(edit));
    }

private slots:
    void aScriptOrATransactionIsEnough() {
        for (const QStringList& options :
             {limitedUser("~* +@all -@transaction"), limitedUser("~* +@all -@scripting"),
              limitedUser("~* +@all -multi -time -memory -lpos")}) {
            const Backend backend(options, "limited");
            backend.client()("RPUSH", "k", "a", "b", "b", "c");
            const QString id = save(backend, listEdit(backend, "k", 2, std::nullopt));
            QCOMPARE(joined(backend.client()("LRANGE", "k", 0, -1)), "a b c");
            QCOMPARE(undoEdit(backend, id), undone);
            QCOMPARE(joined(backend.client()("LRANGE", "k", 0, -1)), "a b b c");
        }
    }

    void aRefusalWritesNothing() {
        for (const char* rules : {"-@transaction -@scripting", "-lrem", "-lrem -@transaction"}) {
            const Backend backend(limitedUser(QString("~* +@all ") + rules), "limited");
            backend.client()("RPUSH", "k", "a", "b", "c");
            QCOMPARE(attempt(backend, listEdit(backend, "k", 1, std::nullopt)).error().kind,
                     ErrorKind::Forbidden);
            QCOMPARE(joined(backend.client()("LRANGE", "k", 0, -1)), "a b c");
            QVERIFY(backend.trash().list().empty());
        }
    }

    void theCommandLineUndoesAnEditOnce() {
        const Backend backend(QStringList{});
        backend.client()("RPUSH", "k", "a", "b");
        const QStringList restore{"trash", "restore", save(backend, listEdit(backend, "k", 1, std::nullopt))};
        QCOMPARE(runCli(backend.home(), restore).out.trimmed(), "Undid 1 change.");
        CONTAINS(runCli(backend.home(), restore).error, "undone already");
        QCOMPARE(joined(backend.client()("LRANGE", "k", 0, -1)), "a b");
    }

    void aFullServerGivesUpElementsButTakesNone() {
        const Backend backend(QStringList{});
        backend.client()("HSET", "k", "a", "1", "b", "2");
        backend.client()("CONFIG", "SET", "maxmemory", 1);
        QCOMPARE(attempt(backend, renameElement(m_key, KeyType::Hash, "a", "c")).error().kind,
                 ErrorKind::OutOfMemory);
        save(backend, removeElements(m_key, KeyType::Hash, {{"b", "2"}}));
        QCOMPARE(joined(backend.client()("HGETALL", "k")), "a 1");
    }

    void withoutATrashNothingIsWritten() {
        const Backend backend(QStringList{});
        backend.client()("SET", "k", "v");
        writeFile(backend.home() + "/trash", "a file in the folder's place");
        QCOMPARE(attempt(backend, changeString(m_key, "v", "w")).error().kind, ErrorKind::Storage);
        QCOMPARE(backend.client()("GET", "k").bytes, "v");
    }

    void keysTravelWithoutCopyMoveDumpOrMemory() {
        const Backend backend(withoutCommands({"COPY", "MOVE", "DUMP", "MEMORY", "EVAL"}));
        backend.client().addEveryType("", 5);
        const Snapshot before = backend.client().snapshot();
        for (const Bytes& name : before.keys()) {
            save(backend, Transfer{inFirst(name), {1, name}, true});
            save(backend, Transfer{inFirst(name), {2, name}});
        }
        QCOMPARE(backend.client().size(), 0);
        QCOMPARE(Client(backend.source(), 1).snapshot(), before);
        QCOMPARE(Client(backend.source(), 2).snapshot(), before);
    }

    void aClusterTakesEditsAndTransfersAcrossSlots() {
        const RedisCluster cluster;
        const Backend backend(cluster.address());
        const Client& run = backend.client();
        run.addEveryType("", 5);
        run("SET", "taken", "precious");
        const Snapshot before = run.snapshot();
        for (const Bytes& name : before.keys()) {
            const QString copied = save(backend, Transfer{inFirst(name), inFirst("copy"), true});
            const QString renamed = save(backend, Transfer{inFirst("copy"), inFirst("{copy}:same slot")});
            const QString replaced =
                save(backend, Transfer{inFirst("{copy}:same slot"), inFirst("taken"), false, true});
            QCOMPARE(run.snapshot().value("taken"), before[name]);
            QCOMPARE(run.size(), before.size());
            QCOMPARE(undoEdit(backend, replaced), "2 done, 0 skipped, 0 failed");
            QCOMPARE(undoEdit(backend, renamed), undone);
            QCOMPARE(undoEdit(backend, copied), undone);
        }
        for (const Edit& edit :
             {listEdit(backend, "list", 2, std::nullopt), changeString(inFirst("taken"), "precious", "new"),
              removeGroup(inFirst("stream"), "late"), addElement(inFirst("hash"), KeyType::Hash, {"f", "v"}),
              createKey(m_key, KeyType::Set, {"m"}, 1h)})
            QCOMPARE(undoEdit(backend, save(backend, edit)), undone);
        QCOMPARE(
            undoEdit(backend, must(await(backend.source().editing().setTtl(inFirst("set"), 1h))).trashId),
            undone);
        QCOMPARE(conflictOf(backend, changeString(inFirst("taken"), "stale", "new")).theirs,
                 holding("precious"));
        QVERIFY(!await(backend.source().editing().transfer({inFirst("taken"), {1, "taken"}})));
        QCOMPARE(run.snapshot(), before);
    }

    void aBusyKeyIsSavedAndNoWriteIsLost() {
        const Backend backend(QStringList{});
        const Client& run = backend.client();
        run("HSET", "k", "f", "old", "count", 0);
        const Relay slow(backend.server().port(), 20ms);
        QTimer writer;
        int writes = 0;
        connect(&writer, &QTimer::timeout, this, [&] {
            writer.stop();
            run("HINCRBY", "k", "count", 1);
            ++writes;
            writer.start(1ms);
        });
        writer.start(1ms);
        QVERIFY(!must(through(slow, backend, changeElement(m_key, KeyType::Hash, {"f", "old"}, {}, "new")))
                     .conflict);
        const Edit stale =
            changeElement(m_key, KeyType::Hash, {"count", run("HGET", "k", "count").bytes}, {}, "0");
        QVERIFY(must(through(slow, backend, stale)).conflict);
        writer.stop();
        QCOMPARE(joined(run("HMGET", "k", "f", "count")), "new " + Bytes::number(writes));
    }

    void aWriteWhoseAnswerIsLostIsNotSentAgain() {
        const Backend backend(QStringList{});
        backend.client()("RPUSH", "k", "a");
        Relay relay(backend.server().port());
        relay.cutAfter("EXEC", 1);
        QVERIFY(through(relay, backend, addElement(m_key, KeyType::List, {{}, "b"})).error().outcomeUnknown);
        EVENTUALLY_EQUAL(joined(backend.client()("LRANGE", "k", 0, -1)), "a b");
        QCOMPARE(backend.trash().list().size(), 1);
    }

    void fieldsKeepTheirTtls() {
        NEEDS_SERVER(Release::Redis74);
        const RedisServer server(Release::Redis74);
        const Backend backend(server.address());
        const Client& run = backend.client();
        const auto expiry = [&](const char* field) {
            return run("HPEXPIRETIME", "k", "FIELDS", 1, field).at(0).integer;
        };
        run("HSET", "k", "f", "1", "g", "2");
        QVERIFY(!attempt(backend, expireField(m_key, "f", 0ms)) &&
                !attempt(backend, expireField(m_key, "none", 1h)));
        const QString set = save(backend, expireField(m_key, "f", 1h));
        const qint64 deadline = expiry("f");
        const ValuePage page = firstPage(backend, "k", KeyType::Hash);
        QVERIFY(page.fieldsExpire && page.facts[0].deadline > nowMillis() + 59min && !page.facts[1].deadline);

        const QString changed = save(backend, changeElement(m_key, KeyType::Hash, {"f", "1"}, {}, "3"));
        QCOMPARE(expiry("f"), deadline);
        const QString renamed =
            save(backend, conflictOf(backend, renameElement(m_key, KeyType::Hash, "f", "g")).anyway.value());
        QCOMPARE(expiry("g"), deadline);
        const QString removed = save(backend, removeElements(m_key, KeyType::Hash, {{"g", "3"}}));
        for (const QString& id : {removed, renamed, changed})
            QCOMPARE(undoEdit(backend, id), undone);
        QVERIFY(expiry("f") == deadline && expiry("g") == -1 && joined(run("HMGET", "k", "f", "g")) == "1 2");
        QCOMPARE(undoEdit(backend, set), undone);
        QCOMPARE(expiry("f"), -1);
    }

    void aGroupComesBackWithItsReleasedEntriesAndNamesTheLost() {
        NEEDS_SERVER(Release::Redis88);
        const RedisServer server(Release::Redis88);
        const Backend backend(server.address());
        for (const char* id : {"1-0", "2-0", "3-0"})
            server("XADD", "k", id, "a", "b");
        server("XGROUP", "CREATE", "k", "pack", 0);
        server("XREADGROUP", "GROUP", "pack", "ann", "STREAMS", "k", ">");
        server("XNACK", "k", "pack", "FAIL", "IDS", 1, "1-0");
        server("XDEL", "k", "2-0");
        CONTAINS(backend.undo(save(backend, removeGroup(m_key, "pack"))).notes.join(' '),
                 "stream: 1 pending entry");
        const Reply pending = server("XPENDING", "k", "pack", "-", "+", 9);
        QCOMPARE(pending.items.size(), 2);
        QCOMPARE(pending.at(0).at(2).integer, -1);
    }

    void cellsAndVectorsAreEditedAndComeBack() {
        NEEDS_SERVER(Release::Redis88);
        const RedisServer server(Release::Redis88);
        const Backend backend(server.address());
        server("ARSET", "k", 5, "a");
        server("ARSEEK", "k", 77);
        QCOMPARE(conflictOf(backend, addElement(m_key, KeyType::Array, {"5", "b"})).theirs, holding("a"));
        const QString changed = save(backend, changeElement(m_key, KeyType::Array, {"5", "a"}, {}, "b"));
        const QString emptied = save(backend, removeElements(m_key, KeyType::Array, {{"5", "b"}}));
        for (const QString& id : {emptied, changed})
            QCOMPARE(undoEdit(backend, id), undone);
        QCOMPARE(server("ARGET", "k", 5).bytes, "a");
        QCOMPARE(server("ARNEXT", "k").integer, 77);

        server("DEL", "k");
        server("VADD", "k", "VALUES", 2, 3, 4, "a", "NOQUANT", "M", 8, "SETATTR", "{}");
        const QString added =
            save(backend, addElement(m_key, KeyType::VectorSet, {"b", must(parseVector("1, 0"))}));
        const QString described = save(backend, changeAttributes(m_key, "b", "", "[1]"));
        const QString removed =
            save(backend, removeElements(m_key, KeyType::VectorSet,
                                         firstPage(backend, "k", KeyType::VectorSet).piece.elements));
        QCOMPARE(server("EXISTS", "k").integer, 0);
        for (const QString& id : {removed, described, added})
            QCOMPARE(undoEdit(backend, id), undone);
        QVERIFY(server("VCARD", "k").integer == 1 && server("VGETATTR", "k", "a").bytes == "{}");
        QVERIFY(std::abs(server("VEMB", "k", "a").at(1).bytes.toDouble() - 4) < 1e-5);
        QVERIFY(server("VINFO", "k").field("quant-type").bytes == "f32" &&
                server("VINFO", "k").field("hnsw-m").integer == 8);
    }

    void documentsAreReadByPathAndEdited() {
        NEEDS_SERVER(Release::Kvrocks);
        QVERIFY(!must(await(Backend(QStringList{}).source().editing().optionalTypes(0)))
                     .contains(KeyType::Module));
        const RedisServer server(Release::Kvrocks);
        const Backend backend(server.address());
        QCOMPARE(must(await(backend.source().editing().optionalTypes(0))), QList{KeyType::Module});
        const auto read = [&](const Bytes& path, qint64 wholeUpTo) {
            return must(await(backend.source().values().readDocument(m_key, path, {},
                                                                     {.wholeUpTo = wholeUpTo})))
                .piece;
        };
        const Bytes document = R"({"a b":[1,2],"id":9007199254740993})";
        save(backend, createKey(m_key, KeyType::Module, {{}, document}, 1h));
        QCOMPARE(read(jsonRoot, 1'000).bytes, document);
        const Bytes path = must(parseJsonPath(read(jsonRoot, 10).elements.at(0).name));
        QCOMPARE(read(path, 1).elements.at(1).name, "$[\"a b\"][1]");

        const QString id = save(backend, changeDocument(m_key, path, "[1,2]", "[ 3 ]"));
        QCOMPARE(read(jsonRoot, 1'000).bytes, R"({"a b":[3],"id":9007199254740993})");
        QVERIFY(backend.client()("TTL", "k").integer > 0);
        QCOMPARE(conflictOf(backend, changeDocument(m_key, path, "[1,2]", "4")).theirs, holding("[3]"));
        QCOMPARE(undoEdit(backend, id), undone);
        QCOMPARE(read(jsonRoot, 1'000).bytes, document);
    }
};

KEYSCOPE_TEST(EditServersTest)

} // namespace keyscope::test

#include "edit_servers_test.moc"
