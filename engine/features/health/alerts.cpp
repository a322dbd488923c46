#include "engine/features/health/alerts.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/client/admin/reports.h"

namespace keyscope {
namespace {

QString checkAnswer(const NodeState& node, qint64 /*threshold*/) {
    const std::optional<Error>& problem = node.sample.problem;
    // A refusal is an answer, and an embedded keyspace that another program has open is no fault.
    if (!problem || problem->isFull || problem->kind == ErrorKind::InUse ||
        (!isOutOfReach(*problem) && problem->kind != ErrorKind::Ssh))
        return {};
    return Text::tr("The server does not answer. %1").arg(problem->message);
}

QString checkMemoryUse(const NodeState& node, qint64 percent) {
    const NodeSample& info = node.sample;
    const double used = info.number("used_memory");
    const double share = double(percent) / 100;
    if (const double system = info.number("total_system_memory"); system > 0 && used >= share * system)
        return Text::tr("The server uses %1 of the machine's %2 of memory.")
            .arg(formatSize(qRound64(used)), formatSize(qRound64(system)));
    const double limit = info.number("maxmemory");
    if (const bool isNear = limit > 0 && used >= share * limit; !isNear)
        return {};
    // A cache sits at its limit by design, for as long as it has something to evict.
    const Bytes policy = info.fields.value("maxmemory_policy");
    const auto databases = databasesOf(std::span(&info, 1));
    const bool hasExpiring =
        std::ranges::any_of(databases, [](const DatabaseStats& each) { return each.expiring > 0; });
    const bool evicts = policy.startsWith("allkeys") || (policy.startsWith("volatile") && hasExpiring);
    if (evicts && node.outOfMemoryLately == 0)
        return {};
    return Text::tr("Memory is at %1 of maxmemory (%2). At the limit, writes are refused: the policy %3 has "
                    "nothing to evict.")
        .arg(formatPercent(used / limit), formatSize(qRound64(limit)), abbreviate(view(policy), 40));
}

QString checkClientCount(const NodeState& node, qint64 percent) {
    const double clients = node.sample.number("connected_clients");
    const double limit = node.sample.number("maxclients");
    if (const bool isNear = limit > 0 && clients * 100 >= double(percent) * limit; !isNear)
        return {};
    return Text::tr("%1 of at most %2 clients are connected.")
        .arg(formatCount(qRound64(clients)), formatCount(qRound64(limit)));
}

QString checkRejections(const NodeState& node, qint64 count) {
    if (node.sample.problem && node.sample.problem->isFull)
        return Text::tr("The server rejects connections, Keyscope's too, because maxclients is reached.");
    if (node.sample.problem || node.rejectedLately < std::max<qint64>(1, count))
        return {};
    return Text::tr("The server has rejected %1 in the last minute, because maxclients was reached.")
        .arg(formatAmount(node.rejectedLately, Noun::Connection));
}

QString checkReplication(const NodeState& node, qint64 /*threshold*/) {
    const QHash<Bytes, Bytes>& info = node.sample.fields;
    if (info.value("master_link_status", "up") != "up")
        return Text::tr("Replication is down: this replica has no link to its master %1.")
            .arg(abbreviate(view(info.value("master_host") + ':' + info.value("master_port")), 80));
    if (node.sample.problem || node.lostReplicas.isEmpty())
        return {};
    return Text::tr("Replication is down: the replica %1 is no longer connected.")
        .arg(node.lostReplicas.join(", "));
}

QString checkLag(const NodeState& node, qint64 seconds) {
    const auto worst = std::ranges::max_element(node.replicas, {}, &std::pair<ListedReplica, Millis>::second);
    if (node.sample.problem || worst == node.replicas.end() ||
        worst->second < std::chrono::seconds(std::max<qint64>(1, seconds)))
        return {};
    return Text::tr("The replica %1 is %2 behind.").arg(worst->first.name(), formatDuration(worst->second));
}

QString checkPersistence(const NodeState& node, qint64 /*threshold*/) {
    const auto failed = [&node](const char* field) { return node.sample.fields.value(field, "ok") != "ok"; };
    if (failed("aof_last_write_status"))
        return Text::tr("The server cannot write to its AOF. Its log says why.");
    if (failed("rdb_last_bgsave_status"))
        return Text::tr(
            "The last save of a snapshot failed, and the server may refuse writes. Its log says why.");
    if (failed("aof_last_bgrewrite_status"))
        return Text::tr("The last rewrite of the AOF failed. The server's log says why.");
    return {};
}

QString checkCluster(const NodeState& node, qint64 /*threshold*/) {
    if (node.sample.problem || node.cluster.isEmpty())
        return {};
    const qint64 failing = node.cluster.value("cluster_slots_fail").toLongLong() +
                           node.cluster.value("cluster_slots_pfail").toLongLong();
    if (node.cluster.value("cluster_state", "ok") != "ok")
        return Text::tr("The cluster is down: its state is “%1”.")
            .arg(abbreviate(view(node.cluster.value("cluster_state")), 20));
    return failing > 0
               ? Text::tr("Slots of the cluster whose master does not answer: %1.").arg(formatCount(failing))
               : QString();
}

QString checkLatency(const NodeState& node, qint64 millis) {
    if (node.sample.problem || node.sample.latency - node.usualLatency < Millis(std::max<qint64>(1, millis)))
        return {};
    return Text::tr("Answers take up to %1, against %2 at best.")
        .arg(formatLatency(node.sample.latency), formatLatency(node.usualLatency));
}

} // namespace

const std::vector<AlertRule>& alertRules() {
    static const std::vector<AlertRule> rules{
        {"no_answer", Text::tr("No answer"), {}, {.seconds = 10}, true, checkAnswer},
        {"memory",
         Text::tr("Memory nearly full"),
         "%",
         {.threshold = 90, .seconds = 30},
         false,
         checkMemoryUse},
        {"clients",
         Text::tr("Close to maxclients"),
         "%",
         {.threshold = 90, .seconds = 30},
         false,
         checkClientCount},
        {"rejected_clients",
         Text::tr("Clients rejected"),
         Text::tr("per minute"),
         {.threshold = 1},
         true,
         checkRejections},
        {"replication_down", Text::tr("Replication down"), {}, {.seconds = 10}, true, checkReplication},
        {"replica_lag",
         Text::tr("Replica behind"),
         Text::tr("s"),
         {.threshold = 5, .seconds = 10},
         false,
         checkLag},
        {"save_failed", Text::tr("Save or AOF write failed"), {}, {}, true, checkPersistence},
        {"cluster_state", Text::tr("Cluster unhealthy"), {}, {.seconds = 10}, true, checkCluster},
        {"latency",
         Text::tr("High latency"),
         Text::tr("ms"),
         {.threshold = 100, .seconds = 10},
         false,
         checkLatency}};
    return rules;
}

AlertSetting AlertRule::settingIn(const AlertSettings& settings) const {
    const AlertSetting own = settings.value(id, defaults);
    return {own.enabled, own.threshold < 0 ? defaults.threshold : own.threshold,
            own.seconds < 0 ? defaults.seconds : own.seconds};
}

QString Alert::describeRecovery() const {
    const QString sentence = Text::tr("Recovered from “%1”.").arg(rule->title);
    return labelled(node, sentence);
}

std::vector<Alert> conditionsOf(const Health& health, const AlertSettings& settings) {
    std::vector<Alert> alerts;
    for (const AlertRule& rule : alertRules()) {
        const AlertSetting setting = rule.settingIn(settings);
        const bool isOfAllNodes = rule.check == checkCluster;
        for (size_t i = 0; setting.enabled && i < health.nodes.size(); ++i) {
            const QString text = rule.check(health.nodes[i], setting.threshold);
            if (text.isEmpty())
                continue;
            alerts.push_back(
                {&rule, isOfAllNodes ? QString() : health.nodes[i].sample.name, text, health.unixMillis});
            if (isOfAllNodes)
                break;
        }
    }
    return alerts;
}

AlertWatch::Changes AlertWatch::update(const Health& health, const AlertSettings& settings) {
    Changes changes;
    const qint64 now = health.unixMillis;
    for (const Alert& holding : conditionsOf(health, settings)) {
        Entry& entry = m_entries.try_emplace({holding.rule, holding.node}, Entry{holding}).first->second;
        entry.alert.text = holding.text;
        entry.lastHeld = now;
        if (now - entry.alert.since >= 1000 * holding.rule->settingIn(settings).seconds &&
            !std::exchange(entry.isRaised, true))
            changes.raised.push_back(entry.alert);
    }
    for (auto& [key, entry] : m_entries) {
        // A node that does not answer has not recovered from anything.
        if (entry.isRaised &&
            std::ranges::any_of(health.nodes, [&name = entry.alert.node](const NodeState& node) {
                return node.sample.problem && node.sample.name == name;
            }))
            entry.lastHeld = now;
    }
    std::erase_if(m_entries, [&](const auto& each) {
        const Entry& entry = each.second;
        if (!entry.alert.rule->settingIn(settings).enabled)
            return true;
        // One look that finds nothing does not start the time over.
        const bool isOver = now - entry.lastHeld >= (entry.isRaised ? recoveryTime : Millis(1'500)).count();
        if (isOver && entry.isRaised)
            changes.ended.push_back(entry.alert);
        return isOver;
    });
    return changes;
}

std::vector<Alert> AlertWatch::active() const {
    std::vector<Alert> alerts;
    for (const auto& [key, entry] : m_entries) {
        if (entry.isRaised)
            alerts.push_back(entry.alert);
    }
    std::ranges::stable_partition(alerts, [](const Alert& alert) { return alert.rule->isCritical; });
    return alerts;
}

} // namespace keyscope
