#pragma once

#include "engine/base/job.h"
#include "engine/client/connection/connection.h"

namespace keyscope {

/// A line of MONITOR. The views point into it.
struct MonitoredCommand {
    int database = 0;
    ByteView client;
    /// The command and its arguments, each in quotes.
    ByteView words;

    struct Use {
        /// In lower case.
        Bytes command;
        std::vector<Bytes> keys;
        /// Those that a writing command reads: what it copies from, or what it pops.
        std::vector<Bytes> read;
    };

    static std::optional<MonitoredCommand> parse(ByteView line);
    /// No keys for the commands by which Keyscope and its kind only look at them.
    Use use() const;
};

using CommandSink = std::function<void(int node, const MonitoredCommand& command)>;

constexpr Millis longestMonitoring = 10min;

/// Runs MONITOR on every node until `duration` is over, or the job is cancelled, which is no error.
/// The job's progress is in milliseconds.
Task<Status> monitorCommands(Connection* connection, JobPtr job, Millis duration, CommandSink sink);

} // namespace keyscope
