#include "engine/base/platform.h"
#include "engine/base/version.h"
#include "engine/embedded/commands/arithmetic.h"
#include "engine/embedded/commands/identity.h"
#include "engine/embedded/scripting/scripts.h"
#include "engine/embedded/storage/store.h"

#include <QSysInfo>

namespace keyscope::embedded {
namespace {

struct InfoWriter {
    const Server& server;
    std::string text;

    template <typename... Parts>
    void line(ByteView name, const Parts&... value) {
        text += join(name, ":", value..., "\r\n");
    }

    void size(ByteView name, size_t bytes) {
        line(name, bytes);
        auto amount = static_cast<double>(bytes);
        size_t unit = 0;
        for (; amount >= 1024 && unit < 5; ++unit)
            amount /= 1024;
        line(join(name, "_human"), withDecimals(amount, unit == 0 ? 0 : 2),
             ByteView("BKMGTP").substr(unit, 1));
    }

    void about() {
        const qint64 uptime =
            std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - server.startedAt).count();
        line("redis_version", redisVersion);
        line("keyscope_version", version());
        line("redis_mode", "standalone");
        line("os", QSysInfo::prettyProductName().toStdString());
        line("arch_bits", int{QSysInfo::WordSize});
        line("process_id", QCoreApplication::applicationPid());
        line("run_id", server.runId);
        line("tcp_port", server.settings.port);
        line("server_time_usec", server.keyspace.now, "000");
        line("uptime_in_seconds", uptime);
        line("uptime_in_days", uptime / 86'400);
    }

    void clients() {
        line("connected_clients", server.clients().size());
        line("maxclients", server.settings.maxClients);
        line("blocked_clients", server.waitingCount());
    }

    void memory() {
        const size_t used = server.keyspace.memory();
        size_t overhead = 0;
        for (const auto& database : server.keyspace.databases())
            overhead += database->overhead();
        size("used_memory", used);
        size("used_memory_peak", std::max(used, server.statistics.peakMemory));
        line("used_memory_overhead", overhead);
        line("used_memory_dataset", used - overhead);
        size("used_memory_lua", server.scripts->memory());
        line("number_of_cached_scripts", server.scripts->count());
        size("maxmemory", static_cast<size_t>(server.settings.maxMemory));
        line("maxmemory_policy", server.settings.get("maxmemory-policy"));
        line("mem_allocator", "libc");
        line("lazyfree_pending_objects", server.keyspace.lazyFreeing().pending.load());
        line("lazyfreed_objects", server.keyspace.lazyFreeing().done.load());
    }

    void persistence() {
        const Store* store = server.store.get();
        const Store::Saves dump = store ? store->saves(SaveKind::Dump) : Store::Saves();
        const Store::Saves rewrite = store ? store->saves(SaveKind::Rewrite) : Store::Saves();
        line("loading", 0);
        line("rdb_changes_since_last_save", server.keyspace.changes - dump.changesAtLast);
        line("rdb_bgsave_in_progress", dump.running);
        line("rdb_last_save_time", dump.lastAt / 1000);
        line("rdb_last_bgsave_status", dump.lastFailed ? "err" : "ok");
        line("rdb_last_bgsave_time_sec", dump.lastSeconds);
        line("rdb_saves", dump.count);
        line("aof_enabled", store != nullptr);
        line("aof_rewrite_in_progress", rewrite.running);
        line("aof_rewrite_scheduled", rewrite.scheduled);
        line("aof_last_rewrite_time_sec", rewrite.lastSeconds);
        line("aof_last_bgrewrite_status", rewrite.lastFailed ? "err" : "ok");
        line("aof_rewrites", rewrite.count);
        line("aof_last_write_status", store && store->log().hasFailed() ? "err" : "ok");
        if (store) {
            line("aof_current_size", store->currentSize());
            line("aof_base_size", store->baseSize());
        }
    }

    void stats() {
        const Statistics& counts = server.statistics;
        qint64 errors = 0;
        for (const auto& [code, count] : counts.errors)
            errors += count;
        line("total_connections_received", counts.connectionsReceived);
        line("total_commands_processed", counts.commandsProcessed);
        line("instantaneous_ops_per_sec", counts.commandsPerSecond(Clock::now()));
        line("total_net_input_bytes", counts.inputBytes);
        line("total_net_output_bytes", counts.outputBytes);
        line("rejected_connections", counts.connectionsRejected);
        line("expired_subkeys", counts.expiredFields);
        line("expired_keys", counts.expired);
        line("evicted_keys", counts.evicted);
        line("keyspace_hits", counts.hits);
        line("keyspace_misses", counts.misses);
        line("pubsub_channels", server.pubSub.subscribers(Subscription::Channel).size());
        line("pubsub_patterns", server.pubSub.subscribers(Subscription::Pattern).size());
        line("pubsubshard_channels", server.pubSub.subscribers(Subscription::Shard).size());
        line("total_error_replies", errors);
    }

    void replication() {
        line("role", "master");
        line("connected_slaves", 0);
    }

    void cpu() {
        const ProcessorTime time = processorTime();
        line("used_cpu_sys", withDecimals(time.systemSeconds, 6));
        line("used_cpu_user", withDecimals(time.userSeconds, 6));
    }

    void commandStats() {
        for (const CommandSpec& spec : allCommands()) {
            const Statistics::OfCommand& counts = server.statistics.commands[spec.index];
            const double micros = std::chrono::duration<double, std::micro>(counts.time).count();
            if (counts.calls + counts.rejected > 0)
                line(join("cmdstat_", spec.name), "calls=", counts.calls, ",usec=", qint64(micros),
                     ",usec_per_call=", withDecimals(micros / double(std::max<qint64>(1, counts.calls))),
                     ",rejected_calls=", counts.rejected, ",failed_calls=", counts.failed);
        }
    }

    void errorStats() {
        for (const auto& [code, count] : server.statistics.errors)
            line(join("errorstat_", view(toBytes(code).toPercentEncoding())), "count=", count);
    }

    void cluster() { line("cluster_enabled", 0); }

    void keyspace() {
        for (int index = 0; index < server.keyspace.databaseCount(); ++index) {
            const Database& database = server.keyspace.database(index);
            const std::vector<Key*>& expiring = database.expiring();
            double sum = 0;
            double samples = 0;
            for (size_t i = 0; i < expiring.size(); i += expiring.size() / 64 + 1, ++samples)
                sum += std::clamp(double(expiring[i]->value.expiresAt - server.keyspace.now), 0.0, 1e18);
            if (!database.keys().empty())
                line(join("db", index), "keys=", database.keys().size(), ",expires=", expiring.size(),
                     ",avg_ttl=", qint64(sum / std::max(1.0, samples)));
        }
    }
};

void info(Call& call) {
    static constexpr std::array<std::pair<ByteView, void (InfoWriter::*)()>, 11> sections{{
        {"Server", &InfoWriter::about},
        {"Clients", &InfoWriter::clients},
        {"Memory", &InfoWriter::memory},
        {"Persistence", &InfoWriter::persistence},
        {"Stats", &InfoWriter::stats},
        {"Replication", &InfoWriter::replication},
        {"CPU", &InfoWriter::cpu},
        {"Commandstats", &InfoWriter::commandStats},
        {"Errorstats", &InfoWriter::errorStats},
        {"Cluster", &InfoWriter::cluster},
        {"Keyspace", &InfoWriter::keyspace},
    }};
    std::set<std::string> wanted;
    for (const ByteView word : call.words.subspan(1))
        wanted.insert(lowerCase(word));
    const bool all = wanted.contains("all") || wanted.contains("everything");
    const bool usual = wanted.empty() || wanted.contains("default");
    InfoWriter writer{call.server};
    for (const auto& [title, write] : sections) {
        if (all || (usual && title != "Commandstats") || wanted.contains(lowerCase(title))) {
            writer.text += join(writer.text.empty() ? "# " : "\r\n# ", title, "\r\n");
            (writer.*write)();
        }
    }
    call.reply.verbatim(writer.text);
}

} // namespace

CommandList infoCommands() {
    return {"slow", {{"info", -1, AnyTime | Dangerous, noKeys, info}}};
}

} // namespace keyscope::embedded
