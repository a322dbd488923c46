#include "engine/source/embedded_connection.h"
#include "tests/support/wire.h"
#include "tests/ui/window_driver.h"

#include <QDropEvent>
#include <QMimeData>

namespace keyscope::test {

class KeyspaceWindowTest : public QObject {
    Q_OBJECT

    static constexpr int ttlColumn = 2;

    static void drop(const WindowDriver& ui, const QString& path) {
        QMimeData content;
        content.setUrls({QUrl::fromLocalFile(path)});
        using Place = std::conditional_t<QT_VERSION >= QT_VERSION_CHECK(6, 12, 0), QPointF, QPoint>;
        QDragEnterEvent enter(Place(300, 300), Qt::CopyAction | Qt::MoveAction, &content, Qt::LeftButton, {});
        QDropEvent release({300, 300}, Qt::CopyAction | Qt::MoveAction, &content, Qt::LeftButton, {});
        QCoreApplication::sendEvent(&ui.window(), &enter);
        QVERIFY(enter.isAccepted());
        QCoreApplication::sendEvent(&ui.window(), &release);
    }

private slots:
    void clientsOnThePortShowInTheTreeAndTheirKeysOutlastARestart() {
        WindowDriver ui(false);
        const quint16 port = freePort();
        ui.trigger("listen");
        ui.type("listenPort", QString::number(port));
        ui.type("listenAddress", "0.0.0.0");
        ui.click("accept");
        EVENTUALLY(ui.text("dialogProblem").contains("needs a password"));
        ui.type("listenAddress", "127.0.0.1");
        ui.click("accept");
        EVENTUALLY(ui.action("listen").isChecked());

        Wire wire(port);
        wire("SET visitor 1");
        EVENTUALLY_EQUAL(ui.rows(), QStringList{"visitor"});
        wire.write({Command("EVAL", "redis.call('set', 'partial', 1) while true do end", 0)});
        EVENTUALLY(ui.text("scriptBanner").contains("still running"));
        ui.click("bannerButton");
        CONTAINS(show(wire.read()), "killed by user");
        EVENTUALLY_EQUAL(ui.text("scriptBanner"), "");

        ui.trigger("listen");
        QCOMPARE(wire.readToEnd(), "");
        ui.start(Address());
        EVENTUALLY_EQUAL(ui.rows(), (QStringList{"partial", "visitor"}));
        QVERIFY(!ui.action("listen").isChecked());
    }

    void aFileOpensReadOnlyWithItsClockStanding() {
        const WindowDriver ui(false);
        ui.trigger("openFile");
        ui.chooseFile(KEYSCOPE_FIXTURES "/embedded-v1/dump.rdb");
        EVENTUALLY_EQUAL(ui.sourceName(), "dump.rdb");
        EVENTUALLY(ui.text("keyspaceReport").contains("TTLs are as of"));
        EVENTUALLY_EQUAL(ui.cell("expired", ttlColumn), "expired");
        QCOMPARE(ui.cell("hash", ttlColumn), "–");
        QCOMPARE(ui.freshness(), "SNAPSHOT");
        ui.trigger("readOnly");
        QVERIFY(ui.action("readOnly").isChecked() && ui.text("sourceNotice").contains("cannot be unlocked"));
        ui.clickRow("expired");
        EVENTUALLY(ui.text("keyTtl").contains("has expired since"));
    }

    void theKeysFromBeforeAFlushAreCopiedBack() {
        const WindowDriver ui(true, {"--appendonly", "yes", "--appendfsync", "always"});
        ui.client().addStrings("user:", 30);
        const Snapshot before = ui.client().snapshot();
        ui.client()("FLUSHALL");
        ui.trigger("openAofFolder");
        ui.chooseFile(ui.server().folder());
        EVENTUALLY_EQUAL(ui.column("lossTable", 2), QStringList{"FLUSHALL"});
        QCOMPARE(ui.column("lossTable", 4), QStringList{"30"});
        const QString position = ui.column("lossTable", 0).front();
        ui.click("openBefore");
        EVENTUALLY_EQUAL(ui.rows(), QStringList{"user"});
        EVENTUALLY(ui.text("keyspaceReport").contains("FLUSHALL at position " + position));

        ui.trigger("copyKeys");
        ui.click("forward");
        ui.get("transferPreview");
        ui.click("forward");
        ui.get("resultPage");
        QCOMPARE(ui.client().snapshot(), before);
    }

    void droppedFilesOpenOrSayWhyNot() {
        const WindowDriver ui(false);
        const QString path = ui.home() + "/cut.rdb";
        writeFile(path, "not a keyspace");
        drop(ui, path);
        EVENTUALLY(ui.text("windowBanner").contains("neither an RDB nor an AOF"));
        writeFile(path, readFile(KEYSCOPE_FIXTURES "/embedded-v1/dump.rdb").chopped(30));
        drop(ui, path);
        EVENTUALLY(ui.text("keyspaceReport").contains("stopped at byte"));
        EVENTUALLY(!ui.rows().isEmpty());
        QCOMPARE(ui.text("windowBanner"), "");
    }

    void aSlowLoadShowsProgressAndCanBeCancelled() {
        WindowDriver ui(false);
        const QString path = ui.home() + "/endless.aof";
        writeFile(path, "*3\r\n$4\r\nEVAL\r\n$17\r\nwhile true do end\r\n$1\r\n0\r\n");
        drop(ui, path);
        ui.click("cancelLoading");
        EVENTUALLY(!ui.visible("loadingBar"));
        QCOMPARE(ui.sourceName(), "Embedded");
        QCOMPARE(ui.text("windowBanner"), "");

        ui.start(Address::ofFile(KEYSCOPE_FIXTURES "/embedded-v1"));
        EVENTUALLY(ui.rows().contains("counter"));
    }
};

KEYSCOPE_TEST(KeyspaceWindowTest)

} // namespace keyscope::test

#include "keyspace_test.moc"
