#pragma once

#include "engine/client/connection/connection.h"
#include "engine/keyspace/key_facts.h"
#include "engine/keyspace/types/type_handler.h"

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
    /// HPEXPIRETIME, or else HPTTL. Null if hash fields cannot expire here, or their expiries are withheld.
    const char* fieldExpiryCommand = nullptr;
    bool withholdsFieldExpiries = false;
    /// Why hash fields cannot be given expiries.
    std::optional<Error> refusesFieldExpiries;
    StreamAbilities streams;
    /// By type, the commands that only some of its values need to be written back, and that this user may not
    /// use.
    std::map<KeyType, QStringList> deniedExtras;
    bool outOfMemory = false;
    /// The keys are those of a file. Its dumps can hold more than its pages, and block nobody.
    bool isFile = false;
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
    /// The handler that reads a key. It is the one for dumps wherever pages would not give all of the value.
    const TypeHandler& readerOf(const ListedKey& key) const;
    /// What a copy will lack, from the answer to that handler's infoCommand(); or why there can be none.
    Result<QStringList> caveatsOf(const ListedKey& key, const Reply& info) const;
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
