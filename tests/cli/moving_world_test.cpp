#include "engine/storage/settings/settings.h"
#include "tests/engine/keyspace/tapped.h"

namespace keyscope::test {

/// Time passes between a preview, a deletion, a resume and an undo.
class MovingWorldTest : public QObject {
    Q_OBJECT

    static void limitTrash(const Tapped& at, qint64 bytes) {
        writeFile(at.path("settings.json"), settingsToJson({.trash = {.bytes = bytes}}));
    }

    /// Keys that pass the filter, which is returned.
    static QStringList addFitting(const Tapped& at, const QString& kind, int keys) {
        for (int i = 0; i < keys; ++i) {
            at.run("SET", "tmp:" + Bytes::number(i), Bytes(300, 'x'));
            if (kind == "idle")
                at.makeIdle("tmp:" + Bytes::number(i));
        }
        return QMap<QString, QStringList>{{"ttl", {"--no-ttl"}},
                                          {"type", {"--type", "string"}},
                                          {"size", {"--larger-than", "250"}},
                                          {"idle", {"--idle-for", "1d"}}}[kind];
    }

    /// Makes some of the keys that are left fail the filter, and returns them.
    static QList<Bytes> spoil(const Tapped& at, const QString& kind, int keys) {
        QList<Bytes> names = at.run.keys();
        names = names.last(std::min<qsizetype>(keys, names.size()));
        for (const Bytes& name : std::as_const(names)) {
            if (kind == "type")
                at.run("DEL", name);
            at.run.ask(QMap<QString, Command>{{"ttl", Command("EXPIRE", name, 9'000)},
                                              {"type", Command("SADD", name, 1)},
                                              {"size", Command("SET", name, 1)},
                                              {"idle", Command("GET", name)}}
                           .find(kind)
                           .value());
        }
        return names;
    }

private slots:
    void aResumeOfAnOldDeletionKeepsItsBackup() {
        Tapped at;
        at.run.addStrings("k", 1'500);
        const QString id = at.killAfter("EXEC", 2, {"delete", at.url(), "--prefix", "k", "--yes"});
        TrashEntry entry = must(at.backend.trash().find(id));
        entry.time = entry.time.addDays(-35);
        must(at.backend.trash().save(entry));
        QCOMPARE(at.cli({"trash", "resume", id, "--yes"}).exitCode, 0);
        QCOMPARE(at.cli({"trash", "restore", id}).exitCode, 0);
        QCOMPARE(at.run.size(), 1'500);
    }

    void aSmallDeletionDuringABigOneCostsItNothing() {
        Tapped at;
        limitTrash(at, 20'000);
        at.run.addStrings("k", 1'500);
        at.run("SET", "small", 1);
        QProcess small;
        at.tap.before("EXEC", 2, [&](const Command&) {
            startCli(small, at.backend.home(), {"delete", at.server.url(), "--key", "small", "--yes"});
            small.waitForFinished();
        });
        const CliResult big = at.cli({"delete", at.url(), "--prefix", "k", "--yes", "--json"});
        QCOMPARE(at.cli({"trash", "restore", big.lastObject()["trash_id"].toString(), "--json"})
                     .lastObject()["restored"],
                 1'500);
    }

    void anImportKeepsWhatItReplacedInEveryDatabase() {
        const Tapped at;
        limitTrash(at, 1);
        at.run("SET", "k", "first");
        Client(at.backend.source(), 1)("SET", "k", "second");
        writeFile(at.path("keys.txt"), "SET k new\nSELECT 1\nSET k new\n");
        QCOMPARE(at.cli({"import", at.path("keys.txt"), at.url(), "--replace"}).exitCode, 0);
        QCOMPARE(at.backend.trash().list().size(), 2);
    }

    void aWaitingTrialIsNotPurged() {
        const Tapped at;
        limitTrash(at, 1);
        at.run.addStrings("k", 100);
        at.run("SET", "small", 1);
        at.cli({"delete", at.url(), "--prefix", "k", "--trial", "5%", "--observe", "20ms", "--yes"});
        const QString id = at.newestTrash();
        at.cli({"delete", at.url(), "--key", "small", "--yes"});
        CONTAINS(at.cli({"trash", "list"}).out, "\ttrial\t");
        QCOMPARE(at.cli({"trash", "restore", id, "--json"}).lastObject()["restored"], 5);
    }

    void aKeyGoesOnlyIfItStillFits_data() { addKindRows({"ttl", "type", "size", "idle"}); }
    void aKeyGoesOnlyIfItStillFits() {
        QFETCH(QString, kind);
        Tapped at;
        const QStringList filter = addFitting(at, kind, 1'500);
        QList<Bytes> spoiled;
        at.tap.before("EXEC", 2, [&](const Command&) { spoiled = spoil(at, kind, 55); });
        const CliResult result =
            at.cli(QStringList{"delete", at.url(), "--prefix", "tmp:", "--yes", "--json"} + filter);
        QCOMPARE(result.exitCode, 0);
        // A read of a key whose copy is being made cannot be told from Keyscope's own.
        QVERIFY(at.run.size() == 55 || (kind == "idle" && at.run.size() > 30 && at.run.size() < 55));
        QVERIFY(std::ranges::includes(spoiled, at.run.keys()));
        QCOMPARE(result.lastObject()["no_longer_fit"].toInt(), at.run.size());
    }

    void aResumeKeepsTheFilters_data() { aKeyGoesOnlyIfItStillFits_data(); }
    void aResumeKeepsTheFilters() {
        QFETCH(QString, kind);
        Tapped at;
        const QStringList filter = addFitting(at, kind, 600);
        const QString id =
            at.killAfter("EXEC", 1, QStringList{"delete", at.url(), "--prefix", "tmp:", "--yes"} + filter);
        const QList<Bytes> spoiled = spoil(at, kind, 55);
        QCOMPARE(at.cli({"trash", "resume", id, "--yes", "--json"}).lastObject()["no_longer_fit"], 55);
        QCOMPARE(at.run.keys(), spoiled);
    }

    void keyscopesOwnReadsAreNoUse() {
        Tapped at;
        const QStringList filter = addFitting(at, "idle", 300);
        const QString id =
            at.killAfter("MULTI", 3, QStringList{"delete", at.url(), "--prefix", "tmp:", "--yes"} + filter);
        QCOMPARE(at.cli({"trash", "resume", id, "--yes"}).exitCode, 0);
        QCOMPARE(at.run.size(), 0);
    }

    void keyscopesOwnRenameIsNoUse() {
        Tapped at;
        at.run.addValue("stream", "s", 11'000);
        at.makeIdle("s");
        const QString id = at.killAfter("XRANGE", 3, {"delete", at.url(), "--idle-for", "1d", "--yes"});
        QFile reads(QFileInfo(at.backend.trash().dataPath(id)).dir().filePath("reads"));
        QVERIFY(reads.open(QIODevice::Append) &&
                reads.setFileTime(QDateTime::currentDateTime().addSecs(-60), QFile::FileModificationTime));
        QCOMPARE(at.cli({"trash", "resume", id, "--yes", "--json"}).lastObject()["deleted"], 1);
    }

    void aResumeHidesNoEarlierValue_data() { addKindRows({"--rename", "--replace"}); }
    void aResumeHidesNoEarlierValue() {
        QFETCH(QString, kind);
        Tapped at;
        at.run.addStrings("k", 600);
        const Snapshot before = at.run.snapshot();
        const QString id = at.killAfter("EXEC", 1, {"delete", at.url(), "--prefix", "k", "--yes"});
        EVENTUALLY(at.run.size() < 600);
        const QList<Bytes> names = before.keys();
        const Bytes again =
            *std::ranges::find_if(names, [&](const Bytes& name) { return !at.run.has(name); });
        at.run("SET", again, "new");
        QCOMPARE(at.cli({"trash", "resume", id, "--yes"}).exitCode, 0);
        QCOMPARE(at.cli({"trash", "restore", id, kind}).exitCode, 0);
        QCOMPARE(at.run.snapshot().value(again), before[again]);
        QCOMPARE(at.run("GET", again + ":restored-" + id.right(6).toUtf8()).bytes, "new");
    }

    void anotherServerAtTheAddressIsLeftAlone_data() { addKindRows({"another port", "the same port"}); }
    void anotherServerAtTheAddressIsLeftAlone() {
        QFETCH(QString, kind);
        Tapped at;
        const Tapped other;
        at.run.addStrings("k", 1'500);
        at.run.addStrings("untouched", 1'500);
        const QString id = at.killAfter("EXEC", 2, {"delete", at.url(), "--prefix", "k", "--yes"});
        if (kind == "the same port") {
            at.server.stop();
            at.server.start();
        } else {
            at.tap.setTarget(other.server.port());
        }
        const RedisServer& stranger = kind == "the same port" ? at.server : other.server;
        stranger("EVAL", "for i = 0, 1499 do redis.call('SET', 'k' .. i, 'theirs') end", 0);
        for (const QStringList& command :
             {QStringList{"resume", id, "--yes"}, QStringList{"restore", id, "--replace"}}) {
            const CliResult refused = at.cli(QStringList{"trash"} + command);
            QCOMPARE(refused.exitCode, 1);
            CONTAINS(refused.error, "another server");
            CONTAINS(refused.error, "--to");
        }
        QCOMPARE(stranger("DBSIZE").integer, 1'500);
        QVERIFY(!stranger("INFO", "commandstats").bytes.contains("unlink"));
        QCOMPARE(at.cli({"trash", "resume", id, "--yes", "--to", at.url()}).exitCode, 0);
        QVERIFY(stranger("DBSIZE").integer < 1'500);
    }

    void aTwinWithTheDeletedKeysIsNotResumedOn() {
        Tapped at;
        at.run.addStrings("k", 1'500);
        const QString id = at.killAfter("EXEC", 14, {"delete", at.url(), "--prefix", "k", "--yes"});
        at.server.stop();
        at.server.start();
        at.server("EVAL", "for i = 0, 1500 do redis.call('SET', 'k' .. i, 'theirs') end", 0);
        CONTAINS(at.cli({"trash", "resume", id, "--yes"}).error, "keys that were deleted");
        QCOMPARE(at.server("DBSIZE").integer, 1'501);
    }

    void anotherProductOrAnOlderVersionIsAnotherServer() {
        Tapped at;
        at.run.addStrings("k", 5);
        TrashEntry entry = must(at.backend.trash().find(at.deleteAll()));
        at.server.stop();
        at.server.start();
        const auto restoreFrom = [&](const char* product, const char* version) {
            entry.server["product"] = product;
            entry.server["version"] = version;
            must(at.backend.trash().save(entry));
            return at.cli({"trash", "restore", entry.id}).error;
        };
        const bool isValkey = usualRelease() == Release::Valkey91;
        const char* product = isValkey ? "valkey" : "redis";
        QCOMPARE(entry.server["product"], product);
        CONTAINS(restoreFrom(isValkey ? "redis" : "valkey", "7.0"), "another server");
        CONTAINS(restoreFrom(product, "99.0"), "another server");
        CONTAINS(restoreFrom(product, "5.0"), "restarted or replaced");
        QCOMPARE(at.server("DBSIZE").integer, 5);
    }

    void aRestartedServerIsStillTheSame_data() { addKindRows({"saved", "empty"}); }
    void aRestartedServerIsStillTheSame() {
        QFETCH(QString, kind);
        Tapped at;
        at.run.addStrings("k", 120);
        at.run.addStrings("untouched", 100);
        at.cli({"delete", at.url(), "--prefix", "k", "--yes"});
        if (kind == "saved")
            at.server("SAVE");
        at.server.stop();
        at.server.start();
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash(), "--json"}).lastObject()["restored"], 120);
    }

    void anUndoSeesThatItsKeysDoNotFit() {
        const Tapped at({"--maxmemory-policy", "volatile-ttl"});
        at.server("EVAL", "for i = 1, 1200 do redis.call('SET', 'k' .. i, string.rep('x', 2000)) end", 0);
        const QString id = at.deleteAll();
        at.server("EVAL",
                  "for i = 1, 2500 do redis.call('SET', 'o' .. i, string.rep('x', 2000), 'EX', 9000) end", 0);
        at.server("CONFIG", "SET", "maxmemory",
                  parseInfo(at.server("INFO", "memory").bytes).value("used_memory").toLongLong() + 500'000);
        const CliResult refused = at.cli({"trash", "restore", id, "--brakes"});
        QCOMPARE(refused.exitCode, 1);
        CONTAINS(refused.error, "do not fit");
        QCOMPARE(at.server("DBSIZE").integer, 2'500);
        const CliResult warned = at.cli({"trash", "restore", id});
        CONTAINS(warned.error, "do not fit");
        CONTAINS(warned.error, "The server evicted");
    }

    void anUndoLeavesAnExpiryThatIsNotKeyscopes_data() { addKindRows({"--in=1h", "--persist"}); }
    void anUndoLeavesAnExpiryThatIsNotKeyscopes() {
        QFETCH(QString, kind);
        const Tapped at;
        for (const char* key : {"mutex:1", "mutex:2"})
            kind == "--persist" ? at.run("SET", key, 1, "EX", 90'000) : at.run("SET", key, 1);
        at.cli({"expire", at.url(), "--prefix", "mutex:", kind, "--yes"});
        at.run("SET", "mutex:1", 2, "EX", 600);
        QCOMPARE(at.cli({"trash", "restore", at.newestTrash(), "--json"}).lastObject()["restored"], 1);
        QVERIFY(at.run("TTL", "mutex:1").integer > 0 && at.run("TTL", "mutex:1").integer <= 600);
        QVERIFY(kind == "--persist" ? at.run("TTL", "mutex:2").integer > 80'000
                                    : at.run("TTL", "mutex:2").integer == -1);
    }

    void lookingResetsNoIdleTime_data() { addKindRows({"system", "redis-7.4", "valkey-9.1"}); }
    void lookingResetsNoIdleTime() {
        QFETCH(QString, kind);
        const Release release =
            QMap<QString, Release>{{"redis-7.4", Release::Redis74}, {"valkey-9.1", Release::Valkey91}}.value(
                kind, Release::System);
        NEEDS_SERVER(release);
        const Tapped at({}, release);
        const Tapped twin({}, release);
        for (const Tapped* side : {&at, &twin}) {
            for (const char* type : {"hash", "list", "string"}) {
                side->run.addValue(type, Bytes("big") + type, 20'000);
                side->run.addValue(type, Bytes("small") + type, 2);
            }
            for (const Bytes& key : side->run.keys())
                side->makeIdle(key);
        }
        QCOMPARE(at.cli({"delete", at.url(), "--idle-for", "1d", "--json"}).lastObject()["matched"], 6);
        at.cli({"delete", at.url(), "--match", "*"});
        QCOMPARE(at.cli({"copy", at.url(), "embedded", "--preview", "--json"}).lastObject()["copied"], 6);
        if (release != Release::System) {
            QCOMPARE(at.cli({"export", at.url(), at.path("keys.jsonl")}).exitCode, 0);
            QCOMPARE(at.cli({"copy", at.url(), "embedded"}).exitCode, 0);
            QCOMPARE(at.cli({"diff", at.url(), twin.url()}).exitCode, 0);
            QCOMPARE(at.cli({"analyze", at.url(), "--lengths"}).exitCode, 0);
        }
        for (const Tapped* side : {&at, &twin})
            QCOMPARE(at.cli({"delete", side->url(), "--idle-for", "1d", "--yes", "--json"})
                         .lastObject()["deleted"],
                     6);
    }
};

KEYSCOPE_TEST(MovingWorldTest)

} // namespace keyscope::test

#include "moving_world_test.moc"
