#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

void memoryUsage(Call& call) {
    for (size_t i = 3; i < call.size(); i += 2) {
        if (!call.is(i, "samples", 1) || call.integer(i + 1) < 0)
            syntaxError();
    }
    // Values keep count of their memory, so there is nothing to sample.
    const Key* key = call.database().keys().find(call[2]);
    key ? call.replyCount(key->memory() + key->value.value.memory()) : call.reply.nil();
}

void memoryStats(Call& call) {
    const auto total = static_cast<qint64>(call.keyspace.memory());
    const qint64 peak = std::max(total, static_cast<qint64>(call.server.statistics.peakMemory));
    std::vector<int> used;
    qint64 keys = 0;
    qint64 overhead = 0;
    for (int index = 0; index < call.keyspace.databaseCount(); ++index) {
        const Database& database = call.keyspace.database(index);
        keys += static_cast<qint64>(database.keys().size());
        overhead += static_cast<qint64>(database.overhead());
        if (!database.keys().empty())
            used.push_back(index);
    }
    const auto replyPercentage = [&call](ByteView name, qint64 part, qint64 whole) {
        call.reply.bulk(name);
        call.reply.real(Digits(whole == 0 ? 0.0 : 100.0 * double(part) / double(whole)));
    };
    call.reply.map(10 + used.size());
    call.replyField("peak.allocated", peak);
    call.replyField("total.allocated", total);
    call.replyField("startup.allocated", 0);
    call.replyField("lua.caches", static_cast<qint64>(call.server.scripts->memory()));
    for (const int index : used) {
        const Database& database = call.keyspace.database(index);
        call.reply.bulk(join("db.", index));
        call.reply.map(2);
        call.replyField("overhead.hashtable.main", static_cast<qint64>(database.keys().memory()));
        call.replyField("overhead.hashtable.expires",
                        static_cast<qint64>(database.overhead() - database.keys().memory()));
    }
    call.replyField("overhead.total", overhead);
    call.replyField("keys.count", keys);
    call.replyField("keys.bytes-per-key", keys == 0 ? 0 : total / keys);
    call.replyField("dataset.bytes", total - overhead);
    replyPercentage("dataset.percentage", total - overhead, total);
    replyPercentage("peak.percentage", total, peak);
}

void memoryDoctor(Call& call) {
    constexpr size_t littleMemory = 5 * 1024 * 1024;
    const size_t used = call.keyspace.memory();
    const size_t peak = call.server.statistics.peakMemory;
    const Settings& settings = call.server.settings;
    std::string findings;
    if (peak > littleMemory && peak > used * 3 / 2)
        findings +=
            " * Peak memory: the keyspace once held more than 150% of what it holds now. The process may "
            "keep that memory, and reuses it for new keys.\n";
    if (settings.maxMemory != 0 && used > static_cast<size_t>(settings.maxMemory) / 10 * 9)
        findings += settings.policy == EvictionPolicy::NoEviction
                        ? " * Memory is above 90% of maxmemory, and the policy is noeviction: at the limit, "
                          "writes are refused.\n"
                        : " * Memory is above 90% of maxmemory: at the limit, keys are evicted.\n";
    call.reply.verbatim(!findings.empty() ? "These memory issues were found:\n\n" + findings
                        : used < littleMemory
                            ? "The keyspace is empty or holds very little, so there is nothing to diagnose.\n"
                            : "No memory issues were found.\n");
}

} // namespace

CommandList memoryCommands() {
    return {"slow",
            {
                {"memory|usage", -3, Reads, keyOfSubcommand, memoryUsage},
                {"memory|stats", 2, 0, noKeys, memoryStats},
                {"memory|doctor", 2, 0, noKeys, memoryDoctor},
                // What Redis says when it is built without jemalloc.
                {"memory|purge", 2, 0, noKeys, [](Call& call) { call.reply.ok(); }},
                {"memory|malloc-stats", 2, 0, noKeys,
                 [](Call& call) { call.reply.verbatim("Stats not supported for the current allocator"); }},
            }};
}

} // namespace keyscope::embedded
