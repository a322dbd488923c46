#include "tests/support/backend.h"

#include "engine/base/language.h"
#include <QJsonDocument>
#include <QScopeGuard>

namespace keyscope::test {

class CliTest : public QObject {
    Q_OBJECT

    /// URL in the arguments stands for the server.
    CliResult cli(QStringList arguments) const {
        return runCli(m_backend->home(), arguments.replaceInStrings("URL", m_backend->server().url()));
    }
    const Client& client() const { return m_backend->client(); }

    static QStringList sorted(QStringList lines) {
        lines.sort();
        return lines;
    }

    std::unique_ptr<Backend> m_backend;

private slots:
    void itSpeaksEnglishUnlessAskedAndAlwaysInJson() {
        QCOMPARE(bestLanguage({"de-DE", "zh-Hans-CN", "en"}), "zh_CN");
        QCOMPARE(bestLanguage({"en-GB", "zh-CN"}) + bestLanguage({"zh-TW"}), "enen");
        const QTemporaryDir home;
        const QStringList command{"trash", "restore", "absent"};
        const QString english = runCli(home.path(), command).error;
        qputenv(languageVariable, "zh_CN");
        const auto reset = qScopeGuard([] { qunsetenv(languageVariable); });
        CONTAINS(runCli(home.path(), command).error, "回收站");
        QCOMPARE(runCli(home.path(), command + QStringList{"--json"}).error, english);
        QVERIFY(runCli(home.path(), {"export", "embedded", "-", "--format", "csv"})
                    .out.contains("key,type,bytes"));
    }
    void init() { m_backend = std::make_unique<Backend>(QStringList()); }
    void cleanup() { m_backend.reset(); }

    void numbersAndDatesIgnoreTheLocale() {
        client().addStrings("k", 1'200);
        qputenv("LC_NUMERIC", "de_DE.UTF-8");
        const auto reset = qScopeGuard([] { qunsetenv("LC_NUMERIC"); });
        CONTAINS(cli({"delete", "URL", "--prefix", "k", "--yes"}).out, "1,200 keys");
        CONTAINS(cli({"trash", "list"}).out, QRegularExpression(R"(\d{4}-\d\d-\d\d \d\d:)"));
    }

    void scanSelects() {
        for (const char* name : {"a*1", "ab", "[a,b]", "c", "\xff"})
            client()("SET", name, 1, "EX", 900);
        client().addValue("list", "list", 3'000);
        QCOMPARE(sorted(cli({"scan", "URL"}).lines()),
                 (QStringList{"[a,b]", "\\xff", "a*1", "ab", "c", "list"}));
        QCOMPARE(cli({"scan", "URL", "--prefix", "a*"}).lines(), QStringList{"a*1"});
        QCOMPARE(sorted(cli({"scan", "URL", "--match", "a*", "--prefix", "c"}).lines()),
                 (QStringList{"a*1", "ab", "c"}));
        QCOMPARE(cli({"scan", "URL", "--key", "[a,b]", "missing", "c", "--key", "ab"}).lines(),
                 (QStringList{"[a,b]", "c", "ab"}));
        for (const QStringList& narrowing :
             {QStringList{"--type", "list"}, {"--no-ttl"}, {"--larger-than", "10kb"}})
            QCOMPARE(cli(QStringList{"scan", "URL"} + narrowing).lines(), QStringList{"list"});
        QCOMPARE(cli({"scan", "URL", "--key", "\\xff", "c", "--json"}).lines(),
                 (QStringList{R"({"key_base64":"/w=="})", R"({"key":"c"})"}));
        QCOMPARE(cli({"scan", "URL/1"}).out, "");
        QCOMPARE(cli({"scan", "embedded"}).exitCode, 0);
    }

    void deletePreviewsThenDeletesThenRestores() {
        client().addStrings("k:", 3);
        client().addValue("hash", "k:big", 12'000);
        client()("SET", "other", 1);
        const Snapshot before = client().snapshot();

        const CliResult preview = cli({"delete", "URL", "--prefix", "k:", "--json"});
        QCOMPARE(preview.exitCode, 0);
        QCOMPARE(preview.lines().size(), 5);
        CONTAINS(preview.lines()[3], R"("big":true)");
        QCOMPARE(preview.lastObject()["deleted"], 0);
        QVERIFY(preview.lastObject()["trash_id"].isNull());
        QCOMPARE(client().size(), 5);

        const QJsonObject result = cli({"delete", "URL", "--prefix", "k:", "--json", "--yes"}).lastObject();
        QCOMPARE(
            (QList<QJsonValue>{result["matched"], result["deleted"], result["skipped"], result["failed"]}),
            (QList<QJsonValue>{4, 4, 0, 0}));
        QCOMPARE(client().keys(), QList<Bytes>{"other"});
        const QString id = result["trash_id"].toString();
        QCOMPARE(cli({"trash", "list", "--json"}).lastObject()["trash_id"], id);

        QCOMPARE(cli({"trash", "restore", id, "--to", "URL/2"}).out, "Restored 4 keys.\n");
        QCOMPARE(Client(m_backend->source(), 2).size(), 4);
        QCOMPARE(cli({"trash", "restore", id}).exitCode, 0);
        QCOMPARE(client().snapshot(), before);
        const CliResult again = cli({"trash", "restore", id});
        QCOMPARE(again.exitCode, 1);
        CONTAINS(again.error, "--replace");
        QCOMPARE(cli({"trash", "purge", id}).exitCode, 0);
        CONTAINS(cli({"trash", "restore", id}).error, "no operation");
    }

    void whatScanPrintsDeleteReads() {
        for (const Bytes& name : awkwardNames() + QList<Bytes>{"\"quoted\"", "tab\there"})
            client()("SET", name, 1);
        const QString path = m_backend->home() + "/keys.txt";
        writeFile(path, cli({"scan", "URL"}).out.toUtf8());
        QCOMPARE(cli({"delete", "URL", "--keys-from", path, "--yes", "--no-backup"}).exitCode, 0);
        QCOMPARE(client().keys(), QList<Bytes>{""}); // an empty line names no key
        QCOMPARE(cli({"delete", "URL", "--key", "", "--yes", "--no-backup"}).out, "Deleted 1 key.\n");
        QVERIFY(m_backend->trash().list().empty());
    }

    void expireSetsAndRemoves() {
        client().addStrings("k", 2);
        cli({"expire", "URL", "--prefix", "k", "--in", "2h"});
        QCOMPARE(client()("TTL", "k0").integer, -1);
        QCOMPARE(cli({"expire", "URL", "--prefix", "k", "--in", "2h", "--jitter", "10m", "--yes", "--json"})
                     .lastObject()["changed"],
                 2);
        QVERIFY(client()("TTL", "k0").integer > 7'000);
        cli({"expire", "URL", "--key", "k0", "--persist", "--yes"});
        QCOMPARE(client()("TTL", "k0").integer, -1);
    }

    void wrongUsageExitsWithTwoAndNamesTheCause() {
        client()("SET", "k", 1);
        const QList<std::pair<QStringList, QString>> cases{
            {{}, "subcommand"},
            {{"delete", "URL", "--yes"}, "which keys"},
            {{"delete", "URL", "--prefix", "", "--yes"}, "prefix is empty"},
            {{"delete", "URL", "--yes", "--key"}, "--key"},
            {{"delete", "URL", "--match", "k", "l", "--yes"}, "not expected"},
            {{"scan", "nowhere"}, "URL like"},
            {{"scan", "URL", "redis://:hunter2@extra"}, "not expected"},
            {{"scan", "URL", "--type", "strng"}, "Choose string"},
            {{"scan", "URL", "--pace", "brisk"}, "gentle"},
            {{"scan", "URL", "--larger-than", "big"}, "not a size"},
            {{"expire", "URL", "--key", "k", "--yes"}, "--persist"},
            {{"expire", "URL", "--key", "k", "--in", "0", "--yes"}, "above zero"},
        };
        for (const auto& [arguments, cause] : cases) {
            const CliResult result = cli(arguments);
            QVERIFY2(result.exitCode == 2, qPrintable(arguments.join(' ')));
            CONTAINS(result.error, cause);
            QVERIFY(result.out.isEmpty() && !result.error.contains("hunter2"));
        }
        QCOMPARE(client().size(), 1);
        QCOMPARE(cli({"--help"}).exitCode, 0);
    }

    void failuresExitWithOne() {
        const CliResult refused = cli({"scan", loopback(freePort()).identity()});
        QCOMPARE(refused.exitCode, 1);
        CONTAINS(refused.error, "refused");
        CONTAINS(cli({"delete", "URL", "--keys-from", m_backend->home() + "/none.txt"}).error, "Cannot read");

        client()("SET", "k", 1);
        client()("REPLICAOF", "127.0.0.1", freePort());
        const CliResult replica = cli({"delete", "URL", "--key", "k", "--yes", "--json"});
        QCOMPARE(replica.exitCode, 1);
        QCOMPARE(replica.lastObject()["failed"], 1);
        CONTAINS(replica.error, "replica");
    }

    void thePasswordCanComeFromTheEnvironmentAndIsNeverStored() {
        client()("SET", "k", 1);
        client()("CONFIG", "SET", "requirepass", "hunter2");
        const QString url = QString("redis://:hunter2@127.0.0.1:%1").arg(m_backend->server().port());
        const QString id =
            cli({"delete", url, "--key", "k", "--yes", "--json"}).lastObject()["trash_id"].toString();
        QVERIFY(!(readFile(m_backend->home() + "/changes.log") +
                  readFile(m_backend->home() + "/trash/" + id + "/summary"))
                     .contains("hunter2"));
        CONTAINS(cli({"trash", "restore", id}).error, "needs a password");
        qputenv("REDISCLI_AUTH", "hunter2");
        const CliResult restored = cli({"trash", "restore", id});
        qunsetenv("REDISCLI_AUTH");
        QCOMPARE(restored.exitCode, 0);
    }

    void safetySettingsHoldHereToo() {
        client().addStrings("k", 2);
        Settings settings;
        settings.edit(m_backend->server().url()) = {.production = true, .protectedPatterns = {"k1"}};
        const QString path = m_backend->home() + "/settings.json";
        writeFile(path, settingsToJson(settings));
        CONTAINS(cli({"delete", "URL", "--match", "*", "--yes"}).error, "--unlock");
        QCOMPARE(
            cli({"delete", "URL", "--match", "*", "--yes", "--unlock", "--json"}).lastObject()["protected"],
            1);
        writeFile(path, "{ broken");
        QCOMPARE(cli({"delete", "URL", "--match", "*", "--yes"}).exitCode, 1);
        QCOMPARE(client().keys(), QList<Bytes>{"k1"});
    }
};

KEYSCOPE_TEST(CliTest)

} // namespace keyscope::test

#include "cli_test.moc"
