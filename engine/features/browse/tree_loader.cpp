#include "engine/features/browse/tree_loader.h"

#include "engine/base/glob.h"
#include "engine/keyspace/key_scan.h"

#include <algorithm>

namespace keyscope {

void TreeLoader::scan() {
    if (m_job)
        m_job->cancel();
    m_job = std::make_shared<Job>();
    m_outcome = Outcome::Scanning;
    m_startedAt = Clock::now();
    m_goneSinceRequest.clear();
    m_state.tree.beginGeneration();
    m_state.scope().spawn(run(m_job));
    m_state.changed();
}

void TreeLoader::stop() {
    if (m_outcome == Outcome::Scanning && m_job)
        finish(Outcome::Stopped);
}

void TreeLoader::finish(Outcome outcome) {
    m_job->cancel();
    m_outcome = outcome;
    m_endedAt = Clock::now();
    if (outcome == Outcome::Complete) {
        m_lastStart = m_startedAt;
        m_lastDuration = std::chrono::ceil<Millis>(m_endedAt - m_startedAt);
    }
    m_goneSinceRequest.clear();
    m_state.changed();
}

bool TreeLoader::wants(ByteView name) const {
    return globMatches(view(m_pattern), name);
}

Task<> TreeLoader::run(JobPtr job) {
    m_rescan = m_state.tree.keyCount() > 0;
    if (!m_rescan)
        m_lastStart.reset();
    const ScanSink sink = [this, job](int node, std::vector<ByteView> names) {
        return takePage(job, node, std::move(names));
    };
    JobLink::Setup setup = m_state.setupFor(job);
    setup.mayStagger = true;
    const auto status = co_await scanKeys(setup, m_pattern, sink);
    if (status && m_rescan)
        co_await sweep(job);
    if (job->cancelled())
        co_return;
    if (!status)
        m_failure = status.error();
    finish(status ? Outcome::Complete : Outcome::Failed);
}

Task<Status> TreeLoader::takePage(JobPtr job, int node, std::vector<ByteView> names) {
    if (job->cancelled())
        co_return cancelledError();
    QHash<Bytes, int>& gone = m_goneSinceRequest[node];
    if (!gone.isEmpty())
        std::erase_if(names, [&gone](ByteView name) {
            return gone.contains(Bytes::fromRawData(name.data(), std::ssize(name)));
        });
    gone.removeIf([](QHash<Bytes, int>::iterator key) { return --key.value() == 0; });
    if (isFull() &&
        !std::ranges::all_of(names, [this](ByteView name) { return m_state.tree.contains(name); })) {
        finish(Outcome::OutOfMemory);
        co_return cancelledError();
    }
    m_state.tree.insertAll(names);
    m_state.progressed();
    co_return Done{};
}

Task<> TreeLoader::sweep(JobPtr job) {
    KeyTree::Walk walk;
    std::string separator = m_state.tree.order().separator();
    while (!job->cancelled() && !m_state.scope().stopping()) {
        if (std::exchange(separator, m_state.tree.order().separator()) != m_state.tree.order().separator())
            walk = {};
        if (!m_state.tree.isReordering() &&
            m_state.tree.sweep(walk, Clock::now() + timeSlice, m_state.onKeyGone))
            co_return;
        m_state.changed();
        co_await m_state.scope().sleep();
    }
}

// A key that migrates is restored on one node and deleted on another, and either event can come first.
bool TreeLoader::isMoveAway(const KeyEvent& event) {
    constexpr qsizetype mostArrivals = 50'000;
    if (event.event == "restore" && m_state.connection.isSharded()) {
        if (m_arrivals[0].size() >= mostArrivals)
            m_arrivals[1] = std::exchange(m_arrivals[0], {});
        m_arrivals[0].insert(event.key, event.node);
    }
    if (event.event != "del")
        return false;
    const int arrivedOn = m_arrivals[0].value(event.key, m_arrivals[1].value(event.key, event.node));
    m_arrivals[0].remove(event.key);
    m_arrivals[1].remove(event.key);
    return arrivedOn != event.node;
}

void TreeLoader::apply(const KeyEvent& event) {
    if (isMoveAway(event))
        return;
    const ByteView name = view(event.key);
    const bool scanning = m_outcome == Outcome::Scanning;
    if (event.removesKey()) {
        m_state.removeKey(name);
        if (scanning)
            m_goneSinceRequest[event.node].insert(event.key, staggeredCursors);
    } else if (event.provesKeyExists() && wants(name)) {
        if (scanning)
            m_goneSinceRequest[event.node].remove(event.key);
        if (!isFull() || m_state.tree.contains(name))
            m_state.tree.insert(name);
        else if (m_outcome == Outcome::Complete)
            finish(Outcome::OutOfMemory);
    }
}

} // namespace keyscope
