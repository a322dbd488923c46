#pragma once

#include "engine/connection/link.h"
#include "engine/core/task_scope.h"

namespace keyscope {

/// The one seam between the features and whatever holds the keys. Lives on the engine thread.
class Connection : public QObject {
    Q_OBJECT
public:
    explicit Connection(TaskScope& scope);

    /// The nodes that each hold a part of the keyspace. Scans and subscriptions go to each of them.
    virtual int nodeCount() const { return 1; }

    /// A new link, logged in and in `database`. It closes when the last pointer to it goes.
    Task<Result<LinkPtr>> openLink(int database, int node = 0);

    Guard& guard() { return m_guard; }
    TaskScope& scope() const { return m_scope; }

protected:
    /// A link that can be written to at once, though it may still be connecting.
    virtual std::unique_ptr<Link> createLink(int node) = 0;
    /// Logs in, and makes sure that the peer is a Redis server.
    virtual Task<Status> greet(LinkPtr link) = 0;

private:
    TaskScope& m_scope;
    Guard m_guard;
};

} // namespace keyscope
