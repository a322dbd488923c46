#pragma once

#include "engine/base/job.h"
#include "engine/base/pacer.h"
#include "engine/client/connection/reconnecting_link.h"
#include "engine/keyspace/key_facts.h"

namespace keyscope {

struct LockRow {
    Bytes name;
    /// The beginning of the value. Nothing for a key that is not a string, or cannot be read.
    std::optional<Bytes> token;
    Bytes typeName;
    /// None: it never expires, so a holder that dies keeps it for ever.
    std::optional<Deadline> deadline;
};

struct LockList {
    /// Sorted.
    std::vector<LockRow> rows;
    qint64 matches = 0;
};

struct LockClaim {
    int database = 0;
    Bytes name;
    Bytes token;
    Millis ttl{};
};

/// What a server made of a claim.
struct LockAnswer {
    bool done = false;
    /// If not: the token of whoever holds it now, if anybody does.
    std::optional<Bytes> holder;
};

/// Locks on one source, as strings that hold their holder's token. Its functions may be called from any
/// thread.
class Locks : public QObject {
    Q_OBJECT
public:
    static constexpr size_t mostListed = 2'000;
    static constexpr qsizetype longestToken = 1'024;

    /// `record` hears on the engine thread of each lock that was taken or released.
    Locks(Connection& connection, std::function<void(int database, const QString&)> record);

    /// 128 random bits.
    static Bytes newToken();

    Running<LockList> list(int database, const Bytes& pattern, Pace pace);
    /// The rows of those keys that still exist, without a scan.
    QFuture<Result<std::vector<LockRow>>> look(int database, const std::vector<Bytes>& names);

    QFuture<Result<LockAnswer>> acquire(const LockClaim& claim);
    /// Both act only if the key holds the claim's token at that very moment.
    QFuture<Result<LockAnswer>> extend(const LockClaim& claim);
    QFuture<Result<LockAnswer>> release(const LockClaim& claim);

private:
    Task<Result<LockList>> findLocks(JobPtr job, int database, Bytes pattern, Pace pace);
    Task<Result<std::vector<LockRow>>> readRows(int database, std::vector<Bytes> names);
    Task<Result<LockAnswer>> take(LockClaim claim);
    Task<Result<LockAnswer>> changeIfHeld(LockClaim claim, Command change);
    Task<Result<bool>> changeUnderWatch(LockClaim claim, Command change);
    Task<Result<std::optional<Bytes>>> readHolder(LockClaim claim);

    Connection& m_connection;
    ReconnectingLink m_link;
    std::function<void(int, const QString&)> m_record;
};

} // namespace keyscope
