#pragma once

#include "engine/connection/connection.h"

namespace keyscope {

/// A feature's own link for short requests. It opens on first use, and again after it was lost or
/// when another database is asked for; a request never runs in any database but its own.
class KeptLink {
public:
    explicit KeptLink(Connection& connection, int node = 0) : m_connection(connection), m_node(node) {}

    Task<Result<Replies>> send(int database, Pipeline pipeline);
    Task<Result<Reply>> call(int database, Command command);

private:
    Task<Result<LinkPtr>> acquire(int database);

    Connection& m_connection;
    int m_node;
    int m_database = 0;
    LinkPtr m_link;
};

} // namespace keyscope
