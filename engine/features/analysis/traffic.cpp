#include "engine/features/analysis/traffic.h"

#include "engine/client/events/command_stream.h"
#include "engine/features/analysis/prefix_tree.h"
#include "engine/formats/resp/command_traits.h"

namespace keyscope {
namespace {

/// By the server's own flags, or else by what Keyscope knows.
Task<QSet<Bytes>> findWriters(Connection* connection, QList<Bytes> commands) {
    Pipeline questions;
    for (const Bytes& name : std::as_const(commands))
        questions.emplace_back("COMMAND", "INFO", name);
    const auto link = co_await connection->openLink(0, 0);
    Result<Replies> replies = cancelledError();
    if (link)
        replies = co_await (*link)->send(std::move(questions));
    QSet<Bytes> writers;
    for (size_t i = 0; const Bytes& name : std::as_const(commands)) {
        const std::vector<Reply> flags = replies ? (*replies)[i++].at(0).at(2).items : std::vector<Reply>();
        const auto has = [&flags](const char* flag) {
            return std::ranges::count(flags, Bytes(flag), &Reply::bytes) > 0;
        };
        if (has("write") || (!has("readonly") && !changesNothing(Command(std::vector{name}))))
            writers << name;
    }
    co_return writers;
}

} // namespace

Task<Result<AnalysisPtr>> sampleTraffic(Connection* connection, JobPtr job, AnalysisPtr analysis,
                                        Millis duration) {
    constexpr qint64 mostCommands = 1'000'000;
    const PrefixRows rows(*analysis);
    QHash<Bytes, QHash<int, qint64>> uses; // by command and row
    qint64 commands = 0;
    const CommandSink count = [&](int, const MonitoredCommand& command) {
        if (++commands >= mostCommands)
            job->cancel();
        if (command.database != analysis->database)
            return;
        const MonitoredCommand::Use use = command.use();
        if (use.command.startsWith("eval") ||
            use.command.startsWith("fcall")) // what a script runs is listed too
            return;
        for (const Bytes& key : use.keys)
            ++uses[use.command][rows.rowOf(view(key)).value_or(-1)];
        for (const Bytes& key : use.read)
            ++uses["get"][rows.rowOf(view(key)).value_or(-1)];
    };
    duration = std::min(duration, longestTrafficSample);
    const auto status = co_await monitorCommands(connection, job, duration, count);
    if (!status)
        co_return status.error();
    const auto writers = co_await findWriters(connection, uses.keys());

    const auto result = std::make_shared<Analysis>(*analysis);
    result->trafficTime = std::clamp(Millis(job->progress().done), 1ms, duration);
    result->otherTraffic = {};
    for (PrefixRow& row : result->prefixes)
        row.traffic = {};
    for (auto command = uses.cbegin(); command != uses.cend(); ++command) {
        const auto figure = writers.contains(command.key()) ? &Traffic::writes : &Traffic::reads;
        for (auto use = command->begin(); use != command->end(); ++use) {
            if (use.key() < 0)
                result->otherTraffic.*figure += *use;
            for (int row = use.key(); row >= 0; row = result->prefixes[static_cast<size_t>(row)].parent)
                result->prefixes[static_cast<size_t>(row)].traffic.*figure += *use;
        }
    }
    co_return AnalysisPtr(result);
}

} // namespace keyscope
