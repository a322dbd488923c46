#include "engine/storage/settings/keychain.h"
#include "tests/support/redis_cluster.h"
#include "tests/support/ssh_server.h"
#include "tests/support/system_keychain.h"
#include "tests/ui/window_driver.h"

namespace keyscope::test {

class ConnectionsTest : public QObject {
    Q_OBJECT

    static QStringList listed(const WindowDriver& ui) {
        QStringList texts;
        for (int row = 0; row < ui.get<QListWidget>("sources").count(); ++row)
            texts << ui.get<QListWidget>("sources").item(row)->text();
        return texts;
    }

    static void clickSource(const WindowDriver& ui, const QString& name) {
        const auto& list = ui.get<QListWidget>("sources");
        QTest::mouseClick(
            list.viewport(), Qt::LeftButton, {},
            list.visualItemRect(list.item(static_cast<int>(listed(ui).indexOf(name)))).center());
    }

    static void saveAndConnect(const WindowDriver& ui, const RedisServer& server) {
        ui.trigger("connect");
        ui.type("url", QString("redis-cli -p %1 -a 'top secret'").arg(server.port()));
        ui.type("connectionName", "shop");
        ui.type("group", "Live");
        ui.choose("colour", int(MarkColour::Red));
        ui.click("production");
        ui.click("accept");
    }

private slots:
    void withNoKeychainThePasswordIsAskedForEachTime() {
        NEEDS_POSIX("a system without a keychain");
        WindowDriver ui(false);
        const RedisServer server({"--requirepass", "top secret"});
        saveAndConnect(ui, server);
        EVENTUALLY(ui.text("windowBanner").contains("will be asked for each time"));
        QCOMPARE(listed(ui), (QStringList{"Embedded", "LIVE", "shop"}));
        QVERIFY(ui.action("readOnly").isChecked() && ui.visible("colourBar"));
        QCOMPARE(ui.window().windowTitle(), "shop – Keyscope");

        ui.start(Address());
        QVERIFY(!readFile(ui.home() + "/settings.json").contains("top secret"));
        clickSource(ui, "shop");
        ui.type("secret", "wrong");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.text("dialogProblem"), "That was not accepted.");
        ui.type("secret", "top secret");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.sourceName(), "shop");

        clickSource(ui, "Embedded");
        EVENTUALLY_EQUAL(ui.sourceName(), "Embedded");
        clickSource(ui, "shop"); // still open
        QCOMPARE(ui.sourceName(), "shop");
    }

    void theKeychainKeepsThePasswordUntilTheConnectionIsRemoved() {
        const SystemKeychain keychain;
        WindowDriver ui(false);
        const RedisServer server({"--requirepass", "top secret"});
        saveAndConnect(ui, server);
        EVENTUALLY_EQUAL(runCli(ui.home(), {"scan", "shop"}).exitCode, 0);

        ui.start(Address());
        clickSource(ui, "shop");
        EVENTUALLY_EQUAL(ui.sourceName(), "shop");
        ui.trigger("editConnection");
        QCOMPARE(ui.get<QLineEdit>("password").text(), "top secret");
        ui.type("connectionName", "embedded");
        ui.click("accept");
        CONTAINS(ui.text("dialogProblem"), "needs a name");
        ui.type("connectionName", "store");
        ui.click("accept");
        EVENTUALLY_EQUAL(listed(ui), (QStringList{"Embedded", "LIVE", "store"}));

        const QString id = ui.window().currentView()->key();
        ui.trigger("removeConnection");
        ui.click("accept");
        ui.trigger("closeSource");
        EVENTUALLY_EQUAL(listed(ui), QStringList{"Embedded"});
        EVENTUALLY(must(await(readSecrets(id))).isEmpty());
    }

    void theTestNamesTheStepThatFailed() {
        const WindowDriver ui(false);
        const SshServer ssh;
        const RedisServer server(limitedUser("~* +@read"));
        const auto test = [&ui] {
            ui.click("test");
            return ui.get("testSteps").accessibleName();
        };
        ui.trigger("connect");
        ui.type("url", loopback(freePort()).identity());
        QCOMPARE(test(), "DNS passed, TCP failed, Login not reached, Permission not reached");
        ui.type("url", QString("redis://limited:wrong@127.0.0.1:%1").arg(server.port()));
        QCOMPARE(test(), "DNS passed, TCP passed, Login failed, Permission not reached");
        ui.type("password", "secret");

        ui.click("sshTab");
        ui.type("sshHost", "by-password");
        ui.type("sshConfig", ssh.path("config"));
        ui.click("test");
        ui.type("secret", "ssh secret");
        QTest::keyClick(&ui.get("secret"), Qt::Key_Return);
        QCOMPARE(ui.get("testSteps").accessibleName(),
                 "SSH passed, TCP passed, Login passed, Permission limited");
        CONTAINS(ui.text("testDetails"), "Only database 0");
        ui.click("accept"); // with no second question
        EVENTUALLY(ui.sourceName().endsWith("via by-password"));
        QVERIFY(!ui.visible("database")->isEnabled());
        CONTAINS(ui.visible("database")->toolTip(), "not allowed");
        ui.click("statusDetails");
        EVENTUALLY(!ui.text("restriction").isEmpty());
    }

    void connectingAgainDoesNotLiftAProductionMark() {
        const WindowDriver ui(true);
        ui.trigger("safety");
        ui.click("production");
        ui.click("accept");
        ui.window().connections().settings().update([](Settings& settings) { settings.lastAddress.clear(); });
        ui.trigger("connect");
        ui.type("url", ui.server().url());
        ui.type("connectionName", "again");
        ui.click("accept");
        EVENTUALLY_EQUAL(ui.sourceName(), "again");
        QVERIFY(ui.action("readOnly").isChecked());
    }

    void aDatabaseThatIsGoneDoesNotBlockConnecting() {
        WindowDriver ui(true);
        ui.client()("SET", "k", 1);
        Address address = ui.server().address();
        address.database = 99;
        ui.start(address);
        EVENTUALLY_EQUAL(ui.rows(), QStringList{"k"});
        CONTAINS(ui.text("sourceNotice"), "Cannot open database 99");
    }

    void aClusterShowsSlotsAndSaysWhichNodeIsDown() {
        WindowDriver ui(false);
        const RedisCluster cluster(2);
        cluster[1]("SET", "foo", 1);
        ui.start(cluster.address());
        ui.clickRow("foo");
        const QString node = cluster[1].address().displayName();
        EVENTUALLY_EQUAL(ui.text("keyPlace"), "Slot 12182 on " + node);
        cluster[1].stop();
        EVENTUALLY(ui.freshness() == "PARTIAL" && ui.text("sourceProblem").contains(node));
    }
};

KEYSCOPE_TEST(ConnectionsTest)

} // namespace keyscope::test

#include "connections_test.moc"
