#pragma once

#include "engine/base/backoff.h"
#include "engine/base/single_flight.h"
#include "engine/base/task_scope.h"
#include "engine/client/connection/link.h"
#include "engine/client/connection/timeouts.h"
#include "engine/client/transport/route.h"
#include "engine/formats/resp/key_slot.h"

#include <QDateTime>

#include <algorithm>
#include <bitset>
#include <deque>
#include <map>

namespace keyscope {

/// The part of a sharded keyspace that one node holds.
struct NodeShare {
    QString name;
    std::bitset<slotCount> owned;
    /// Keys are on their way to it, or from it.
    bool receiving = false;
    bool giving = false;
    /// Another node can take over from it.
    bool hasReplica = false;
};

/// Hears on the engine thread of what may have changed keys or the server, in words for the log.
using ChangeRecorder = std::function<void(int database, const QString& description)>;

/// A key that is taken not to exist, for trying out commands.
constexpr const char* probeKey = "keyscope:probe";
/// In the name of a key that Keyscope builds, or has set aside for a moment.
constexpr const char* temporaryMark = ":keyscope-tmp-";

/// Moves a link into a database. The error names the database.
Task<Status> selectDatabase(Link* link, int database);
Error noDatabasesError(int database);

/// The one seam between the features and whatever holds the keys. Lives on the engine thread.
class Connection : public QObject {
    Q_OBJECT
public:
    /// In place of a node: each command goes to the node of its key. The keys of one command, and those from
    /// a WATCH to its EXEC, must then be in one slot.
    static constexpr int byKey = -1;
    /// Work takes no further links for the sake of speed once a node has this many.
    static constexpr int mostLinks = 8;

    /// What the users of a shared link have in common.
    struct LinkKind {
        int database = 0;
        int node = byKey;
        bool onlyReads = false;
        /// In place of the connection's.
        std::optional<Millis> replyLimit;

        auto operator<=>(const LinkKind&) const = default;
    };

    explicit Connection(TaskScope& scope, Timeouts timeouts = {});

    /// A new link, logged in and in `database`. It closes when the last pointer to it goes, and when its node
    /// is replaced by another.
    Task<Result<LinkPtr>> openLink(int database, int node = byKey);
    /// The same for a link that never writes. Where the server allows it, its reads leave idle times as they
    /// are.
    Task<Result<LinkPtr>> openReadingLink(int database, int node = byKey);
    /// For short requests that leave no state on the link. All who ask for the same kind get the same one.
    Task<Result<LinkPtr>> sharedLink(LinkKind kind);
    /// To the node that has the most.
    virtual int linksInUse() const { return 0; }
    /// For a caller that is about to need this many links at once.
    virtual void keepSpareLinks(int /*count*/) {}
    /// Takes ownership of a new link, which then also closes with the scope.
    LinkPtr adopt(std::unique_ptr<Link> link);

    /// Learns which nodes there are, unless that is known. Opening a link does so too.
    virtual Task<Status> findNodes();
    /// The nodes that each hold a part of the keyspace. Scans and subscriptions go to each of them. Their
    /// number can change at any await.
    virtual int nodeCount() const { return 1; }
    /// Empty where there is no address to tell.
    virtual QString nodeName(int /*node*/) const { return {}; }
    /// Empty unless sharded.
    QString shardName(int node) const { return m_sharded ? nodeName(node) : QString(); }
    virtual int nodeOf(ByteView /*key*/) const { return 0; }

    /// Any thread. Whether keys are placed by slot, even if one node has all slots.
    bool isSharded() const { return m_sharded; }
    /// Any thread. False for Kvrocks, and for a cluster that has only database 0, as all but Valkey's do.
    bool hasDatabases() const { return m_hasDatabases; }
    /// Whether one command or transaction may name both keys.
    bool sameSlot(ByteView left, ByteView right) const {
        return !m_sharded || keySlot(left) == keySlot(right);
    }
    /// By node, as last seen. Empty unless sharded.
    virtual std::vector<NodeShare> shares() const { return {}; }
    /// Asks every node, so that shares() is up to date.
    virtual Task<> surveyShares();

    // Other servers around the nodes: replicas, a master, sentinels.
    enum class Peer { Server, Sentinel };
    /// Where to find one that a node has named.
    virtual Endpoint locate(const Bytes& host, qint64 port) const {
        return {QString::fromUtf8(host), static_cast<quint16>(port)};
    }
    virtual QList<Endpoint> sentinels() const { return {}; }
    /// Logs in as to the nodes, but never asks for a password.
    virtual Task<Result<LinkPtr>> openPeer(Endpoint endpoint, Peer peer);

    /// For a keyspace whose clock stands, as a file's does: the moment at which it stands.
    virtual std::optional<QDateTime> frozenAt() const { return std::nullopt; }

    /// For a keyspace that Keyscope keeps itself: waits until all changes so far are on the disk.
    virtual Task<Status> syncToDisk();

    /// After the peer has hung up on a harmless command, as some proxies do on those that they do not know.
    /// Returns whether links that are opened from now on will outlast that.
    virtual bool expectHangUps() { return false; }

    /// How long background work should leave alone a node that could not be reached.
    Millis retryIn(int node) const;
    /// The least of the links that were opened last. One link's first answer can be late by chance.
    Micros roundTrip() const { return m_roundTrips.empty() ? 1h : std::ranges::min(m_roundTrips); }
    /// For the user's "Try again": ends every such wait, and lets declined questions be asked again.
    virtual void retryNow() { endBackoffs(); }

    Guard& guard() { return m_guard; }
    TaskScope& scope() const { return m_scope; }
    const Timeouts& timeouts() const { return m_timeouts; }

protected:
    /// A link that is logged in, to a peer that is known to speak Redis.
    virtual Task<Result<LinkPtr>> dial(int node) = 0;
    void endBackoffs() { m_backoffs.clear(); }
    void markSharded() { m_sharded = true; }
    void setHasDatabases(bool has) { m_hasDatabases = has; }

private:
    struct Shared {
        std::weak_ptr<Link> link;
        SingleFlight<Result<LinkPtr>> opening;
    };

    int normalised(int node) const { return m_sharded ? node : 0; }
    Task<Result<LinkPtr>> openShared(LinkKind kind);

    TaskScope& m_scope;
    Timeouts m_timeouts;
    Guard m_guard;
    std::atomic<bool> m_sharded = false;
    std::atomic<bool> m_hasDatabases = true;
    bool m_offersNoTouch = true;       // cleared when the server refuses it
    std::map<int, Backoff> m_backoffs; // by node
    std::map<LinkKind, Shared> m_shared;
    std::deque<Micros> m_roundTrips;
};

} // namespace keyscope
