#pragma once

#include "engine/base/job.h"
#include "tests/support/waiting.h"

#include <QTest>

#include <map>

namespace keyscope::test {

using Registry = std::map<QString, std::function<std::unique_ptr<QObject>()>>;

inline Registry& registry() {
    static Registry classes;
    return classes;
}

} // namespace keyscope::test

/// For a _data() function: a row for each text, in the column "kind".
inline void addKindRows(const QStringList& kinds) {
    QTest::addColumn<QString>("kind");
    for (const QString& kind : kinds)
        QTest::newRow(qPrintable(kind)) << kind;
}

#define KEYSCOPE_TEST(Class)                                                                                 \
    const bool registered##Class =                                                                           \
        keyscope::test::registry().emplace(#Class, [] { return std::make_unique<Class>(); }).second;

/// Waits for a condition. The limit is only there to end a test that hangs.
#define EVENTUALLY(condition) QVERIFY2(keyscope::test::waitUntil([&] { return bool(condition); }), #condition)
#define EVENTUALLY_EQUAL(actual, expected)                                                                   \
    do {                                                                                                     \
        std::ignore = keyscope::test::waitUntil([&] { return (actual) == (expected); });                     \
        QCOMPARE(actual, expected);                                                                          \
    } while (false)
#define CONTAINS(text, part)                                                                                 \
    do {                                                                                                     \
        const auto searchedText = QString(text);                                                             \
        QVERIFY2(searchedText.contains(part), qUtf8Printable(searchedText));                                 \
    } while (false)
