// The findings that need no look at the keys.
#include "engine/base/language.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/analysis/findings.h"

namespace keyscope {
namespace {

using Severity = Finding::Severity;

constexpr double busyShare = 0.8;

QString sizeOf(double bytes) {
    return formatSize(qRound64(bytes));
}

std::optional<Finding> checkMemory(const NodeSample& node, const Metrics& rates) {
    const double share = rates[Metric::Memory] / rates[Metric::MaxMemory];
    if (!(share > 0.8))
        return std::nullopt;
    const Bytes policy = node.fields.value("maxmemory_policy");
    return Finding{
        "memory_limit",
        share >= 0.95 ? Severity::Critical : Severity::Warning,
        Text::tr("Memory is at %1 of maxmemory").arg(formatPercent(share)),
        Text::tr("%1 of %2 are in use.")
                .arg(sizeOf(rates[Metric::Memory]), sizeOf(rates[Metric::MaxMemory])) +
            ' ' +
            (policy == "noeviction"
                 ? Text::tr("At the limit, writes are refused (noeviction).")
                 : Text::tr("At the limit, keys are evicted (%1).").arg(abbreviate(view(policy), 40))),
        {Remedy::Kind::Prefixes, Text::tr("Show Prefixes")},
        1 + share};
}

std::optional<Finding> checkBottleneck(const NodeSample& node, const Metrics& rates) {
    // The embedded keyspace counts the time of the whole program, with its window.
    if (rates[Metric::Cpu] >= busyShare && !node.fields.contains("keyscope_version")) {
        const auto commands = commandStatsOf({&node, 1});
        return Finding{
            "cpu_bound",
            Severity::Critical,
            Text::tr("The server is CPU-bound"),
            Text::tr(
                "It uses %1 of a core, and runs commands on only one. More memory will not help; cheaper "
                "commands or more shards will.")
                    .arg(formatPercent(rates[Metric::Cpu])) +
                (commands.empty() ? QString()
                                  : ' ' + Text::tr("%1 has taken the most time.")
                                              .arg(abbreviate(view(commands.front().name), 40))),
            {Remedy::Kind::Commands, Text::tr("Show Commands")},
            rates[Metric::Cpu]};
    }
    const bool full = rates[Metric::Memory] >= 0.95 * rates[Metric::MaxMemory];
    const double evicted = node.number("evicted_keys");
    const double refused = std::min(node.part("errorstat_OOM", "count"), 1e15);
    const bool suffers = evicted > 0 || refused > 0;
    if (!full || !suffers)
        return std::nullopt;
    return Finding{
        "memory_bound",
        Severity::Critical,
        Text::tr("The server is memory-bound"),
        (refused > 0
             ? Text::tr("It has refused %1 for lack of memory, and has CPU to spare.")
                   .arg(formatAmount(qRound64(refused), Noun::Command))
             : Text::tr("It has evicted %1, and has CPU to spare.").arg(formatKeys(qRound64(evicted)))) +
            ' ' + Text::tr("Remove data, or raise the limit."),
        {Remedy::Kind::MemorySettings, Text::tr("Memory Settings…")},
        1};
}

std::optional<Finding> checkFragmentation(const NodeSample& /*node*/, const Metrics& rates) {
    constexpr double matters = 100 << 20; // a small server's ratio is mostly its program
    const double wasted = rates[Metric::Resident] - rates[Metric::Memory];
    if (const bool fragmented = rates[Metric::Fragmentation] > 1.5 && wasted >= matters; !fragmented)
        return std::nullopt;
    return Finding{
        "fragmentation",
        Severity::Warning,
        Text::tr("Fragmentation is %1").arg(shownLocale().toString(rates[Metric::Fragmentation], 'f', 2)),
        Text::tr(
            "The process holds %1 for %2 of data. Active defragmentation, or a restart, gives the rest back.")
            .arg(sizeOf(rates[Metric::Resident]), sizeOf(rates[Metric::Memory])),
        {.kind = Remedy::Kind::MemorySettings,
         .label = Text::tr("Defragment…"),
         .settings = {{"activedefrag", "yes"}}},
        wasted / rates[Metric::Resident]};
}

std::optional<Finding> checkHitRate(const NodeSample& node, const Metrics& /*rates*/) {
    const double hits = std::max(node.hits(), 0.0);
    // A preview of an import or an undo is many EXISTS that find nothing.
    const double lookups =
        hits + std::max(node.number("keyspace_misses") - node.part("cmdstat_exists", "calls"), 0.0);
    if (const bool low = lookups >= 10'000 && hits / lookups < 0.8; !low)
        return std::nullopt;
    const bool evicts = node.number("evicted_keys") > 0;
    return Finding{
        "hit_rate",
        Severity::Warning,
        Text::tr("The hit rate is %1").arg(formatPercent(hits / lookups)),
        Text::tr("%1 of %2 lookups found nothing.")
                .arg(formatCount(qRound64(lookups - hits)), formatCount(qRound64(lookups))) +
            ' ' +
            (evicts ? Text::tr("Keys are being evicted, so more memory or an LFU policy may help.")
                    : Text::tr("Nothing is evicted, so TTLs may be too short, or the keys never set.")),
        evicts ? Remedy{Remedy::Kind::MemorySettings, Text::tr("Memory Settings…")}
               : Remedy{Remedy::Kind::Commands, Text::tr("Show Commands")},
        0.8 - hits / lookups};
}

std::optional<Finding> checkClients(const NodeSample& node, const Metrics& rates) {
    const double share = rates[Metric::Clients] / std::max(node.number("maxclients"), 1.0);
    if (!(share >= 0.8))
        return std::nullopt;
    return Finding{"clients",
                   share >= 0.95 ? Severity::Critical : Severity::Warning,
                   Text::tr("Clients are at %1 of maxclients").arg(formatPercent(share)),
                   Text::tr("%1 of %2 are connected. Any more are turned away. Look for a pool that leaks.")
                       .arg(formatCount(qRound64(rates[Metric::Clients])),
                            formatCount(qRound64(node.number("maxclients")))),
                   {Remedy::Kind::Clients, Text::tr("Show Clients")},
                   share};
}

std::optional<Finding> checkKeyCount(const NodeSample& node, const Metrics& /*rates*/) {
    qint64 keys = 0;
    for (const DatabaseStats& database : databasesOf({&node, 1}))
        keys += database.keys;
    if (keys <= 100'000'000)
        return std::nullopt;
    return Finding{
        "key_count",
        Severity::Warning,
        Text::tr("%1 in one process").arg(formatKeys(keys)),
        Text::tr(
            "Above 100 million, saves, restarts and replicas take long. Remove what is not needed, gather "
            "small keys into hashes, or add shards."),
        {Remedy::Kind::Prefixes, Text::tr("Show Prefixes")}};
}

/// The share of a core that SCAN has taken, which is likely to be for Keyscope's own tree.
double scanningShare(const ServerSample& before, const NodeSample& now) {
    const auto earlier = std::ranges::find(before.nodes, now.name, &NodeSample::name);
    if (earlier == before.nodes.end())
        return 0;
    return (now.part("cmdstat_scan", "usec") - earlier->part("cmdstat_scan", "usec")) /
           std::chrono::duration<double, std::micro>(now.at - earlier->at).count();
}

void findKeysCommand(const std::vector<SlowCommand>& slowLog, std::vector<Finding>& findings) {
    std::vector<SlowCommand> calls;
    std::ranges::copy_if(slowLog, std::back_inserter(calls), [](const SlowCommand& command) {
        return command.words.front().toLower() == "keys";
    });
    if (calls.empty())
        return;
    const SlowCommand& worst = *std::ranges::max_element(calls, {}, &SlowCommand::duration);
    findings.push_back(
        {"keys_command",
         Severity::Warning,
         Text::tr("KEYS is in the slow log"),
         Text::tr("“%1” from %2 blocked the server for %3, at %4. Calls in the log: %5. Have that client use "
                  "SCAN.")
             .arg(worst.text().left(80), abbreviate(view(worst.client), 60), formatLatency(worst.duration),
                  formatMoment(worst.unixSeconds * 1000), formatCount(std::ssize(calls))),
         {Remedy::Kind::SlowLog, Text::tr("Show Slow Log")}});
}

void findSlowestCommand(const std::vector<SlowCommand>& slowLog, std::vector<Finding>& findings) {
    const auto isKeys = [](const SlowCommand& command) { return command.words.front().toLower() == "keys"; };
    const auto worst = std::ranges::max_element(slowLog, {}, &SlowCommand::duration);
    // KEYS has its own finding, which must not pass for the worst. Without one, a short stall is no news.
    if (worst == slowLog.end() || isKeys(*worst) ||
        worst->duration < (std::ranges::any_of(slowLog, isKeys) ? 10ms : 50ms))
        return;
    const bool isOld = QDateTime::currentSecsSinceEpoch() - worst->unixSeconds > 86'400;
    findings.push_back(
        {"slow_command",
         isOld ? Severity::Advice : Severity::Warning,
         Text::tr("%1 blocked the server for %2")
             .arg(abbreviate(view(worst->words.front().toUpper()), 40), formatLatency(worst->duration)),
         Text::tr(
             "“%1” from %2, at %3, is the slowest command in the slow log. All other clients waited for it.")
             .arg(worst->nameAndKey(), abbreviate(view(worst->client), 60),
                  formatMoment(worst->unixSeconds * 1000)),
         {Remedy::Kind::SlowLog, Text::tr("Show Slow Log")},
         std::min(1.0, std::chrono::duration<double>(worst->duration).count())});
}

} // namespace

void findServerProblems(const Checkup& checkup, std::vector<Finding>& findings) {
    const std::vector<Metrics> rates = metricsBetween(checkup.before, checkup.now);
    for (const auto check :
         {checkMemory, checkBottleneck, checkFragmentation, checkHitRate, checkClients, checkKeyCount}) {
        // One finding of a kind, about the node where it is worst.
        std::map<ByteView, std::pair<Finding, QStringList>> byKind;
        for (size_t index = 0; index < rates.size(); ++index) {
            const NodeSample& node = checkup.now.nodes[index];
            const auto finding = node.problem ? std::nullopt : check(node, rates[index]);
            if (!finding || (ByteView(finding->id) == "cpu_bound" &&
                             finding->weight - scanningShare(checkup.before, node) < busyShare))
                continue;
            auto& [worst, nodes] = byKind[finding->id];
            const bool isWorst = nodes.isEmpty() || finding->weight > worst.weight;
            nodes.insert(isWorst ? 0 : nodes.size(), node.name);
            if (isWorst)
                worst = *finding;
        }
        for (auto& [id, found] : byKind) {
            auto& [worst, nodes] = found;
            if (!nodes.front().isEmpty())
                worst.title = Text::tr("%1, on %2").arg(worst.title, nodes.front());
            if (nodes.size() > 1)
                worst.evidence =
                    joinSentences({worst.evidence, Text::tr("Also on %1.").arg(nodes.mid(1, 5).join(", "))});
            findings.push_back(worst);
        }
    }
    findSlowestCommand(checkup.slowLog, findings);
    findKeysCommand(checkup.slowLog, findings);
}

} // namespace keyscope
