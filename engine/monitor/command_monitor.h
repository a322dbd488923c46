#pragma once

#include "engine/connection/connection.h"
#include "engine/core/job.h"
#include "engine/monitor/feed_buffer.h"

namespace keyscope {

/// A line of MONITOR. The views point into it.
struct MonitoredCommand {
    int database = 0;
    ByteView client;
    /// The command and its arguments, each in quotes.
    ByteView words;

    static std::optional<MonitoredCommand> parse(ByteView line);
};

using CommandSink = std::function<void(int node, const MonitoredCommand& command)>;

constexpr Millis longestMonitoring = 10min;

/// Runs MONITOR on every node until `duration` is over, or the job is cancelled, which is no error.
/// The job's progress is in milliseconds.
Task<Status> monitorCommands(Connection* connection, JobPtr job, Millis duration, CommandSink sink);

/// MONITOR as a list for the window.
class CommandMonitor : public FeedBuffer {
    Q_OBJECT

public:
    explicit CommandMonitor(Connection& connection)
        : FeedBuffer(&connection.scope()), m_connection(connection) {}

    /// Any thread. Lists the commands that contain `text`, in either case.
    Running<Done> run(Millis duration, const Bytes& text);

private:
    Task<Status> list(JobPtr job, Millis duration, Bytes text);

    Connection& m_connection;
};

} // namespace keyscope
