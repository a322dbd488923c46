// Desktop on Windows and macOS.
#include "ui/desktop/desktop.h"

#if !defined(Q_OS_UNIX) || defined(Q_OS_DARWIN)
#include <QGuiApplication>
#include <QSettings>
#include <QStyleHints>
#include <QSystemTrayIcon>

namespace keyscope::ui {

Desktop::Desktop(QObject* parent) : QObject(parent) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    connect(QGuiApplication::styleHints(), &QStyleHints::colorSchemeChanged, this, &Desktop::readPreference);
#else
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, this, &Desktop::readPreference);
#endif
    readPreference();
}

void Desktop::readPreference() {
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
    if (const Qt::ColorScheme scheme = QGuiApplication::styleHints()->colorScheme();
        scheme != Qt::ColorScheme::Unknown)
        setPrefersDark(scheme == Qt::ColorScheme::Dark);
#elif defined(Q_OS_WIN)
    const QSettings registry(
        R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize)",
        QSettings::NativeFormat);
    if (const QVariant light = registry.value("AppsUseLightTheme"); light.isValid())
        setPrefersDark(!light.toBool());
#endif
}

void Desktop::notify(const QString& title, const QString& text) {
    auto* tray = findChild<QSystemTrayIcon*>();
    if (!tray)
        tray = new QSystemTrayIcon(QIcon(":/icons/keyscope.png"), this);
    tray->show();
    tray->showMessage(title, text, tray->icon());
}

} // namespace keyscope::ui
#endif
