#include "tests/ui/values/value_driver.h"

namespace keyscope::test {

/// Field TTLs and JSON documents in the real window, with the test module standing in for both.
class NewerServersTest : public QObject {
    Q_OBJECT

private slots:
    void aFieldGetsATtl() {
        const ValueDriver ui(true, withTestModule({"newer"}));
        ui.client()("HSET", "k", "a", "1", "b", "2");
        ui.open("k");
        ui.clickCell("valueTable", 1);
        ui.trigger("expireField");
        ui.type("ttlText", "3d");
        ui.finish("ttlDialog");
        EVENTUALLY_EQUAL(ui.column("valueTable", 2), (QStringList{"–", "3d 0h"}));
    }

    void aLargeDocumentIsOpenedAndEditedPathByPath() {
        const ValueDriver ui(true, withTestModule({"newer"}));
        ui.client()("JSON.SET", "k", ".",
                    R"({"big":")" + Bytes(2 << 20, 'x') +
                        R"(","user":{"id":9007199254740993,"name":"Ada"}})");
        ui.open("k");
        EVENTUALLY_EQUAL(ui.column("outlineTable", 0), (QStringList{"$.big", "$.user"}));
        ui.clickCell("outlineTable", 1);
        QTest::keyClick(&ui.get("outlineTable"), Qt::Key_Return);
        ui.retype("valueText", "Ada", "Grace");
        ui.click("saveEdit");
        EVENTUALLY_EQUAL(ui.client()("JSON.GET", "k", ".user").bytes,
                         R"({"id":9007199254740993,"name":"Grace"})");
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
};

KEYSCOPE_TEST(NewerServersTest)

} // namespace keyscope::test

#include "newer_servers_test.moc"
