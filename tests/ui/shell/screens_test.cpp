#include "tests/ui/window_driver.h"

#include <QAbstractButton>
#include <QAccessible>
#include <QDir>
#include <QStyle>

namespace keyscope::test {

/// Visits each screen of the sample shop at 1280x720. With KEYSCOPE_SCREENSHOTS set to a folder, it leaves a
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

    void inspect(const WindowDriver& ui, const QString& screen) {
        QWidget* front = QApplication::activePopupWidget() ? QApplication::activePopupWidget()
                                                           : QApplication::activeModalWidget();
        QWidget& window = front ? *front : ui.window();
        linger(700ms);
        for (int depth = 0; depth < 8; ++depth) // each layout asks the one around it in turn
            QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        const QPixmap picture = window.grab();
        if (!m_folder.isEmpty())
            picture.save(QString("%1/%2-%3.png").arg(m_folder, screen, QTest::currentDataTag()));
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

    /// Only for the pictures, so that tables and charts have something in them.
    void linger(Millis time) const {
        waitUntil([this] { return m_folder.isEmpty(); }, time);
    }

    QString m_folder = qEnvironmentVariable("KEYSCOPE_SCREENSHOTS");
    QStringList m_faults;

private slots:
    void eachFitsAndWorksByKeyboard_data() {
        QTest::addColumn<ThemeChoice>("theme");
        QTest::newRow("light") << ThemeChoice::Light;
        QTest::newRow("dark") << ThemeChoice::Dark;
    }

    void eachFitsAndWorksByKeyboard() {
        QFETCH(ThemeChoice, theme);
        m_faults.clear();
        const WindowDriver ui(false);
        ui.window().connections().settings().update([theme](Settings& settings) { settings.theme = theme; });
        ui.window().resize(1280, 720);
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
        for (const QString& fault : std::as_const(m_faults))
            qWarning().noquote() << fault;
        QCOMPARE(m_faults.size(), 0);
    }
};

KEYSCOPE_TEST(ScreensTest)

} // namespace keyscope::test

#include "screens_test.moc"
