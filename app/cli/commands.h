#pragma once

#include "app/cli/arguments.h"
#include "engine/cleanup/cleanup.h"
#include "engine/source/source.h"

namespace keyscope::cli {

struct Context {
    Arguments arguments;
    QString home;
    Settings settings;
    /// What SOURCE or --to stands for.
    std::optional<SavedConnection> source;
    /// Set by open() for a file that could be read only in part.
    mutable bool readInPart = false;

    Pace pace(const Address& address) const {
        return arguments.pace.value_or(settings.paceOf(address.identity()));
    }
    /// Connected as the flags say, and read-only if it is production and was not unlocked. Its secrets come
    /// from the URL, the environment, the keychain or the terminal, in that order.
    Result<std::unique_ptr<Source>> open(const SavedConnection& connection) const;
    PlanRequest planRequest(const Address& address) const;
};

Status checkUnlocked(const Source& source);

ExitCode fail(const Error& error);
/// Prints the keys that were left, the notes, and why the work stopped.
void printProblems(const Report& report, bool json);
/// Prints a plan, and with --yes runs it.
ExitCode previewOrRun(const Context& context, Source& source, const Result<PlanPtr>& plan);

ExitCode runScan(const Context& context);
/// delete and expire.
ExitCode runCure(const Context& context);
ExitCode runServe(const Context& context);
ExitCode runTrashList(const Context& context);
ExitCode runTrashRestore(const Context& context);
ExitCode runTrashResume(const Context& context);
ExitCode runTrashPurge(const Context& context);

} // namespace keyscope::cli
