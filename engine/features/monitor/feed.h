#pragma once

#include "engine/base/top_counter.h"
#include "engine/client/events/notifications.h"
#include "engine/features/monitor/event_class.h"
#include "engine/features/monitor/feed_buffer.h"

namespace keyscope {

struct FeedFilter {
    /// A glob; empty for all keys.
    Bytes pattern;
    std::optional<EventClass> eventClass;

    bool admits(ByteView event, ByteView key) const;
};

/// What one second has brought, of all the events that pass the filter, listed or not.
struct FeedSecond {
    static constexpr size_t rememberedSeconds = 60;

    qint64 unixMillis = 0;
    std::array<qint64, eventClassCount> counts{};
    /// Over the remembered seconds, most events first. A key comes with its database.
    std::vector<std::pair<std::pair<int, Bytes>, qint64>> busiestKeys;
    std::vector<std::pair<Bytes, qint64>> busiestPatterns;
};

/// The notifications as a list for the window, and what they add up to.
class Feed : public FeedBuffer {
    Q_OBJECT

public:
    Feed(Connection& connection, Notifications& notifications);

    // Any thread.
    /// The busiest keys start over.
    void setFilter(const FeedFilter& filter);
    void setSeparator(const Bytes& separator);

signals:
    /// Stops once a minute has been quiet.
    void secondPassed(const keyscope::FeedSecond& second);

private:
    void take(const std::vector<KeyEvent>& events);
    void endSecond();

    Connection& m_connection;
    FeedFilter m_filter;
    Bytes m_separator = ":";
    FeedSecond m_second;
    TopCounter<std::pair<int, Bytes>> m_keys{4096};
    TopCounter<Bytes> m_patterns{4096};
    std::deque<FeedSecond> m_past;
    QTimer m_seconds{this};
};

} // namespace keyscope
