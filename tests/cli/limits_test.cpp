#include "tests/support/backend.h"

namespace keyscope::test {

/// Each input would take gigabytes, or the whole stack, if it were believed.
class LimitsTest : public QObject {
    Q_OBJECT
private slots:
    void inputPastALimitIsRefusedUnderAMemoryCap_data() {
        QTest::addColumn<QString>("command");
        QTest::addColumn<Bytes>("start");
        QTest::addColumn<Bytes>("megabyte");
        QTest::addColumn<int>("megabytes");
        QTest::addColumn<QString>("cause");
        const auto add = [](const Bytes& name, const char* command, const Bytes& start, const char* cause,
                            int megabytes = 0, const Bytes& filling = {}) {
            QTest::newRow(name.constData())
                << command << start << filling.repeated((1 << 20) / std::max<qsizetype>(1, filling.size()))
                << megabytes << cause;
        };
        const auto rdb = [](const char* hex) { return "REDIS0010" + Bytes::fromHex(hex); };
        for (const char* command : {"scan FILE", "analyze FILE", "import FILE embedded"}) {
            add(Bytes("RDB string, ") + command, command, rdb("00 016b 81 000000ff00000000 61"), "byte");
            add(Bytes("RDB list, ") + command, command, rdb("01 016b 81 000000ff00000000 0161"), "byte");
            add(Bytes("RDB compression, ") + command, command, rdb("00 016b c3 02 80 7fffffff 0061"), "byte");
        }
        add("RESP argument", "import FILE embedded", "*2\r\n$3\r\nSET\r\n$99999999999\r\na", "byte");
        add("RESP arguments", "import FILE embedded", "*99999999999\r\n$3\r\nSET\r\n", "byte");
        add("JSON nesting", "import FILE embedded", "{\"key\":\"k\",\"value\":", "nested", 20, "[");
        add("line", "import FILE embedded", "SET k ", "256 MB", 257, "x");
        add("key list", "scan embedded --keys-from FILE", "k\n", "1.0 GB", 1'025);
        add("saved analysis", "analyze embedded --compare FILE", "{", "64.0 MB", 65);
        add("connections", "connections import FILE", "[", "10.0 MB", 11);
        add("connections' nesting", "connections import FILE", "[", "nested", 5, "[");
        Bytes aliases = "a0: &a0 [x, x, x, x, x, x, x, x]\n";
        for (int level = 1; level < 14; ++level)
            aliases += QString("a%1: &a%1 [*a%2, *a%2, *a%2, *a%2, *a%2, *a%2, *a%2, *a%2]\n")
                           .arg(level)
                           .arg(level - 1)
                           .toUtf8();
        add("YAML aliases", "connections import FILE", aliases, "size and depth");
    }

    void inputPastALimitIsRefusedUnderAMemoryCap() {
        QFETCH(QString, command);
        QFETCH(Bytes, start);
        QFETCH(Bytes, megabyte);
        QFETCH(int, megabytes);
        QFETCH(QString, cause);
        const QTemporaryDir home;
        QFile file(home.filePath("input"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write(start);
        for (int written = 0; written < megabytes; ++written)
            file.write(megabyte);
        QVERIFY(file.resize(start.size() + (qint64{megabytes} << 20))); // sparse, where there is no filling
        file.close();

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        const QString cap = "unlimited"; // their shadow memory counts as data
#else
        const QString cap = QString::number(cause == "256 MB" ? 1'000'000 : 250'000);
#endif
        QProcess process;
        const QStringList arguments = command.split(' ').replaceInStrings("FILE", file.fileName());
        if (onWindows) // which has no ulimit
            startCli(process, home.path(), arguments);
        else
            startCli(process, home.path(),
                     QStringList{"-c", R"(ulimit -d "$0" && exec "$@")", cap, cliProgram()} + arguments,
                     "sh");
        const CliResult result = finishCli(process);
        CONTAINS(result.error.toLower(), cause.toLower());
        QCOMPARE(result.exitCode, 1);
    }
};

KEYSCOPE_TEST(LimitsTest)

} // namespace keyscope::test

#include "limits_test.moc"
