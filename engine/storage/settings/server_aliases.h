#pragma once

#include "engine/client/connection/address.h"

#include <QSet>

namespace keyscope {

/// What a server tells about itself.
struct ServerTraits {
    /// Ids that only it and its replicas have.
    QSet<Bytes> ids;
    /// Where it, and the other nodes that have its keys, listen.
    QList<Endpoint> endpoints;
    QStringList sockets;
};

/// Picks the `marked` identities that lead to the server at `address`, without connecting to any: by the
/// server's own addresses, by looking their names up, and by the ids that they had at the last visit. It
/// remembers those of this visit in `home`, and waits for the disk and the name service.
QStringList findAliases(const QString& home, const Address& address, const ServerTraits& server,
                        const QStringList& marked);

} // namespace keyscope
