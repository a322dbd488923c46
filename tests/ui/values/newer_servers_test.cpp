#include "engine/base/units.h"
#include "tests/support/command_tap.h"
#include "tests/support/testing.h"
#include "tests/ui/values/value_driver.h"

namespace keyscope::test {

/// What only other servers than Redis 7.0 have, in the real window.
class NewerServersTest : public QObject {
    Q_OBJECT

private slots:
    void aFieldGetsATtl() {
        NEEDS_SERVER(Release::Redis74);
        const ValueDriver ui(true, {"--notify-keyspace-events", "AE"}, Release::Redis74);
        ui.client()("HSET", "k", "a", "1", "b", "2");
        ui.open("k");
        ui.clickCell("valueTable", 1);
        ui.trigger("expireField");
        ui.type("ttlText", "3d");
        ui.finish("ttlDialog");
        EVENTUALLY_EQUAL(ui.column("valueTable", 2), (QStringList{"–", "3d 0h"}));
    }

    void aLargeDocumentIsOpenedAndEditedPathByPath() {
        NEEDS_SERVER(Release::Kvrocks);
        const ValueDriver ui(true, {}, Release::Kvrocks);
        ui.client()("JSON.SET", "k", "$",
                    R"({"big":")" + Bytes(2 << 20, 'x') +
                        R"(","user":{"id":9007199254740993,"name":"Ada"}})");
        ui.trigger("refresh");
        ui.open("k");
        EVENTUALLY_EQUAL(ui.column("outlineTable", 0), (QStringList{"$.big", "$.user"}));
        ui.clickCell("outlineTable", 1);
        QTest::keyClick(&ui.get("outlineTable"), Qt::Key_Return);
        ui.retype("valueText", "Ada", "Grace");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(ui.client()("JSON.GET", "k", "$.user").bytes,
                         R"([{"id":9007199254740993,"name":"Grace"}])");
        EVENTUALLY(!ui.visible("saveEdit"));
        ui.type("jsonPath", "$..name");
        QTest::keyClick(&ui.get("jsonPath"), Qt::Key_Return);
        CONTAINS(ui.text("pathProblem"), "one place");

        ui.trigger("newKey");
        ui.type("keyToCreate", "new");
        ui.choose("newType", 6);
        ui.type("newValue", "[1]");
        ui.finish("newKeyDialog");
        EVENTUALLY_EQUAL(ui.text("valueText"), "[\n  1\n]");
    }

    void aVectorSetIsMadeEditedAndSearched() {
        NEEDS_SERVER(Release::Redis88);
        const ValueDriver ui(true, {"--notify-keyspace-events", "AE"}, Release::Redis88);
        ui.trigger("newKey");
        ui.type("keyToCreate", "faces");
        EVENTUALLY_EQUAL(ui.get<QComboBox>("newType").count(), 8);
        ui.choose("newType", 7);
        ui.type("elementName", "ada");
        ui.type("newVector", "[1, 0]");
        ui.type("newValue", R"({"age":36})");
        ui.finish("newKeyDialog");
        EVENTUALLY_EQUAL(ui.column("valueTable", 1), QStringList{R"({"age":36})"});
        ui.client()("VADD", "faces", "VALUES", 2, -1, 0, "bob");
        ui.client()("VADD", "faces", "VALUES", 2, 9, 1, "cy");
        ui.clickCell("valueTable", 0);
        ui.retype("elementText", "36", "37");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(ui.client()("VGETATTR", "faces", "ada").bytes, R"({"age":37})");
        EVENTUALLY(!ui.visible("saveEdit"));
        ui.trigger("findSimilar");
        EVENTUALLY_EQUAL(ui.column("similarTable", 0), (QStringList{"ada", "cy", "bob"}));
    }

    void anArrayIsReadFromAnIndex() {
        NEEDS_SERVER(Release::Redis88);
        const ValueDriver ui(true, {}, Release::Redis88);
        ui.client()("ARMSET", "seats", 3, "near", "18446744073709551614", "far");
        ui.trigger("refresh");
        ui.open("seats");
        EVENTUALLY_EQUAL(ui.column("valueTable", 0), (QStringList{"3", "18446744073709551614"}));
        ui.type("elementsFrom", "4");
        EVENTUALLY_EQUAL(ui.column("valueTable", 1), QStringList{"far"});
    }

    void aDuplicateThatWouldLackSomethingAsksFirst() {
        NEEDS_SERVER(Release::Redis88);
        const ValueDriver ui(true, {}, Release::Redis88);
        ui.client().addValue("stream", "pay", 12'000);
        ui.client()("XADD", "pay", "IDMP", "till", "r7", "*", "a", 2);
        ui.trigger("refresh");
        ui.open("pay");
        ui.trigger("duplicate");
        ui.click("accept");
        EVENTUALLY(ui.visible("goOnDialog"));
        QVERIFY(!ui.client().has("pay:copy"));
        ui.click("goOn");
        EVENTUALLY(ui.client().has("pay:copy"));
        EVENTUALLY(ui.text("sourceNotice").contains("idempotent producers"));
    }

    void sketchesTellOfThemselves() {
        NEEDS_SERVER(Release::Kvrocks);
        const ValueDriver ui(true, {}, Release::Kvrocks);
        ui.client()("BF.ADD", "seen", "a");
        ui.client()("TDIGEST.CREATE", "times");
        ui.client()("TDIGEST.ADD", "times", 1, 2, 77);
        ui.trigger("refresh");
        ui.open("seen");
        EVENTUALLY(ui.column("summaryTable", 0).contains("Number of items inserted"));
        ui.type("lookUpItem", "a");
        EVENTUALLY_EQUAL(ui.text("lookUpAnswer"), "Probably in it");
        ui.type("lookUpItem", "b");
        EVENTUALLY_EQUAL(ui.text("lookUpAnswer"), "Not in it");
        ui.open("times");
        EVENTUALLY(ui.column("summaryTable", 1).contains("77"));
    }

    /// No server here has time series, so a script gives the documented replies.
    void aTimeSeriesIsDrawn() {
        ValueDriver ui(true, {});
        ui.client()("SET", "heat", "");
        CommandTap tap(ui.server().port());
        tap.rewrite = [](Command& command) {
            const QHash<Bytes, const char*> scripts{
                {"TYPE", "return {ok = 'TSDB-TYPE'}"},
                {"TS.INFO", "return {'totalSamples', 3, 'labels', {{'room', 'attic'}}}"},
                {"TS.REVRANGE",
                 "return {{1700000900000, '-2.25'}, {1700000000000, '7'}, {1600000000000, '1'}}"}};
            if (const char* script = scripts.value(command.words().front()))
                command = Command("EVAL", script, 0);
        };
        ui.start(must(parseAddress(tap.url())));
        ui.open("heat");
        EVENTUALLY_EQUAL(ui.column("summaryTable", 1), (QStringList{"3", "room, attic"}));
        EVENTUALLY(ui.get("seriesChart").accessibleDescription().endsWith("-2.25"));
        QVERIFY(ui.get("seriesChart").accessibleDescription().startsWith(formatMoment(1'700'000'900'000)));
    }

    void aSnapshotShowsItsArraysAndVectorSets() {
        NEEDS_SERVER(Release::Redis88);
        ValueDriver ui(true, {}, Release::Redis88);
        ui.client()("ARMSET", "seats", 3, "near", 900, "far");
        ui.client()("VADD", "faces", "VALUES", 2, 1, 0, "bob");
        ui.client()("VADD", "faces", "VALUES", 2, 0, 1, "ada", "SETATTR", "{}");
        ui.client()("SAVE");
        ui.start(Address::ofFile(ui.server().folder() + "/dump.rdb"));
        ui.open("faces");
        EVENTUALLY_EQUAL(ui.column("valueTable", 0), (QStringList{"ada", "bob"}));
        ui.open("seats");
        EVENTUALLY_EQUAL(ui.column("valueTable", 1), (QStringList{"near", "far"}));
        ui.type("elementsFrom", "4");
        EVENTUALLY_EQUAL(ui.column("valueTable", 0), QStringList{"900"});
    }

    void behindAProxyAKeyIsOpenedByName() {
        ValueDriver ui(true, {});
        ui.client()("SET", "motd", "hello");
        const Twemproxy proxy(ui.server());
        ui.start(proxy.address());
        EVENTUALLY_EQUAL(ui.text("keysEmpty"), "Open a key by its name");
        ui.type("filterText", "motd");
        QTest::keyClick(&ui.get("filterText"), Qt::Key_Return);
        EVENTUALLY_EQUAL(ui.text("valueText"), "hello");
    }

    void aServerGetsThePagesThatItCanFill_data() { addKindRows({"redis-8.8", "valkey-9.1"}); }
    void aServerGetsThePagesThatItCanFill() {
        QFETCH(QString, kind);
        NEEDS_SERVER(releaseNamed(kind));
        const RedisServer node(releaseNamed(kind),
                               {"--cluster-enabled", "yes", "--cluster-port", QString::number(freePort())});
        node("CLUSTER", "ADDSLOTSRANGE", 0, 16'383);
        EVENTUALLY(node("CLUSTER", "INFO").bytes.contains("cluster_state:ok"));
        node("SET", "b", Bytes(2 << 20, 'x'));
        ValueDriver ui(false);
        ui.start(node.address());
        ui.trigger("chartsPage");
        EVENTUALLY(ui.window().findChild<QAction*>("slotStatsPage"));
        ui.trigger("slotStatsPage");
        EVENTUALLY_EQUAL(ui.column("slotStats", 0), QStringList{"3300"});
        const bool isRedis = kind == "redis-8.8";
        QVERIFY(!ui.window().findChild<QAction*>(isRedis ? "commandLogPage" : "keySizesPage"));
        ui.trigger(isRedis ? "keySizesPage" : "commandLogPage");
        EVENTUALLY_EQUAL(ui.column(isRedis ? "keySizes" : "commandLog", 1),
                         QStringList{isRedis ? "strings" : "request"});
    }
};

KEYSCOPE_TEST(NewerServersTest)

} // namespace keyscope::test

#include "newer_servers_test.moc"
