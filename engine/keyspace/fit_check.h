#pragma once

#include "engine/keyspace/fingerprint.h"
#include "engine/keyspace/key_outcome.h"
#include "engine/keyspace/key_reader.h"
#include "engine/storage/trash/trash_writer.h"

#include <QHash>

namespace keyscope {

/// When Keyscope itself last read keys, in Unix milliseconds. That resets their idle times, and is no use of
/// them.
using OwnReads = QHash<Bytes, qint64>;

/// Whether a key passes a filter, not counting Keyscope's own reads.
Result<bool> stillFits(const FactFilter& filter, const OwnReads& reads, ByteView name, KeyFacts facts);

/// Asks again, just before keys are changed, whether they still pass the filter that they were selected by.
class FitCheck {
public:
    /// `trash`, if there is one, keeps the names that are read for a resume.
    FitCheck(FactFilter filter, OwnReads earlier, TrashWriter* trash)
        : m_filter(std::move(filter)), m_reads(std::move(earlier)), m_trash(trash) {}

    bool isNeeded() const { return !m_filter.isEmpty(); }
    /// Whether any write to a key makes it unfit.
    bool wantsIdleKeys() const { return m_filter.idleFor.has_value(); }

    /// Gives an outcome for each key that is to be left alone. The others are taken to be read next.
    Task<Result<std::vector<std::optional<KeyOutcome>>>> check(Link* link, std::vector<ReadTarget> targets,
                                                               KeyReader::Watch watch);
    /// After reading has taken a while.
    void noteReadUntilNow(ByteView name);
    /// Returns false if the key was read before, wants to be idle, and has other contents now. Idle times
    /// count in seconds, so they cannot tell a write that closely follows Keyscope's own read.
    bool noteContents(KeyRecord& record);
    void forget(ByteView name);

private:
    FactFilter m_filter;
    OwnReads m_reads;
    QHash<Bytes, Fingerprint> m_contents;
    TrashWriter* m_trash;
};

} // namespace keyscope
