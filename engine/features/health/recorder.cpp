#include "engine/features/health/recorder.h"

#include "engine/base/units.h"

namespace keyscope {
namespace {

/// From here on a wait counts as no answer.
constexpr Millis longestWait = 3s;

} // namespace

Recorder::Recorder(Connection& connection, ServerAdmin& admin, const QString& path)
    : QObject(&connection.scope()), m_connection(connection), m_admin(admin), m_history(path, this) {
    connect(&connection.scope(), &TaskScope::jobEnded, this, [this](const QString& name, qint64 startedAt) {
        const HistoryEvent event{
            HistoryEvent::Kind::Job,    startedAt,     QDateTime::currentMSecsSinceEpoch(), {},
            QString::number(startedAt), name.left(200)};
        if (m_isStarted)
            m_history.add({.events = {event}});
        else if (!m_connection.frozenAt())
            m_history.addIfKept(event);
    });
}

void Recorder::configure(const HistorySettings& history, const AlertSettings& alerts) {
    m_connection.scope().post([=, this] {
        if (std::exchange(m_settings, history) != history)
            m_history.configure(history);
        m_alertSettings = alerts;
    });
}

void Recorder::start() {
    m_connection.scope().post([this] {
        if (!std::exchange(m_isStarted, true))
            m_connection.scope().spawn(run());
    });
}

void Recorder::setWatched(bool watched) {
    m_connection.scope().post([this, watched] { m_isWatched = watched; });
}

QFuture<Result<std::vector<Alert>>> Recorder::check() {
    return m_connection.scope().request([this] { return look(); });
}

Task<> Recorder::run() {
    while (!m_connection.scope().stopping()) {
        if (m_settings.records || m_isWatched) {
            co_await takeRound();
            continue;
        }
        if (!std::exchange(m_health, {}).nodes.empty()) {
            m_alerts = {};
            emit sampled(m_health, {});
        }
        co_await m_connection.scope().sleep(250ms);
    }
}

Task<> Recorder::takeRound() {
    constexpr qint64 pingMillis = 250;
    TaskScope& scope = m_connection.scope();
    if (m_connection.retryIn(0) == 0ms)
        std::ignore = co_await m_connection.findNodes(); // the sample tells of a failure
    const qint64 second = QDateTime::currentSecsSinceEpoch();
    for (int index = 0; index < m_connection.nodeCount(); ++index) {
        if (!m_nodes[index].isSampling)
            scope.spawn(sample(index));
    }
    bool isPublished = false;
    // Rounds begin with the clock's seconds, so that each second gets one sample.
    for (bool running = true; running;) {
        const bool isComplete =
            std::ranges::none_of(m_nodes, [](const auto& node) { return node.second.isSampling; });
        const Millis toNextPing(pingMillis + 2 - QDateTime::currentMSecsSinceEpoch() % pingMillis);
        if (isComplete && !std::exchange(isPublished, true))
            publish();
        const Millis wait = isPublished ? toNextPing : std::min(toNextPing, 25ms);
        running = co_await scope.sleep(wait);
        if (QDateTime::currentSecsSinceEpoch() != second)
            break;
        for (int index = 0; running && wait == toNextPing && index < m_connection.nodeCount(); ++index) {
            if (!m_nodes[index].isPinging && !m_nodes[index].follower.state().sample.problem)
                scope.spawn(ping(index));
        }
    }
    if (!isPublished && !scope.stopping())
        publish();
}

Task<> Recorder::ping(int index) {
    Node& node = m_nodes[index];
    node.isPinging = true;
    const auto opened = co_await m_admin.linkTo(index).send(0, Pipeline()); // connecting is no latency
    const Instant start = Clock::now();
    if (opened) {
        const auto answered = co_await m_admin.linkTo(index).send(0, Pipeline(1, Command("PING")));
        if (answered)
            node.worstPing = std::max(node.worstPing, since(start));
    }
    node.isPinging = false;
}

Task<> Recorder::sample(int index) {
    Node& node = m_nodes[index];
    if (const auto& problem = node.follower.state().sample.problem;
        problem && m_connection.retryIn(index) > 0ms)
        co_return;
    node.isSampling = true;
    const Instant askedAt = node.askedAt.value_or(Clock::now());
    node.askedAt = askedAt;
    const std::optional<Error>& earlier = node.follower.state().sample.problem;
    const bool wasStalled = earlier && earlier->kind == ErrorKind::TimedOut;
    auto sample = co_await m_admin.sampleNode(index);
    const QString address = m_connection.nodeName(index);
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    node.follower.takeSample(address, sample, now);
    if (!sample.problem || !isOutOfReach(*sample.problem))
        node.askedAt.reset();
    if (!sample.problem) {
        const Micros waited = since(askedAt);
        if (node.hasSample && waited >= longestWait)
            node.follower.noteSilence(node.answeredAs, std::chrono::duration_cast<Millis>(waited));
        node.answeredAs = sample.name;
        if (wasStalled) // as opposed to away
            sample.latency = waited;
        sample.latency = std::max(sample.latency, std::exchange(node.worstPing, {}));
        co_await readLogs(index, &sample);
        node.follower.noteLatency(sample.latency);
        m_unsaved.samples.push_back(HistorySample::of(now / 1000, sample, node.follower.state().metrics));
    }
    for (const HistoryEvent& event : node.follower.takeEvents())
        note(event);
    node.hasSample = true;
    node.isSampling = false;
}

Task<> Recorder::readLogs(int index, NodeSample* sample) {
    Node& node = m_nodes[index];
    ReconnectingLink& link = m_admin.linkTo(index);
    const Instant now = Clock::now();
    if (now >= node.slowLogDue) {
        auto entries = co_await link.call(0, Command("SLOWLOG", "GET", 1));
        if (entries && std::ranges::any_of(readSlowLog({}, *entries), [&node](const SlowCommand& newest) {
                return node.follower.isNew(newest);
            }))
            entries = co_await link.call(0, Command("SLOWLOG", "GET", ServerAdmin::slowLogEntries));
        if (entries) // a ping sees only the rest of a stall
            sample->latency = std::max(sample->latency, node.follower.takeSlowLog(readSlowLog({}, *entries)));
        else if (isWithheld(entries.error()))
            node.slowLogDue = now + 10min;
    }
    if (now < node.latencyEventsDue)
        co_return;
    node.latencyEventsDue = now + 3s;
    Pipeline questions;
    questions.emplace_back("LATENCY", "LATEST");
    if (m_connection.isSharded())
        questions.emplace_back("CLUSTER", "INFO");
    const auto replies = co_await link.send(0, std::move(questions));
    if (!replies)
        co_return;
    node.follower.takeLatencyEvents(replies->front());
    if (replies->size() > 1 && !replies->back().isError())
        node.follower.takeClusterInfo(replies->back().bytes);
    if (std::ranges::all_of(*replies, &Reply::failsProbe))
        node.latencyEventsDue = now + 10min;
}

void Recorder::note(const HistoryEvent& event) {
    if (m_isStarted) // at once, so that none that was reported is lost when the program ends
        m_history.add({.events = {event}});
    if (event.end - event.time <= 1'000 || event.kind == HistoryEvent::Kind::Silence)
        emit happened(event);
}

void Recorder::publish() {
    m_health = {QDateTime::currentMSecsSinceEpoch()};
    for (const auto& [index, node] : m_nodes) {
        // The first answer can take long for good reasons, as when an embedded keyspace loads.
        const bool isLate =
            (node.hasSample || !m_isStarted) && node.askedAt && since(*node.askedAt) >= longestWait;
        if (index >= m_connection.nodeCount() || (!node.hasSample && !isLate))
            continue;
        NodeSample& sample = m_health.nodes.emplace_back(node.follower.state()).sample;
        if (isLate && !sample.problem)
            sample = {.name = m_connection.shardName(index),
                      .problem = Error{ErrorKind::TimedOut,
                                       tr("It has been silent for %1.")
                                           .arg(formatDuration(
                                               std::chrono::duration_cast<Millis>(since(*node.askedAt))))}};
    }
    if (!m_isStarted)
        return;
    const qint64 now = m_health.unixMillis;
    const AlertWatch::Changes changes = m_alerts.update(m_health, m_alertSettings);
    const auto markOf = [](const Alert& alert) {
        return alert.rule->id + ('@' + QString::number(alert.since / 10'000));
    };
    for (const Alert& alert : changes.raised)
        note({HistoryEvent::Kind::Alert, now, now, alert.node, markOf(alert), alert.text});
    for (const Alert& alert : changes.ended)
        note({HistoryEvent::Kind::Recovery, now, now, alert.node, markOf(alert), alert.describeRecovery()});
    if (!m_unsaved.samples.empty())
        m_history.add(std::exchange(m_unsaved, {}));
    emit sampled(m_health, m_alerts.active());
}

Task<Result<std::vector<Alert>>> Recorder::look() {
    const AlertRule& lagRule = *std::ranges::find(alertRules(), ByteView("replica_lag"), &AlertRule::id);
    const Instant start = Clock::now();
    const Millis lagTime =
        std::chrono::seconds(std::min<qint64>(lagRule.settingIn(m_alertSettings).threshold, 60)) + 3s;
    std::vector<Alert> before, now;
    // A lag in seconds shows only by watching a replica that does not catch up.
    const auto isInDoubt = [&] {
        return since(start) < lagTime && std::ranges::count(now, &lagRule, &Alert::rule) == 0 &&
               std::ranges::any_of(
                   m_nodes,
                   [start](const auto& node) { return node.second.follower.isAheadSince(start + 1s); });
    };
    for (int round = 0; round < 2 || std::ssize(m_health.nodes) < m_connection.nodeCount() || isInDoubt();
         ++round) {
        co_await takeRound();
        if (m_connection.scope().stopping())
            co_return cancelledError();
        before = std::exchange(now, conditionsOf(m_health, m_alertSettings));
    }
    for (const NodeState& node : m_health.nodes) {
        if (node.sample.problem && !isWithheld(*node.sample.problem) &&
            (!isOutOfReach(*node.sample.problem) || node.sample.problem->kind == ErrorKind::InUse))
            co_return Error(*node.sample.problem);
        if (node.sample.problem && isWithheld(*node.sample.problem))
            co_return Error{ErrorKind::Forbidden, tr("The server's health cannot be checked without INFO. %1")
                                                      .arg(node.sample.problem->message)};
    }
    // One slow answer is no alert.
    std::erase_if(now, [&before](const Alert& alert) {
        return ByteView(alert.rule->id) == "latency" &&
               std::ranges::count(before, alert.rule, &Alert::rule) == 0;
    });
    co_return now;
}

} // namespace keyscope
