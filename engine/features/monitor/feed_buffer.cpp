#include "engine/features/monitor/feed_buffer.h"

#include "engine/base/clock.h"
#include <QDateTime>

namespace keyscope {

FeedBuffer::FeedBuffer(QObject* parent) : QObject(parent) {
    m_flush.setSingleShot(true);
    m_flush.setInterval(100ms);
    connect(&m_flush, &QTimer::timeout, this, &FeedBuffer::flush);
}

bool FeedBuffer::hasRoom() {
    const bool room = m_batch.entries.size() < largestBatch;
    m_batch.dropped += room ? 0 : 1;
    return room;
}

void FeedBuffer::add(FeedEntry entry) {
    constexpr qsizetype longestEvent = 256;
    entry.keyCut = entry.key.size() > FeedEntry::longestKey;
    entry.key = entry.key.left(FeedEntry::longestKey);
    entry.event = entry.event.left(longestEvent);
    m_batch.entries.push_back(std::move(entry));
    if (!m_flush.isActive())
        m_flush.start();
}

void FeedBuffer::markGap(const QString& node) {
    add({.unixMillis = QDateTime::currentMSecsSinceEpoch(), .node = node, .isGap = true});
}

void FeedBuffer::flush() {
    if (!m_batch.entries.empty())
        emit arrived(std::exchange(m_batch, {}));
}

} // namespace keyscope
