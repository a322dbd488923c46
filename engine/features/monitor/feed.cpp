#include "engine/features/monitor/feed.h"

#include "engine/base/glob.h"
#include "engine/base/name_pattern.h"

namespace keyscope {
namespace {

constexpr size_t busiestPerSecond = 50;

template <typename Thing>
auto busiestOf(const std::deque<FeedSecond>& seconds,
               std::vector<std::pair<Thing, qint64>> FeedSecond::* list) {
    constexpr size_t listed = 25;
    TopCounter<Thing> sum(FeedSecond::rememberedSeconds * busiestPerSecond + 1);
    for (const FeedSecond& second : seconds) {
        for (const auto& [thing, count] : second.*list)
            sum.add(thing, count);
    }
    return sum.top(listed);
}

} // namespace

bool FeedFilter::admits(ByteView event, ByteView key) const {
    return (!eventClass || classOfEvent(event) == eventClass) &&
           (pattern.isEmpty() || event == KeyEvent::flushed || globMatches(view(pattern), key));
}

Feed::Feed(Connection& connection, Notifications& notifications)
    : FeedBuffer(&notifications), m_connection(connection) {
    m_seconds.setInterval(1s);
    m_seconds.setTimerType(Qt::PreciseTimer);
    connect(&m_seconds, &QTimer::timeout, this, &Feed::endSecond);
    connect(&notifications, &Notifications::received, this, &Feed::take);
    connect(&notifications, &Notifications::lost, this,
            [this](int node) { markGap(m_connection.shardName(node)); });
}

void Feed::setFilter(const FeedFilter& filter) {
    m_connection.scope().post([this, filter] {
        m_filter = filter;
        m_second = {};
        m_keys.clear();
        m_patterns.clear();
        m_past.clear();
    });
}

void Feed::setSeparator(const Bytes& separator) {
    m_connection.scope().post([this, separator] { m_separator = separator; });
}

void Feed::take(const std::vector<KeyEvent>& events) {
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    const QString node = m_connection.shardName(events.front().node);
    for (const KeyEvent& event : events) {
        if (event.event.isEmpty() || !m_filter.admits(view(event.event), view(event.key)))
            continue;
        ++m_second.counts[static_cast<size_t>(classOfEvent(view(event.event)))];
        if (event.key.size() <= FeedEntry::longestKey && event.event != KeyEvent::flushed)
            m_keys.add({event.database, event.key});
        if (event.event != KeyEvent::flushed)
            m_patterns.add(foldIds(view(event.key).substr(0, FeedEntry::longestKey), view(m_separator)));
        if (hasRoom())
            add({.unixMillis = now,
                 .database = event.database,
                 .event = event.event,
                 .key = event.key,
                 .node = node});
        if (!m_seconds.isActive())
            m_seconds.start();
    }
}

void Feed::endSecond() {
    FeedSecond second = std::exchange(m_second, {});
    second.unixMillis = QDateTime::currentMSecsSinceEpoch();
    m_past.push_back(
        {.busiestKeys = m_keys.top(busiestPerSecond), .busiestPatterns = m_patterns.top(busiestPerSecond)});
    m_keys.clear();
    m_patterns.clear();
    if (m_past.size() > FeedSecond::rememberedSeconds)
        m_past.pop_front();

    second.busiestKeys = busiestOf(m_past, &FeedSecond::busiestKeys);
    second.busiestPatterns = busiestOf(m_past, &FeedSecond::busiestPatterns);
    if (second.busiestPatterns.empty())
        m_seconds.stop();
    emit secondPassed(second);
}

} // namespace keyscope
