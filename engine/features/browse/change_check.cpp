#include "engine/features/browse/change_check.h"

namespace keyscope {

ChangeCheck::ChangeCheck(BrowseState& state, Sink sink, std::function<void()> onLoss)
    : m_state(state), m_sink(std::move(sink)), m_onLoss(std::move(onLoss)) {
    m_link.onlyRead();
}

void ChangeCheck::add(const Bytes& name) {
    constexpr qsizetype mostWaiting = 100'000;
    if (m_waiting.size() >= mostWaiting) {
        m_waiting.clear();
        m_onLoss();
    }
    m_waiting.insert(name);
    if (!std::exchange(m_running, true))
        m_state.scope().spawn(run());
}

Task<> ChangeCheck::run() {
    Pacer pacer(Pace::Gentle);
    while (!m_waiting.isEmpty()) {
        // The wait also merges the repeats of a busy key.
        const Millis wait = m_waiting.size() > pacer.batchSize() ? pacer.rest() : 50ms;
        const bool running = co_await m_state.scope().sleep(wait);
        if (!running)
            break;
        for (auto name = m_waiting.begin(); name != m_waiting.end() && m_asked.size() < pacer.batchSize();
             name = m_waiting.erase(name))
            m_asked.insert(*name);
        const std::vector<Bytes> names(m_asked.begin(), m_asked.end());
        const int database = m_state.database;
        const Instant start = Clock::now();
        const auto found = co_await askWhichExist(&m_link, database, names);
        pacer.record(std::ssize(names), since(start) - m_state.connection.roundTrip());
        m_asked.clear();
        if (!found) {
            m_waiting.clear();
            m_onLoss();
            continue;
        }
        std::vector<KeyEvent> events;
        for (size_t i = 0; i < names.size(); ++i) {
            if (const std::optional<bool> exists = (*found)[i])
                events.push_back(
                    {database, m_state.connection.nodeOf(view(names[i])), *exists ? "set" : "del", names[i]});
        }
        m_sink(events);
    }
    m_running = false;
}

} // namespace keyscope
