#include "engine/features/cleanup/key_file.h"
#include "engine/storage/settings/settings_store.h"
#include "tests/support/edits.h"

#include <QDir>
#include <QDirIterator>
#include <QFileInfo>
#include <QRandomGenerator>
#include <QStringEncoder>
#include <QThreadPool>

#include <latch>

namespace keyscope::test {

/// The files that Keyscope keeps or reads: trash, log, settings and key lists.
class StoredFilesTest : public QObject {
    Q_OBJECT

    static void copyFixture(const QString& name, const QString& home) {
        const QDir fixture(KEYSCOPE_FIXTURES "/" + name);
        for (QDirIterator files(fixture.path(), QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            const QString path = files.next();
            writeFile(home + '/' + fixture.relativeFilePath(path), readFile(path));
        }
    }

    static Result<QList<Bytes>> namesIn(const Bytes& content) {
        const QTemporaryDir folder;
        writeFile(folder.filePath("keys.txt"), content);
        const auto list = readKeyFile(folder.filePath("keys.txt"));
        if (!list)
            return list.error();
        QList<Bytes> names;
        for (const ListedKey& key : *list->names)
            names << toBytes(key.name);
        return names;
    }

private slots:
    void formatOneOpensWhole() {
        const Backend backend(QStringList{});
        copyFixture("home-v1", backend.home());
        const Settings settings = must(loadSettings(backend.home()));
        QCOMPARE(settings.theme, ThemeChoice::Dark);
        QCOMPARE(settings.trash.days, 36'500);
        const SourceSettings expected{"::", true, {"config:*"}, {{2, {"user:1", Bytes("\0\xff", 2)}}}};
        QVERIFY(settings.of("redis://someone@127.0.0.1:6380") == expected);
        QVERIFY(must(settingsFromJson(settingsToJson(settings))) == settings);
        CONTAINS(ChangeLog(backend.home()).latest().at(0).text, "Deleted 6 keys");

        const TrashEntry entry = backend.trash().list().at(0);
        QCOMPARE(entry.description, "prefix t:");
        QCOMPARE(must(backend.trash().plannedNames(entry.id))->size(), 6);
        QCOMPARE(counts(backend.undo(entry.id)), "6 done, 0 skipped, 0 failed");
        const Client& run = backend.client();
        QCOMPARE(run("DEBUG", "DIGEST").bytes, readFile(KEYSCOPE_FIXTURES "/home-v1.digest").trimmed());
        QCOMPARE(run("PEXPIRETIME", "t:string").integer, 4'102'444'800'000);
        QCOMPARE(run("XPENDING", "t:stream", "workers").at(0).integer, 2);
    }

    void readsThatAreNotedAtOnceAreAllKept() {
        const QTemporaryDir home;
        const TrashStore store(home.path());
        for (int round = 0; round < 100; ++round) {
            const QString id = QString::number(round);
            QVERIFY(QDir().mkpath(QFileInfo(store.dataPath(id)).path()));
            QThreadPool pool;
            pool.setMaxThreadCount(4);
            std::latch start(4);
            for (const ByteView name : {"a", "b", "c", "d"})
                pool.start([&, name] {
                    start.arrive_and_wait();
                    std::ignore = store.noteReading(id, {name});
                });
            pool.waitForDone();
            QCOMPARE(store.namesRead(id).first->size(), 4);
        }
    }

    void newerValuesOfFormatOneOpenWhole_data() {
        QTest::addColumn<bool>("isExport");
        QTest::newRow("trash") << false;
        QTest::newRow("export") << true;
    }
    void newerValuesOfFormatOneOpenWhole() {
        QFETCH(bool, isExport);
        NEEDS_SERVER(Release::Redis88);
        const RedisServer server(Release::Redis88);
        const Backend backend(server.address());
        copyFixture("newer-v1", backend.home());
        const QStringList restore{"trash", "restore", backend.trash().list().at(0).id, "--to", server.url()};
        const QStringList import{"import", backend.home() + "/keys.jsonl", server.url()};
        QCOMPARE(runCli(backend.home(), isExport ? import : restore).exitCode, 0);
        QCOMPARE(server("ARGET", "seats", 900).bytes, "far");
        QCOMPARE(server("VGETATTR", "faces", "ada").bytes, R"({"age":36})");
        QCOMPARE(server("HPEXPIRETIME", "cart", "FIELDS", 1, "tea").at(0).integer, 4'102'444'800'000);
        QCOMPARE(server("XINFO", "STREAM", "pay").field("idmp-duration").integer, 900);
        QCOMPARE(server("XPENDING", "pay", "pack", "-", "+", 9).at(0).at(1).bytes, "");
    }

    void editsOfFormatOneAreUndone() {
        const Backend backend(QStringList{});
        copyFixture("edits-v1", backend.home());
        const Client& run = backend.client();
        run("HSET", "hash", "plan", "Ada");
        run("RPUSH", "list", "job 0", "job 1", "job 3");
        QCOMPARE(backend.trash().list().size(), 2);
        for (const TrashEntry& entry : backend.trash().list()) {
            QCOMPARE(entry.action.kind, KeyAction::Kind::Edit);
            save(backend, must(readContents(backend.trash().dataPath(entry.id)))->edit.value().inverse());
        }
        QCOMPARE(joined(run("HMGET", "hash", "name", "plan")), "Ada free");
        QCOMPARE(joined(run("LRANGE", "list", 0, -1)), "job 0 job 1 job 2 job 3");
    }

    void anEditsRecordThatIsCutOrDamagedIsReadOrRefused() {
        std::string record;
        encode(record, renameElement(inFirst("k"), KeyType::Hash, "from", "to"));
        const ByteView payload = ByteView(record).substr(17);
        QCOMPARE(decodeEdit(payload).value().steps.at(1).name, "from");
        QRandomGenerator random(5);
        for (int round = 0; round < 3'000; ++round) {
            std::string damaged(payload.substr(0, payload.size() - random.bounded(3)));
            damaged[random.bounded(int(damaged.size()))] = static_cast<char>(random.bounded(256));
            if (const auto edit = decodeEdit(damaged))
                QCOMPARE(edit->inverse().steps.size(), edit->steps.size());
        }
    }

    void filesAreOwnerOnlyAndTheLogOutlivesAPurge() {
        const Backend backend(QStringList{});
        backend.client().addStrings("k", 3);
        const QString id = backend.deleteAll().trashId;
        int files = 0;
        for (QDirIterator all(backend.home(), QDir::AllEntries | QDir::NoDotAndDotDot,
                              QDirIterator::Subdirectories);
             all.hasNext(); ++files)
            QVERIFY((all.nextFileInfo().permissions().toInt() & 0x77) == 0 || onWindows);
        QCOMPARE(files, 6);

        const ChangeLog log(backend.home());
        must(purgeOperation(backend.trash(), log, id));
        QVERIFY(backend.trash().list().empty());
        CONTAINS(log.latest().at(0).text, "Purged");
        CONTAINS(log.latest().at(1).text, "Deleted 3 keys");
        QCOMPARE(log.latest().at(1).source, backend.server().url());
        QCOMPARE(backend.trash().purge("../..").error().kind, ErrorKind::NotFound);
    }

    void limitsPurgeTheOldestButNotTheInterrupted() {
        const Backend backend(QStringList{});
        QStringList ids;
        for (int i = 0; i < 4; ++i) {
            backend.client()("SET", "k", Bytes(10'000, 'x'));
            ids << backend.deleteAll().trashId;
        }
        TrashEntry interrupted = must(backend.trash().find(ids[0]));
        interrupted.state = TrashEntry::State::Running;
        must(backend.trash().save(interrupted));
        QCOMPARE(backend.trash().enforce({25'000, 30}).at(0).id, ids[1]);

        TrashEntry old = must(backend.trash().find(ids[2]));
        old.time = old.time.addDays(-31);
        must(backend.trash().save(old));
        QCOMPARE(backend.trash().enforce({1 << 30, 30}).at(0).id, ids[2]);
        QVERIFY(backend.trash().enforce({1, 30}).empty());
        QCOMPARE(backend.trash().list().size(), 2);
    }

    void damageIsFoundAndNeverRestored() {
        const Backend backend(QStringList{});
        backend.client().addEveryType("", 4);
        const Snapshot whole = backend.client().snapshot();
        const QString id = backend.deleteAll().trashId;
        const QString path = backend.trash().dataPath(id);
        const Bytes intact = readFile(path);

        QRandomGenerator random(1);
        for (int round = 0; round < 60; ++round) {
            Bytes file = intact;
            const bool cut = round % 3 == 0;
            const qsizetype at = recordFileHeaderSize + random.bounded(file.size() - recordFileHeaderSize);
            if (cut)
                file.truncate(at);
            else
                file[at] = char(file[at] ^ (1 << random.bounded(8)));
            writeFile(path, file);
            backend.client()("FLUSHDB");
            const Report report = backend.undo(id);
            QVERIFY(cut || !report.isComplete());
            const Snapshot restored = backend.client().snapshot();
            QCOMPARE(restored.size(), report.done);
            for (const Bytes& name : restored.keys())
                QCOMPARE(restored[name], whole[name]);
            QVERIFY(cut || readFile(path) == file);
        }

        writeFile(path, "KEYSCOPE\x02" + intact.mid(9));
        CONTAINS(readContents(path).error().message, "newer Keyscope");
        writeFile(path, intact);
        writeFile(QFileInfo(path).path() + "/summary", "junk");
        QCOMPARE(backend.trash().list().at(0).state, TrashEntry::State::Damaged);
        backend.client()("FLUSHDB");
        backend.undo(id);
        QCOMPARE(backend.client().snapshot(), whole);
    }

    void savedValuesAreReadInPages() {
        const Backend backend(QStringList{});
        backend.client().addValue("list", "list", 12'345);
        const Bytes text = Bytes("é€").repeated(40'000);
        backend.client()("SET", "text", text);
        const QString path = backend.trash().dataPath(backend.deleteAll().trashId);
        const TrashContentsPtr contents = must(readContents(path));
        const size_t list = contents->keys[0].name == "list" ? 0 : 1;
        qint64 seen = 0;
        for (std::optional cursor = ValueCursor(); cursor;) {
            QCOMPARE(cursor->offset, seen);
            const ValuePiece piece = must(readCopyPage(path, contents->copies[list].id, 0, *cursor)).piece;
            QVERIFY(std::ssize(piece.elements) <= pageElements);
            for (const Element& element : piece.elements)
                QCOMPARE(element.value.right(8).toInt(), seen++);
            cursor = piece.next;
        }
        QCOMPARE(seen, 12'345);
        for (const qint64 offset : {0, 1, 70'001, 131'072, 199'999})
            QCOMPARE(
                must(readCopyBytes(path, contents->copies[1 - list].id, text.size(), offset, 0)).piece.bytes,
                text.mid(offset, pageBytes + pageOverlap));
        QVERIFY(must(readCopyBytes(path, contents->copies[1 - list].id, text.size(), 0, text.size()))
                    .piece.bytes == text);
    }

    void damagedSettingsAreKeptAndNewerOnesLeftAlone() {
        const QTemporaryDir home;
        const QString path = home.filePath("settings.json");
        writeFile(path, R"({"version": 1, "sources": {"embedded": {"production": "yes"}}})");
        CONTAINS(SettingsStore(home.path()).loadProblem(), "“production”");
        QCOMPARE(QDir(home.path()).entryList({"settings-*.json"}).size(), 1);

        writeFile(path, R"({"version": 99})");
        SettingsStore(home.path()).update([](Settings& settings) { settings.pace = Pace::Fast; });
        QCOMPARE(readFile(path), R"({"version": 99})");

        QFile::remove(path);
        SettingsStore(home.path()).update([](Settings& settings) { settings.pace = Pace::Fast; });
        QCOMPARE(must(loadSettings(home.path())).pace, Pace::Fast);
    }

    void keyListsReadTheSameHoweverTheyWereSaved() {
        const QString text = "a b\r\n\r\n  café \r\n\\x20edge\\xff\rlast";
        const QList<Bytes> expected{"a b", "café", " edge\xff", "last"};
        for (const auto encoding :
             {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE})
            QCOMPARE(must(namesIn(QStringEncoder(encoding, QStringConverter::Flag::WriteBom)(text))),
                     expected);
        QCOMPARE(must(namesIn(text.toUtf8())), expected);

        CONTAINS(namesIn(text.toLatin1()).error().message, "Line 3 is not UTF-8");
        CONTAINS(namesIn(Bytes("a\0b\0", 4)).error().message, "Line 1 is not UTF-8");
        CONTAINS(namesIn("a\nb\tc\n").error().message, "Line 2 has a tab");
        CONTAINS(namesIn("a\nkey\ttype\n").error().message, "Line 2 may be a table's header");
        CONTAINS(namesIn("\"a\"\n").error().message, "in quotes");
    }
};

KEYSCOPE_TEST(StoredFilesTest)

} // namespace keyscope::test

#include "stored_files_test.moc"
