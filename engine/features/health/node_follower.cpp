#include "engine/features/health/node_follower.h"

#include <cmath>

namespace keyscope {
namespace {

qint64 wholeOrZero(double value) {
    return std::isfinite(value) ? qRound64(value) : 0;
}

} // namespace

qint64 NodeFollower::RecentRise::note(double rise) {
    if (rise > 0)
        rises.emplace_back(Clock::now(), wholeOrZero(rise));
    while (!rises.empty() && since(rises.front().first) > 1min)
        rises.pop_front();
    qint64 sum = 0;
    for (const auto& entry : rises)
        sum += entry.second;
    return sum;
}

void NodeFollower::add(Kind kind, qint64 time, const QString& mark, const QString& subject, qint64 value) {
    m_events.push_back({kind, time, time, m_state.sample.name, mark, subject, value});
}

HistoryEvent& NodeFollower::extend(Kind kind, const QString& subject, qint64 usual) {
    // The mark is coarse, so that two programs mostly agree on it.
    const HistoryEvent begun{kind,
                             m_now - 1'000,
                             m_now,
                             m_state.sample.name,
                             subject + '@' + QString::number(m_now / 10'000),
                             subject,
                             0,
                             usual};
    HistoryEvent& event = m_lasting.try_emplace({kind, subject}, begun).first->second;
    event.end = m_now;
    return event;
}

void NodeFollower::takeSample(const QString& address, NodeSample sample, qint64 unixMillis) {
    m_now = unixMillis;
    m_state.address = address;
    m_state.sample = std::move(sample);
    const NodeSample& now = m_state.sample;
    if (now.problem) {
        m_state.metrics = {};
        return;
    }
    const qint64 offset =
        now.number("server_time_usec") > 0 ? wholeOrZero(now.number("server_time_usec") / 1000) - m_now : 0;
    if (now.latency < 500ms) // else the answer may be old
        m_clockOffset = std::abs(offset) > 2'000 ? offset : 0;

    const bool isSame = noteIdentity(address, now);
    // An average over a long gap would pass for the present.
    const bool follows = isSame && now.at - m_before.at < 30s;
    m_state.metrics = Metrics::of(now, follows ? &m_before : nullptr);
    m_state.usualLatency = std::min(m_state.usualLatency, now.latency);
    // The counters of a server that has just started have risen from zero.
    const auto rise = [&](double value, double before) {
        return isSame ? value - before : now.number("uptime_in_seconds") < 60 ? value : 0;
    };
    m_state.rejectedLately =
        m_rejected.note(rise(now.number("rejected_connections"), m_before.number("rejected_connections")));
    m_state.outOfMemoryLately =
        m_outOfMemory.note(rise(now.part("errorstat_OOM", "count"), m_before.part("errorstat_OOM", "count")));
    noteReplicas(now);
    if (isSame) {
        noteSaves(now);
        noteKeyLoss(now);
    }
    if (const double evicted = now.number("evicted_keys") - m_before.number("evicted_keys");
        isSame && evicted > 0)
        extend(Kind::Eviction, {}, 0).value += wholeOrZero(evicted);
    if (follows)
        noteSurges(now);
    else
        m_usualClients = now.number("connected_clients");

    for (const auto& [key, event] : m_lasting) {
        if (event.end == m_now)
            m_events.push_back(event);
    }
    std::erase_if(m_lasting, [this](const auto& entry) { return m_now - entry.second.end > 10'000; });
    m_before = now;
    m_keysBefore = wholeOrZero(m_state.metrics[Metric::Keys]);
    m_addressBefore = address;
}

void NodeFollower::noteLatency(Micros latency) {
    m_state.sample.latency = latency;
    m_state.metrics.at(Metric::Latency) = std::chrono::duration<double, std::milli>(latency).count();
}

void NodeFollower::noteSilence(const QString& node, Millis duration) {
    add(Kind::Silence, m_now - duration.count(), QString::number(m_now / 5'000), {},
        Micros(duration).count());
    m_events.back().end = m_now;
    m_events.back().node = node;
}

void NodeFollower::noteKeyLoss(const NodeSample& now) {
    QString command;
    for (const char* name : {"flushdb", "flushall"}) {
        const Bytes field = Bytes("cmdstat_") + name;
        if (now.part(field, "calls") > m_before.part(field, "calls"))
            command = QString(name).toUpper();
    }
    const qint64 keys = wholeOrZero(m_state.metrics[Metric::Keys]);
    const qint64 fall = m_keysBefore - keys;
    const auto rise = [&](const char* field) {
        return wholeOrZero(now.number(field) - m_before.number(field));
    };
    const qint64 deleted = fall - rise("expired_keys") - rise("evicted_keys");
    if (command.isEmpty() && (deleted < 100 || deleted < m_keysBefore / 100))
        return;
    HistoryEvent& loss = extend(Kind::KeyLoss, command, m_keysBefore);
    loss.value = std::max(loss.value, loss.usual - keys);
}

bool NodeFollower::noteIdentity(const QString& address, const NodeSample& now) {
    const Bytes runId = now.fields.value("run_id");
    const bool isFirst = m_before.fields.isEmpty();
    const bool isSame = !isFirst && runId == m_before.fields.value("run_id") &&
                        !(now.number("uptime_in_seconds") < m_before.number("uptime_in_seconds"));
    const Bytes role = now.fields.value("role");
    const QString mark = QString::fromLatin1(runId + role + now.fields.value("master_replid"));
    const Bytes formerLine = now.fields.value("master_replid2");
    const bool succeeds =
        !formerLine.isEmpty() && formerLine == m_before.fields.value("master_replid") &&
        now.number("uptime_in_seconds") > std::chrono::duration<double>(now.at - m_before.at).count() + 1;
    if (isSame && role != m_before.fields.value("role"))
        add(Kind::Failover, m_now, mark,
            (role == "master" ? Text::tr("%1 has become a master.") : Text::tr("%1 has become a replica."))
                .arg(address));
    else if (!isFirst && address != m_addressBefore && (succeeds || now.name.isEmpty()))
        add(Kind::Failover, m_now, mark,
            Text::tr("%1 has taken over from %2.").arg(address, m_addressBefore));
    else if (!isFirst && !isSame && succeeds)
        add(Kind::Failover, m_now, mark, Text::tr("A replica has taken over at %1.").arg(address));
    if (!isSame && now.number("uptime_in_seconds") >= 0 && !runId.isEmpty())
        add(Kind::Restart, m_now - 1000 * wholeOrZero(now.number("uptime_in_seconds")),
            QString::fromLatin1(runId));
    if (!isSame || role != m_before.fields.value("role")) {
        m_replicasSeen.clear();
        m_offsets = {};
    }
    return isSame;
}

void NodeFollower::noteSaves(const NodeSample& now) {
    const auto rose = [&](const char* field) { return now.number(field) > m_before.number(field); };
    const bool countsForks = now.fields.contains("total_forks");
    const bool saved = rose("rdb_last_save_time") && !(m_before.number("rdb_bgsave_in_progress") > 0);
    if (!rose("total_forks") && !saved &&
        (countsForks || !(rose("rdb_bgsave_in_progress") || rose("aof_rewrite_in_progress"))))
        return;
    QString subject;
    if (saved || rose("rdb_saves") || now.number("rdb_bgsave_in_progress") > 0)
        subject = "RDB";
    else if (rose("aof_rewrites") || now.number("aof_rewrite_in_progress") > 0)
        subject = "AOF";
    const Bytes mark = now.fields.value("run_id") + ' ' +
                       (rose("total_forks") ? now.fields.value("total_forks") : Bytes::number(m_now / 2'000));
    add(Kind::Save, m_now, QString::fromLatin1(mark), subject,
        rose("total_forks") ? wholeOrZero(now.number("latest_fork_usec")) : 0);
}

void NodeFollower::noteSurges(const NodeSample& now) {
    const double seconds = std::chrono::duration<double>(now.at - m_before.at).count();
    // What lasts for a few minutes becomes the usual.
    const double weight = std::min(1.0, seconds / 120);
    const bool isFirst = !m_usualRates;
    QHash<Bytes, double>& usualRates = isFirst ? m_usualRates.emplace() : *m_usualRates;
    for (auto field = now.fields.begin(); field != now.fields.end(); ++field) {
        if (!field.key().startsWith("cmdstat_"))
            continue;
        const bool isIdle = *field == m_before.fields.value(field.key());
        const double rate =
            isIdle ? 0
                   : std::max(0.0, now.part(field.key(), "calls") - m_before.part(field.key(), "calls")) /
                         std::max(seconds, 0.5);
        double& usual = usualRates[field.key()];
        if (!isFirst && rate >= 3 * usual + 100) {
            const QString name = abbreviate(view(field.key().mid(8).replace('|', ' ').toUpper()), 40);
            HistoryEvent& surge = extend(Kind::CommandSurge, name, wholeOrZero(usual));
            surge.value = std::max(surge.value, wholeOrZero(rate));
        }
        usual += (rate - usual) * (isFirst ? 1 : weight);
    }

    // Connections that last less than a second show only in this counter.
    const double arrivals =
        (now.number("total_connections_received") - m_before.number("total_connections_received")) /
        std::max(seconds, 0.5);
    if (!isFirst && arrivals >= 3 * m_usualArrivals + 50) {
        HistoryEvent& surge = extend(Kind::ClientSurge, "new", wholeOrZero(m_usualArrivals));
        surge.value = std::max(surge.value, wholeOrZero(arrivals));
    }
    if (arrivals >= 0)
        m_usualArrivals += (arrivals - m_usualArrivals) * (isFirst ? 1 : weight);
    const double clients = now.number("connected_clients");
    if (clients >= 1.5 * m_usualClients + 20) {
        HistoryEvent& surge = extend(Kind::ClientSurge, {}, wholeOrZero(m_usualClients));
        surge.value = std::max(surge.value, wholeOrZero(clients));
    }
    m_usualClients += (clients - m_usualClients) * weight;
}

void NodeFollower::noteReplicas(const NodeSample& now) {
    const std::vector<ListedReplica> replicas = listedReplicas(now.fields);
    m_offsets.note(wholeOrZero(now.number("master_repl_offset")), replicas);
    m_state.replicas.clear();
    const Instant seen = Clock::now();
    for (const ListedReplica& replica : replicas) {
        const Millis lag = replica.online ? m_offsets.lagOf(replica) : 0ms;
        m_state.replicas.emplace_back(replica, lag);
        if (!replica.online || replica.port == 0) // no port: a tool that only fetches a snapshot
            continue;
        double& worst = m_state.metrics.at(Metric::ReplicaLag);
        worst = std::fmax(worst, std::chrono::duration<double>(lag).count());
        // One that is new stands in for one that was lost.
        if (!m_replicasSeen.contains(replica.name()) && !m_state.lostReplicas.isEmpty())
            m_replicasSeen.remove(m_state.lostReplicas.takeFirst());
        m_replicasSeen[replica.name()] = seen;
    }
    m_replicasSeen.removeIf([](QMap<QString, Instant>::iterator each) { return since(*each) > 1h; });
    m_state.lostReplicas.clear();
    for (auto each = m_replicasSeen.begin(); each != m_replicasSeen.end(); ++each) {
        if (*each != seen)
            m_state.lostReplicas << each.key();
    }
}

QString NodeFollower::markOf(const SlowCommand& command) {
    return QString::number(command.id) + '@' + QString::number(command.unixSeconds);
}

Micros NodeFollower::takeSlowLog(const std::vector<SlowCommand>& commands) {
    const std::optional<QString> known =
        std::exchange(m_newestSlow, commands.empty() ? QString() : markOf(commands.front()));
    Micros longest{};
    for (const SlowCommand& command : commands) {
        if (markOf(command) == known)
            break;
        if (command.duration < 1ms) // a log that takes every command would crowd out all else
            continue;
        add(Kind::Slow, command.unixSeconds * 1000 - m_clockOffset, markOf(command), command.nameAndKey(),
            command.duration.count());
        if (known && m_now - m_events.back().time < 5'000)
            longest = std::max(longest, command.duration);
    }
    return longest;
}

void NodeFollower::takeLatencyEvents(const Reply& latest) {
    for (const Reply& entry : latest.items) {
        const Bytes& name = entry.at(0).bytes;
        const qint64 second = std::clamp<qint64>(entry.at(1).integer, 0, qint64{1} << 40);
        if (std::exchange(m_latencyEvents[name], second) != second)
            add(Kind::Latency, second * 1000 - m_clockOffset,
                abbreviate(view(name), 40) + '@' + QString::number(second), abbreviate(view(name), 40),
                std::clamp<qint64>(entry.at(2).integer, 0, qint64{1} << 40) * 1000);
    }
}

} // namespace keyscope
