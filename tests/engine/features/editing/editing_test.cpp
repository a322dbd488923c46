#include "engine/base/checksum.h"
#include "tests/support/edits.h"

namespace keyscope::test {

/// Edits of one key's elements and their undo, on both backends.
class EditingTest : public QObject {
    Q_OBJECT

    using Kind = Conflict::Kind;
    static constexpr const char* undone = "1 done, 0 skipped, 0 failed";
    static constexpr const char* skipped = "0 done, 1 skipped, 0 failed";
    const KeyRef m_key = inFirst("k");
    const UndoOptions m_force{UndoOptions::OnConflict::Replace};

private slots:
    void initTestCase_data() { addBackendRows(); }

    void everyEditKeepsTheTtlAndIsUndone() {
        const Backend backend;
        const Client& run = backend.client();
        const Bytes odd("a\r\n\0\xff\xc2\xa0", 7);
        run("SET", "string", odd);
        run("HSET", "hash", odd, "1", "other", "2");
        run("RPUSH", "list", "a", "b", "a", "c");
        run("SADD", "set", odd);
        run("ZADD", "zset", "0.1", "m", "inf", "top");
        for (const Bytes& key : run.keys())
            run("PEXPIRE", key, 3'600'000);
        const KeyRef hash = inFirst("hash"), list = inFirst("list"), set = inFirst("set"),
                     zset = inFirst("zset");
        const ListPlace beforeB{crc32Of("a"), crc32Of("b"), 4};
        const Command readList("LRANGE", "list", 0, -1);
        struct Case {
            Edit edit;
            Command read;
            Bytes expected;
        };
        const std::vector<Case> cases{
            {changeString(inFirst("string"), odd, odd + "!"), Command("MGET", "string"), odd + "!"},
            {changeRange(inFirst("string"), 1, "\r\n", "--"), Command("MGET", "string"),
             Bytes(odd).replace(1, 2, "--")},
            {changeElement(hash, KeyType::Hash, {odd, "1"}, {}, odd), Command("HMGET", "hash", odd), odd},
            {addElement(hash, KeyType::Hash, {"new", ""}), Command("HMGET", "hash", "other", "new"), "2 "},
            {renameElement(hash, KeyType::Hash, odd, "plain"), Command("HMGET", "hash", odd, "plain"), " 1"},
            {removeElements(hash, KeyType::Hash, {{"other", "2"}}), Command("HKEYS", "hash"), odd},
            {listEdit(backend, "list", 2, "x"), readList, "a b x c"},
            {listEdit(backend, "list", 0, std::nullopt), readList, "b a c"},
            {listEdit(backend, "list", 2, std::nullopt), readList, "a b c"},
            {listEdit(backend, "list", 3, std::nullopt), readList, "a b a"},
            {addElement(list, KeyType::List, {{}, "a"}), readList, "a b a c a"},
            {insertIntoList(list, 0, {}, "c"), readList, "c a b a c"},
            {insertIntoList(list, 1, beforeB, "x"), readList, "a x b a c"},
            {renameElement(set, KeyType::Set, odd, "m"), Command("SMEMBERS", "set"), "m"},
            {changeElement(zset, KeyType::SortedSet, {"top", "inf"}, {}, "-inf"),
             Command("ZRANGE", "zset", 0, -1), "top m"},
            {renameElement(zset, KeyType::SortedSet, "m", "n"),
             Command("ZRANGEBYSCORE", "zset", "0.1", "0.1"), "n"},
            {removeElements(zset, KeyType::SortedSet, {{"m", "0.1"}}), Command("ZRANGE", "zset", 0, -1),
             "top"}};
        const Snapshot before = run.snapshot();
        for (const auto& [edit, read, expected] : cases) {
            const QString id = save(backend, edit);
            QCOMPARE(joined(run.ask(read)), expected);
            QVERIFY2(run("PTTL", edit.key.name).integer > 3'000'000, qUtf8Printable(edit.description));
            QCOMPARE(undoEdit(backend, id), undone);
            QCOMPARE(run.snapshot(), before);
            QCOMPARE(must(backend.trash().find(id)).state, TrashEntry::State::Undone);
        }
    }

    void undoingTheRemovalOfTheLastElementBringsTheTtlBack() {
        const Backend backend;
        backend.client()("SADD", "k", "a", "b");
        backend.client()("EXPIRE", "k", 1'000);
        const QString id = save(backend, removeElements(m_key, KeyType::Set, {{"a"}, {"b"}}));
        QVERIFY(!backend.client().has("k"));
        QCOMPARE(undoEdit(backend, id), undone);
        QCOMPARE(backend.client()("SCARD", "k").integer, 2);
        QVERIFY(backend.client()("TTL", "k").integer > 900);
    }

    void keysAreCreatedWithTheirTtlAndReplaceNothing() {
        const Backend backend;
        for (const char* name : {"string", "hash", "list", "set", "zset", "stream"}) {
            const Edit edit = createKey(m_key, keyTypeFromName(name), {"1-1", "0.1", {"f", "v"}}, 90s);
            const QString id = save(backend, edit);
            QCOMPARE(backend.client()("TYPE", "k").bytes, name);
            QVERIFY(backend.client()("TTL", "k").integer > 60);
            const Conflict conflict = conflictOf(backend, edit);
            QVERIFY(conflict.kind == Kind::Taken && !conflict.anyway);
            QCOMPARE(undoEdit(backend, id), undone);
            QCOMPARE(backend.client().size(), 0);
        }
        QVERIFY(!attempt(backend, createKey(m_key, KeyType::String, {}, 0s)));
        QVERIFY(!attempt(backend, createKey(m_key, KeyType::Stream, {"0-0", {}, {"f", "v"}}, {})));
        QCOMPARE(backend.client().size(), 0);
    }

    void aValueThatChangedOrWentIsNotOverwritten() {
        const Backend backend;
        const Client& run = backend.client();
        const Edit edit = changeString(m_key, "seen", "mine");
        run("SET", "k", "theirs");
        const Conflict changed = conflictOf(backend, edit);
        QVERIFY(changed.kind == Kind::Changed && changed.theirs == holding("theirs") &&
                changed.mine == holding("mine"));
        QVERIFY(run("GET", "k").bytes == "theirs" && backend.trash().list().empty());
        QCOMPARE(undoEdit(backend, save(backend, changed.anyway.value())), undone);
        QCOMPARE(run("GET", "k").bytes, "theirs");

        run("PEXPIRE", "k", 1);
        EVENTUALLY(!run.has("k"));
        const Conflict gone = conflictOf(backend, edit);
        QVERIFY(gone.kind == Kind::Gone && !run.has("k"));
        run("RPUSH", "k", "other");
        QVERIFY(conflictOf(backend, edit).kind == Kind::Retyped && !conflictOf(backend, edit).anyway);
        QCOMPARE(conflictOf(backend, gone.anyway.value()).kind, Kind::Taken);
        run("DEL", "k");
        const QString remade = save(backend, gone.anyway.value());
        QCOMPARE(run("GET", "k").bytes, "mine");
        QCOMPARE(undoEdit(backend, remade), undone);
        QVERIFY(!run.has("k"));

        QCOMPARE(conflictOf(backend, addElement(m_key, KeyType::Hash, {"f", "v"})).kind, Kind::Gone);
        run("SET", "k", "0123456789");
        QVERIFY(!attempt(backend, changeRange(m_key, 2, "23", "longer")));
        QVERIFY(!conflictOf(backend, changeRange(m_key, 9, "9x", "ab")).anyway);
    }

    void aShiftedListIsNoticed() {
        const Backend backend;
        const Client& run = backend.client();
        const auto list = [&] { return joined(run("LRANGE", "k", 0, -1)); };
        run("RPUSH", "k", "a", "b", "c");
        Edit edit = listEdit(backend, "k", 1, "B");
        run("LPUSH", "k", "new");
        const Conflict shifted = conflictOf(backend, edit);
        QVERIFY(shifted.kind == Kind::Shifted && shifted.theirs == holding("a") && shifted.movedTo == 2);
        const QString id = save(backend, shifted.anyway.value());
        QCOMPARE(list(), "new a B c");
        run("LPOP", "k", 2);
        QCOMPARE(undoEdit(backend, id), undone);
        QCOMPARE(list(), "b c");

        edit = listEdit(backend, "k", 0, "B");
        run("RPUSH", "k", "appended");
        run("LSET", "k", 1, "neighbour");
        save(backend, edit);
        QCOMPARE(list(), "B neighbour appended");

        // The same bytes stand at the index, but they are another element's.
        for (const Bytes& elements : {Bytes("x x x x"), Bytes("x x y z")}) {
            run("DEL", "k");
            for (const Bytes& element : elements.split(' '))
                run("RPUSH", "k", element);
            edit = listEdit(backend, "k", 1, std::nullopt);
            run("LPUSH", "k", "x");
            QVERIFY(!conflictOf(backend, edit).movedTo);
            QCOMPARE(list(), "x " + elements);
        }
    }

    void namesThatAreTakenAreReplacedOnlyWhenAskedAgain() {
        const Backend backend;
        const Client& run = backend.client();
        run("HSET", "hash", "a", "1", "b", "2");
        run("SADD", "set", "a", "b");
        run("ZADD", "zset", "1", "a", "2", "b");
        const Snapshot before = run.snapshot();
        for (const char* name : {"hash", "set", "zset"}) {
            const KeyType type = keyTypeFromName(name);
            QCOMPARE(conflictOf(backend, addElement(inFirst(name), type, {"b", "3"})).kind, Kind::Taken);
            QVERIFY(!attempt(backend, renameElement(inFirst(name), type, "a", "a")));
            QCOMPARE(attempt(backend, renameElement(inFirst(name), type, "none", "c")).error().kind,
                     ErrorKind::NotFound);
            const Conflict taken = conflictOf(backend, renameElement(inFirst(name), type, "a", "b"));
            QCOMPARE(run.snapshot(), before);
            const QString id = save(backend, taken.anyway.value());
            const std::vector<Element> left = firstPage(backend, name, type).piece.elements;
            QVERIFY(left.size() == 1 && left[0].name == "b" &&
                    left[0].value == (type == KeyType::Set ? "" : "1"));
            QCOMPARE(undoEdit(backend, id), undone);
            QCOMPARE(run.snapshot(), before);
        }
    }

    void anUndoLeavesLaterChangesUnlessToldOtherwise() {
        const Backend backend;
        const Client& run = backend.client();
        run("HSET", "k", "f", "first");
        const QString id = save(backend, changeElement(m_key, KeyType::Hash, {"f", "first"}, {}, "second"));
        run("HSET", "k", "f", "third", "g", "added");
        QCOMPARE(undoEdit(backend, id), skipped);
        QCOMPARE(undoEdit(backend, id, m_force), undone);
        QCOMPARE(joined(run("HMGET", "k", "f", "g")), "first added");
        QCOMPARE(undoEdit(backend, backend.trash().list().front().id), undone);
        QCOMPARE(run("HGET", "k", "f").bytes, "third");
        QVERIFY(!await(backend.source().cleanup().planUndo({id, 1})));
    }

    void streamsAndTheirGroupsAreEditedAndUndone() {
        const Backend backend;
        const Client& run = backend.client();
        run.addValue("stream", "k", 5);
        run("XGROUP", "CREATE", "k", "g", "0");
        run("XREADGROUP", "GROUP", "g", "c", "COUNT", 3, "STREAMS", "k", ">");
        run("XGROUP", "CREATECONSUMER", "k", "g", "idle");
        const Snapshot before = run.snapshot();
        for (const Edit& edit :
             {createGroup(m_key, "h", "$"), moveGroup(m_key, "g", "0"), removeGroup(m_key, "g"),
              createConsumer(m_key, "g", "d"), removeConsumer(m_key, "g", "c"),
              acknowledge(m_key, "g", {"1-0", "3-0"}), claim(m_key, "g", {"2-0"}, "idle")}) {
            const QString id = save(backend, edit);
            QVERIFY2(run.snapshot() != before, qUtf8Printable(edit.description));
            QCOMPARE(undoEdit(backend, id), undone);
            QCOMPARE(run.snapshot(), before);
        }
        QCOMPARE(conflictOf(backend, createGroup(m_key, "g", "0")).kind, Kind::Taken);

        QCOMPARE(undoEdit(backend, save(backend, addElement(m_key, KeyType::Stream, {"*", {}, {"f", "v"}}))),
                 undone);
        QCOMPARE(run("XLEN", "k").integer, 5);
        const std::vector<Element> entries = firstPage(backend, "k", KeyType::Stream).piece.elements;
        const QString id = save(backend, removeElements(m_key, KeyType::Stream, {entries[0], entries[1]}));
        QCOMPARE(run("XLEN", "k").integer, 3);
        QCOMPARE(undoEdit(backend, id), undone);
        const std::vector<Element> after = firstPage(backend, "k", KeyType::Stream).piece.elements;
        QVERIFY(after.at(3).fields == entries[0].fields && after.at(4).fields == entries[1].fields);
    }

    void aTtlNeverDeletesAtOnceAndIsUndoneEvenAfterItHasRunOut() {
        const Backend backend;
        const Client& run = backend.client();
        Editing& editing = backend.source().editing();
        run("SET", "k", "v");
        QVERIFY(!await(editing.setTtl(m_key, 0ms)) && !await(editing.setTtl(m_key, -5s)) && run.has("k"));
        const QString brief = must(await(editing.setTtl(m_key, 20ms))).trashId;
        EVENTUALLY(!run.has("k"));
        QCOMPARE(await(editing.setTtl(m_key, 1h)).error().kind, ErrorKind::NotFound);
        QCOMPARE(undoEdit(backend, brief), undone);
        QVERIFY(run("GET", "k").bytes == "v" && run("TTL", "k").integer == -1);

        run("EXPIRE", "k", 1'000);
        const QString removed = must(await(editing.setTtl(m_key, std::nullopt))).trashId;
        QCOMPARE(run("TTL", "k").integer, -1);
        QCOMPARE(undoEdit(backend, removed), undone);
        QVERIFY(run("TTL", "k").integer > 900);
    }

    void theTtlOfABigKeyIsUndoneOnlyWhereItWasSet() {
        const Backend backend;
        backend.client()("SET", "k", Bytes(1'000'000, 'x'));
        const QString id = must(await(backend.source().editing().setTtl(m_key, 1h))).trashId;
        const auto elsewhere = await(backend.source().cleanup().planUndo({id, 1}));
        QVERIFY(!elsewhere);
        CONTAINS(elsewhere.error().message, "no whole values");
        QCOMPARE(undoEdit(backend, id), undone);
        QCOMPARE(backend.client()("TTL", "k").integer, -1);
    }

    void readOnlyModeRefusesEveryEdit() {
        const Backend backend;
        backend.client()("SET", "k", "v");
        backend.source().connection().guard().setReadOnly(true);
        QCOMPARE(attempt(backend, changeString(m_key, "v", "w")).error().kind, ErrorKind::ReadOnly);
        QCOMPARE(await(backend.source().editing().setTtl(m_key, 1h)).error().kind, ErrorKind::ReadOnly);
        QCOMPARE(await(backend.source().editing().transfer({m_key, inFirst("x")})).error().kind,
                 ErrorKind::ReadOnly);
        QVERIFY(backend.trash().list().empty());
        const QTemporaryDir folder;
        QCOMPARE(must(await(backend.source().editing().saveToFile(m_key, folder.filePath("v")))).bytes, 1);
    }
};

KEYSCOPE_TEST(EditingTest)

} // namespace keyscope::test

#include "editing_test.moc"
