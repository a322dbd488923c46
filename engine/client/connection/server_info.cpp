#include "engine/client/connection/server_info.h"

#include <algorithm>

namespace keyscope {
namespace {

QString productOf(const QHash<Bytes, Bytes>& info) {
    // The others also report the Redis version that they resemble.
    for (const char* name : {"Keyscope", "Kvrocks", "Valkey", "Redis"}) {
        const Bytes version = info.value(Bytes(name).toLower() + "_version");
        if (!version.isEmpty())
            return QString(name) + ' ' + abbreviate(view(version), 40);
    }
    return {};
}

Task<Result<ServerInfo>> readNode(Connection* connection, int node, int database) {
    auto link = co_await connection->openLink(0, node);
    if (!link)
        co_return link.error();

    Pipeline questions; // one for each capability, in their order, and then the rest
    questions.emplace_back("SCAN", 0, "COUNT", 1);
    questions.emplace_back("MEMORY", "USAGE", probeKey);
    questions.emplace_back("OBJECT", "IDLETIME", probeKey);
    questions.emplace_back("SELECT", 0);
    questions.emplace_back("INFO", "server");
    questions.emplace_back("CONFIG", "GET", connection->isSharded() ? "cluster-databases" : "databases");
    const size_t capabilityCount = questions.size();
    questions.emplace_back("INFO", "keyspace");
    questions.emplace_back("DBSIZE");
    if (database != 0)
        questions.emplace_back("SELECT", database);
    auto replies = co_await (*link)->send(questions);
    if (!replies && replies.error().kind == ErrorKind::Disconnected && connection->expectHangUps()) {
        link = co_await connection->openLink(0, node);
        if (link)
            replies = co_await (*link)->send(questions);
    }
    if (!replies)
        co_return replies.error();

    ServerInfo server;
    for (size_t i = 0; i < capabilityCount; ++i) {
        if ((*replies)[i].failsProbe())
            server.missing.emplace(static_cast<Capability>(i), (*replies)[i].toError());
    }
    const auto replyFor = [&](Capability capability) { return (*replies)[static_cast<size_t>(capability)]; };
    server.product = productOf(parseInfo(replyFor(Capability::Info).bytes));
    if (const int configured = replyFor(Capability::Config).at(1).bytes.toInt(); configured > 0)
        server.databaseCount = configured;
    if (!connection->hasDatabases() || server.missing.contains(Capability::Databases))
        server.databaseCount = 1;
    if (database != 0 && replies->back().isError())
        server.databaseProblem = {ErrorKind::NotFound,
                                  Text::tr("Cannot open database %1. %2")
                                      .arg(QString::number(database), replies->back().toError().message)};
    else if (database != 0 && !connection->hasDatabases())
        server.databaseProblem = noDatabasesError(database);
    const auto keyspace = parseInfo((*replies)[capabilityCount].bytes);
    for (auto line = keyspace.begin(); line != keyspace.end(); ++line) {
        if (line.key().startsWith("db") && line->startsWith("keys="))
            server.keysPerDatabase[line.key().mid(2).toInt()] = line->split(',').front().mid(5).toLongLong();
    }
    const Reply& size = (*replies)[capabilityCount + 1];
    server.nodes.push_back({.keys = size.isInteger() ? std::optional(size.integer) : std::nullopt});
    co_return server;
}

} // namespace

Task<Result<ServerInfo>> readServerInfo(Connection* connection, int database) {
    const auto found = co_await connection->findNodes();
    if (!found)
        co_return found.error();
    const int count = connection->nodeCount();
    std::vector<Task<Result<ServerInfo>>> reading;
    reading.reserve(count);
    for (int node = 0; node < count; ++node)
        reading.push_back(readNode(connection, node, database));

    std::optional<ServerInfo> whole;
    std::vector<NodeInfo> nodes;
    for (auto& request : reading) {
        const auto part = co_await request;
        nodes.push_back(part ? part->nodes.front() : NodeInfo{.problem = part.error()});
        if (part && !whole) {
            whole = *part;
        } else if (part) {
            for (auto keys = part->keysPerDatabase.begin(); keys != part->keysPerDatabase.end(); ++keys)
                whole->keysPerDatabase[keys.key()] += *keys;
        }
    }
    const std::vector<NodeShare> shares = connection->shares();
    for (size_t node = 0; node < nodes.size(); ++node) {
        nodes[node].name = connection->nodeName(static_cast<int>(node));
        nodes[node].slotsOwned = node < shares.size() ? static_cast<qint64>(shares[node].owned.count()) : 0;
    }

    if (!whole && connection->isSharded() && isOutOfReach(*nodes.front().problem))
        co_return Error{
            ErrorKind::Cluster,
            Text::tr("This is a cluster, and none of its masters can be reached at the address that "
                     "it announces. Map those addresses to ones that work from here. %1")
                .arg(nodes.front().problem->message)};
    if (!whole)
        co_return Error(*nodes.front().problem);
    whole->cluster = connection->isSharded();
    whole->nodes = std::move(nodes);
    co_return std::move(*whole);
}

QString describeLoss(Capability capability) {
    const QStringList losses{Text::tr("Keys cannot be listed, but open by name."),
                             Text::tr("Sizes are not known."),
                             Text::tr("Keys cannot be chosen by idle time."),
                             Text::tr("Only database 0 can be opened."),
                             Text::tr("The version and the keys per database are not known."),
                             Text::tr("Notifications cannot be checked or turned on.")};
    return losses[static_cast<int>(capability)];
}

} // namespace keyscope
