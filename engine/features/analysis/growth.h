#pragma once

#include "engine/features/analysis/analysis.h"

namespace keyscope {

/// What is kept of a saved analysis, to hold a later one against.
struct Baseline {
    QString source;
    int database = 0;
    QString selection;
    QDateTime time;
    bool exact = true;
    Tally total;
    QHash<Bytes, Tally> patterns;
};

constexpr int analysisVersion = 1;

/// Reads what analysisToJson() has written. Waits for the disk.
Result<Baseline> readBaseline(const QString& path);

struct Growth {
    struct Row {
        Bytes pattern;
        Tally before;
        Tally now;
        /// In the later analysis's prefixes; -1 for a pattern that is gone.
        int row = -1;

        qint64 addedBytes() const { return now.bytes - before.bytes; }
    };

    /// How the whole has changed, and what limits the comparison, in a few sentences.
    QString summary;
    /// Only patterns that have changed. What grew most comes first.
    std::vector<Row> rows;
};

Growth growthSince(const Baseline& before, const Analysis& now);
/// "+1.2 MB", "−300".
QString withSign(qint64 amount, QString (*format)(qint64));

} // namespace keyscope
