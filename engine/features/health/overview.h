#pragma once

#include "engine/storage/history/history_records.h"

namespace keyscope {

/// Something that stood out in a stretch of time.
struct Highlight {
    /// The worst of those that it stands for.
    HistoryEvent event;
    QString text;
};

/// A stretch of the history, as the charts show it.
struct Overview {
    struct Point {
        qint64 unixSeconds = 0;
        qint64 seconds = 1;
        /// Of all nodes together.
        Metrics metrics;
    };

    std::vector<Point> points;
    std::vector<HistoryEvent> events;
    /// The latest first.
    std::vector<Highlight> highlights;
};

/// Slow commands of one name become one highlight, and so do other events that come by the dozen.
Overview overviewOf(const History& history);

} // namespace keyscope
