#pragma once

#include "engine/client/connection/connection.h"
#include "engine/storage/settings/server_aliases.h"

#include <QJsonObject>
#include <QSet>
#include <QVersionNumber>

namespace keyscope {

/// What tells one server from another, whatever address leads to it. A matching id proves that two are one. A
/// different id proves nothing, because a restart makes new ones; then the other evidence decides.
struct ServerIdentity {
    /// The run ids and replication ids of all nodes. Two connections that share one lead to the same keys: to
    /// one server, or to a master and its replica. Empty where INFO is withheld.
    QSet<Bytes> ids;
    /// Ids that outlast a failover or a restart: the earlier master's, and those of a cluster's nodes.
    QSet<Bytes> lineage;
    /// The ports that the nodes listen on themselves, behind any forward.
    QSet<qint64> ports;
    /// A few keys without an expiry, which the work does not concern.
    QList<Bytes> witnesses;
    /// Such as "valkey" and 9.1.
    QString product;
    QVersionNumber version;
    /// A few keys that the work has removed, for a resume. Not stored.
    QList<Bytes> removed;

    QJsonObject toJson() const;
    static ServerIdentity fromJson(const QJsonObject& json);
};

/// Without witnesses. A node that cannot be reached adds nothing.
Task<ServerIdentity> readServerIdentity(Connection* connection);
/// What the marks of a server are found by, under whichever address they were made.
Task<ServerTraits> readServerTraits(Connection* connection, Address address);
/// Picks a few keys at random that are not among `concerned`, without touching them.
Task<QList<Bytes>> pickWitnesses(Connection* connection, int database,
                                 const std::vector<ByteView>* concerned);

struct Recognition {
    /// It shares an id with what was recorded.
    bool proven = false;
    /// Why it is taken for another server. Empty if nothing says so.
    QString difference;
    /// Its ids have changed, and nothing else tells.
    bool hasOtherIds = false;
};

inline QString changedSincePreview(const Recognition& recognition) {
    return Text::tr(
               "The address leads to another server than it did for the preview, so nothing was changed. %1")
        .arg(recognition.difference);
}

Task<Recognition> recognizeServer(Connection* connection, int database, ServerIdentity recorded);

} // namespace keyscope
