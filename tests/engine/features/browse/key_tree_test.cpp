#include "engine/base/glob.h"
#include "engine/features/browse/key_tree.h"
#include "tests/support/testing.h"

#include <QRandomGenerator>
#include <QSet>

#include <algorithm>

namespace keyscope::test {

/// The plainest tree that could work, to hold the real one against.
struct ModelTree {
    Bytes separator;
    QSet<Bytes> keys;
    QSet<Bytes> toggled;
    bool openByDefault = false;
    std::function<bool(const Bytes&)> shows = [](const Bytes&) { return true; };

    using Token = std::tuple<int, qsizetype, std::string, qsizetype>;

    static std::vector<Token> naturalKey(const Bytes& text) {
        std::vector<Token> tokens;
        for (qsizetype at = 0; at < text.size();) {
            qsizetype end = at;
            while (end < text.size() && isDigit(text[end]))
                ++end;
            std::string digits = text.mid(at, end - at).toStdString();
            digits.erase(0, digits.find_first_not_of('0'));
            tokens.emplace_back(end > at ? '0' : uchar(text[at]), digits.size(), digits, end - at);
            at = std::max(end, at + 1);
        }
        return tokens;
    }

    void addRows(QList<Bytes>& rows, const Bytes& prefix, const QList<Bytes>& inside, int depth) const {
        std::map<std::vector<Token>, std::pair<Bytes, QList<Bytes>>> folders;
        std::map<std::vector<Token>, Bytes> leaves;
        for (const Bytes& key : inside) {
            const qsizetype end = separator.isEmpty() || depth == KeyOrder::maxDepth
                                      ? -1
                                      : key.indexOf(separator, prefix.size());
            if (end < 0) {
                leaves[naturalKey(key.mid(prefix.size()))] = key;
            } else {
                auto& folder = folders[naturalKey(key.mid(prefix.size(), end - prefix.size()))];
                folder.first = key.left(end + separator.size());
                folder.second << key;
            }
        }
        for (const auto& [order, folder] : folders) {
            rows << Bytes::number(depth) + " folder " + folder.first + ' ' +
                        Bytes::number(folder.second.size());
            if (toggled.contains(folder.first) != openByDefault)
                addRows(rows, folder.first, folder.second, depth + 1);
        }
        for (const auto& [order, key] : leaves)
            rows << Bytes::number(depth) + " key " + key;
    }

    QList<Bytes> rows() const {
        QList<Bytes> shown;
        std::ranges::copy_if(keys, std::back_inserter(shown), shows);
        QList<Bytes> all;
        addRows(all, {}, shown, 0);
        return all;
    }
};

class KeyTreeTest : public QObject {
    Q_OBJECT

    static QList<Bytes> rowsOf(const KeyTree& tree) {
        QList<Bytes> rows;
        for (qint64 number = 0; number < tree.rowCount(); ++number) {
            const Row row = tree.rowAt(number);
            const auto place = tree.locate(row.id);
            rows << Bytes::number(row.depth) +
                        (row.id.isFolder ? " folder " + row.id.name + ' ' + Bytes::number(row.keyCount)
                                         : " key " + row.id.name) +
                        (place.exact && place.row == number ? "" : " (not found again)");
        }
        return rows;
    }

    static void judgeStep(KeyTree& tree, const ModelTree& model) {
        std::vector<Bytes> undecided;
        tree.judge(Instant(), 50, undecided);
        for (const Bytes& name : undecided)
            tree.setShown(view(name), model.shows(name));
    }

    static QList<Bytes> openRows(const QList<Bytes>& names, const char* separator = ":") {
        KeyTree tree(separator);
        tree.setExpansion({.byDefault = true});
        for (const Bytes& name : names)
            tree.insert(view(name));
        return rowsOf(tree);
    }

private slots:
    void agreesWithTheModel_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 0; seed < 8; ++seed)
            QTest::addRow("seed %d", seed) << seed;
    }

    void agreesWithTheModel() {
        QFETCH(int, seed);
        QRandomGenerator random(seed);
        const auto pick = [&random](const QList<Bytes>& choices) {
            return choices[random.bounded(int(choices.size()))];
        };
        const auto randomText = [&](int longest) {
            Bytes text;
            for (int n = random.bounded(longest + 1); n > 0; --n)
                text +=
                    pick({":", ":", ":", "a", "B", "0", "1", "2", "10", "/", "\xff", "long-part-of-a-name"});
            return text;
        };
        const QList<Bytes> separators{":", ":", "::", "", "1", ":a"};
        ModelTree model{separators[seed % separators.size()]};
        KeyTree tree(model.separator.toStdString());
        QList<Bytes> known{""};

        for (int round = 0; round < 60; ++round) {
            const int action = random.bounded(12);
            if (action == 0) {
                const Bytes needle = randomText(2);
                const bool needsVerdict = random.bounded(2) == 0;
                tree.setFilter(
                    must(NameFilter::make(NameFilter::Mode::Glob, '*' + escapeGlob(view(needle)) + '*')),
                    needsVerdict);
                model.shows = [=](const Bytes& key) {
                    return !key.isEmpty() && key.contains(needle) && (!needsVerdict || key.size() % 3 == 0);
                };
            } else if (action == 1) {
                tree.setFilter({}, false);
                model.shows = [](const Bytes&) { return true; };
            } else if (action == 2) {
                tree.setExpansion({model.openByDefault = random.bounded(2) == 0});
                model.toggled.clear();
            } else if (action == 3 && round % 2 == 0) {
                tree.setSeparator((model.separator = pick(separators)).toStdString());
                model.toggled.clear();
            }

            QList<Bytes> page;
            std::vector<ByteView> views;
            for (int n = random.bounded(200); n > 0; --n)
                views.push_back(view(page.emplace_back(randomText(7))));
            tree.insertAll(views);
            known << page;
            model.keys.unite({page.begin(), page.end()});

            // Enough keys for three levels of nodes, then few again. Passes run on between the changes.
            const int insertShare = round % 30 < 15 ? 8 : 1;
            for (int change = random.bounded(seed < 2 ? 2'500 : 300); change > 0; --change) {
                if (random.bounded(10) < insertShare) {
                    known << randomText(7);
                    QCOMPARE(tree.insert(view(known.back())), !model.keys.contains(known.back()));
                    model.keys << known.back();
                } else if (known.size() > 1) {
                    const Bytes name = known.takeAt(random.bounded(int(known.size())));
                    QCOMPARE(tree.remove(view(name)), model.keys.remove(name));
                }
                if (change % 40 == 0)
                    judgeStep(tree, model);
                if (const RowId id = change % 30 == 0 && tree.rowCount() > 0
                                         ? tree.idAt(random.bounded(tree.rowCount()))
                                         : RowId();
                    id.isFolder) {
                    tree.setExpanded(view(id.name), !tree.expansion().isOpen(view(id.name)));
                    if (!model.toggled.remove(id.name))
                        model.toggled << id.name;
                }
            }
            while (tree.needsJudging())
                judgeStep(tree, model);
            QCOMPARE(tree.keyCount(), model.keys.size());
            QCOMPARE(rowsOf(tree), model.rows());
        }
    }

    void sortKeysNeverContradictTheOrder() {
        QRandomGenerator random(8);
        const QList<Bytes> parts{":",
                                 "a",
                                 "0",
                                 "1",
                                 "9",
                                 "/",
                                 Bytes(1, '\0'),
                                 "\1",
                                 "\2",
                                 "\xff",
                                 Bytes(12, '0'),
                                 Bytes(8, '7'),
                                 Bytes(250, '3')};
        for (const char* separator : {":", "a:", "0", ""}) {
            const KeyOrder order(separator);
            for (int round = 0; round < 30'000; ++round) {
                std::array<Bytes, 2> names;
                for (int n = random.bounded(9); n > 0; --n) {
                    const Bytes& part = parts[random.bounded(int(parts.size()))];
                    const int who = n > 4 ? 2 : random.bounded(3);
                    names[0] += who != 1 ? part : Bytes();
                    names[1] += who != 0 ? part : Bytes();
                }
                const SplitName left = order.split(view(names[0]));
                const SplitName right = order.split(view(names[1]));
                QVERIFY(order.compare(left, right) < 0 ? order.sortKey(left) <= order.sortKey(right)
                                                       : order.sortKey(left) >= order.sortKey(right));
            }
        }
    }

    void foldersComeFirstAndNumbersCount() {
        QCOMPARE(openRows({"k10", "z:1", "k2", "k02"}),
                 (QList<Bytes>{"0 folder z: 1", "1 key z:1", "0 key k2", "0 key k02", "0 key k10"}));
    }

    void oddSeparatorsHideNoKey() {
        QCOMPARE(openRows({":a", "a::b", "a:", "a", "a:b"}),
                 (QList<Bytes>{"0 folder : 1", "1 key :a", "0 folder a: 3", "1 folder a:: 1", "2 key a::b",
                               "1 key a:", "1 key a:b", "0 key a"}));
    }

    void aFolderIsNoPattern() {
        KeyTree tree(":");
        for (const char* name : {"t[1]:x", "t1:x", "a*:1", "ab:1"})
            tree.insert(name);
        QCOMPARE(tree.shownIn("t[1]:"), 1);
        QCOMPARE(tree.shownIn("a*:"), 1);
    }

    void depthHasALimit() {
        const Bytes deep = Bytes("d:").repeated(10'000);
        const QList<Bytes> rows = openRows({deep + '1', deep + '2'});
        QCOMPARE(rows.size(), KeyOrder::maxDepth + 2);
        QVERIFY(rows.back() == "32 key " + deep + '2');
    }

    void aSweepRemovesWhatTheRescanMissedAndFreesItsMemory() {
        KeyTree tree(":");
        for (int i = 0; i < 20'000; ++i)
            tree.insert("k:" + std::to_string(i));
        const qint64 full = tree.memoryBytes();
        tree.beginGeneration();
        for (int i = 0; i < 20'000; i += 100)
            tree.insert("k:" + std::to_string(i));
        int removed = 0;
        for (KeyTree::Walk walk; !tree.sweep(walk, Instant(), [&removed](ByteView) { ++removed; });) {
        }
        QCOMPARE(removed, 19'800);
        QCOMPARE(tree.shownIn("k:"), 200);
        QVERIFY(tree.memoryBytes() < full / 10);
    }

    void containsFindsWhatItsGlobFinds() {
        QRandomGenerator random(9);
        const auto randomText = [&random](int longest) {
            Bytes text;
            for (int n = random.bounded(longest) + 1; n > 0; --n)
                text += "aAb[*\x01!"[random.bounded(7)];
            return text;
        };
        for (int round = 0; round < 20'000; ++round) {
            const Bytes needle = randomText(3);
            const Bytes name = randomText(30);
            const NameFilter filter = must(NameFilter::make(NameFilter::Mode::Contains, needle));
            const bool expected = (needle == needle.toLower() ? name.toLower() : name).contains(needle);
            QCOMPARE(filter.matches(view(name)), expected);
            QCOMPARE(globMatches(view(*filter.toGlob()), view(name)), expected);
        }
        CONTAINS(NameFilter::make(NameFilter::Mode::Regex, "(").error().message, "regular expression");
        QVERIFY(
            !must(NameFilter::make(NameFilter::Mode::Regex, "^(a+)+$")).matches(view(Bytes(200, 'a') + 'b')));
    }
};

KEYSCOPE_TEST(KeyTreeTest)

} // namespace keyscope::test

#include "key_tree_test.moc"
