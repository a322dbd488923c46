#pragma once

#include "engine/monitor/notifications.h"

#include <QTimer>

namespace keyscope {

struct FeedEntry {
    qint64 unixMillis = 0;
    int database = 0;
    /// Empty for the mark of a gap, in which events may have been missed.
    Bytes event;
    Bytes key;
    bool keyCut = false;
};

struct FeedBatch {
    std::vector<FeedEntry> entries;
    /// Events that came too fast to be listed.
    qint64 dropped = 0;
};

/// Hands notifications to the window in batches whose size and rate have a bound.
class Feed : public QObject {
    Q_OBJECT
public:
    static constexpr size_t largestBatch = 500;
    static constexpr qsizetype longestKey = 1024;

    explicit Feed(Notifications& notifications);

signals:
    void arrived(const keyscope::FeedBatch& batch);

private:
    void add(FeedEntry entry);

    FeedBatch m_batch;
    QTimer m_flush{this};
    bool m_listening = false;
};

} // namespace keyscope
