#pragma once

#include "engine/client/connection/reconnecting_link.h"
#include "engine/features/monitor/feed_buffer.h"

namespace keyscope {

struct Topic {
    /// A channel, or a glob.
    Bytes name;
    bool isPattern = false;

    auto operator<=>(const Topic& other) const {
        return std::pair(view(name), isPattern) <=> std::pair(view(other.name), other.isPattern);
    }
    bool operator==(const Topic&) const = default;
};

/// Subscribes and publishes. A subscription that is lost comes back by itself, behind the mark of a gap.
/// Its public functions may be called from any thread.
class Messaging : public FeedBuffer {
    Q_OBJECT

public:
    static constexpr size_t mostTopics = 32;

    Messaging(Connection& connection, ChangeRecorder record);

    QFuture<Status> subscribe(const Topic& topic);
    void unsubscribe(const Topic& topic);
    /// Gives the number of receivers; in a cluster, of those on one node.
    QFuture<Result<qint64>> publish(const Bytes& channel, const Bytes& message);

private:
    Task<Status> begin(Topic topic);
    Task<Status> listen(Topic topic);
    Task<> regain(Topic topic);
    Task<Result<qint64>> send(Bytes channel, Bytes message);
    void take(const Replies& messages);
    int chosenNode() const { return m_node % m_connection.nodeCount(); }

    Connection& m_connection;
    ChangeRecorder m_record;
    ReconnectingLink m_publisher{m_connection};
    /// A link each, so that no message can be taken for the answer to another subscription. Null while lost.
    std::map<Topic, LinkPtr> m_links;
    int m_node = 0; // a cluster passes each message to all its nodes
};

} // namespace keyscope
