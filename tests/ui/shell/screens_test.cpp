#include "tests/ui/window_driver.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QDir>
#include <QStyle>

namespace keyscope::test {

/// Visits each screen at 1280x720. With KEYSCOPE_SCREENSHOTS set to a folder, it leaves a
/// picture of each there.
class ScreensTest : public QObject {
    Q_OBJECT
    static QString describe(const QWidget& widget) {
        return QString("%1 “%2” in %3")
            .arg(widget.metaObject()->className(), widget.objectName(),
                 widget.parentWidget()->metaObject()->className());
    }

    /// Tab goes to the right, down, or up into the next column. It turns back only to start over.
    static QStringList turnsOfTheFocus(QWidget& window) {
        QWidget* focused = window.focusWidget();
        QTest::keyClick(&window, Qt::Key_Tab);
        if (focused)
            focused->setFocus();
        QList<QWidget*> stops;
        for (QWidget* next = window.nextInFocusChain(); next != &window; next = next->nextInFocusChain()) {
            if (next->isVisible() && next->isEnabled() && next->window() == &window &&
                next->focusPolicy() & Qt::TabFocus && !next->focusProxy())
                stops << next;
        }
        const auto areaOf = [&window](const QWidget* widget) {
            return QRect(widget->mapTo(&window, QPoint()), widget->size());
        };
        QStringList turns;
        for (qsizetype index = 0; index < stops.size(); ++index) {
            const QWidget* next = stops[(index + 1) % stops.size()];
            const QRect from = areaOf(stops[index]), to = areaOf(next);
            if (to.top() < from.bottom() && to.left() < from.right() && !from.intersects(to))
                turns << describe(*stops[index]) + " to " + describe(*next);
        }
        return turns;
    }

    void prepare(const WindowDriver& ui) {
        QFETCH_GLOBAL(ThemeChoice, theme);
        m_theme = theme == ThemeChoice::Dark ? "dark" : "light";
        ui.window().connections().settings().update([theme](Settings& settings) { settings.theme = theme; });
        ui.window().resize(1280, 720);
    }

    void inspect(const WindowDriver& ui, const QString& screen) {
        QWidget* front = QApplication::activePopupWidget() ? QApplication::activePopupWidget()
                                                           : QApplication::activeModalWidget();
        QWidget& window = front ? *front : ui.window();
        linger(700ms);
        for (int depth = 0; depth < 8; ++depth) // each layout asks the one around it in turn
            QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        const QPixmap picture = window.grab();
        if (!m_folder.isEmpty())
            picture.save(QString("%1/%2-%3.png").arg(m_folder, screen, m_theme));
        if (window.width() > 1280 || window.height() > 720)
            m_faults << screen + " does not fit";
        if (const QStringList turns = turnsOfTheFocus(window); turns.size() > 1)
            m_faults << screen + ": Tab goes back from " + turns.join(", and from ");
        for (QWidget* widget : window.findChildren<QWidget*>()) {
            if (!widget->isVisible() || widget->window() != &window)
                continue;
            const bool isPart = widget->focusProxy() || widget->objectName().startsWith("qt_");
            if (widget->focusPolicy() & Qt::TabFocus && !isPart &&
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
                m_faults << screen + ": no accessible name for " + describe(*widget);
            if (qobject_cast<QAbstractButton*>(widget) &&
                widget->width() < std::min(widget->sizeHint().width(), widget->maximumWidth()))
                m_faults << screen + ": clipped " + describe(*widget);
        }
    }

    void inspectAndClose(const WindowDriver& ui, const QString& widget, const QString& screen = {}) {
        QWidget* dialog = ui.get(widget).window();
        inspect(ui, screen.isEmpty() ? widget : screen);
        dialog->close();
    }

    void visitTraffic(const WindowDriver& ui) {
        const auto fillsUp = [&ui](const char* table) {
            ui.client()("GET", "cache:7");
            ui.client()("PUBLISH", "orders", R"({"id": 1042, "state": "paid"})");
            return ui.column(table, 0).size() > 0;
        };
        ui.trigger("pubSubPage");
        ui.type("topic", "orders");
        ui.click("subscribe");
        EVENTUALLY(fillsUp("messageTable"));
        inspect(ui, "messages");
        ui.trigger("monitorCommands");
        ui.click("accept");
        EVENTUALLY(fillsUp("commandTable"));
        inspect(ui, "commands");
        ui.click("stopJob");
        EVENTUALLY(ui.action("monitorCommands").isEnabled());
        ui.trigger("findHotKeys");
        ui.type("monitorDuration", "2s");
        ui.click("accept");
        EVENTUALLY(fillsUp("hotKeys"));
        QVERIFY(ui.column("hotKeys", 0).contains("cache:7"));
        inspect(ui, "hotKeys");
        ui.trigger("slowLogPage");
        EVENTUALLY(fillsUp("slowLog"));
        inspect(ui, "slowLog");
    }

    void visitGrowth(const WindowDriver& ui) {
        ui.trigger("analyze");
        ui.trigger("saveAnalysis");
        ui.chooseFile(ui.home() + "/before.json");
        EVENTUALLY(ui.text("memoryNotice").startsWith("Saved"));
        ui.client().addStrings("report:", 200);
        ui.trigger("analyze");
        ui.trigger("compareAnalysis");
        ui.chooseFile(ui.home() + "/before.json");
        EVENTUALLY_EQUAL(ui.column("growthTable", 0).value(0), "report:*");
        inspect(ui, "growth");
    }

    void visitTransfers(const WindowDriver& ui) {
        const QString path = ui.home() + "/keys.rdb";
        ui.trigger("exportKeys");
        ui.type("exportPath", path);
        ui.click("forward");
        inspectAndClose(ui, "resultPage", "exportResult");
        ui.client()("DEL", "cache:1", "cache:2");
        ui.trigger("importKeys");
        ui.type("importPath", path);
        ui.click("forward");
        ui.get("transferPreview");
        inspect(ui, "importPreview");
        ui.click("forward");
        inspectAndClose(ui, "resultPage", "importResult");
        ui.trigger("compareKeys");
        ui.get("compareWizard");
        ui.click("forward");
        inspectAndClose(ui, "differenceTable");
    }

    /// Only for the pictures, so that tables and charts have something in them.
    void linger(Millis time) const {
        waitUntil([this] { return m_folder.isEmpty(); }, time);
    }

    QString m_folder = qEnvironmentVariable("KEYSCOPE_SCREENSHOTS");
    QString m_theme;
    QStringList m_faults;

private slots:
    void initTestCase_data() {
        QTest::addColumn<ThemeChoice>("theme");
        QTest::newRow("light") << ThemeChoice::Light;
        QTest::newRow("dark") << ThemeChoice::Dark;
    }

    void eachFitsAndWorksByKeyboard() {
        const WindowDriver ui(false);
        prepare(ui);
        inspect(ui, "start");
        ui.trigger("loadSample");
        EVENTUALLY(ui.action("sampleTraffic").isChecked());
        ui.trigger("chartsPage");
        linger(25s);
        inspect(ui, "chartsPage");
        ui.trigger("keysTab");
        ui.trigger("goToKey");
        ui.type("keyToFind", "user:7:profile");
        ui.click("accept");
        inspect(ui, "keys");
        ui.trigger("analyze");
        EVENTUALLY(ui.action("saveAnalysis").isEnabled());
        for (const char* page :
             {"findingsPage", "prefixPage", "bigKeysPage", "breakdownPage", "feedPage", "watchesPage",
              "pubSubPage", "commandsPage", "hotKeysPage", "commandStatsPage", "slowLogPage", "clientsPage",
              "storagePage", "memoryStatsPage", "infoPage", "consoleTab", "locksTab", "trashTab"}) {
            ui.trigger(page);
            inspect(ui, page);
        }
        ui.trigger("keysTab");
        for (const char* dialog :
             {"connect", "preferences", "safety", "shortcuts", "palette", "newKey", "cleanUp", "exportKeys",
              "importKeys", "copyKeys", "compareKeys", "editNotifications", "watch", "monitorCommands",
              "memorySettings", "saveSnapshot"}) {
            ui.trigger(dialog);
            EVENTUALLY(QApplication::activeModalWidget() || QApplication::activePopupWidget());
            inspect(ui, dialog);
            (QApplication::activePopupWidget() ? QApplication::activePopupWidget()
                                               : QApplication::activeModalWidget())
                ->close();
        }
        QVERIFY2(m_faults.isEmpty(), qPrintable(std::exchange(m_faults, {}).join('\n')));
    }

    void soDoesEachThatShowsAResult() {
        const WindowDriver ui(true, {"--notify-keyspace-events", "", "--slowlog-log-slower-than", "0"});
        prepare(ui);
        ui.client().addEveryType("shop:", 20);
        ui.client().addStrings("cache:", 300);
        visitTraffic(ui);
        visitGrowth(ui);
        visitTransfers(ui);

        ui.trigger("importConnections");
        ui.chooseFile(KEYSCOPE_FIXTURES "/connections-v1.json");
        inspectAndClose(ui, "importedConnections");
        ui.trigger("enableNotifications");
        ui.click("accept");
        EVENTUALLY(ui.freshness() == "LIVE" && !ui.visible("enableDialog"));
        ui.trigger("closeSource");
        inspectAndClose(ui, "putBackDialog");
        QVERIFY2(m_faults.isEmpty(), qPrintable(std::exchange(m_faults, {}).join('\n')));
    }
};

KEYSCOPE_TEST(ScreensTest)

} // namespace keyscope::test

#include "screens_test.moc"
