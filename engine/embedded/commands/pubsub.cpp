#include "engine/embedded/command_table.h"

namespace keyscope::embedded {
namespace {

void confirm(Call& call, ByteView kind, std::optional<ByteView> pattern) {
    call.reply.array(3);
    call.reply.bulk(kind);
    if (pattern)
        call.reply.bulk(*pattern);
    else
        call.reply.nil();
    call.reply.integer(static_cast<qint64>(call.client.patterns.size()));
    call.server.updateSubscriber(call.client);
}

void subscribe(Call& call) {
    for (size_t i = 1; i < call.size(); ++i) {
        call.client.patterns.emplace(call[i]);
        confirm(call, "psubscribe", call[i]);
    }
}

void unsubscribe(Call& call) {
    std::vector<std::string> leaving;
    for (size_t i = 1; i < call.size(); ++i)
        leaving.emplace_back(call[i]);
    if (leaving.empty())
        leaving.assign(call.client.patterns.begin(), call.client.patterns.end());
    if (leaving.empty())
        confirm(call, "punsubscribe", std::nullopt);
    for (const std::string& pattern : leaving) {
        call.client.patterns.erase(pattern);
        confirm(call, "punsubscribe", pattern);
    }
}

} // namespace

CommandList pubSubCommands() {
    return {
        {"psubscribe", -2, WhileSubscribed, subscribe},
        {"punsubscribe", -1, WhileSubscribed, unsubscribe},
        {"publish", 3, 0, [](Call& call) { call.reply.integer(call.server.publish(call[1], call[2])); }},
    };
}

} // namespace keyscope::embedded
