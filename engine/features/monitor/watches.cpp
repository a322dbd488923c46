#include "engine/features/monitor/watches.h"

#include "engine/base/glob.h"
#include "engine/base/units.h"

namespace keyscope {

bool Watch::covers(const KeyEvent& event) const {
    if (event.event == KeyEvent::flushed)
        return true;
    if (event.isTracked())
        return isPattern ? globMatches(view(subject), view(event.key)) : subject == event.key;
    // "new" only announces the write that follows it.
    return event.database == database &&
           (onlyRemovals ? event.removesKey() : event.event != "keymiss" && event.event != "new") &&
           (isPattern ? globMatches(view(subject), view(event.key)) : subject == event.key);
}

QString WatchReport::describe() const {
    const QString name = abbreviate(view(latest.key), 80);
    QString sentence = Text::tr("%1 has changed (%2).").arg(name, abbreviate(view(latest.event), 40));
    if (latest.event == "expired")
        sentence = Text::tr("%1 has expired.").arg(name);
    else if (latest.event == "evicted")
        sentence = Text::tr("%1 was evicted.").arg(name);
    else if (latest.event == "del")
        sentence = Text::tr("%1 was deleted.").arg(name);
    else if (latest.event == KeyEvent::flushed)
        sentence = Text::tr("A database was flushed; the server does not say which.");
    else if (latest.isTracked() && watch.onlyRemovals)
        sentence = Text::tr("%1 is gone; the server does not say why.").arg(name);
    else if (latest.isTracked())
        sentence = Text::tr("%1 has changed; the server does not say how, or in which database.").arg(name);
    return events == 1
               ? sentence
               : Text::tr("%1 That is the last of %2.").arg(sentence, formatAmount(events, Noun::Event));
}

Watches::Watches(Connection& connection, Notifications& notifications)
    : QObject(&notifications), m_scope(connection.scope()), m_link(connection) {
    m_link.onlyRead();
    m_later.setSingleShot(true);
    connect(&m_later, &QTimer::timeout, this, &Watches::reportDue);
    connect(&notifications, &Notifications::received, this, &Watches::take);
}

void Watches::take(const std::vector<KeyEvent>& events) {
    constexpr qsizetype mostDoubtful = 1'000; // a batch
    bool hasDoubts = false;
    for (State& state : m_states) {
        for (const KeyEvent& event : events) {
            if (!state.pending.watch.covers(event))
                continue;
            if (event.event != KeyEvent::changed || !state.pending.watch.onlyRemovals) {
                state.pending.latest = event;
                ++state.pending.events;
            } else if (state.doubtful.size() < mostDoubtful) {
                state.doubtful.insert(event.key);
                hasDoubts = true;
            }
        }
    }
    if (hasDoubts && !std::exchange(m_isAsking, true))
        m_scope.spawn(findRemovals());
    reportDue();
}

Task<> Watches::findRemovals() {
    const auto hasDoubts = [](const State& state) { return !state.doubtful.isEmpty(); };
    for (auto state = std::ranges::find_if(m_states, hasDoubts); state != m_states.end();
         state = std::ranges::find_if(m_states, hasDoubts)) {
        const Watch watch = state->pending.watch;
        const std::vector<Bytes> names(state->doubtful.begin(), state->doubtful.end());
        state->doubtful.clear();
        const auto found = co_await askWhichExist(&m_link, watch.database, names);
        // The watches may have changed meanwhile.
        state = std::ranges::find(m_states, watch, [](const State& each) { return each.pending.watch; });
        for (size_t i = 0; found && state != m_states.end() && i < names.size(); ++i) {
            if ((*found)[i] == false) {
                state->pending.latest = {
                    .database = KeyEvent::anyDatabase, .event = KeyEvent::changed, .key = names[i]};
                ++state->pending.events;
            }
        }
        reportDue();
        co_await m_scope.sleep(20ms);
    }
    m_isAsking = false;
}

void Watches::set(const std::vector<Watch>& watches) {
    m_scope.post([this, watches] {
        std::vector<State> states;
        for (const Watch& watch : watches) {
            const auto known =
                std::ranges::find(m_states, watch, [](const State& state) { return state.pending.watch; });
            states.push_back(known == m_states.end() ? State{{watch}} : *known);
        }
        m_states = std::move(states);
    });
}

void Watches::reportDue() {
    for (State& state : m_states) {
        if (state.pending.events > 0 && Clock::now() >= state.quietUntil) {
            emit seen(state.pending);
            state.pending.events = 0;
            state.quietUntil = Clock::now() + quietTime;
        } else if (state.pending.events > 0 && !m_later.isActive()) {
            m_later.start(250ms);
        }
    }
}

} // namespace keyscope
