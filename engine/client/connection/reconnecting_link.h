#pragma once

#include "engine/base/single_flight.h"
#include "engine/client/connection/connection.h"

namespace keyscope {

/// A feature's own link for short requests. It opens on first use, and again after it was lost or
/// when another database is asked for; a request never runs in any database but its own.
class ReconnectingLink {
public:
    explicit ReconnectingLink(Connection& connection, int node = Connection::byKey,
                              std::optional<Millis> replyLimit = std::nullopt)
        : m_connection(connection), m_node(node), m_replyLimit(replyLimit) {}

    /// For a link that never writes: it opens by Connection::openReadingLink().
    void onlyRead() { m_onlyReads = true; }

    Task<Result<Replies>> send(int database, Pipeline pipeline);
    Task<Result<Reply>> call(int database, Command command);

private:
    Task<Result<LinkPtr>> acquire(int database);
    Task<Result<LinkPtr>> open(int database);

    Connection& m_connection;
    int m_node;
    std::optional<Millis> m_replyLimit; // in place of the connection's
    bool m_onlyReads = false;
    int m_database = 0;
    LinkPtr m_link;
    std::map<int, SingleFlight<Result<LinkPtr>>> m_opening; // by database
};

} // namespace keyscope
