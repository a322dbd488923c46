#pragma once

#include "engine/base/job.h"
#include "engine/features/browse/measurement.h"

namespace keyscope {

/// How far the tree can be trusted.
enum class Freshness { Live, Polling, Partial, Stale, Snapshot };

struct MeasurementSummary {
    Bytes folder;
    qint64 keyCount = 0;
    qint64 bytes = 0;
    Measurement::Ranking ranking = Measurement::Ranking::None;
};

struct KeyPlace {
    int slot = 0;
    QString node;
};

/// All that the window needs to draw the key list: the rows on screen and a few totals.
struct TreePage {
    int database = 0;
    qint64 firstRow = 0;
    qint64 rowCount = 0;
    std::vector<Row> rows;

    qint64 selectedCount = 0;
    /// The selected row if there is just one. It may be off screen, hidden or gone.
    std::optional<Row> onlySelected;
    /// If that is a key in a cluster.
    std::optional<KeyPlace> selectedPlace;

    qint64 loadedKeys = 0;
    qint64 shownKeys = 0;
    bool filtered = false;
    bool filtering = false;
    /// Set while a scan or a measurement runs.
    std::optional<JobProgress> scan;
    std::optional<JobProgress> measuring;
    std::optional<MeasurementSummary> measurement;

    Freshness freshness = Freshness::Polling;
    /// A sentence on why, and on what to do about it.
    QString explanation;
    /// For a tree that is not live: how long ago its last whole scan began.
    std::optional<Millis> age;
    /// Keys that would pass the filter are known to be missing, or may well be.
    bool isIncomplete = false;
    /// It is not live because too many keys change.
    bool tooBusy = false;
    bool outOfMemory = false;
    std::optional<Error> failure;
    /// Set if the failure is that of a connection which Keyscope keeps trying.
    std::optional<Millis> nextTry;
    /// If others still answer.
    QStringList lostNodes;
    Micros latency{};
};

} // namespace keyscope
