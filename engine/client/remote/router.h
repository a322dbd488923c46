#pragma once

#include "engine/client/remote/cluster.h"

#include <span>

namespace keyscope {

/// Takes each command of a conversation to its node, and follows redirects. Only what is known not to have
/// run is sent again. One pipeline at a time.
class Router {
public:
    explicit Router(Cluster& cluster);

    /// A command whose node is out of reach gets an error reply. The result is an error only if the
    /// conversation cannot go on, as when the reply to a write was lost.
    Task<Result<Replies>> route(Pipeline pipeline);
    void close();

    void setReplyLimit(std::optional<Millis> limit);
    void waitOutTroubleWhile(std::function<bool()> wanted) { m_waitWanted = std::move(wanted); }

private:
    /// In a row. After that many, the nodes do not agree yet.
    static constexpr int mostRedirects = 5;

    /// Where a command goes next.
    struct Hop {
        Endpoint node;
        bool asking = false;
    };
    /// A command that has yet to get its final reply.
    struct RoutedCommand {
        const Command* command = nullptr;
        Reply* reply = nullptr;
        std::optional<Hop> hop; // none: by the map
        LinkPtr answeredOn;
    };
    /// Counts the attempts at one piece of work.
    struct Attempts {
        Instant start = Clock::now();
        int redirects = 0;
        int waits = 0;
    };
    struct Transaction {
        Pipeline queued;
        Hop hop;
        LinkPtr link; // none until its first key says where
        /// What it watched cannot be vouched for any more, so it ends as if that had changed.
        bool doomed = false;
    };

    Endpoint nodeFor(std::span<const Command> commands) const;
    /// The link is in the conversation's database, also if it is new.
    Task<Result<LinkPtr>> linkTo(Endpoint node);
    /// Has every link follow a SELECT or a CLIENT NO-TOUCH that one of them has just run.
    Task<> followSetting(const Command* command, const Reply* reply);
    Task<Status> applySettings(Link* link);
    /// False if there is no point in another attempt.
    Task<bool> waitOut(Attempts* attempts, bool forFailover);
    static Reply outOfReach(const Error& cause);
    static bool maySendAgain(const Error& error) { return isOutOfReach(error) && !error.outcomeUnknown; }

    /// Commands outside a transaction, to all their nodes side by side.
    Task<Status> scatter(std::span<RoutedCommand> batch);
    /// A cursor means nothing to another process, so a job's scan of a value gets an error if the key's node
    /// changes.
    void checkCursor(const RoutedCommand& routed);
    Task<Status> sendTo(Endpoint node, std::vector<RoutedCommand*> batch);

    // In router_transactions.cpp.
    Task<Status> watch(RoutedCommand* routed);
    Task<> unwatch();
    Task<Result<Reply>> begin();
    /// Commands inside a transaction, up to its EXEC or DISCARD if they have one.
    Task<Result<Replies>> enqueue(std::span<const Command> commands);
    Task<Result<Replies>> sendQueue(std::span<const Command> commands, bool ends);
    Task<Result<Reply>> openTransactionOn(LinkPtr link);

    Cluster& m_cluster;
    std::map<QString, LinkPtr> m_links;                  // by node
    std::map<QString, std::pair<Backoff, Error>> m_lost; // by node
    std::optional<Millis> m_replyLimit;
    std::function<bool()> m_waitWanted;
    int m_database = 0;
    std::optional<Command> m_noTouch;
    Bytes m_scannedKey;
    std::weak_ptr<Link> m_scannedOn;
    bool m_closed = false;

    std::vector<std::pair<Hop, LinkPtr>> m_watches;
    std::optional<Transaction> m_transaction;
};

} // namespace keyscope
