#pragma once

#include "app/cli/arguments.h"

#include <CLI/CLI.hpp>

namespace keyscope::cli {

/// Thrown, it ends the parse.
inline CLI::ValidationError usageError(const std::string& flag, const QString& reason) {
    return CLI::ValidationError(flag, reason.toStdString());
}

/// A converted value, or the end of the parse.
template <typename T>
T checked(const std::string& flag, const Result<T>& result) {
    if (!result)
        throw usageError(flag, result.error().message);
    return *result;
}

/// Declares every command and flag to CLI11, and fills the Arguments from them.
class Parser {
public:
    Parser();

    std::variant<Arguments, ExitCode> parse(const QList<Bytes>& words);

private:
    using Command = Arguments::Command;

    CLI::App* addCommand(CLI::App& parent, const char* name, const QString& description, Command command);
    static CLI::Option* addFlag(CLI::App* app, const char* flag, bool& setting, const QString& description);
    static CLI::Option* addText(CLI::App* app, const char* flag, const char* valueName,
                                const QString& description, std::function<void(const QString&)> take);
    static CLI::Option* addPath(CLI::App* app, const char* flag, const QString& description, QString& path);
    static void addChoice(CLI::App* app, const char* flag, const QStringList& names,
                          const QString& description, const std::function<void(int index)>& take);

    // In shared_flags.cpp.
    CLI::Option* addAddress(CLI::App* app, const char* flag, const QString& description);
    void addReachOptions(CLI::App* app);
    void addPace(CLI::App* app);
    void addEncoding(CLI::App* app);
    void addUnlock(CLI::App* app);
    void addBrakes(CLI::App* app);
    void addSourceAndSelection(CLI::App* app);
    void finishSelection();

    // In cleanup_flags.cpp.
    void addConfirmation(CLI::App* app);
    void addBackupFlag(CLI::App* app);
    void addDeletionFlags(CLI::App* app);
    void addTrial(CLI::App* app);
    void addScan();
    void addDelete();
    void addExpire();
    void addTrash();
    void addServe();

    // In show_flags.cpp.
    void addShow();

    // In monitor_flags.cpp.
    void addWatch();
    void addHealth();
    void addRewind();

    // In transfer_flags.cpp.
    void addAnalyze();
    void addWriteFlags(CLI::App* app);
    void addExport();
    static void addColumnFlags(CLI::App* app, ImportFile& file);
    void addImport();
    void addCopyAndDiff();
    void addConnections();
    void finishExport();

    CLI::App m_app{Text::tr("Browse, analyse, move and clean up Redis keyspaces from scripts.").toStdString(),
                   "keyscope-cli"};
    Arguments m_arguments;
    std::vector<std::string> m_names, m_prefixes, m_patterns;
    bool m_persist = false;
};

} // namespace keyscope::cli
