#pragma once

#include "engine/base/bytes.h"
#include "engine/base/clock.h"

#include <QHash>
#include <deque>
#include <optional>

namespace keyscope {

/// A replica, as its master's INFO lists it.
struct ListedReplica {
    Bytes host;
    qint64 port = 0;
    /// Else it is still getting its first copy, and its offset means nothing.
    bool online = false;
    qint64 offset = 0;
    /// Since its last acknowledgement.
    std::chrono::seconds silence{};

    QString name() const { return abbreviate(view(host + ':' + Bytes::number(port)), 80); }
};

std::vector<ListedReplica> listedReplicas(const QHash<Bytes, Bytes>& info);

/// When a master had which replication offset. That turns a replica's offset into a lag in time.
class OffsetHistory {
public:
    /// Forgets what all the replicas that are online have reached.
    void note(qint64 masterOffset, const std::vector<ListedReplica>& replicas);
    /// The first moment at which the master was seen to be past this offset.
    std::optional<Instant> aheadSince(qint64 offset = -1) const;
    /// Less the second that a healthy replica takes to acknowledge.
    Millis lagOf(const ListedReplica& replica) const;

private:
    std::deque<std::pair<Instant, qint64>> m_offsets;
};

} // namespace keyscope
