#include "engine/features/console/command_hints.h"
#include "engine/features/console/command_line.h"
#include "engine/features/console/history.h"
#include "engine/features/console/reply_layout.h"
#include "tests/support/backend.h"

#include <QRandomGenerator>

namespace keyscope::test {

/// Quoting, layout, hints and history.
class ConsoleTextTest : public QObject {
    Q_OBJECT

    static QString throughRedisCli(const RedisServer& server, const QStringList& lines) {
        QProcess cli;
        startTool(cli, "redis-cli", {"--no-raw", "-h", "127.0.0.1", "-p", QString::number(server.port())});
        cli.write(lines.join('\n').toUtf8() + '\n');
        cli.closeWriteChannel();
        return finishCli(cli).out;
    }

private slots:
    void linesSplitAndRepliesPrintAsInRedisCli() {
        QStringList lines{"RPUSH l 1 2 3 4 5 6 7 8 9 10 é",
                          "LRANGE l 0 -1",
                          "LRANGE none 0 -1",
                          "GET none",
                          "GET l",
                          "PING",
                          "XADD s 1-1 a b c d",
                          "XRANGE s - +",
                          "EVAL \"return {1,{2,{},{3,4}},false,redis.status_reply('X')}\" 0"};
        QRandomGenerator random(3);
        const QStringList parts{"a", " ", "\"", "'", "\\", "\\x4", "1", "n", "\\t", "é"};
        while (lines.size() < 1'500) {
            QString line = "EVAL \"return ARGV\" 0 ";
            for (int part = random.bounded(8); part >= 0; --part)
                line += parts[random.bounded(int(parts.size()))];
            lines << line;
        }

        const RedisServer ours, theirs;
        QString expected;
        for (const QString& line : lines) {
            const auto words = splitCommandLine(line);
            expected += (words ? layOutReply(Command(*words), ours.ask(Command(*words)), foldedLimits,
                                             ReplyStyle::Escapes)
                                     .text
                               : "Invalid argument(s)") +
                        '\n';
        }
        QCOMPARE(throughRedisCli(theirs, lines).split('\n'), expected.split('\n'));
    }

    void anyBytesSurviveQuoting() {
        QRandomGenerator random(4);
        for (int round = 0; round < 1'000; ++round) {
            Bytes word(random.bounded(6), 0);
            for (char& byte : word)
                byte = char(random.bounded(256));
            QCOMPARE(must(splitCommandLine(quoteWord(view(word)))), std::vector{word});
        }
    }

    void hugeRepliesAreFolded() {
        const Reply list{.type = Reply::Type::Array, .items = Replies(50'000, Reply::status("x"))};
        const LaidOutReply folded = layOutReply(Command("X"), list, foldedLimits);
        QVERIFY(folded.folded && folded.text.count('\n') == 200);
        QVERIFY(folded.text.endsWith("not shown: 49,800"));
        const LaidOutReply cut = layOutReply(
            Command("X"), {.type = Reply::Type::Bulk, .bytes = Bytes(12 << 20, 'x')}, foldedLimits);
        QVERIFY(cut.folded && cut.text.size() < 2'100 && cut.text.contains("12"));
    }

    void hintsFollowWhatIsTypedAndNameRealCommands() {
        QCOMPARE(argumentHint("hset k"), "field value [field value ...]");
        QCOMPARE(argumentHint("HSET k f v f2"), "[field value ...]");
        QCOMPARE(argumentHint("config get "), "parameter [parameter ...]");
        QCOMPARE(argumentHint("get k"), "");
        const RedisServer server;
        QStringList unknown;
        for (const QString& name : hintedCommands()) {
            const Reply described = server("COMMAND", "INFO", name.toUtf8().replace(' ', '|')).at(0);
            const qsizetype required =
                name.count(' ') + 1 +
                argumentHint(name).section('[', 0, 0).split(' ', Qt::SkipEmptyParts).size();
            if (described.isNil())
                unknown << name;
            else if (const qint64 arity = described.at(1).integer; arity > 0)
                QVERIFY2(required == arity, qUtf8Printable(name));
        }
        QCOMPARE(unknown.join(' '),
                 QString(usualRelease() == Release::System ? "HEXPIRE HPERSIST HPTTL HTTL " : "") +
                     "JSON.DEL JSON.GET JSON.SET JSON.TYPE");
    }

    void theHistoryHoldsNoSecret() {
        const QTemporaryDir home;
        writeFile(home.filePath("history.txt"), readFile(KEYSCOPE_FIXTURES "/history-v1.txt"));
        for (const char* line :
             {"AUTH s3cret", "auth me \"s3cret", "HELLO 2 AUTH me s3cret", "ACL SETUSER me >s3cret",
              "config set requirepass s3cret", "c0nf SET maxmemory 1 masterauth s3cret",
              "MIGRATE h 1 k 0 1 AUTH2 me s3cret", "SENTINEL SET m auth-pass s3cret"}) {
            must(addToHistory(home.path(), line));
            QVERIFY(!withoutSecrets(line).contains("s3cret"));
        }
        must(addToHistory(home.path(), "GET auth:1"));
        must(addToHistory(home.path(), "DBSIZE"));
        QCOMPARE(must(readHistory(home.path())), (QStringList{"SET café \"a b\"", "GET auth:1", "DBSIZE"}));

        writeFile(home.filePath("history.txt"), "# Keyscope history 2\n");
        QVERIFY(!addToHistory(home.path(), "PING"));
        QCOMPARE(readFile(home.filePath("history.txt")), "# Keyscope history 2\n");
    }
};

KEYSCOPE_TEST(ConsoleTextTest)

} // namespace keyscope::test

#include "console_text_test.moc"
