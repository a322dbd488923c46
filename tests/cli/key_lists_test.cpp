#include "engine/features/cleanup/key_file.h"
#include "tests/support/backend.h"
#include <QRandomGenerator>

namespace keyscope::test {

class KeyListsTest : public QObject {
    Q_OBJECT

    /// The names with | between them, or the error. Each ` stands for a double quote.
    static QString listed(const QString& name, Bytes content, int database = 0) {
        const QTemporaryDir folder;
        writeFile(folder.filePath(name), content.replace('`', '"'));
        const auto file = readKeyFile(folder.filePath(name), {.database = database});
        if (!file)
            return file.error().message;
        QList<Bytes> names;
        for (const ListedKey& key : *file->names)
            names << toBytes(key.name);
        return names.join('|');
    }

private slots:
    void listsOfOtherToolsNameTheRightKeys() {
        const Bytes report =
            "database,type,key,size_in_bytes,encoding,num_elements,len_largest_element,expiry\n"
            "0,string,a,b,56,string,3,3,\n2,set,c,90,intset,1,1,2030-01-01T00:00:00\n";
        QCOMPARE(listed("memory.csv", report), "a,b");
        QCOMPARE(listed("memory.csv", report, 2), "c");
        CONTAINS(listed("counts.csv", "prefix;keys\nuser:;1.204\ncart:;7\n"), "holds counts");
        QCOMPARE(listed("paths.csv", "key\nD:\\x86\n"), "D:\\x86");
        QCOMPARE(listed("cli.txt", " 9) `a\\`\\\\\\n`\r\n10) `\\xc3\\xa9`\r\n"), "a\"\\\n|é");
        QCOMPARE(
            listed(
                "scan.txt",
                "h:6379> scan 0\n1) `17`\n2) 1) `a`\n   2) `b`\nh:6379> scan 17\n1) `0`\n2) (empty array)\n"
                "h:6379[1]> keys *\n1) `other`\n"),
            "a|b");
        CONTAINS(listed("values.txt", "h:6379> hgetall keys\n1) `a`\n2) `b`\n"), "may be a value");
        CONTAINS(listed("mixed.txt", "1) `a`\nb\n"), "Line 2");
        QCOMPARE(listed("names.json", "[`a`,\n{`key`:`b`},{`key`:`c`,`db`:4},{`key_base64`:`ZA==`}]"),
                 "a|b|d");
        QCOMPARE(listed("tags.txt", "{user}:1\n[x]\n"), "{user}:1|[x]");
    }

    void anyNameSurvivesItsLine() {
        const QList<Bytes> parts{"1) ",   "\"", "{", "[",         "]",    "h:1> ",
                                 "\\x41", "\n", " ", "(empty a)", "\xFF", "$ redis-cli"};
        QRandomGenerator random(5);
        const QTemporaryDir folder;
        for (int round = 0; round < 300; ++round) {
            Bytes name;
            for (int count = random.bounded(1, 4); count > 0; --count)
                name += parts[random.bounded(int(parts.size()))];
            writeFile(folder.filePath("keys"), keyLine(view(name)).toUtf8() + '\n');
            const KeyFile file = must(readKeyFile(folder.filePath("keys")));
            QCOMPARE(file.names->size(), 1U);
            QCOMPARE(toBytes((*file.names)[0].name), name);
        }
    }

    void anAnalysisDeletesNothing() {
        const Backend backend(QStringList{});
        const QString url = backend.server().url(), path = backend.home() + "/report.csv";
        backend.client()("MSET", "1", "x", "2", "x");
        QCOMPARE(runCli(backend.home(), {"analyze", url, "--csv", path}).exitCode, 0);
        QCOMPARE(runCli(backend.home(), {"delete", url, "--keys-from", path, "--yes"}).exitCode, 1);
        QCOMPARE(backend.client().size(), 2);
    }

    void namesComeThroughAPipeAndTheMissingAreCounted() {
        const Backend from(QStringList{}), to(QStringList{});
        from.client().addStrings("u:", 3);
        to.client().addStrings("u:", 1);
        QProcess scanner, deleter;
        scanner.setStandardOutputProcess(&deleter);
        startCli(scanner, from.home(), {"scan", from.server().url()});
        startCli(deleter, to.home(), {"delete", to.server().url(), "--keys-from", "-", "--yes", "--json"});
        const CliResult result = finishCli(deleter);
        EVENTUALLY(scanner.state() == QProcess::NotRunning);
        QCOMPARE(result.exitCode, 0);
        QCOMPARE(result.lastObject()["deleted"].toInt(), 1);
        QCOMPARE(result.lastObject()["not_found"].toInt(), 2);
        CONTAINS(result.error, "Not found: 2 names");
        const QStringList copy{"copy", from.server().url(), to.server().url(), "--json", "--key", "u:1", "x",
                               "x"};
        QCOMPARE(runCli(from.home(), copy).lastObject()["not_found"].toInt(), 1);
    }
};
KEYSCOPE_TEST(KeyListsTest)

} // namespace keyscope::test

#include "key_lists_test.moc"
