#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/base/home.h"
#include "engine/base/language.h"
#include "engine/base/platform.h"
#include "engine/client/transport/askpass.h"
#include "engine/storage/settings/settings_store.h"
#include "engine/storage/settings/source_argument.h"

#include <QCoreApplication>
#include <QThreadPool>

namespace keyscope::cli {
namespace {

ExitCode dispatch(const Context& context) {
    switch (context.arguments.command) {
    case Arguments::Command::Scan:
        return runScan(context);
    case Arguments::Command::Show:
        return runShow(context);
    case Arguments::Command::Delete:
    case Arguments::Command::Expire:
        return runAction(context);
    case Arguments::Command::Serve:
        return runServe(context);
    case Arguments::Command::TrashList:
        return runTrashList(context);
    case Arguments::Command::TrashRestore:
        return runTrashRestore(context);
    case Arguments::Command::TrashResume:
        return runTrashResume(context);
    case Arguments::Command::TrashPurge:
        return runTrashPurge(context);
    case Arguments::Command::Watch:
        return runWatch(context);
    case Arguments::Command::Record:
        return runRecord(context);
    case Arguments::Command::History:
        return runHistory(context);
    case Arguments::Command::Check:
        return runCheck(context);
    case Arguments::Command::Rewind:
        return runRewind(context);
    case Arguments::Command::Analyze:
        return runAnalyze(context);
    case Arguments::Command::Export:
        return runExport(context);
    case Arguments::Command::Import:
        return runImport(context);
    case Arguments::Command::Copy:
        return runCopy(context);
    case Arguments::Command::Diff:
        return runDiff(context);
    case Arguments::Command::ConnectionsImport:
        return runConnectionsImport(context);
    case Arguments::Command::ConnectionsExport:
        return runConnectionsExport(context);
    }
    return WrongUsage;
}

ExitCode run(const Arguments& arguments) {
    // Settings that cannot be read may hold protected patterns, so nothing goes on without them.
    const auto settings = loadSettings(homeFolder());
    if (!settings)
        return fail(settings.error());
    Context context{arguments, homeFolder(), *settings};
    for (const auto& [text, resolved] :
         {std::pair(&arguments.source, &context.source), std::pair(&arguments.target, &context.target)}) {
        if (!*text)
            continue;
        const auto source = resolveSource(**text, *settings);
        const auto address = !source                       ? source.error()
                             : resolved == &context.source ? arguments.reach.applyTo(source->address)
                                                           : source->address;
        if (!address) {
            printUsageError(address.error().message);
            return WrongUsage;
        }
        *resolved = *source;
    }
    ExitCode code = dispatch(context);
    if (code == Succeeded && context.readInPart)
        code = Failed;
    return flushOutput() ? code : fail({ErrorKind::Storage, Text::tr("Cannot write to standard output.")});
}

int runProgram(int argc, char** argv) {
    if (const auto code = runAsAskpass(argc, argv))
        return *code;
    setUpStandardStreams();
    const QByteArrayList words = programArguments(argc, argv).mid(1);
    if (words.value(0) == "serve")
        qputenv("QT_NO_GLIB", "1"); // GLib's event loop costs more for each socket than Qt's own
    int ownArguments = 1;           // Qt must not take a key's name for one of its flags
    const QCoreApplication application(ownArguments, argv);

    // Scripts read the sentences in JSON too.
    if (!words.contains("--json") && qEnvironmentVariableIsSet(languageVariable))
        useLanguage(bestLanguage({qEnvironmentVariable(languageVariable)}));
    else
        QLocale::setDefault(QLocale::c());
    const auto parsed = parseArguments(words); // after the application, which tr() goes through
    if (const auto* code = std::get_if<ExitCode>(&parsed))
        return *code;
    setUpSignals(true);
    QThreadPool::globalInstance()->setStackSize(threadStackSize);
    return run(std::get<Arguments>(parsed));
}

} // namespace
} // namespace keyscope::cli

int main(int argc, char* argv[]) {
    keyscope::endProgram(keyscope::cli::runProgram(argc, argv));
}
