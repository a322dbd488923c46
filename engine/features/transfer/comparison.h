#pragma once

#include "engine/features/transfer/record_pipe.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {

struct Difference {
    /// Missing: only the first source has it. Extra: only the second.
    enum class Kind { Missing, Extra, Type, Value, Expiry, Unreadable };

    Bytes key;
    Kind kind = Kind::Missing;
    QString detail;
};

/// "missing", "extra", "type", "value", "expiry" or "unreadable".
const char* differenceName(Difference::Kind kind);

struct Comparison {
    static constexpr size_t mostListed = 100'000;
    /// Expiries that are closer are the same.
    static constexpr Millis expiryTolerance = 1s;

    qint64 same = 0;
    qint64 missing = 0;
    qint64 extra = 0;
    qint64 different = 0;
    qint64 unreadable = 0;
    /// The first ones, unless they went to a sink.
    std::vector<Difference> differences;

    bool isEqual() const { return missing + extra + different + unreadable == 0; }
};

/// In a sentence, given the names of the two sources.
QString describeComparison(const Comparison& comparison, const QString& first, const QString& second);

using DifferenceSink = std::function<void(const Difference&)>;

/// Holds the keys of the pipe, which are those of the first source, against those of a database, and then
/// looks there for selected keys that the pipe did not have.
Task<Result<Comparison>> compareKeys(JobLink::Setup setup, KeySelection selection, PipePtr pipe,
                                     DifferenceSink sink);

} // namespace keyscope
