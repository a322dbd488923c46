#include "engine/base/language.h"
#include "engine/base/platform.h"
#include "engine/client/transport/askpass.h"
#include "tests/support/testing.h"
#include <QTranslator>

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

namespace {

/// English that is 40% longer, as German can be. It shows which layouts have no room for a translation.
class LongerEnglish : public QTranslator {
public:
    bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* text, const char* /*meaning*/,
                      int /*count*/) const override {
        const QString english = QString::fromUtf8(text);
        if (!QByteArray(context).startsWith("keyscope") || english.contains("(*."))
            return {};
        return english + QString("én ").repeated(int(english.size())).left(english.size() * 2 / 5).trimmed();
    }
};

/// Runs the test class that the first argument names, or all of them. Other arguments go to Qt Test.
int runProgram(int argc, char** argv) {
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

    qunsetenv(keyscope::languageVariable);
    LongerEnglish longer;
    if (const QString language = qEnvironmentVariable("KEYSCOPE_TEST_LANGUAGE"); language == "longer")
        QApplication::installTranslator(&longer);
    else if (!language.isEmpty())
        keyscope::useLanguage(language);

    QStringList arguments = QApplication::arguments();
    const QString wanted =
        arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    int failures = 0;
    bool found = false;
    for (const auto& [name, make] : keyscope::test::registry()) {
        if (wanted.isEmpty() || wanted == name) {
            found = true;
            try {
                failures += QTest::qExec(make().get(), arguments);
            } catch (const std::exception& error) {
                std::fprintf(stderr, "%s ends early: %s\n", qPrintable(name), error.what());
                return 1;
            }
        }
    }
    return found && failures == 0 ? 0 : 1;
}

} // namespace

int main(int argc, char* argv[]) {
    keyscope::endProgram(runProgram(argc, argv));
}
