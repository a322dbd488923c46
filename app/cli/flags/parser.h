#pragma once

#include "app/cli/arguments.h"

#include <CLI/CLI.hpp>

namespace keyscope::cli {

/// A converted value, or the end of the parse.
template <typename T>
T checked(const std::string& flag, const Result<T>& result) {
    if (!result)
        throw CLI::ValidationError(flag, result.error().message.toStdString());
    return *result;
}

/// Declares every command and flag to CLI11, and fills the Arguments from them.
class Parser {
public:
    Parser();

    std::variant<Arguments, ExitCode> parse(int argc, char** argv);

private:
    using Command = Arguments::Command;

    CLI::App* addCommand(CLI::App& parent, const char* name, const char* description, Command command);
    static CLI::Option* addText(CLI::App* app, const char* flag, const char* valueName,
                                const char* description, std::function<void(const QString&)> take);
    static CLI::Option* addPath(CLI::App* app, const char* flag, const char* description, QString& path);
    static void addChoice(CLI::App* app, const char* flag, const QStringList& names, const char* description,
                          const std::function<void(int index)>& take);

    // In shared_flags.cpp.
    CLI::Option* addAddress(CLI::App* app, const char* flag, const char* description);
    void addReachOptions(CLI::App* app);
    void addPace(CLI::App* app);
    void addEncoding(CLI::App* app);
    void addUnlock(CLI::App* app);
    void addSourceAndSelection(CLI::App* app);
    void finishSelection();

    // In cleanup_flags.cpp.
    void addConfirmation(CLI::App* app);
    void addBackupFlag(CLI::App* app);
    void addDeletionFlags(CLI::App* app);
    void addScan();
    void addDelete();
    void addExpire();
    void addTrash();
    void addServe();

    // In transfer_flags.cpp.
    void addWatch();
    void addAnalyze();
    void addWriteFlags(CLI::App* app);
    void addExport();
    void addImport();
    void addCopyAndDiff();
    void addConnections();
    void finishExport();

    CLI::App m_app{"Browse, analyse, move and clean up Redis keyspaces from scripts.", "keyscope-cli"};
    Arguments m_arguments;
    std::vector<std::string> m_names, m_prefixes, m_patterns;
    bool m_persist = false;
};

} // namespace keyscope::cli
