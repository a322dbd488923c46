#include "engine/base/units.h"
#include "engine/formats/records/json_path.h"
#include "engine/formats/records/score.h"
#include "tests/support/testing.h"

#include <QRandomGenerator>

#include <bit>
#include <cmath>

namespace keyscope::test {

/// TTLs, scores and JSON paths as people type them.
class TypedInputTest : public QObject {
    Q_OBJECT

private slots:
    void theTtlFieldTakesDurationsAndDates() {
        const QDateTime now(QDate(2030, 5, 17), QTime(12, 0));
        const std::vector<std::pair<QString, Millis>> cases{
            {"90", 90s},
            {" 1h 30m ", 90min},
            {"250ms", 250ms},
            {"0.5", 500ms},
            {"2030-05-17 14:30", 150min},
            {"2030-05-17T12:00:01.500", 1500ms},
            {"2030-05-18", 12h},
            {"2030-05-18 at 9:00", 21h},
            {now.addSecs(60).toUTC().toString(Qt::ISODate), 60s},
            {now.addSecs(60).toOffsetFromUtc(19'800).toString(Qt::ISODate), 60s}};
        for (const auto& [text, ttl] : cases)
            QVERIFY2(must(parseExpiry(text, now)) == ttl, qUtf8Printable(text));
        for (const char* text : {"", " ", "-1"})
            QVERIFY(!must(parseExpiry(text, now)));
        for (const char* text : {"0", "0s", "0h 0m", "0.0", "-2", "-5m", "2030-05-17 12:00", "1999-01-01"})
            CONTAINS(parseExpiry(text, now).error().message, "would delete the key");
        for (const char* text : {"01/02/2031", "17.05.2031", "14:30"})
            CONTAINS(parseExpiry(text, now).error().message, "year first");
        CONTAINS(parseExpiry("2031-02-30", now).error().message, "no such date");
        QVERIFY(!parseExpiry("0.1ms", now) && !parseExpiry("soon", now));
    }

    void scoresKeepTheirDigits() {
        QCOMPARE(shortestScore("0.10000000000000001"), "0.1");
        for (const char* score :
             {"0.1", "inf", "-inf", "1700000000000", "9007199254740992", "-2.5", "1e+300", "0"})
            QCOMPARE(must(parseScore(score)), score);
        QCOMPARE(must(parseScore(" +inf")), "inf");
        QCOMPARE(must(parseScore("0.10000000000000001")), "0.1");
        CONTAINS(parseScore("9007199254740993").error().message, "The nearest is 9007199254740992");
        for (const char* text : {"", "nan", "1,5", "1e999", "0x10", "+-1"})
            QVERIFY2(!parseScore(text), text);

        QRandomGenerator random(3);
        for (int round = 0; round < 2'000; ++round) {
            const auto score = std::bit_cast<double>(random.generate64());
            if (std::isnormal(score))
                QVERIFY(must(parseScore(shortestScore(Bytes::number(score, 'g', 17)))).toDouble() == score);
        }
    }

    void aJsonPathNamesOnePlace() {
        QCOMPARE(must(parseJsonPath(" $ ")), ".");
        QCOMPARE(must(parseJsonPath("items[0]['a.*']")), ".items[0]['a.*']");
        for (const char* path : {"$..a", "$.*", "$[*]", "$[0:2]", "$[0,1]", "$[?(@.a)]", "$.a."})
            QVERIFY2(!parseJsonPath(path), path);
    }
};

KEYSCOPE_TEST(TypedInputTest)

} // namespace keyscope::test

#include "typed_input_test.moc"
