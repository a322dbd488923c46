#include "app/cli/flags/parser.h"

#include "app/cli/output.h"
#include "engine/base/version.h"

namespace keyscope::cli {

namespace {

/// The arguments last to first, as CLI11 wants them, with `--key a b` spelled as `--key a --key b`.
/// Its own options with many values would read the name "[a,b]" as the two names a and b.
std::vector<std::string> wordsForParser(const QList<Bytes>& given) {
    std::vector<std::string> words;
    for (const Bytes& word : given) {
        if (words.size() >= 2 && words[words.size() - 2] == "--key" && !word.startsWith('-'))
            words.emplace_back("--key");
        words.push_back(word.toStdString());
    }
    std::ranges::reverse(words);
    return words;
}

} // namespace

Parser::Parser() {
    m_app.require_subcommand(1);
    m_app.set_version_flag("--version", version());
    m_app.footer(
        Text::tr(
            "SOURCE is redis://[user[:password]@]host[:port][/db], rediss://..., unix://path, the name of\n"
            "a saved connection, the path of an RDB or AOF file or AOF folder, or embedded. REDISCLI_AUTH\n"
            "can hold the password, KEYSCOPE_SENTINEL_AUTH that of the sentinels, and KEYSCOPE_PROXY_AUTH\n"
            "that of a proxy; on a terminal, a missing one is asked for.\n"
            "PATH?before=POSITION is an AOF as it was before a position that rewind lists.\n"
            "Write any byte in a name as \\xNN. Exit codes: 0 done, 1 failed or partly done, 2 wrong usage.")
            .toStdString());
    addScan();
    addShow();
    addDelete();
    addExpire();
    addTrash();
    addWatch();
    addHealth();
    addRewind();
    addAnalyze();
    addExport();
    addImport();
    addCopyAndDiff();
    addConnections();
    addServe();
}

std::variant<Arguments, ExitCode> Parser::parse(const QList<Bytes>& words) {
    for (const Bytes& word : words)
        hideLoginOf(QString::fromUtf8(word));
    try {
        m_app.parse(wordsForParser(words));
        finishSelection();
        finishExport();
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0)
            return m_app.exit(error) == 0 ? Succeeded : Failed;
        printUsageError(QString::fromUtf8(error.what()));
        return WrongUsage;
    }
    return m_arguments;
}

CLI::App* Parser::addCommand(CLI::App& parent, const char* name, const QString& description,
                             Command command) {
    CLI::App* app = parent.add_subcommand(name, description.toStdString());
    app->callback([this, command] { m_arguments.command = command; });
    addFlag(app, "--json", m_arguments.json, Text::tr("Print one JSON object per line"));
    return app;
}

CLI::Option* Parser::addFlag(CLI::App* app, const char* flag, bool& setting, const QString& description) {
    return app->add_flag(flag, setting, description.toStdString());
}

CLI::Option* Parser::addText(CLI::App* app, const char* flag, const char* valueName,
                             const QString& description, std::function<void(const QString&)> take) {
    return app
        ->add_option_function<std::string>(
            flag, [take = std::move(take)](const std::string& text) { take(QString::fromStdString(text)); },
            description.toStdString())
        ->type_name(valueName);
}

CLI::Option* Parser::addPath(CLI::App* app, const char* flag, const QString& description, QString& path) {
    return addText(app, flag, "FILE", description, [flag, &path](const QString& text) {
        if (text.isEmpty())
            throw usageError(flag, Text::tr("The path is empty."));
        path = text;
    });
}

void Parser::addChoice(CLI::App* app, const char* flag, const QStringList& names, const QString& description,
                       const std::function<void(int)>& take) {
    addText(app, flag, names.join('|').toLatin1().constData(), description, [=](const QString& text) {
        const qsizetype index = names.indexOf(text.toLower());
        if (index < 0)
            throw usageError(
                flag,
                Text::tr("Choose %1 or %2.").arg(names.first(names.size() - 1).join(", "), names.back()));
        take(static_cast<int>(index));
    });
}

std::variant<Arguments, ExitCode> parseArguments(const QList<Bytes>& words) {
    return Parser().parse(words);
}

} // namespace keyscope::cli
