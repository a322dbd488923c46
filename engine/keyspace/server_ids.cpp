#include "engine/keyspace/server_ids.h"

namespace keyscope {

Task<QSet<Bytes>> readServerIds(Connection* connection) {
    QSet<Bytes> ids;
    const auto found = co_await connection->findNodes();
    for (int node = 0; found && node < connection->nodeCount(); ++node) {
        const auto link = co_await connection->openLink(0, node);
        if (!link)
            continue;
        Pipeline questions;
        questions.emplace_back("INFO", "server");
        questions.emplace_back("INFO", "replication");
        const auto replies = co_await (*link)->send(std::move(questions));
        if (!replies)
            continue;
        for (const Bytes& id : {parseInfo(replies->front().bytes).value("run_id"),
                                parseInfo(replies->back().bytes).value("master_replid")}) {
            if (id.count('0') < id.size()) // some servers fill in zeros
                ids.insert(id);
        }
    }
    co_return ids;
}

} // namespace keyscope
