#pragma once

#include "engine/base/bytes.h"

#include <deque>
#include <map>
#include <optional>

namespace keyscope::embedded {

/// A flush, or a burst of deletions, in an AOF.
struct Loss {
    /// In upper case. Of a burst, the first.
    Bytes command;
    /// Where that command begins, counted in bytes through all the files in the order of loading.
    qint64 position = 0;
    /// How many it removed, and how many there were in all databases.
    qint64 keys = 0;
    qint64 keysBefore = 0;
    /// The one that lost the most.
    int database = 0;
    /// If the file has timestamps.
    std::optional<qint64> unixSeconds;
    /// By database, how many it removed.
    std::map<int, qint64> databases;

    bool isFlush() const { return command.startsWith("FLUSH"); }
};

/// That a rewrite ends the chance to rewind, and how to prevent one.
QString rewriteWarning();

/// Finds the losses among the commands of a replay.
class LossFinder {
public:
    static constexpr size_t mostListed = 10'000;

    /// `step` is one command as if it were a loss. It has no name unless it deletes or flushes, and its
    /// `keys` are negative if it added some.
    void note(const Loss& step);
    /// Oldest first. Of too many, the latest.
    std::vector<Loss> finish();

private:
    void endBurst();
    void add(const Loss& loss);

    std::deque<Loss> m_losses;
    std::optional<Loss> m_burst;
    /// Deleted keys, less those that were made and a share of the other commands.
    double m_score = 0;
    qint64 m_commandsLeft = 0; // until it ends for lack of deletions
    std::optional<qint64> m_lastDeletedAt;
};

} // namespace keyscope::embedded
