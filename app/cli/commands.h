#pragma once

#include "app/cli/arguments.h"
#include "engine/features/cleanup/cleanup.h"
#include "engine/source/source.h"

namespace keyscope::cli {

struct Context {
    Arguments arguments;
    QString home;
    /// open() adds the server's aliases.
    mutable Settings settings;
    /// What SOURCE or --to stands for.
    std::optional<SavedConnection> source;
    std::optional<SavedConnection> target;
    /// Set by open() for a file that could be read only in part.
    mutable bool readInPart = false;
    /// The last result of selection().
    mutable KeySelection selected;

    Pace pace(const Address& address) const {
        return arguments.pace.value_or(settings.paceOf(address.identity()));
    }
    /// Connected as the flags say, and read-only if it is production and was not unlocked. Its secrets come
    /// from the URL, the environment, the keychain or the terminal, in that order.
    Result<std::unique_ptr<Source>> open(const SavedConnection& connection) const;
    /// The flags, and REDISCLI_AUTH, are for SOURCE: a password must not go to another server.
    Result<std::unique_ptr<Source>> openTarget() const;
    /// With the names of --keys-from.
    Result<KeySelection> selection() const;
    /// After the work on that: says how many of its names were of no key, and returns the number.
    qint64 reportNotFound() const;
    PlanRequest planRequest(const Address& address) const;

    /// Sends nothing yet.
    Result<std::unique_ptr<Source>> prepare(const SavedConnection& connection, Address address,
                                            bool asksForPassword) const;
    Result<std::unique_ptr<Source>> openAt(const SavedConnection& connection, const Address& address,
                                           bool asksForPassword) const;
};

Status checkUnlocked(const Source& source);

ExitCode fail(const Error& error);
/// Prints the keys that were left, the notes, and why the work stopped.
void printProblems(const Report& report, bool json);
/// Adds the change of memory, where it is known.
QJsonObject withMemory(QJsonObject summary, const Report& report);
/// Prints a plan, and with --yes runs it.
ExitCode previewOrRun(const Context& context, Source& source, const Result<PlanPtr>& plan);

ExitCode runScan(const Context& context);
ExitCode runShow(const Context& context);
/// delete and expire.
ExitCode runAction(const Context& context);
ExitCode runServe(const Context& context);
ExitCode runTrashList(const Context& context);
ExitCode runTrashRestore(const Context& context);
ExitCode runTrashResume(const Context& context);
ExitCode runTrashPurge(const Context& context);
ExitCode runWatch(const Context& context);
ExitCode runRecord(const Context& context);
ExitCode runHistory(const Context& context);
ExitCode runCheck(const Context& context);
ExitCode runRewind(const Context& context);
ExitCode runAnalyze(const Context& context);
ExitCode runExport(const Context& context);
ExitCode runImport(const Context& context);
ExitCode runCopy(const Context& context);
ExitCode runDiff(const Context& context);
ExitCode runConnectionsImport(const Context& context);
ExitCode runConnectionsExport(const Context& context);

} // namespace keyscope::cli
