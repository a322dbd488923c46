#include "tests/support/edits.h"

#include <QFile>

namespace keyscope::test {

/// Paging and searching, on both backends.
class ValuesTest : public QObject {
    Q_OBJECT

    static std::vector<Element> readAll(const Backend& backend, const Bytes& type, const ValueQuery& query) {
        std::vector<Element> elements;
        for (std::optional cursor = ValueCursor(); cursor;) {
            const ValuePage page = must(await(backend.source().values().readPage(
                inFirst(type), keyTypeFromName(view(type)), 0, *cursor, query)));
            if (query.text.isEmpty() && (page.isUnsorted || !query.sorts(keyTypeFromName(view(type)))) &&
                page.piece.elements.size() > 300)
                throw std::runtime_error("a page is too long");
            elements.insert(elements.end(), page.piece.elements.begin(), page.piece.elements.end());
            cursor = page.piece.next;
        }
        return elements;
    }

    static Bytes namesIn(const std::vector<Element>& elements) {
        QByteArrayList names;
        for (const Element& element : elements)
            names << element.name;
        return names.join(' ');
    }

private slots:
    void initTestCase_data() { addBackendRows(); }

    void collectionsAreReadAndSearchedInPages() {
        const Backend backend;
        for (const char* type : {"hash", "list", "set", "zset", "stream"}) {
            backend.client().addValue(type, type, 2'400);
            QCOMPARE(readAll(backend, type, {}).size(), 2'400);
            QCOMPARE(readAll(backend, type,
                             {.text = "E\xff"
                                      "000023"})
                         .size(),
                     100);
            QCOMPARE(readAll(backend, type, {.text = "*"}).size(), 0);
        }
        backend.client()("HSET", "hash", "a[1]*", "Needle");
        QCOMPARE(readAll(backend, "hash", {.text = "A[1]*"}).size(), 1);
        QCOMPARE(readAll(backend, "hash", {.text = "needle"}).size(), 0);
        QCOMPARE(readAll(backend, "hash", {.text = "needle", .inValues = true}).at(0).name, "a[1]*");
    }

    void aGlobSearchesWholeNames() {
        const Backend backend;
        backend.client()("HSET", "hash", "user:1", "a", "user:2", "b", "my-user:3", "user:x");
        backend.client()("RPUSH", "list", "user:1", "my-user:2");
        QCOMPARE(namesIn(readAll(backend, "hash", {.text = "user:*", .isGlob = true})), "user:1 user:2");
        QCOMPARE(namesIn(readAll(backend, "hash", {.text = "user:[^2]", .inValues = true, .isGlob = true})),
                 "my-user:3 user:1");
        QCOMPARE(namesIn(readAll(backend, "list", {.text = "user:?", .isGlob = true})), "0");
    }

    void aWholeCollectionIsSortedUpToTheLimit() {
        using enum ValueQuery::Order;
        const Backend backend;
        Command fields("HSET", "hash");
        for (int number = 0; number < mostSorted; ++number) {
            fields.add("f" + Bytes::number(number));
            fields.add(Bytes::number((number * 7'919) % mostSorted - 5));
        }
        backend.client().ask(fields);
        const std::vector<Element> byName = readAll(backend, "hash", {});
        QCOMPARE(byName.size(), mostSorted);
        for (size_t i = 0; i < byName.size(); ++i)
            QCOMPARE(byName[i].name, "f" + Bytes::number(qulonglong{i}));
        const std::vector<Element> byValue = readAll(backend, "hash", {.order = Value, .descending = true});
        for (size_t i = 0; i < byValue.size(); ++i)
            QCOMPARE(byValue[i].value.toLongLong(), mostSorted - 6 - qint64(i));
        QVERIFY(!firstPage(backend, "hash", KeyType::Hash, {}).isUnsorted);
        backend.client()("HSET", "hash", "one too many", "");
        QVERIFY(firstPage(backend, "hash", KeyType::Hash, {}).isUnsorted);

        backend.client()("RPUSH", "list", "b", "10", "a", "9");
        const ValuePage list = firstPage(backend, "list", KeyType::List, {.order = Value});
        QCOMPARE(namesIn(list.piece.elements), "3 1 2 0");
        QVERIFY(!list.facts.front().place.next &&
                !list.facts.back().place.previous); // each keeps its own neighbours
    }

    void aSortedSetIsNarrowedToARangeOfScores() {
        const Backend backend;
        Command members("ZADD", "zset");
        for (int number = 0; number < 900; ++number) {
            members.add(Bytes::number(number));
            members.add("m" + Bytes::number(number));
        }
        backend.client().ask(members);
        const auto range = [&](ValueQuery query, const Bytes& lowest, const Bytes& highest) {
            query.lowestScore = lowest;
            query.highestScore = highest;
            return readAll(backend, "zset", query);
        };
        QCOMPARE(namesIn(range({}, "(5", "8")), "m6 m7 m8");
        QCOMPARE(namesIn(range({.reversed = true}, "5", "(8")), "m7 m6 m5");
        QCOMPARE(namesIn(range({.text = "99"}, "200", "500")), "m299 m399 m499");
        QCOMPARE(range({}, "100", "").size(), 800);
        QCOMPARE(range({}, "", "-1").size(), 0);
        QCOMPARE(range({}, "7", "3").size(), 0);
    }

    void aStringOfAnySizeIsSearchedAcrossItsParts() {
        const Backend backend;
        const Bytes text = Bytes("aaNeedle-" + Bytes(1'000, 'x')).repeated(3'000) + "needle";
        backend.client()("SET", "k", text);
        const auto find = [&](const Bytes& needle) {
            return must(await(backend.source().values().findInString(inFirst("k"), needle)));
        };
        const TextMatches matches = find("NEEDLE");
        QCOMPARE(matches.count, 3'001);
        QCOMPARE(matches.offsets.back(), text.size() - 6);
        QCOMPARE(find(Bytes(333, 'x')).count, 9'000); // some of these lie across two parts, and none overlap
        QCOMPARE(find("absent").count, 0);
    }

    void orderedCollectionsAreReadFromAnyPlaceInBothDirections() {
        const Backend backend;
        for (const Bytes type : {"list", "zset", "stream"}) {
            backend.client().addValue(type, type, 600);
            const std::vector<Element> all = readAll(backend, type, {});
            const Bytes from = type == "stream" ? "451" : "450";
            const std::vector<Element> onwards = readAll(backend, type, {.from = from});
            const std::vector<Element> back = readAll(backend, type, {.reversed = true, .from = from});
            QCOMPARE(onwards.size(), 150);
            QCOMPARE(back.size(), 451);
            for (size_t i = 0; i < back.size(); ++i)
                QCOMPARE(back[i].name, all[450 - i].name);
            QCOMPARE(onwards.front().name, all[450].name);
            QCOMPARE(readAll(backend, type, {.reversed = true}).front().name, all.back().name);
            QCOMPARE(await(backend.source().values().readPage(inFirst(type), keyTypeFromName(view(type)), 0,
                                                              {}, {.from = "x"}))
                         .error()
                         .kind,
                     ErrorKind::InvalidInput);
        }
        QCOMPARE(readAll(backend, "list", {.from = "-2"}).front().name, "598");
    }

    void aStringComesWholeOnlyWithinTheLimit() {
        const Backend backend;
        backend.client()("SET", "k", Bytes(100'000, 'a') + "end");
        QCOMPARE(firstPage(backend, "k", KeyType::String, {.wholeUpTo = 100'003}).piece.bytes.size(),
                 100'003);
        const ValuePage first = firstPage(backend, "k", KeyType::String, {.wholeUpTo = 100'002});
        QCOMPARE(first.piece.bytes.size(), pageBytes + pageOverlap);
        QVERIFY(first.piece.next && first.length == 100'003);
        const ValuePage last =
            must(await(backend.source().values().readPage(inFirst("k"), KeyType::String, 0, {100'000})));
        QVERIFY(last.piece.bytes == "end" && !last.piece.next);
    }

    void groupsConsumersAndPendingEntriesAreListed() {
        const Backend backend;
        backend.client().addValue("stream", "s", 450);
        backend.client()("XGROUP", "CREATE", "s", "g", "0");
        backend.client()("XREADGROUP", "GROUP", "g", "c", "COUNT", 250, "STREAMS", "s", ">");
        Values& values = backend.source().values();
        QCOMPARE(must(await(values.readGroups(inFirst("s")))).piece.elements.at(0).fields,
                 (std::vector<Bytes>{"1", "250", "250-0", "200"}));
        QCOMPARE(must(await(values.readConsumers(inFirst("s"), "g"))).piece.elements.at(0).name, "c");
        const ValuePage first = must(await(values.readPending(inFirst("s"), "g", {})));
        const ValuePage second = must(await(values.readPending(inFirst("s"), "g", first.piece.next.value())));
        QVERIFY(first.length == 250 && second.piece.elements.size() == 50 && !second.piece.next);
        QCOMPARE(second.piece.elements.front().name, "201-0");
    }

    void valuesAreSavedToFiles() {
        const Backend backend;
        const QTemporaryDir folder;
        const auto saved = [&](const Bytes& key) {
            must(await(backend.source().editing().saveToFile(inFirst(key), folder.filePath("out"))));
            return readFile(folder.filePath("out"));
        };
        const Bytes large = Bytes("\r\n\0\xff", 4).repeated(400'000);
        backend.client()("SET", "string", large);
        backend.client()("ZADD", "zset", "0.1", "a\"", "inf", "\xff");
        backend.client()("XADD", "stream", "5-1", "f", "v");
        backend.client().addValue("list", "list", 5'000);
        QVERIFY(saved("string") == large);
        QVERIFY(
            onWindows ||
            !QFile::permissions(folder.filePath("out")).testAnyFlags(QFile::ReadGroup | QFile::ReadOther));
        QCOMPARE(
            saved("zset"),
            "{\"member\":\"a\\\"\",\"score\":\"0.1\"}\n{\"member_base64\":\"/w==\",\"score\":\"inf\"}\n");
        QCOMPARE(saved("stream"), "{\"id\":\"5-1\",\"fields\":[{\"field\":\"f\",\"value\":\"v\"}]}\n");
        QCOMPARE(saved("list").count('\n'), 5'000);
        QVERIFY(!await(backend.source().editing().saveToFile(inFirst("missing"), folder.filePath("out"))));
        QCOMPARE(readFile(folder.filePath("out")).count('\n'), 5'000);
        QCOMPARE(await(backend.source().editing().saveToFile(inFirst("list"), folder.filePath("no/out")))
                     .error()
                     .kind,
                 ErrorKind::Storage);
    }
};

KEYSCOPE_TEST(ValuesTest)

} // namespace keyscope::test

#include "values_test.moc"
