// Desktop where there is D-Bus, by the standards of freedesktop.org.
#include "ui/desktop/desktop.h"

#if defined(Q_OS_UNIX) && !defined(Q_OS_DARWIN)
#include <QtDBus/QDBusConnection>
#include <QtDBus/QDBusMessage>
#include <QtDBus/QDBusPendingCallWatcher>
#include <QtDBus/QDBusVariant>

namespace keyscope::ui {
namespace {

constexpr const char* portalPath = "/org/freedesktop/portal/desktop";
constexpr const char* portalInterface = "org.freedesktop.portal.Settings";
constexpr const char* notifications = "org.freedesktop.Notifications";
const QStringList colorScheme{"org.freedesktop.appearance", "color-scheme"};

/// Asking for the bus where there is none would start one.
bool hasSessionBus() {
    return qEnvironmentVariableIsSet("DBUS_SESSION_BUS_ADDRESS");
}

} // namespace

Desktop::Desktop(QObject* parent) : QObject(parent) {
    if (!hasSessionBus())
        return;
    QDBusConnection::sessionBus().connect({}, portalPath, portalInterface, "SettingChanged", colorScheme, {},
                                          this, SLOT(readPreference()));
    readPreference();
}

void Desktop::readPreference() {
    QDBusMessage question =
        QDBusMessage::createMethodCall("org.freedesktop.portal.Desktop", portalPath, portalInterface, "Read");
    question << colorScheme.front() << colorScheme.back();
    auto* watcher = new QDBusPendingCallWatcher(QDBusConnection::sessionBus().asyncCall(question), this);
    connect(watcher, &QDBusPendingCallWatcher::finished, this, [this, watcher] {
        watcher->deleteLater();
        QVariant value = watcher->isError() ? QVariant() : watcher->reply().arguments().value(0);
        while (value.userType() == qMetaTypeId<QDBusVariant>())
            value = value.value<QDBusVariant>().variant();
        if (value.isValid())
            setPrefersDark(value.toUInt() == 1);
    });
}

void Desktop::notify(const QString& title, const QString& text) {
    QDBusMessage message = QDBusMessage::createMethodCall(notifications, "/org/freedesktop/Notifications",
                                                          notifications, "Notify");
    // The body is read as markup.
    message << QString("Keyscope") << 0U << QString("keyscope") << title << text.toHtmlEscaped()
            << QStringList() << QVariantMap() << -1;
    if (hasSessionBus())
        QDBusConnection::sessionBus().asyncCall(message);
}

} // namespace keyscope::ui
#endif
