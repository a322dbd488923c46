#pragma once

#include "engine/client/connection/connection.h"

namespace keyscope {

/// A feature's link for short requests, which it shares with others. It opens on first use, and again after
/// it was lost or when another database is asked for; a request never runs in any database but its own.
class ReconnectingLink {
public:
    explicit ReconnectingLink(Connection& connection, int node = Connection::byKey,
                              std::optional<Millis> replyLimit = std::nullopt)
        : m_connection(connection), m_kind{.node = node, .replyLimit = replyLimit} {}

    /// For a link that never writes: it opens by Connection::openReadingLink().
    void onlyRead() { m_kind.onlyReads = true; }

    Task<Result<Replies>> send(int database, Pipeline pipeline);
    Task<Result<Reply>> call(int database, Command command);

private:
    Task<Result<LinkPtr>> acquire(int database);

    Connection& m_connection;
    Connection::LinkKind m_kind;
    LinkPtr m_link;
};

} // namespace keyscope
