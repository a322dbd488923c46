#include "engine/features/monitor/command_monitor.h"

namespace keyscope {

Running<Done> CommandMonitor::run(Millis duration, const Bytes& text) {
    return startJob<Done>(m_connection.scope(),
                          [=, this](const JobPtr& job) { return list(job, duration, text); });
}

Task<Status> CommandMonitor::list(JobPtr job, Millis duration, Bytes text) {
    const CommandSink sink = [this, &text](int node, const MonitoredCommand& command) {
        const ByteView words = command.words;
        if ((!text.isEmpty() &&
             std::ranges::search(words, view(text), {}, toLowerAscii, toLowerAscii).empty()) ||
            !hasRoom())
            return;
        const size_t nameEnd = std::min(words.find('"', 1), words.size());
        add({.unixMillis = QDateTime::currentMSecsSinceEpoch(),
             .database = command.database,
             .event = toBytes(words.substr(1, nameEnd - 1)),
             .key = toBytes(words.substr(std::min(nameEnd + 2, words.size()), FeedEntry::longestKey + 1)),
             .node = m_connection.shardName(node),
             .client = toBytes(command.client)});
    };
    auto status = co_await monitorCommands(&m_connection, job, duration, sink);
    flush();
    co_return status;
}

} // namespace keyscope
