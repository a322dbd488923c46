#include "engine/keyspace/brakes.h"

#include "engine/base/language.h"
#include "engine/base/units.h"

namespace keyscope {
namespace {

constexpr Millis betweenLooks = 200ms;
/// Replicas acknowledge once a second, so a healthy one seems up to that far behind.
constexpr Millis leastLag = 1200ms;
/// For a batch in flight, the buffers of the job's links, and the statistics of commands that are new to the
/// server.
constexpr qint64 spareRoom = 512 << 10;

} // namespace

Task<Brakes::Ptr> Brakes::start(Connection* connection, JobPtr job, BrakeOptions options, Work work) {
    const auto brakes = std::make_shared<Brakes>(*connection, job, options);
    co_await brakes->look();
    brakes->m_first = brakes->m_load;
    job->beforeAdding = std::bind_front(&Brakes::admit, brakes.get());

    // A replica that is behind already shows as such only when its next acknowledgement does not catch up.
    const Instant begun = Clock::now();
    const auto isInDoubt = [&] {
        return !job->brake() && std::ranges::any_of(brakes->m_nodes, [begun](const auto& node) {
            return node.second.offsets.aheadSince().value_or(Instant::max()) <= begun;
        });
    };
    for (bool running = true;
         running && options.replicaLag && work == Work::Much && !job->cancelled() && isInDoubt();) {
        running = co_await connection->scope().sleep(50ms);
        co_await brakes->look();
    }
    connection->scope().spawn(watch(brakes));
    co_return Ptr(brakes);
}

Task<> Brakes::watch(Ptr brakes) {
    while (true) {
        const bool running = co_await brakes->m_connection.scope().sleep(betweenLooks);
        if (!running || brakes->m_stopped)
            co_return;
        co_await brakes->look();
    }
}

Task<> Brakes::look() {
    std::map<int, qint64> seen = m_unseenBytes;
    for (const auto& [node, bytes] : m_nextBytes)
        seen[node] -= bytes;
    const int look = ++m_looks;
    m_load = co_await m_probe.look();
    // What was sent while the answer was on its way stays unseen. Of looks that overlap, the last one counts.
    for (const auto& [node, bytes] : seen)
        m_unseenBytes[node] -= look == m_looks ? bytes : 0;
    for (size_t index = 0; index < m_load.nodes.size(); ++index) {
        const NodeLoad& load = m_load.nodes[index];
        Node& node = m_nodes[index];
        node.offsets.note(load.replicationOffset, load.replicas);
        if (!load.answered)
            continue;

        node.evictedBefore = std::min(node.evictedBefore.value_or(load.evictedKeys), load.evictedKeys);
        node.evicted = load.evictedKeys - *node.evictedBefore;
        // One slow answer can be the job's own batch, or chance, unless it is very slow.
        node.usualLatency = std::min(node.usualLatency, load.latency);
        const bool slow = load.latency > 3 * node.usualLatency + 100ms;
        node.strain = std::clamp(node.strain + (slow ? 1 : -1) + (slow && load.latency > 1s ? 1 : 0), 0, 2);
        if (slow)
            node.slowest = load.latency;
        node.isSlow = node.strain == 2 || (node.isSlow && node.strain > 0);
    }
    decide();
}

std::optional<int> Brakes::nodeWithoutRoom() const {
    for (const auto& [node, bytes] : m_unseenBytes) {
        if (const NodeLoad load = m_load.of(node); load.evicts && load.room < bytes + spareRoom)
            return node;
    }
    return std::nullopt;
}

Task<> Brakes::admit(std::map<int, qint64> bytes) {
    m_nextBytes = std::move(bytes);
    for (const auto& [node, added] : m_nextBytes)
        m_unseenBytes[node] += added;
    const bool isPastCaring = m_lacksRoom && !holds(Brake::Cause::Eviction);
    if (isPastCaring)
        co_return;
    m_lacksRoom = false;
    if (!nodeWithoutRoom())
        co_return;
    co_await look(); // what was added since the last one is only an estimate
    m_lacksRoom = nodeWithoutRoom().has_value();
    decide();
}

QString Brakes::nameOf(int node) const {
    const QString name = m_connection.shardName(node);
    return name.isEmpty() ? Text::tr("The server") : name;
}

bool Brakes::holds(Brake::Cause cause) const {
    if (m_job->isOverruled(cause))
        return false;
    switch (cause) {
    case Brake::Cause::Eviction:
        return m_options.eviction;
    case Brake::Cause::ReplicaLag:
        return m_options.replicaLag;
    case Brake::Cause::Latency:
        break;
    }
    return m_options.latency;
}

qint64 Brakes::evicted() const {
    qint64 keys = 0;
    for (const auto& [index, node] : m_nodes)
        keys += node.evicted;
    return keys;
}

QString Brakes::evictionReason() const {
    if (!m_nextBytes.empty() && evicted() > 0)
        return Text::tr("The server is at its memory limit, and has evicted %1 since this began. More will "
                        "go to make room.")
            .arg(formatKeys(evicted()));
    if (const std::optional<int> node = m_lacksRoom ? nodeWithoutRoom() : std::nullopt)
        return Text::tr("%1 has %2 left below its memory limit. To take more, it will evict other keys.")
            .arg(nameOf(*node), formatSize(m_load.of(*node).room));
    return {};
}

QString Brakes::lagReason() const {
    for (const auto& [index, node] : m_nodes) {
        const auto ahead = node.offsets.aheadSince();
        if (!ahead || index >= m_load.nodes.size() || m_load.nodes[index].replicas.empty())
            continue;
        const auto lag = std::chrono::duration_cast<Millis>(since(*ahead));
        if (lag > std::max(m_options.mostLag, leastLag))
            return Text::tr("The replica %1 is %2 s behind.")
                .arg(std::ranges::min(m_load.nodes[index].replicas, {}, &ListedReplica::offset).name(),
                     shownLocale().toString(double(lag.count()) / 1000, 'f', 1));
    }
    return {};
}

QString Brakes::latencyReason() const {
    for (const auto& [index, node] : m_nodes) {
        if (!node.isSlow || index >= m_load.nodes.size())
            continue;
        return Text::tr("%1 has taken up to %2 to answer, against %3 before this began.")
            .arg(nameOf(static_cast<int>(index)), formatLatency(node.slowest),
                 formatLatency(node.usualLatency));
    }
    return {};
}

void Brakes::decide() {
    if (m_stopped)
        return;
    std::optional<Brake> chosen;
    for (Brake brake :
         {Brake{Brake::Cause::Eviction, evictionReason()}, Brake{Brake::Cause::ReplicaLag, lagReason()},
          Brake{Brake::Cause::Latency, latencyReason()}}) {
        brake.holds = holds(brake.cause);
        if (!brake.reason.isEmpty() && (!chosen || (brake.holds && !chosen->holds)))
            chosen = brake;
    }
    m_job->setBrake(chosen);
}

Task<> Brakes::stop(Report* report) {
    m_stopped = true;
    m_job->beforeAdding = nullptr;
    m_job->setBrake(std::nullopt);
    const bool isInReach = !report->stoppedBy || !isOutOfReach(*report->stoppedBy);
    if (!isInReach || report->done == 0 || m_first.sum(&NodeLoad::usedMemory) == 0)
        co_return;

    const Instant end = Clock::now() + 10s;
    co_await look();
    if (m_load.sum(&NodeLoad::pendingFrees) > 0)
        m_job->beginPhase(Text::tr("Waiting for the server to free the memory"), 0);
    for (bool running = true;
         running && m_load.sum(&NodeLoad::pendingFrees) > 0 && Clock::now() < end && !m_job->cancelled();) {
        running = co_await m_connection.scope().sleep(20ms);
        co_await look();
    }
    if (!m_nextBytes.empty() && evicted() > 0)
        report->notes << Text::tr("The server evicted %1 meanwhile, to stay below its memory limit.")
                             .arg(formatKeys(evicted()));
    if (!std::ranges::all_of(m_load.nodes, &NodeLoad::answered) ||
        !std::ranges::all_of(m_first.nodes, &NodeLoad::answered))
        co_return;
    if (m_load.sum(&NodeLoad::pendingFrees) > 0)
        report->notes << Text::tr("The server is still freeing memory in the background.");
    const bool allHaveLimits =
        std::ranges::all_of(m_load.nodes, [](const NodeLoad& node) { return node.memoryLimit > 0; });
    report->memory = {m_first.sum(&NodeLoad::usedMemory), m_load.sum(&NodeLoad::usedMemory),
                      allHaveLimits ? m_load.sum(&NodeLoad::memoryLimit) : 0};
}

} // namespace keyscope
