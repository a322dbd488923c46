#pragma once

#include "engine/base/job.h"
#include "engine/client/connection/connection.h"
#include "engine/client/events/command_stream.h"
#include "engine/features/monitor/feed_buffer.h"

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
