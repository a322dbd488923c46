#include "tests/engine/embedded/hosted.h"

#include <algorithm>

namespace keyscope::test {
namespace {

Command wholeValueCommand(const Bytes& type, const Bytes& key) {
    if (type == "list")
        return Command("LRANGE", key, 0, -1);
    if (type == "zset")
        return Command("ZRANGE", key, 0, -1, "WITHSCORES");
    if (type == "stream")
        return Command("XINFO", "STREAM", key, "FULL", "COUNT", 0);
    return Command(type == "set" ? "SMEMBERS" : type == "hash" ? "HGETALL" : "GET", key);
}

/// Empty if no field expires, or the server does not know of that.
QString fieldExpiriesOf(Wire& wire, const Bytes& key, const Reply& hash, bool exactTimes) {
    std::vector<Bytes> words{"HPEXPIRETIME", key, "FIELDS", Bytes::number(hash.items.size() / 2)};
    for (size_t i = 0; i < hash.items.size(); i += 2)
        words.push_back(hash.items[i].bytes);
    Reply moments = wire.send({Command(words)})[0];
    if (std::ranges::none_of(moments.items, [](const Reply& moment) { return moment.integer > 0; }))
        return {};
    if (!exactTimes)
        blankMoments(moments);
    return " expiring " + show(moments);
}

void describeDatabase(Wire& wire, const Bytes& name, bool exactTimes, QStringList& lines) {
    Reply keys = wire.send({Command("SELECT", name.mid(2)), Command("KEYS", "*")}).back();
    sortItems(keys);
    Pipeline questions;
    for (const Reply& key : keys.items)
        questions.emplace_back("TYPE", key.bytes);
    const Replies types = wire.send(std::exchange(questions, {}));
    for (size_t i = 0; i < types.size(); ++i)
        questions.insert(questions.end(), {wholeValueCommand(types[i].bytes, keys.at(i).bytes),
                                           Command("PEXPIRETIME", keys.at(i).bytes)});
    Replies answers = wire.send(questions);
    for (size_t i = 0; i < types.size(); ++i) {
        Reply& value = answers[2 * i];
        if (types[i].bytes == "set" || types[i].bytes == "hash")
            sortItems(value, types[i].bytes == "hash" ? 2 : 1);
        // A replayed log does not bring back when a consumer was seen, in Redis either.
        blankFields(value, {"radix-tree-keys", "radix-tree-nodes", "seen-time"});
        if (!exactTimes) {
            blankMoments(value);
            blankMoments(answers[2 * i + 1]);
        }
        lines << QStringList{name, show(keys.at(i)), types[i].bytes, show(answers[2 * i + 1]), show(value)}
                     .join(' ');
        if (types[i].bytes == "hash")
            lines.back() += fieldExpiriesOf(wire, keys.at(i).bytes, value, exactTimes);
    }
}

} // namespace

Hosted::Hosted(const embedded::Origin& origin) : m_connection(new EmbeddedConnection(*m_scope, origin)) {
    QObject::connect(m_scope, &TaskScope::stopped, m_scope, &QObject::deleteLater);
    QObject::connect(m_scope, &QObject::destroyed, &m_thread, &QThread::quit, Qt::DirectConnection);
    m_scope->moveToThread(&m_thread);
    m_thread.start();
}

Hosted::~Hosted() {
    m_scope->post([scope = m_scope] { scope->stop(); });
    m_thread.wait();
}

quint16 Hosted::port() {
    if (m_port == 0)
        m_port = must(await(m_connection->listen({.port = 0})));
    return m_port;
}

QStringList contentsOf(quint16 port, bool exactTimes) {
    Wire wire(port);
    QList<Bytes> databases = parseInfo(wire.send({Command("INFO", "keyspace")})[0].bytes).keys();
    std::ranges::sort(databases);
    QStringList lines;
    for (const Bytes& name : databases)
        describeDatabase(wire, name, exactTimes, lines);
    return lines;
}

QString firstDifference(const QStringList& actual, const QStringList& expected) {
    for (qsizetype i = 0; i < std::max(actual.size(), expected.size()); ++i) {
        const QString ours = actual.value(i, "(nothing)");
        const QString theirs = expected.value(i, "(nothing)");
        if (ours == theirs)
            continue;
        const qsizetype from =
            std::max<qsizetype>(0, std::ranges::mismatch(ours, theirs).in1 - ours.begin() - 150);
        return QString("line %1, %2: %3 instead of %4")
            .arg(QString::number(i), ours.left(40), ours.mid(from, 300), theirs.mid(from, 300));
    }
    return {};
}

void sortItems(Reply& reply, size_t run) {
    std::vector<std::pair<Bytes, Replies>> runs;
    for (size_t i = 0; i < reply.items.size(); ++i) {
        if (i % run == 0)
            runs.emplace_back(reply.items[i].bytes, Replies());
        runs.back().second.push_back(std::move(reply.items[i]));
    }
    std::ranges::stable_sort(runs, {}, [](const auto& each) { return view(each.first); });
    reply.items.clear();
    for (auto& [first, items] : runs)
        std::ranges::move(items, std::back_inserter(reply.items));
}

void blankFields(Reply& reply, const QList<Bytes>& names) {
    for (size_t i = 0; i < reply.items.size(); ++i) {
        if (i > 0 && reply.items[i].isInteger() && names.contains(reply.items[i - 1].bytes))
            reply.items[i].integer = 0;
        blankFields(reply.items[i], names);
    }
}

void blankMoments(Reply& reply) {
    if (reply.integer > 1'000'000'000'000)
        reply.integer = 0;
    std::ranges::for_each(reply.items, blankMoments);
}

Bytes infoField(Wire& wire, const Bytes& name) {
    return parseInfo(wire.send({Command("INFO", "everything")})[0].bytes).value(name);
}

} // namespace keyscope::test
