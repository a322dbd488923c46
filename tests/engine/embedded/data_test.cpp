#include "engine/embedded/data/database.h"
#include "engine/embedded/data/hash.h"
#include "engine/embedded/data/list.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/hosting/request_reader.h"
#include "engine/formats/resp/resp_writer.h"
#include "tests/engine/embedded/random_commands.h"
#include "tests/support/testing.h"

#include <set>

namespace keyscope::test {

/// The embedded keyspace's containers against plain models.
class DataTest : public QObject {
    Q_OBJECT

private slots:
    void scanSeesEveryLastingKeyWhileTheTableGrowsAndShrinks() {
        QRandomGenerator random(5);
        for (int round = 0; round < 60; ++round) {
            embedded::Dict<bool> dict;
            const int lasting = 1 + random.bounded(200);
            for (int i = 0; i < lasting; ++i)
                dict.insert("keep" + std::to_string(i));
            int passing = 0;
            std::set<std::string> seen;
            quint64 cursor = 0;
            do {
                for (const int wanted = random.bounded(6) == 0 ? random.bounded(1 << random.bounded(12))
                                                               : passing;
                     passing != wanted;)
                    passing < wanted ? dict.insert(std::to_string(passing++)).second
                                     : dict.erase(std::to_string(--passing));
                cursor = dict.scan(cursor, [&](const auto& node) {
                    if (node.key().starts_with("keep"))
                        seen.emplace(node.key());
                });
            } while (cursor != 0);
            QCOMPARE(std::ssize(seen), lasting);
        }
    }

    void sortedSetKeepsItsOrderAcrossBlocks() {
        QRandomGenerator random(6);
        auto value = embedded::Value::of(embedded::SortedSet::type);
        embedded::SortedSet set(value);
        std::map<std::string, double> model;
        for (int step = 0; step < 20'000; ++step) {
            const std::string member = std::to_string(random.bounded(4'000));
            if (random.bounded(3) == 0)
                QCOMPARE(set.erase(member), model.erase(member) == 1);
            else
                set.set(member, model[member] = random.bounded(50));
        }
        std::vector<std::pair<double, std::string>> ordered;
        ordered.reserve(model.size());
        for (const auto& [member, score] : model)
            ordered.emplace_back(score, member);
        std::ranges::sort(ordered);
        value = value.clone();
        for (const bool backwards : {false, true}) {
            size_t rank = backwards ? 2'199 : 700;
            set.forRange(700, 1'500, backwards, [&](ByteView member, double) {
                QVERIFY(member == ordered[rank].second && set.rank(member) == rank);
                backwards ? --rank : ++rank;
            });
            QCOMPARE(rank, backwards ? 699 : 2'200);
        }
    }

    void aCaptureGivesEachKeyOnceAsItWasAtTheStart() {
        QRandomGenerator random(7);
        embedded::Database database;
        std::map<std::string, std::pair<std::string, qint64>> model;
        const auto change = [&] {
            const std::string name = std::to_string(random.bounded(30'000));
            embedded::Key* key = database.insert(name).first;
            if (random.bounded(3) == 0) {
                database.erase(*key);
                model.erase(name);
            } else {
                model[name] = {std::string(random.bounded(40), 'v'), random.bounded(1000)};
                key->value.value = embedded::Value(model[name].first);
                database.setExpiry(*key, model[name].second);
            }
            database.settle();
        };
        for (int round = 0; round < 4; ++round) {
            for (int i = 0; i < 4'000; ++i)
                change();
            const auto expected = model;
            decltype(model) captured;
            database.beginCapture([&](const embedded::Key& key) {
                QVERIFY(
                    captured.try_emplace(std::string(key.key()), key.value.value.bytes(), key.value.expiresAt)
                        .second);
            });
            while (database.continueCapture()) {
                for (int i = 0; i < 20; ++i)
                    change();
            }
            QVERIFY(captured == expected);
        }
        for (qint64 last = 0; !database.expiring().empty(); database.erase(*database.expiring().front()))
            QVERIFY(std::exchange(last, database.expiring().front()->value.expiresAt) <=
                    database.expiring().front()->value.expiresAt);
        for (const auto& [name, held] : model) {
            if (held.second == 0)
                database.erase(*database.keys().find(name));
        }
        QCOMPARE(database.memory(), sizeof(void*));
    }

    void aSharedValueStaysAsItWas() {
        auto value = embedded::Value::of(embedded::Hash::type);
        for (int i = 0; i < 1'000; ++i)
            embedded::Hash(value).set(std::to_string(i), "old");
        embedded::Value shared = value.share();
        value.unshare();
        embedded::Hash(value).set("7", "new");
        QVERIFY(embedded::Hash(shared).get("7") == "old");
        QVERIFY(embedded::Hash(value).get("7") == "new");
        QCOMPARE(embedded::Hash(value).size(), 1'000);
    }

    void requestsAreTheSameHoweverTheyArrive() {
        const Pipeline commands = RandomCommands(1).pipeline(500);
        RespWriter writer;
        for (const Command& command : commands)
            writer.command(command);
        const std::string bytes = writer.take();
        QRandomGenerator random(8);
        embedded::RequestReader reader;
        size_t count = 0;
        for (ByteView rest = bytes; !rest.empty();) {
            const ByteView piece = rest.substr(0, 1 + random.bounded(1 << random.bounded(9)));
            rest.remove_prefix(piece.size());
            reader.feed(piece);
            for (auto words = reader.next(true); !words.empty(); words = reader.next(true))
                QVERIFY(std::ranges::equal(words, commands.at(count++).words(), {}, {}, view));
        }
        QCOMPARE(count, commands.size());
    }
};

KEYSCOPE_TEST(DataTest)

} // namespace keyscope::test

#include "data_test.moc"
