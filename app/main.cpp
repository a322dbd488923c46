#include "engine/base/home.h"
#include "engine/base/language.h"
#include "engine/base/platform.h"
#include "engine/base/version.h"
#include "engine/client/transport/askpass.h"
#include "engine/storage/settings/source_argument.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QMessageBox>
#include <QTextDocument>
#include <QThreadPool>

#include <cstdio>

namespace {

constexpr int wrongUsage = 2;

int usageError(const QString& message) {
    if (keyscope::onWindows) // where a program with a window has no terminal
        QMessageBox(QMessageBox::Warning, "Keyscope", Qt::convertFromPlainText(message)).exec();
    std::fprintf(stderr, "keyscope: %s\n", qUtf8Printable(message));
    return wrongUsage;
}

QString chosenLanguage() {
    using namespace keyscope;
    const auto settings = loadSettings(homeFolder());
    const QString chosen = qEnvironmentVariable(languageVariable, settings ? settings->language : QString());
    return bestLanguage(chosen.isEmpty() ? QLocale::system().uiLanguages() : QStringList{chosen});
}

int runProgram(int argc, char** argv) {
    using namespace keyscope;
    if (const auto code = runAsAskpass(argc, argv))
        return *code;
    QApplication application(argc, argv);
    QApplication::setApplicationName("Keyscope");
    QApplication::setApplicationVersion(version());
    QApplication::setDesktopFileName("keyscope");

    QCommandLineParser parser;
    parser.setApplicationDescription(Text::tr("A desktop manager for Redis keyspaces."));
    parser.addPositionalArgument(
        "SOURCE",
        Text::tr("embedded, a saved connection, an RDB or AOF file, or a redis://, rediss:// or unix:// URL"),
        "[SOURCE]");
    const QCommandLineOption help = parser.addHelpOption();
    const QCommandLineOption showVersion = parser.addVersionOption();
    if (!parser.parse(QApplication::arguments()))
        return usageError(parser.errorText());
    if (parser.isSet(help))
        parser.showHelp();
    if (parser.isSet(showVersion))
        parser.showVersion();
    if (parser.positionalArguments().size() > 1)
        return usageError(Text::tr("Give at most one SOURCE."));
    useLanguage(chosenLanguage());
    SettingsStore settings(homeFolder());
    const auto source = resolveSource(parser.positionalArguments().value(0, "embedded"), settings.get());
    if (!source)
        return usageError(source.error().message);

    setUpSignals(false);
    QThreadPool::globalInstance()->setStackSize(threadStackSize);
    ui::MainWindow window(settings, *source);
    window.show();
    if (parser.positionalArguments().isEmpty())
        window.reopenSources();
    return QApplication::exec();
}

} // namespace

int main(int argc, char* argv[]) {
    keyscope::endProgram(runProgram(argc, argv));
}
