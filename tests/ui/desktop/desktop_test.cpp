#include "tests/support/system_keychain.h"
#include "tests/support/testing.h"
#include "ui/desktop/desktop.h"

#ifdef Q_OS_LINUX
#include <QtDBus/QDBusConnection>
#include <QtDBus/QDBusMessage>
#include <QtDBus/QDBusVariant>
#include <QtDBus/QDBusVirtualObject>

namespace keyscope::test {
namespace {

/// The two services of a desktop, on a real bus.
class DesktopServices : public QDBusVirtualObject {
public:
    QDBusConnection bus = QDBusConnection::connectToBus(QDBusConnection::SessionBus, "desktop");
    uint colorScheme = 1;
    QStringList notified;

    DesktopServices() {
        bus.registerService("org.freedesktop.portal.Desktop");
        bus.registerService("org.freedesktop.Notifications");
        bus.registerVirtualObject("/org", this, QDBusConnection::SubPath);
    }

    QString introspect(const QString& /*path*/) const override { return {}; }

    bool handleMessage(const QDBusMessage& message, const QDBusConnection& connection) override {
        QMetaObject::invokeMethod(this, [=, this] {
            if (message.member() == "Notify" && message.signature() == "susssasa{sv}i")
                notified << message.arguments()[3].toString() << message.arguments()[4].toString();
            connection.send(message.createReply(QVariant::fromValue(QDBusVariant(colorScheme))));
        });
        return true;
    }
};

} // namespace
} // namespace keyscope::test
#endif

namespace keyscope::test {

class DesktopTest : public QObject {
    Q_OBJECT
private slots:
    void itFollowsTheThemeAndNotifies() {
#ifdef Q_OS_LINUX
        const SystemKeychain sessionBus;
        DesktopServices services;
        ui::Desktop desktop(nullptr);
        EVENTUALLY(desktop.prefersDark() == true);

        services.colorScheme = 2;
        services.bus.send(QDBusMessage::createSignal("/org/freedesktop/portal/desktop",
                                                     "org.freedesktop.portal.Settings", "SettingChanged")
                          << "org.freedesktop.appearance" << "color-scheme"
                          << QVariant::fromValue(QDBusVariant(2U)));
        EVENTUALLY(desktop.prefersDark() == false);

        desktop.notify("shop", "<b>:1 has expired.");
        EVENTUALLY_EQUAL(services.notified, QStringList({"shop", "&lt;b&gt;:1 has expired."}));
#else
        QSKIP("There is no D-Bus here.");
#endif
    }
};

KEYSCOPE_TEST(DesktopTest)

} // namespace keyscope::test

#include "desktop_test.moc"
