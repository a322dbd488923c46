#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/features/browse/browse_state.h"

#include <QHash>
#include <QTimer>

namespace keyscope {

/// Keeps the facts of the keys on screen, and of no others, up to date. A key that turns out to be
/// gone leaves the tree.
class RowWatcher : public QObject {
    Q_OBJECT
public:
    static constexpr FactProbe probe{.ttl = true, .size = true};

    RowWatcher(BrowseState& state, QObject* parent);

    void watch(const std::vector<Bytes>& keys);
    void setPollInterval(Millis interval) { m_pollInterval = interval; }
    /// Its facts are fetched again.
    void keyChanged(const Bytes& key);
    void clear();

    std::optional<KeyFacts> factsOf(const Bytes& key) const { return m_keys.value(key).facts; }
    Task<Result<KeyFacts>> fetch(Bytes key);

private:
    struct Watched {
        std::optional<KeyFacts> facts;
        Deadline askedAt;
        bool changed = false; // since it was last asked about
    };

    Deadline dueTime(const Watched& key) const;
    void schedule();
    KeyFacts readFacts(const Replies& replies, size_t index) const;
    Task<> refresh();

    BrowseState& m_state;
    ReconnectingLink m_link;
    QHash<Bytes, Watched> m_keys;
    Millis m_pollInterval = 2s;
    QTimer m_timer{this};
    bool m_refreshing = false;
    Deadline m_retryAt;
};

} // namespace keyscope
