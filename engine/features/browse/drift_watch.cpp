#include "engine/features/browse/drift_watch.h"

#include <algorithm>

namespace keyscope {
namespace {

using Outcome = TreeLoader::Outcome;

/// Without notifications, a database up to this size is simply scanned again when it has changed.
constexpr qint64 cheapToRescan = 20'000;

} // namespace

Task<> DriftWatch::run() {
    while (!m_state.scope().stopping()) {
        co_await beat();
        co_await m_state.scope().sleep(1s);
    }
}

void DriftWatch::note(const KeyEvent& event) {
    if (!m_beating)
        return;
    ++m_eventsInBeat;
    if (event.removesKey())
        m_removedInBeat.insert(event.key);
}

void DriftWatch::markStale() {
    m_stale = m_wantsRescan = true;
    rescanWhenDue();
    m_state.changed();
}

void DriftWatch::reset() {
    m_stale = m_wantsRescan = false;
    m_rescansInARow = m_missesInARow = 0;
    m_serverKeyCount.reset();
}

bool DriftWatch::isStale() const {
    return m_stale && (m_wantsRescan || m_loader.outcome() == Outcome::Scanning);
}

std::optional<Millis> DriftWatch::rescanInterval() const {
    // Scanning takes a hundredth of the time at most.
    const Millis interval = std::max<Millis>(10s, 100 * m_loader.lastDuration());
    return interval <= 5min ? std::optional(interval) : std::nullopt;
}

Task<Result<Replies>> DriftWatch::askNode(int node) {
    if (m_lastFailures.contains(node) && m_state.connection.retryIn(node) > 0ms)
        co_return Error(m_lastFailures[node]);
    Pipeline questions;
    questions.emplace_back("DBSIZE");
    questions.emplace_back("RANDOMKEY");
    const Instant start = Clock::now();
    auto replies = co_await m_links[node].send(m_state.database, std::move(questions));
    if (replies && replies->front().isError() && replies->front().toError().kind == ErrorKind::Unavailable)
        replies = replies->front().toError();
    if (replies) {
        m_latency = since(start);
        m_lastFailures.erase(node);
    } else {
        m_lastFailures.insert_or_assign(node, replies.error());
    }
    co_return replies;
}

Task<std::optional<DriftWatch::Sample>> DriftWatch::takeSample() {
    Connection& connection = m_state.connection;
    const int nodes = connection.nodeCount();
    while (std::ssize(m_links) < nodes)
        m_links.emplace_back(connection, static_cast<int>(m_links.size()), connection.timeouts().heartbeat);
    std::vector<Task<Result<Replies>>> asking;
    asking.reserve(nodes);
    for (int node = 0; node < nodes; ++node)
        asking.push_back(askNode(node));

    Sample sample;
    std::optional<Outage> outage;
    for (int node = 0; node < nodes; ++node) {
        const auto replies = co_await asking[node];
        if (!replies) {
            outage = outage.value_or(Outage{replies.error(), {}, connection.retryIn(node)});
            outage->nodes << connection.nodeName(node);
            continue;
        }
        const Reply& size = replies->front();
        // Kvrocks says 0 until it is told to count.
        const bool isCounted =
            size.isInteger() && (size.integer > 0 || replies->back().type != Reply::Type::Bulk);
        sample.size = sample.size && isCounted ? std::optional(*sample.size + size.integer) : std::nullopt;
        if (replies->back().type == Reply::Type::Bulk)
            sample.randomKeys.push_back(replies->back().bytes);
    }
    if (!outage)
        co_return sample;
    if (outage->nodes.size() == nodes)
        outage->nodes.clear();
    m_outage = outage;
    co_return std::nullopt;
}

Task<> DriftWatch::beat() {
    const JobPtr scan = m_loader.scanId();
    const bool wasScanning = m_loader.outcome() == Outcome::Scanning;
    m_beating = true;
    m_eventsInBeat = 0;
    const auto sample = co_await takeSample();
    if (sample && m_outage) // first, so that no change falls between the rescan and the events
        co_await m_notifications.checkNodes();
    if (sample)
        co_await m_notifications.catchUp();

    if (sample && std::exchange(m_outage, std::nullopt)) {
        m_rescansInARow = 0;
        markStale();
    } else if (sample && scan == m_loader.scanId()) {
        compare(*sample, !wasScanning && !m_state.tree.isReordering());
        rescanWhenDue();
    }
    m_beating = false;
    m_removedInBeat.clear();
    m_state.changed();
}

void DriftWatch::compare(const Sample& sample, bool comparable) {
    m_serverKeyCount = sample.size;
    if (!comparable)
        return;
    const bool complete = m_loader.outcome() == Outcome::Complete;
    const qint64 loaded = m_state.tree.keyCount();
    const qint64 surplus = loaded - sample.size.value_or(loaded);
    const qint64 difference = complete && m_loader.pattern() == "*" ? std::abs(surplus) : surplus;
    const bool missed = complete && std::ranges::any_of(sample.randomKeys, [this](const Bytes& key) {
                            return m_loader.wants(view(key)) && !m_state.tree.contains(view(key)) &&
                                   !m_removedInBeat.contains(key) && !m_changes.isWaiting(key);
                        });
    m_missesInARow = missed ? m_missesInARow + 1 : 0;

    if (m_loader.outcome() == Outcome::Failed) {
        m_wantsRescan = !isWithheld(m_loader.failure());
    } else if (difference <= m_eventsInBeat + m_changes.waiting() && !missed) {
        m_rescansInARow = 0;
        m_stale = m_wantsRescan;
    } else if (!m_notifications.state().live() && sample.size.value_or(loaded) <= cheapToRescan) {
        m_wantsRescan = true;
    } else if (m_notifications.state().live() || difference > loaded / 10 || m_missesInARow >= 3) {
        m_stale = m_wantsRescan = true;
    }
    // Keys can come and go in equal numbers.
    if (const auto interval = rescanInterval(); complete && interval && m_state.isShown &&
                                                !m_notifications.state().live() &&
                                                !m_state.connection.frozenAt())
        m_wantsRescan |= since(m_loader.endedAt()) >= *interval;
}

void DriftWatch::rescanWhenDue() {
    const Outcome outcome = m_loader.outcome();
    const bool emptied = m_serverKeyCount && *m_serverKeyCount < m_state.tree.keyCount() / 2;
    // A scan that the user or the memory limit ended is not started again behind their back.
    if ((outcome == Outcome::Stopped || outcome == Outcome::OutOfMemory) && !emptied)
        m_wantsRescan = false;
    if (!m_wantsRescan || m_outage || outcome == Outcome::Scanning)
        return;

    // Rescans that keep being needed, as on a replica that counts expired keys, come further and further
    // apart.
    const auto lastScan = m_loader.endedAt() - m_loader.startedAt();
    const auto pause = m_rescansInARow == 0 || emptied
                           ? Clock::duration()
                           : std::max<Clock::duration>(2s, lastScan * (2 << m_rescansInARow));
    if (Clock::now() < m_loader.endedAt() + pause)
        return;
    m_rescansInARow = std::min(m_rescansInARow + 1, 5);
    m_wantsRescan = false;
    m_loader.scan();
}

} // namespace keyscope
