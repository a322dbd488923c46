#include "engine/monitor/command_monitor.h"

#include <charconv>

namespace keyscope {

std::optional<MonitoredCommand> MonitoredCommand::parse(ByteView line) {
    // 1700000000.123456 [0 127.0.0.1:50000] "get" "key"
    const size_t open = line.find(" [");
    const size_t close = line.find("] \"");
    if (open == ByteView::npos || close == ByteView::npos || close < open + 2)
        return std::nullopt;
    const ByteView origin = line.substr(open + 2, close - open - 2);
    MonitoredCommand command{.client = origin.substr(origin.find(' ') + 1), .words = line.substr(close + 2)};
    std::from_chars(origin.data(), origin.data() + origin.size(), command.database);
    return command;
}

Task<Status> monitorCommands(Connection* connection, JobPtr job, Millis duration, CommandSink sink) {
    auto found = co_await connection->findNodes();
    if (!found)
        co_return found;
    QObject listener; // after it no message reaches the sink
    std::optional<Error> lost;
    std::vector<LinkPtr> links;
    for (int node = 0; node < connection->nodeCount(); ++node) {
        const auto link = co_await connection->openLink(0, node);
        if (!link)
            co_return link.error();
        links.push_back(*link);
    }
    // Only now, so that the logins are not among the commands.
    for (int node = 0; node < std::ssize(links); ++node) {
        Link* link = links[static_cast<size_t>(node)].get();
        link->listen();
        QObject::connect(link, &Link::published, &listener, [&sink, node](const Replies& lines) {
            for (const Reply& line : lines) {
                if (const auto command = MonitoredCommand::parse(view(line.bytes)))
                    sink(node, *command);
            }
        });
        const auto started = co_await link->call(Command("MONITOR"));
        if (!started)
            co_return started.error();
        QObject::connect(link, &Link::closed, &listener, [&lost](const Error& reason) { lost = reason; });
    }

    duration = std::min(duration, longestMonitoring);
    job->beginPhase(Text::tr("Monitoring"), duration.count());
    const Instant start = Clock::now();
    for (Millis passed{}; passed < duration && !lost && !job->cancelled();) {
        const bool running = co_await connection->scope().sleep(std::min(50ms, duration - passed));
        if (!running)
            co_return cancelledError();
        const auto now = std::chrono::duration_cast<Millis>(since(start));
        job->advance((now - std::exchange(passed, now)).count());
    }
    Status outcome = lost ? Status(*lost) : Done{};
    for (const LinkPtr& link : links)
        link->close();
    co_return outcome;
}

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
