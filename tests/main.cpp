#include "engine/client/transport/askpass.h"
#include "tests/support/testing.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

/// Runs the test class that the first argument names, or all of them. Other arguments go to Qt Test.
int main(int argc, char* argv[]) {
    if (const auto code = keyscope::runAsAskpass(argc, argv))
        return *code;
    if (!qEnvironmentVariableIsSet("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("REDISCLI_AUTH");
    // Keeps the tests from the keychain and the SSH agent of whoever runs them.
    qputenv("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    qunsetenv("SSH_AUTH_SOCK");
    const QApplication application(argc, argv);
    const QTemporaryDir configuration; // for the history of Qt's file dialog
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, configuration.path());
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedStates));

    QStringList arguments = QApplication::arguments();
    const QString wanted =
        arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    int failures = 0;
    bool found = false;
    for (const auto& [name, make] : keyscope::test::registry()) {
        if (wanted.isEmpty() || wanted == name) {
            found = true;
            failures += QTest::qExec(make().get(), arguments);
        }
    }
    return found && failures == 0 ? 0 : 1;
}
