#include "engine/features/analysis/remainder.h"
#include "tests/support/testing.h"

#include <QRandomGenerator>
#include <deque>

namespace keyscope::test {

/// An analysis without some keys is the analysis of the others.
class RemainderTest : public QObject {
    Q_OBJECT

    static QMap<Bytes, QString> patternsOf(const Analysis& analysis) {
        QMap<Bytes, QString> patterns;
        for (int row = 0; const PrefixRow& prefix : analysis.prefixes)
            patterns[analysis.patternOf(row++)] =
                QString("%1 %2 %3").arg(prefix.total.keys).arg(prefix.total.bytes).arg(prefix.lasting.bytes);
        return patterns;
    }

private slots:
    void droppingKeysGivesWhatLeavingThemOutGives() {
        for (quint32 seed = 0; seed < 30; ++seed) {
            QRandomGenerator random(seed);
            const QList<Bytes> words{"user", "cart", "log", "tmp"};
            const Analysis heading{.time = QDateTime::currentDateTime(), .separator = ":"};
            Accumulator all(heading, {});
            Accumulator rest(heading, {});
            std::deque<Bytes> names;
            std::vector<MeasuredKey> deleted;
            for (int i = 0; i < 90; ++i) {
                names.push_back(words[random.bounded(4)] + ':' + Bytes::number(i) +
                                (random.bounded(2) == 0 ? ':' + words[random.bounded(4)] : Bytes()));
                MeasuredKey key{view(names.back()), KeyType::Hash, 50 + random.bounded(200'000)};
                if (random.bounded(2) == 0)
                    key.ttl = Millis(random.bounded(100'000'000));
                all.add(key);
                if (names.back().startsWith("tmp") || random.bounded(3) == 0)
                    deleted.push_back(key);
                else
                    rest.add(key);
            }
            Remainder remainder(all.result(), {});
            for (const MeasuredKey& key : deleted)
                remainder.drop(key, 0);
            const Analysis actual = remainder.result();
            const Analysis expected = rest.result();
            QCOMPARE(patternsOf(actual), patternsOf(expected));
            QVERIFY(actual.total == expected.total && actual.lasting == expected.lasting &&
                    actual.big == expected.big && actual.expiry == expected.expiry);
            QCOMPARE(actual.bigKeys.size(), expected.bigKeys.size());
            QCOMPARE(actual.largestKeys().front().name, expected.largestKeys().front().name);
        }
    }
};

KEYSCOPE_TEST(RemainderTest)

} // namespace keyscope::test

#include "remainder_test.moc"
