#include "engine/features/browse/tree_filter.h"

namespace keyscope {

void TreeFilter::setFilter(NameFilter names, FactFilter facts) {
    m_names = std::move(names);
    m_facts = std::move(facts);
    restart();
}

void TreeFilter::restart() {
    if (m_job)
        m_job->cancel();
    m_failure.reset();
    m_state.tree.setFilter(m_names, !m_facts.isEmpty());
    m_busy = true;
    ++m_version;
    m_job = std::make_shared<Job>();
    m_state.scope().spawn(run(m_job));
}

void TreeFilter::wake() {
    if (m_job || m_failure || !m_state.tree.needsJudging())
        return;
    m_job = std::make_shared<Job>();
    m_state.scope().spawn(run(m_job));
}

Task<> TreeFilter::run(JobPtr job) {
    const auto status = co_await filterKeys(job);
    if (job->cancelled())
        co_return;
    m_job.reset();
    if (!status)
        m_failure = status.error();
    settle();
}

void TreeFilter::settle() {
    if (std::exchange(m_busy, false))
        onSettled();
    m_state.changed();
}

Task<Status> TreeFilter::filterKeys(JobPtr job) {
    KeyTree& tree = m_state.tree;
    const FactProbe probe = m_facts.extend();
    Pacer pacer(m_state.pace, probe.commandsPerKey());
    std::optional<JobLink> link;
    // The link stays for a while, because on a live server more keys will come.
    for (Instant lastWork = Clock::now(); tree.needsJudging() || (link && Clock::now() < lastWork + 30s);) {
        std::vector<Bytes> names;
        const bool passEnded =
            tree.judge(Clock::now() + timeSlice, static_cast<size_t>(pacer.batchSize()), names);
        if (!names.empty() && !link) {
            const auto opened = co_await JobLink::open(m_state.setupFor(job));
            if (!opened)
                co_return opened.error();
            link = *opened;
        }
        if (!names.empty()) {
            const auto replies = co_await link->send(&pacer, std::ssize(names), probe.ask(names));
            if (!replies || job->cancelled())
                co_return replies ? cancelledError() : replies.error();
            applyVerdicts(names, *replies);
            lastWork = Clock::now();
        }
        if (passEnded)
            settle();
        else
            m_state.changed();
        // Under steady writes some key is always waiting, so passes rest in between.
        const bool running = co_await m_state.scope().sleep(passEnded && link ? 200ms : 0ms);
        if (!running || job->cancelled())
            co_return cancelledError();
    }
    co_return Done{};
}

void TreeFilter::applyVerdicts(const std::vector<Bytes>& names, const Replies& replies) {
    const FactProbe probe = m_facts.extend();
    for (size_t i = 0; i < names.size(); ++i) {
        const auto admitted = m_facts.admits(probe.read(replies, i));
        m_state.tree.setShown(view(names[i]), admitted && *admitted);
    }
}

} // namespace keyscope
