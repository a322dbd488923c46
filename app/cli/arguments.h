#pragma once

#include "app/cli/reach_options.h"
#include "engine/embedded/hosting/listener.h"
#include "engine/features/cleanup/key_file.h"
#include "engine/features/cleanup/trial.h"
#include "engine/features/inspect/key_text.h"
#include "engine/features/transfer/import_file.h"
#include "engine/features/transfer/write_options.h"
#include "engine/keyspace/brake_options.h"

#include <variant>

namespace keyscope::cli {

enum ExitCode { Succeeded = 0, Failed = 1, WrongUsage = 2 };

/// The command line, checked. Each command reads the fields that it has flags for.
struct Arguments {
    enum class Command {
        Scan,
        Show,
        Delete,
        Expire,
        TrashList,
        TrashRestore,
        TrashResume,
        TrashPurge,
        Serve,
        Watch,
        Record,
        History,
        Check,
        Rewind,
        Analyze,
        Export,
        Import,
        Copy,
        Diff,
        ConnectionsImport,
        ConnectionsExport,
    };

    struct Serving {
        embedded::ListenOptions listen;
        /// Empty for the window's keyspace.
        QString folder;
        Bytes fsync = "everysec";
    };

    struct Watching {
        std::vector<Bytes> patterns;
        bool enable = false;
        bool allDatabases = false;
        bool tracking = false;
    };

    struct Recalling {
        Millis since = 1h;
        /// A path.
        QString csv;
        bool events = false;
        bool erase = false;
    };

    struct Showing {
        Bytes key;
        std::optional<Bytes> field;
        Reading reading;
        ScoreStyle scores = ScoreStyle::Number;
    };

    struct Analyzing {
        bool sampled = false;
        bool allLengths = false;
        /// Paths.
        QString html, csv, save, compare;
        std::optional<Millis> traffic;
    };

    Command command = Command::Scan;
    /// SOURCE, or --to.
    std::optional<QString> source;
    /// The second source of copy and diff.
    std::optional<QString> target;
    ReachOptions reach;
    KeySelection selection;
    QString keyFile;
    KeyFileOptions::Shape keyFileShape = KeyFileOptions::Shape::Detect;
    /// FILE, for reading or writing. Its encoding is that of a key file too.
    ImportFile file;
    PrefixChange prefixChange;
    bool json = false;
    std::optional<Pace> pace;
    bool confirmed = false;
    bool preview = false;
    bool unlock = false;
    bool backup = true;
    bool drain = false;
    bool detach = false;
    BrakeOptions brakes;
    std::optional<TrialOptions> trial;
    std::optional<Millis> expireIn;
    Millis jitter{};
    QString trashId;
    bool replace = false;
    bool rename = false;
    bool revive = false;
    Showing showing;
    Serving serving;
    Watching watching;
    Recalling recalling;
    Analyzing analyzing;
};

/// The arguments, or the exit code if help or an error has been printed.
std::variant<Arguments, ExitCode> parseArguments(const QList<Bytes>& words);

} // namespace keyscope::cli
