#pragma once

#include "engine/connection/connection.h"
#include "engine/core/job.h"
#include "engine/monitor/command_stream.h"
#include "engine/monitor/feed_buffer.h"

namespace keyscope {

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
