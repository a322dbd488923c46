#include "tests/support/client.h"

#include "engine/keyspace/types/type_handler.h"
#include "tests/support/testing.h"

#include <QSet>

#include <algorithm>

namespace keyscope::test {
namespace {

Task<Result<int>> countNodes(Connection* connection) {
    const auto found = co_await connection->findNodes();
    if (!found)
        co_return found.error();
    co_return connection->nodeCount();
}

Bytes flatten(const Reply& reply) {
    Bytes text = reply.isInteger() ? Bytes::number(reply.integer) : reply.bytes.toPercentEncoding();
    for (const Reply& item : reply.items)
        text += '(' + flatten(item) + ')';
    return text;
}

Bytes pickFields(const Reply& info, const QList<Bytes>& names) {
    Bytes text;
    for (size_t i = 0; i + 1 < info.items.size(); i += 2) {
        if (names.contains(info.items[i].bytes))
            text += info.items[i].bytes + '=' + flatten(info.items[i + 1]) + ' ';
    }
    return text;
}

} // namespace

Client::Client(Source& source, int database)
    : m_connection(source.connection()), m_scope(m_connection.scope()), m_database(database) {
    m_links->try_emplace(Connection::byKey, m_connection);
    QObject::connect(&m_scope, &QObject::destroyed, [links = m_links] { delete links; });
}

Replies Client::send(const Pipeline& pipeline) const {
    return must(
        await(m_scope.request([&] { return m_links->at(Connection::byKey).send(m_database, pipeline); })));
}

int Client::nodeCount() const {

    return must(await(m_scope.request([this] { return countNodes(&m_connection); })));
}

Reply Client::askNode(int node, const Command& command) const {
    if (!m_connection.isSharded()) // on the usual link, so that a test can count on there being only one
        return must(ask(command).takeOrError());
    return must(await(m_scope.request([&] {
        return m_links->try_emplace(node, m_connection, node).first->second.call(m_database, command);
    })));
}

qint64 Client::size() const {
    qint64 keys = 0;
    for (int node = nodeCount(); node-- > 0;)
        keys += askNode(node, Command("DBSIZE")).integer;
    return keys;
}

void Client::addStrings(const Bytes& prefix, int count) const {
    Pipeline commands;
    for (int i = 0; i < count; ++i)
        commands.emplace_back("SET", prefix + Bytes::number(i), "value " + Bytes::number(i));
    send(commands);
}

void Client::addValue(const Bytes& type, const Bytes& key, int elements) const {
    Pipeline commands;
    for (int i = 0; i < elements; ++i) {
        const Bytes element = "e\xff" + Bytes::number(i).rightJustified(8, '0');
        commands.push_back(type == "string" ? Command("APPEND", key, element)
                           : type == "hash" ? Command("HSET", key, element, i)
                           : type == "list" ? Command("RPUSH", key, element)
                           : type == "set"  ? Command("SADD", key, element)
                           : type == "zset" ? Command("ZADD", key, Bytes::number(i * 0.1, 'g', 17), element)
                                            : Command("XADD", key, Bytes::number(i + 1) + "-0", "field",
                                                      element, "field", i));
    }
    for (const Reply& reply : send(commands))
        must(Reply(reply).takeOrError());
}

void Client::addEveryType(const Bytes& prefix, int elements) const {
    const Client& run = *this;
    for (const char* type : {"string", "hash", "list", "set", "zset", "stream"})
        addValue(type, prefix + type, elements);
    run("SET", prefix + "empty", "");
    run("ZADD", prefix + "zset", "inf", "top", "-inf", "");
    run("PEXPIRE", prefix + "hash", 86'400'123);
    run("PEXPIRE", prefix + "string", 3'600'000);

    const Bytes stream = prefix + "stream";
    if (ask(Command("XGROUP", "CREATE", stream, "workers", "3-0", "ENTRIESREAD", 3)).isError()) // Redis 6.2
        run("XGROUP", "CREATE", stream, "workers", "3-0");
    run("XGROUP", "CREATE", stream, "late", "0");
    run("XGROUP", "CREATECONSUMER", stream, "workers", "idle");
    run("XCLAIM", stream, "workers", "first", 0, "1-0", "2-0", "RETRYCOUNT", 4, "FORCE");
    run("XCLAIM", stream, "workers", "second", 0, "3-0", "FORCE");
    run("XDEL", stream, "2-0"); // stays pending
    run("XGROUP", "CREATE", prefix + "no-entries", "waiting", "$", "MKSTREAM");
}

QList<Bytes> Client::keys() const {
    QSet<Bytes> names;
    for (int node = nodeCount(); node-- > 0;) {
        Bytes cursor = "0";
        do {
            const Reply page = askNode(node, Command("SCAN", cursor, "COUNT", 10'000));
            cursor = page.at(0).bytes;
            for (const Reply& name : page.at(1).items)
                names.insert(name.bytes);
        } while (cursor != "0");
    }
    QList<Bytes> sorted = names.values();
    std::ranges::sort(sorted);
    return sorted;
}

Bytes Client::describeGroups(const Bytes& key) const {
    const Client& run = *this;
    Bytes text = pickFields(run("XINFO", "STREAM", key),
                            {"length", "last-generated-id", "entries-added", "max-deleted-entry-id"});
    for (const Reply& group : run("XINFO", "GROUPS", key).items) {
        text += pickFields(group, {"name", "last-delivered-id", "entries-read"});
        for (const Reply& consumer : run("XINFO", "CONSUMERS", key, group.at(1).bytes).items)
            text += pickFields(consumer, {"name", "pending"});
        for (const Reply& pending : run("XPENDING", key, group.at(1).bytes, "-", "+", 1'000'000).items)
            text += flatten(pending.at(0)) + flatten(pending.at(1)) + flatten(pending.at(3));
    }
    return text;
}

Bytes Client::describe(const Bytes& key, const Bytes& type) const {
    if (keyTypeFromName(view(type)) == KeyType::Module)
        return flatten((*this)("DUMP", key));
    const Reply whole =
        must(ask(handlerOf(keyTypeFromName(view(type))).pageCommand(key, {}, 1'000'000'000)).takeOrError());
    if (type != "hash" && type != "set")
        return flatten(whole) + (type == "stream" ? describeGroups(key) : Bytes());
    QList<Bytes> members;
    const Replies& items = whole.at(1).items;
    for (size_t i = 0; i < items.size(); i += type == "hash" ? 2 : 1)
        members << flatten(items[i]) + (type == "hash" ? '=' + flatten(items[i + 1]) : Bytes());
    std::ranges::sort(members);
    return members.join(' ');
}

Snapshot Client::snapshot() const {
    const QList<Bytes> names = keys();
    Pipeline questions;
    for (const Bytes& name : names)
        questions.insert(questions.end(),
                         {Command("TYPE", name), Command("PEXPIRETIME", name), Command("GET", name)});
    const Replies facts = send(questions);
    Snapshot all;
    for (qsizetype i = 0; i < names.size(); ++i) {
        const Bytes& type = facts[3 * i].bytes;
        const Reply& moment = facts[3 * i + 1];
        // Redis 6.2 tells only the time that is left.
        const Bytes expiry = moment.isError()
                                 ? Bytes::number(std::min<qint64>(ask(Command("PTTL", names[i])).integer, 0))
                                 : flatten(moment);
        all[names[i]] = type + ' ' + expiry + ' ' +
                        (type == "string" ? flatten(facts[3 * i + 2]) : describe(names[i], type));
    }
    return all;
}

qint64 Client::calls(const Bytes& command) const {
    return parseInfo((*this)("INFO", "commandstats").bytes)
        .value("cmdstat_" + command)
        .split(',')
        .front()
        .mid(6)
        .toLongLong();
}

QList<Bytes> awkwardNames() {
#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
    constexpr qsizetype huge = 1 << 14; // a sanitizer takes minutes over the many copies of a longer name
#else
    constexpr qsizetype huge = 1 << 20;
#endif
    return {"",
            Bytes("\0\1", 2),
            "\xff\xfe",
            "사용자:이름",
            "键",
            "🔑",
            "two\nlines",
            "<b>x</b>",
            "space",
            "space ",
            "space  ",
            Bytes(huge, 'n'),
            Bytes(huge, 'n').replace(huge / 2, 1, "m"),
            Bytes("d:").repeated(10'000) + "end",
            ":a",
            "a::b",
            "a:",
            "a",
            "a:b",
            "\\x41",
            "A",
            "job*",
            "[limit][sms]"};
}

} // namespace keyscope::test
