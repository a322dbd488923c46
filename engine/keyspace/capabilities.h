#pragma once

#include "engine/client/connection/connection.h"
#include "engine/keyspace/key_facts.h"

#include <map>

namespace keyscope {

/// What a server, and this user on it, can do with keys.
struct Capabilities {
    bool unlink = true;
    bool rename = true;
    bool multi = true;
    /// WATCH and MULTI.
    bool transactions = true;
    /// PEXPIRE and PERSIST.
    bool passingTtls = true;
    bool absoluteExpiry = false;
    bool fieldExpiry = false;
    bool outOfMemory = false;
    /// Whether DEL, too, frees in the background. None if the setting cannot be read.
    std::optional<bool> lazyDelete;
    std::optional<bool> lazyExpire;
    std::optional<qint64> bulkLimit;
    /// Why the server takes no deletion at all.
    std::optional<Error> refusesWrites;
    /// By type, the reason why a value cannot be read or written back.
    std::map<KeyType, Error> cannotCopy;
    std::map<KeyType, Error> cannotRestore;

    const char* deleteCommand() const { return unlink ? "UNLINK" : "DEL"; }
};

/// A name for a key while Keyscope works on it. It keeps the prefix, which ACL patterns go by, and the
/// slot, which a rename needs in a cluster.
Bytes temporaryName(ByteView name, const QString& operationId, const char* purpose = "");
/// What all temporary names of an operation contain.
Bytes temporarySuffix(const QString& operationId);

/// Finds out without changing anything: writes are only queued in a transaction, which is then discarded.
/// `exampleKey` should be one of the keys in question.
Task<Result<Capabilities>> probeCapabilities(Connection* connection, int database, Bytes exampleKey);

/// The part of that which is about reading. `key` must not exist.
Task<Status> probeReads(Link* link, Bytes key, Capabilities* capabilities);

} // namespace keyscope
