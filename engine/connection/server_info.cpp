#include "engine/connection/server_info.h"

namespace keyscope {
namespace {

QString productOf(const QHash<Bytes, Bytes>& info) {
    // Valkey and the embedded keyspace also report the Redis version that they resemble.
    for (const char* name : {"Keyscope", "Valkey", "Redis"}) {
        const Bytes version = info.value(Bytes(name).toLower() + "_version");
        if (!version.isEmpty())
            return QString(name) + ' ' + abbreviate(view(version), 40);
    }
    return {};
}

} // namespace

Task<Result<ServerInfo>> readServerInfo(LinkPtr link) {
    Pipeline questions;
    questions.emplace_back("INFO", "server");
    questions.emplace_back("INFO", "keyspace");
    questions.emplace_back("CONFIG", "GET", "databases");
    const auto replies = co_await link->send(std::move(questions));
    if (!replies)
        co_return replies.error();

    ServerInfo server;
    const auto about = parseInfo((*replies)[0].bytes);
    server.product = productOf(about);
    server.cluster = about.value("redis_mode", about.value("server_mode")) == "cluster";
    if (const int configured = (*replies)[2].at(1).bytes.toInt(); configured > 0)
        server.databaseCount = configured;
    if (server.cluster)
        server.databaseCount = 1;

    const auto keyspace = parseInfo((*replies)[1].bytes);
    for (auto line = keyspace.begin(); line != keyspace.end(); ++line) {
        if (line.key().startsWith("db") && line->startsWith("keys="))
            server.keysPerDatabase[line.key().mid(2).toInt()] = line->split(',').front().mid(5).toLongLong();
    }
    co_return server;
}

Task<bool> offersCommand(Link* link, const char* name) {
    // An ACL or a managed service often forbids COMMAND. Then assume yes.
    const auto info = co_await link->call(Command("COMMAND", "INFO", name));
    co_return !info || !info->isArray() || !info->at(0).isNil();
}

} // namespace keyscope
