#pragma once

#include "engine/features/analysis/analysis.h"
#include "engine/keyspace/key_selection.h"
#include "engine/storage/settings/settings.h"

namespace keyscope {

struct AnalysisRequest {
    static constexpr qint64 sampledKeys = 10'000;

    int database = 0;
    KeySelection selection{.prefixes = {""}};
    bool sampled = false;
    /// Asks every key for its length, which counts as an access to each.
    bool allLengths = false;
    Bytes separator = ":";
    BigKeyLimits bigKeys;
    Pace pace = Pace::Normal;

    /// An Analysis with no key in it yet.
    Analysis heading(const QString& identity, Analysis::Method method) const {
        return {.source = identity,
                .database = database,
                .selection = selection.isEverything()
                                 ? QString()
                                 : selection.describeNames() + selection.filter.describe(),
                .time = QDateTime::currentDateTimeUtc(),
                .method = method,
                .allLengths = allLengths || method == Analysis::Method::File,
                .separator = separator};
    }
};

/// Gets what has been found so far, about twice a second.
using AnalysisObserver = std::function<void(AnalysisPtr)>;
constexpr Millis betweenInterimResults = 400ms;

} // namespace keyscope
