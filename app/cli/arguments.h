#pragma once

#include "app/cli/reach_options.h"
#include "engine/browse/key_selection.h"

#include "engine/core/pacer.h"
#include "engine/embedded/hosting/listener.h"

#include <variant>

namespace keyscope::cli {

enum ExitCode { Succeeded = 0, Failed = 1, WrongUsage = 2 };

/// The command line, checked. Each command reads the fields that it has flags for.
struct Arguments {
    enum class Command { Scan, Delete, Expire, TrashList, TrashRestore, TrashResume, TrashPurge, Serve };

    struct Serving {
        embedded::ListenOptions listen;
        /// Empty for the window's keyspace.
        QString folder;
        Bytes fsync = "everysec";
    };

    Command command = Command::Scan;
    /// SOURCE, or --to.
    std::optional<QString> source;
    ReachOptions reach;
    KeySelection selection;
    QString keyFile;
    bool json = false;
    std::optional<Pace> pace;

    bool confirmed = false;
    bool unlock = false;
    bool backup = true;
    bool drain = false;
    bool detach = false;
    std::optional<Millis> expireIn;
    Millis jitter{};

    QString trashId;

    bool replace = false;
    bool rename = false;
    bool revive = false;

    Serving serving;
};

/// The arguments, or the exit code if help or an error has been printed.
std::variant<Arguments, ExitCode> parseArguments(int argc, char** argv);

} // namespace keyscope::cli
