#include "engine/features/monitor/watches.h"

#include "engine/base/glob.h"
#include "engine/base/units.h"

namespace keyscope {

bool Watch::covers(const KeyEvent& event) const {
    // "new" only announces the write that follows it.
    return event.database == database &&
           (onlyRemovals ? event.removesKey() : event.event != "keymiss" && event.event != "new") &&
           (isPattern ? globMatches(view(subject), view(event.key)) : subject == event.key);
}

QString WatchReport::describe() const {
    const QString name = abbreviate(view(latest.key), 80);
    const QString sentence =
        latest.event == "expired"   ? Text::tr("%1 has expired.").arg(name)
        : latest.event == "evicted" ? Text::tr("%1 was evicted.").arg(name)
        : latest.event == "del"
            ? Text::tr("%1 was deleted.").arg(name)
            : Text::tr("%1 has changed (%2).").arg(name, abbreviate(view(latest.event), 40));
    return events == 1
               ? sentence
               : Text::tr("%1 That is the last of %2.").arg(sentence, formatAmount(events, Noun::Event));
}

Watches::Watches(TaskScope& scope, Notifications& notifications) : QObject(&notifications), m_scope(scope) {
    m_later.setSingleShot(true);
    connect(&m_later, &QTimer::timeout, this, &Watches::reportDue);
    connect(&notifications, &Notifications::received, this, [this](const std::vector<KeyEvent>& events) {
        for (State& state : m_states) {
            for (const KeyEvent& event : events) {
                if (!state.pending.watch.covers(event))
                    continue;
                state.pending.latest = event;
                ++state.pending.events;
            }
        }
        reportDue();
    });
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
