#include "engine/base/glob.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

void getConfig(Call& call) {
    auto settings = call.server.settings.all();
    std::erase_if(settings, [&call](const auto& setting) {
        return std::ranges::none_of(call.words.subspan(2), [&setting](ByteView pattern) {
            return globMatches(lowerCase(pattern), setting.first);
        });
    });
    call.reply.map(settings.size());
    for (const auto& [name, value] : settings) {
        call.reply.bulk(name);
        call.reply.bulk(value);
    }
}

void setConfig(Call& call) {
    if (call.size() % 2 != 0)
        syntaxError();
    for (size_t i = 2; i < call.size(); i += 2) {
        if (!Settings::exists(lowerCase(call[i])))
            fail(join("Unknown option or number of arguments for CONFIG SET - '", quotable(call[i]), "'"));
    }
    Settings changed = call.server.settings;
    std::set<std::string> named;
    for (size_t i = 2; i < call.size(); i += 2) {
        const std::string name = lowerCase(call[i]);
        const std::string complaint =
            named.insert(name).second ? changed.set(name, call[i + 1]) : "duplicate parameter";
        if (!complaint.empty())
            fail(join("CONFIG SET failed (possibly related to argument '", name, "') - ", complaint));
    }
    call.server.settings = changed;
    call.reply.ok();
}

void resetStatistics(Call& call) {
    call.server.resetStatistics();
    call.reply.ok();
}

void getSlowLog(Call& call) {
    if (call.size() > 3)
        call.subcommandError();
    const qint64 wanted = call.size() == 3 ? call.integerIn(2, -1, largestInteger,
                                                            "count should be greater than or equal to -1")
                                           : 10;
    const auto& entries = call.server.slowLog.entries;
    const size_t count = std::min(static_cast<size_t>(wanted), entries.size());
    call.reply.array(count);
    std::for_each_n(entries.begin(), count, [&call](const SlowLog::Entry& entry) {
        call.reply.array(6);
        for (const qint64 number : {entry.id, entry.unixSeconds, entry.micros})
            call.reply.integer(number);
        call.reply.array(entry.words.size());
        for (const std::string& word : entry.words)
            call.reply.bulk(word);
        call.reply.bulk(entry.address);
        call.reply.bulk(entry.clientName);
    });
}

void resetSlowLog(Call& call) {
    call.server.slowLog.entries.clear();
    call.reply.ok();
}

} // namespace

CommandList configCommands() {
    constexpr unsigned configures = Admin | NoScript | AnyTime;
    return {"admin",
            {
                {"config|get", -3, configures, noKeys, getConfig},
                {"config|set", -4, configures, noKeys, setConfig},
                {"config|resetstat", 2, configures, noKeys, resetStatistics},
                {"config|rewrite", 2, configures, noKeys,
                 [](Call&) { fail("The server is running without a config file"); }},
                {"slowlog|get", -2, Admin | AnyTime, noKeys, getSlowLog},
                {"slowlog|len", 2, Admin | AnyTime, noKeys,
                 [](Call& call) { call.replyCount(call.server.slowLog.entries.size()); }},
                {"slowlog|reset", 2, Admin | AnyTime, noKeys, resetSlowLog},
            }};
}

} // namespace keyscope::embedded
