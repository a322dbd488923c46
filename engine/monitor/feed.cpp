#include "engine/monitor/feed.h"

#include <QDateTime>

namespace keyscope {

Feed::Feed(Notifications& notifications) : QObject(&notifications) {
    m_flush.setSingleShot(true);
    m_flush.setInterval(100ms);
    connect(&m_flush, &QTimer::timeout, this, [this] { emit arrived(std::exchange(m_batch, {})); });

    connect(&notifications, &Notifications::received, this, [this](const std::vector<KeyEvent>& events) {
        const qint64 now = QDateTime::currentMSecsSinceEpoch();
        for (const KeyEvent& event : events) {
            if (m_batch.entries.size() >= largestBatch)
                ++m_batch.dropped;
            else if (!event.event.isEmpty())
                add({now, event.database, event.event.left(64), event.key.left(longestKey),
                     event.key.size() > longestKey});
        }
    });
    connect(&notifications, &Notifications::stateChanged, this, [this](const NotificationState& state) {
        if (std::exchange(m_listening, state.listening) && !state.listening)
            add({.unixMillis = QDateTime::currentMSecsSinceEpoch()});
    });
}

void Feed::add(FeedEntry entry) {
    m_batch.entries.push_back(std::move(entry));
    if (!m_flush.isActive())
        m_flush.start();
}

} // namespace keyscope
