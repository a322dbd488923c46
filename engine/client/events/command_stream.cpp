#include "engine/client/events/command_stream.h"

#include "engine/base/quoting.h"
#include "engine/formats/resp/command_traits.h"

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

MonitoredCommand::Use MonitoredCommand::use() const {
    std::vector<Bytes> parts;
    for (const std::string& word : splitQuoted(words).value_or(std::vector<std::string>()))
        parts.push_back(toBytes(word));
    if (parts.empty())
        return {};
    const Command command(parts);
    Use use{parts.front().toLower()};
    if (isOneOf(command, {"type", "pttl", "memory", "object", "spublish", "watch"}))
        return use;
    size_t step = 0;
    if (isOneOf(command, {"mset", "msetnx"}))
        step = 2;
    else if (isOneOf(command, {"mget", "del", "unlink", "exists", "touch", "sinter", "sunion", "sdiff",
                               "pfcount", "rename", "renamenx", "rpoplpush"}))
        step = 1;
    for (size_t i = 1; step > 0 && i < parts.size(); i += step)
        use.keys.push_back(parts[i]);
    if (const Bytes* key = step == 0 ? routingKey(command) : nullptr)
        use.keys.push_back(*key);

    const auto readFrom = [&](size_t first, size_t count) {
        for (size_t i = first; i < parts.size() && i - first < count; ++i)
            use.read.push_back(parts[i]);
    };
    if (isOneOf(command, {"blpop", "brpop", "bzpopmin", "bzpopmax"})) {
        readFrom(1, parts.size() - 2);
    } else if (isOneOf(command, {"getex",      "getdel", "getset",     "hgetex",  "hgetdel", "lpop",
                                 "rpop",       "lmpop",  "blmpop",     "lmove",   "blmove",  "rpoplpush",
                                 "brpoplpush", "spop",   "zpopmin",    "zpopmax", "zmpop",   "bzmpop",
                                 "xreadgroup", "xclaim", "xautoclaim", "sort"})) {
        use.read.assign(use.keys.begin(), use.keys.begin() + (use.keys.empty() ? 0 : 1));
    } else if (isNamed(command, "copy") && parts.size() > 2) {
        use.keys = {parts[2]};
        readFrom(1, 1);
    } else if (isNamed(command, "bitop")) {
        readFrom(3, parts.size());
    } else if (isOneOf(command, {"sinterstore", "sunionstore", "sdiffstore", "pfmerge"})) {
        readFrom(2, parts.size());
    } else if (isOneOf(command, {"zinterstore", "zunionstore", "zdiffstore"}) && parts.size() > 3) {
        readFrom(3, parts[2].toUInt());
    } else if (isOneOf(command, {"zrangestore", "geosearchstore"})) {
        readFrom(2, 1);
    }
    return use;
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
    emit connection->scope().jobEnded("MONITOR", QDateTime::currentMSecsSinceEpoch() - job->progress().done);
    Status outcome = lost ? Status(*lost) : Done{};
    for (const LinkPtr& link : links)
        link->close();
    co_return outcome;
}

} // namespace keyscope
