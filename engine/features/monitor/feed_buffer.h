#pragma once

#include "engine/base/bytes.h"

#include <QObject>
#include <QTimer>

namespace keyscope {

/// A notification, a published message, or a command that MONITOR has seen.
struct FeedEntry {
    static constexpr qsizetype longestKey = 1024;

    qint64 unixMillis = 0;
    int database = 0;
    /// Or the channel, or the command.
    Bytes event;
    /// Or the message, or the arguments.
    Bytes key;
    bool keyCut = false;
    /// In a cluster.
    QString node;
    /// Of a command.
    Bytes client;
    /// Marks a time in which entries may have been missed.
    bool isGap = false;
};

struct FeedBatch {
    std::vector<FeedEntry> entries;
    /// Those that came too fast to be listed.
    qint64 dropped = 0;
};

/// Hands entries to the window in batches whose size and rate have a bound.
class FeedBuffer : public QObject {
    Q_OBJECT

public:
    static constexpr size_t largestBatch = 500;

    explicit FeedBuffer(QObject* parent);

signals:
    void arrived(const keyscope::FeedBatch& batch);

protected:
    /// If not, the entry is counted as dropped, and need not be made.
    bool hasRoom();
    /// Cuts what is too long.
    void add(FeedEntry entry);
    void markGap(const QString& node);
    void flush();

private:
    FeedBatch m_batch;
    QTimer m_flush{this};
};

} // namespace keyscope
