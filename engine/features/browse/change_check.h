#pragma once

#include "engine/client/events/tracking.h"
#include "engine/features/browse/browse_state.h"

#include <QSet>

namespace keyscope {

/// Tracking names keys of all databases, and not what has happened to them. This asks, in paced batches,
/// whether the tree's database has them now.
class ChangeCheck {
public:
    using Sink = std::function<void(const std::vector<KeyEvent>& events)>;

    /// The sink gets "set" or "del" for each name, and `onLoss` a call if names had to be dropped.
    ChangeCheck(BrowseState& state, Sink sink, std::function<void()> onLoss);

    void add(const Bytes& name);
    /// Names that have been heard of, and not yet looked at.
    qint64 waiting() const { return m_waiting.size() + m_asked.size(); }
    bool isWaiting(const Bytes& name) const { return m_waiting.contains(name) || m_asked.contains(name); }

private:
    Task<> run();

    BrowseState& m_state;
    Sink m_sink;
    std::function<void()> m_onLoss;
    ReconnectingLink m_link{m_state.connection};
    QSet<Bytes> m_waiting;
    QSet<Bytes> m_asked;
    bool m_running = false;
};

} // namespace keyscope
