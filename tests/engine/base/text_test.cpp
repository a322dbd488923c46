#include "engine/base/glob.h"
#include "engine/base/job.h"
#include "engine/base/language.h"
#include "engine/base/pacer.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/client/connection/address.h"
#include "engine/formats/resp/reply_reader.h"
#include "engine/formats/resp/resp_writer.h"
#include "engine/formats/text/text_file.h"
#include "tests/support/backend.h"

#include <QRandomGenerator>
#include <QSet>

#include <thread>

namespace keyscope::test {

/// The parsers and formatters.
class TextTest : public QObject {
    Q_OBJECT

    static Bytes randomText(QRandomGenerator& random, const QList<Bytes>& alphabet, int longest) {
        Bytes text;
        for (int n = random.bounded(longest + 1); n > 0; --n)
            text += alphabet[random.bounded(int(alphabet.size()))];
        return text;
    }

    static Reply randomReply(QRandomGenerator& random, RespWriter& writer, int depth) {
        Reply reply{static_cast<Reply::Type>(random.bounded(depth < 12 ? 6 : 5))};
        if (reply.isNil()) {
            writer.nil();
        } else if (reply.isInteger()) {
            writer.integer(reply.integer = static_cast<qint64>(random.generate64()));
        } else if (reply.type == Reply::Type::Bulk) {
            writer.bulk(
                view(reply.bytes = randomText(random, {"\r\n", "$", Bytes(1, '\0'), Bytes(900, 'x')}, 12)));
        } else if (reply.isArray()) {
            reply.items.resize(random.bounded(5));
            writer.array(reply.items.size());
            for (Reply& item : reply.items)
                item = randomReply(random, writer, depth + 1);
        } else {
            reply.bytes = randomText(random, {"a", " ", "+"}, 9);
            reply.isError() ? writer.error(view(reply.bytes)) : writer.status(view(reply.bytes));
        }
        return reply;
    }

private slots:
    void escapingIsReversibleAndVisible() {
        QRandomGenerator random(1);
        const QList<Bytes> alphabet{"\\",          "x", "4",  "f",      " ",      "\n",     "\xff",
                                    "\xe2\x80",    "é", "🔑", "\u00a0", "\u200d", "\ufeff", "\xed\xa0\x80",
                                    Bytes(1, '\0')};
        for (int round = 0; round < 20'000; ++round) {
            const Bytes bytes = randomText(random, alphabet, 8);
            const QString text = escapeBytes(view(bytes));
            QCOMPARE(unescapeText(text), bytes);
            QCOMPARE(text.trimmed(), text);
            QVERIFY(!text.contains('\n') && !text.contains(QChar(0xa0)));
            QCOMPARE(unescapeText(escapeBytes(view(bytes), Whitespace::KeepLayout)), bytes);
        }
        QCOMPARE(escapeBytes("App\\Models\\User 사용자 🔑"), "App\\Models\\User 사용자 🔑");
        QCOMPARE(escapeBytes("a \\x41 "), "a \\x5cx41\\x20");
    }

    void globAgreesWithRedis() {
        const Backend backend(QStringList{});
        QRandomGenerator random(2);
        const QList<Bytes> letters{"a", "b", "c", "-", "]", "[", "^", "\\", "*", "\xff"};
        for (int i = 0; i < 400; ++i)
            backend.client()("SET", randomText(random, letters, 3), 1);
        const QList<Bytes> names = backend.client().keys();

        Pipeline questions;
        for (int i = 0; i < 4'000; ++i)
            questions.emplace_back("KEYS", randomText(random, letters + QList<Bytes>{"*", "?", "["}, 6));
        const Replies answers = backend.client().send(questions);
        for (size_t i = 0; i < questions.size(); ++i) {
            const Bytes& pattern = questions[i].words()[1];
            QSet<Bytes> theirs;
            for (const Reply& name : answers[i].items)
                theirs << name.bytes;
            for (const Bytes& name : names)
                QVERIFY2(globMatches(view(pattern), view(name)) == theirs.contains(name),
                         (pattern + " on " + name).constData());
        }
        for (const Bytes& name : names)
            QCOMPARE(backend.client()("KEYS", escapeGlob(view(name))).items.size(), 1);
    }

    void globCopesWithManyStars() {
        QVERIFY(!globMatches(view(Bytes("a*").repeated(200) + 'b'), view(Bytes(5'000, 'a'))));
        QCOMPARE(globFromText("a\\x2a*\\\\x41"), "a\\**\\\\x41");
    }

    void repliesSurviveAnySplit() {
        QRandomGenerator random(3);
        RespWriter writer;
        Replies expected;
        while (expected.size() < 2'000)
            expected.push_back(randomReply(random, writer, 0));
        const std::string stream = writer.take();
        ReplyReader reader;
        Replies parsed;
        for (size_t at = 0; at < stream.size();) {
            const size_t size = 1 + random.bounded(random.bounded(2) == 0 ? 5 : 20'000);
            QVERIFY(reader.feed(ByteView(stream).substr(at, size), parsed));
            at += size;
        }
        QVERIFY(parsed == expected);
    }

    void badRepliesAreRefused() {
        Replies replies;
        CONTAINS(ReplyReader().feed(view(Bytes("*1\r\n").repeated(100)), replies).error().message,
                 "cannot read");
        QCOMPARE(ReplyReader().feed("HTTP/1.1 400\r\n", replies).error().kind, ErrorKind::Protocol);
        QVERIFY(!ReplyReader().feed("*2147483647\r\n:1\r\n", replies));
        QVERIFY(replies.empty());
    }

    void addresses() {
        const Address full = must(parseAddress("  redis://us%40er:p@ss/w#rd%20@[::1]:7000/3 "));
        QCOMPARE(full.user, "us@er");
        QCOMPARE(full.password, "p@ss/w#rd ");
        QCOMPARE(full.host, "::1");
        QCOMPARE(full.database, 3);
        QCOMPARE(full.identity(), "redis://us%40er@[::1]:7000");
        QCOMPARE(must(parseAddress("redis://:secret@host")).identity(), "redis://host:6379");
        QVERIFY(isSameServer(full.identity(), "redis://[::1]:7000"));
        QVERIFY(!isSameServer("redis://a:1", "redis://a:2"));

        const QList<std::pair<QString, QString>> bad{{"redis://:secret@h:70000", "port"},
                                                     {"redis://:secret@h/x", "database"},
                                                     {"redis://:secret@", "host"},

                                                     {"http://secret", "URL like"}};
        for (const auto& [text, cause] : bad) {
            CONTAINS(parseAddress(text).error().message, cause);
            QVERIFY(!parseAddress(text).error().message.contains("secret"));
        }
    }

    void units() {
        QCOMPARE(must(parseDuration("90")), 90s);
        QCOMPARE(must(parseDuration(" 1H 30m")), 90min);
        QCOMPARE(must(parseDuration("1.5s250ms")), 1750ms);
        for (const char* bad : {"", "0", "-5", "1h 30", "soon", "1e9", "999y", "1,5h"})
            QVERIFY2(!parseDuration(bad), bad);
        QCOMPARE(must(parseSize("1.5 MB")), 1'572'864);
        QVERIFY(!parseSize("10 kilos"));
        QCOMPARE(formatDuration(251'001ms), "4m 12s");
        QCOMPARE(formatDuration(-5ms), "0s");
        QCOMPARE(formatSize(312), "312 B");
        QCOMPARE(formatSize(4300), "4.2 KB");
    }

    void numbersAndMomentsFollowTheLocaleExceptForPrograms() {
        const auto reset = qScopeGuard([before = QLocale()] { QLocale::setDefault(before); });
        const qint64 moment = QDateTime(QDate(2030, 5, 7), QTime(14, 3)).toMSecsSinceEpoch();
        const auto shown = [moment] {
            return formatCount(1'989) + ' ' + formatSize(4'300) + ' ' + formatMoment(moment);
        };
        QLocale::setDefault(QLocale("zh_CN"));
        QCOMPARE(shown(), "1,989 4.2 KB 2030/05/07 14:03:00");
        QLocale::setDefault(QLocale("de_DE"));
        QCOMPARE(shown(), "1.989 4,2 KB 07.05.2030 14:03:00");
        const InEnglish forPrograms;
        QCOMPARE(shown(), "1,989 4.2 KB 2030-05-07 14:03:00");
    }

    void sentencesAreJoinedAsTheirLanguageDoes() {
        QCOMPARE(joinSentences({asSentence("One"), "", asSentence("Two?"), "三。", asSentence("四。")}),
                 "One. Two? 三。四。");
        QCOMPARE(widthInColumns("订单:é1"), 7);
    }

    void pacerFindsItsTarget() {
        const auto settledSize = [](Pace pace, Micros perUnit, int commandsPerUnit = 1) {
            Pacer pacer(pace, commandsPerUnit);
            for (int batch = 0; batch < 20; ++batch)
                pacer.record(pacer.batchSize(), perUnit * pacer.batchSize());
            return std::pair(pacer.batchSize(), pacer.rest());
        };
        QCOMPARE(settledSize(Pace::Gentle, 10us), std::pair(qint64{100}, 3ms));
        QCOMPARE(settledSize(Pace::Normal, 10us), std::pair(qint64{500}, 0ms));
        QCOMPARE(settledSize(Pace::Fast, 10us).first, 2'500);
        QCOMPARE(settledSize(Pace::Normal, 250us).first, 20);
        QCOMPARE(settledSize(Pace::Fast, 1us, 4).first, Pacer::maxCommands / 4);
    }

    void aFileThatAppearsMeanwhileIsMissingOrRead() {
        const QTemporaryDir folder;
        for (int round = 0; round < 200; ++round) {
            const QString path = folder.filePath(QString::number(round));
            const std::jthread writer([&path] { std::ignore = QFile(path).open(QIODevice::WriteOnly); });
            Result<Bytes> read = readWholeFile(path, 1);
            while (!read && read.error().kind == ErrorKind::NotFound)
                read = readWholeFile(path, 1);
            QVERIFY2(read, qPrintable(read ? QString() : read.error().message));
        }
    }

    void aPauseCountsOnceHoweverManyWait() {
        TaskScope scope;
        Job job;
        job.beginPhase("Scanning", 100);
        job.advance(10);
        job.setPaused(true);
        const Task<bool> first = job.checkpoint(&scope);
        const Task<bool> second = job.checkpoint(&scope);
        const Task<bool> third = job.checkpoint(&scope);
        const auto letPass = [](Millis time) { // only the passing of time gives a pause and a rate
            mustComeTrue([time, start = Clock::now()] { return since(start) > time; });
        };
        letPass(300ms);
        job.setPaused(false);
        EVENTUALLY(first.isReady() && second.isReady() && third.isReady());
        letPass(300ms);
        QVERIFY(job.progress().perSecond > 0);
    }
};

KEYSCOPE_TEST(TextTest)

} // namespace keyscope::test

#include "text_test.moc"
