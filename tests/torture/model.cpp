#include "tests/torture/model.h"

#include <algorithm>

namespace keyscope::test {
namespace {

const QList<Bytes> modelTypes{"string", "hash", "list", "set", "zset", "stream"};
constexpr const char* temporarySign = ":keyscope-tmp-";
constexpr qint64 farFuture = 4'102'444'800'000;

Command wholeValueCommand(const Bytes& type, const Bytes& key) {
    if (type == "hash")
        return Command("HGETALL", key);
    if (type == "list")
        return Command("LRANGE", key, 0, -1);
    if (type == "set")
        return Command("SMEMBERS", key);
    if (type == "zset")
        return Command("ZRANGE", key, 0, -1, "WITHSCORES");
    return type == "stream" ? Command("XRANGE", key, "-", "+") : Command("GET", key);
}

QList<Bytes> elementsIn(const Bytes& type, const Reply& value) {
    if (type == "string")
        return value.bytes.split('|');
    QList<Bytes> elements;
    const size_t step = type == "hash" || type == "zset" ? 2 : 1;
    for (size_t i = 0; i < value.items.size(); i += step) {
        const Reply& item = value.items[i];
        if (type == "stream")
            elements << item.at(0).bytes + '=' + item.at(1).at(1).bytes;
        else
            elements << (step == 2 ? item.bytes + '=' + value.items[i + 1].bytes : item.bytes);
    }
    if (type == "hash" || type == "set")
        std::ranges::sort(elements);
    return elements;
}

} // namespace

bool isTemporary(const Bytes& key) {
    return key.contains(temporarySign);
}

Bytes ownName(const Bytes& key) {
    return isTemporary(key) ? key.left(key.indexOf(temporarySign)) : key;
}

QString ModelValue::describe() const {
    if (type.isEmpty())
        return "nothing";
    return QString("a %1 of %2 elements from %3, expiry %4, %5")
        .arg(type)
        .arg(elements.size())
        .arg(elements.value(0).left(30))
        .arg(expiresAt)
        .arg(side.left(200));
}

bool Interference::isWhole(const Bytes& key, const ModelValue& actual, const ModelValue& expected) const {
    if (!touched(key))
        return actual == expected;
    const QSet<Bytes> gone = removed.value(key);
    const auto untouched = [&gone](QList<Bytes> elements) {
        elements.removeIf([&gone](const Bytes& element) {
            return element.isEmpty() || element.contains("extra") || gone.contains(element);
        });
        return elements;
    };
    return untouched(actual.elements) == untouched(expected.elements);
}

ModelServer::ModelServer(Release release)
    : m_server(release,
               {"--user", "tester", "on", "nopass", "~*", "&*", "+@all", "--repl-diskless-sync-delay", "0"}),
      m_wire(m_server.port()), m_fieldsExpire(release != Release::System && release != Release::Redis62) {
    (*this)("AUTH", "tester", "any");
}

ModelValue ModelServer::read(const Bytes& key) {
    const Replies facts = send({Command("TYPE", key), Command("PEXPIRETIME", key)});
    if (facts[0].bytes == "none")
        return {};
    ModelValue value{.type = facts[0].bytes, .expiresAt = facts[1].integer};
    value.elements = elementsIn(value.type, send({wholeValueCommand(value.type, key)}).front());
    if (value.type == "hash" && m_fieldsExpire)
        value.side = Bytes::number((*this)("HPEXPIRETIME", key, "FIELDS", 1, "expiring").at(0).integer);
    if (value.type != "stream")
        return value;
    value.side = (*this)("XINFO", "STREAM", key).field("last-generated-id").bytes;
    for (const Reply& group : (*this)("XINFO", "GROUPS", key).items) {
        const Bytes name = group.field("name").bytes;
        value.side += ' ' + name + '@' + group.field("last-delivered-id").bytes;
        for (const Reply& entry : (*this)("XPENDING", key, name, "-", "+", 100'000).items)
            value.side +=
                ' ' + entry.at(0).bytes + ':' + entry.at(1).bytes + ':' + Bytes::number(entry.at(3).integer);
    }
    return value;
}

ModelKeys ModelServer::readAll() {
    ModelKeys keys;
    for (const Reply& key : (*this)("KEYS", "*").items)
        keys.insert(key.bytes, read(key.bytes));
    return keys;
}

void ModelServer::addValue(QRandomGenerator& random, const Bytes& key, const Bytes& type, const Bytes& salt,
                           int count) {
    // In some big values, a few elements hold nearly all the bytes.
    const bool uneven = count > 100 && random.bounded(6) == 0;
    count = uneven ? 120 : count;
    const Bytes padding(count > 100 ? 60 + random.bounded(60) : random.bounded(20), 'x');
    const QMap<Bytes, const char*> adding{
        {"hash", "HSET"}, {"list", "RPUSH"}, {"set", "SADD"}, {"zset", "ZADD"}};
    Command add(adding.value(type, "SET"), key);
    Pipeline commands;
    QByteArrayList elements;
    for (int i = 0; i < count; ++i) {
        const Bytes element =
            salt + Bytes::number(i) + (uneven && i % 20 == 19 ? Bytes(90'000, 'y') : padding);
        elements << element;
        if (type == "stream")
            commands.emplace_back("XADD", key, Bytes::number(i + 1) + "-1", "field", element);
        if (type == "hash" || type == "zset")
            add.add(type == "hash" ? salt + Bytes::number(i) : Bytes::number(i));
        if (adding.contains(type))
            add.add(element);
    }
    if (type == "string")
        add.add(elements.join('|'));
    if (type != "stream")
        commands.push_back(add);

    if (type == "stream" && random.bounded(3) > 0) {
        commands.emplace_back("XGROUP", "CREATE", key, "workers", 0);
        commands.emplace_back("XREADGROUP", "GROUP", "workers", "first", "COUNT",
                              std::min(count / 2 + 1, 300), "STREAMS", key, ">");
        commands.emplace_back("XDEL", key, "1-1");
    }
    if (type == "hash" && m_fieldsExpire && salt != "plain" && random.bounded(3) == 0) {
        commands.emplace_back("HSET", key, "expiring", salt);
        commands.emplace_back("HPEXPIREAT", key, farFuture, "FIELDS", 1, "expiring");
    }
    if (random.bounded(3) == 0)
        commands.emplace_back("PEXPIREAT", key, farFuture + random.bounded(1'000'000));
    if (const Replies replies = send(commands); firstError(replies))
        throw std::runtime_error(firstError(replies)->bytes.toStdString());
}

void ModelServer::fill(QRandomGenerator& random, const Bytes& prefix, const Bytes& salt, int small, int big) {
    for (int i = 0; i < small; ++i)
        addValue(random, prefix + Bytes::number(i), modelTypes[i % 6], salt, 2 + random.bounded(10));
    for (int i = 0; i < big; ++i) {
        const Bytes& type = modelTypes[random.bounded(6)];
        addValue(random, prefix + "big" + Bytes::number(i), type, salt,
                 2'000 + random.bounded(type == "stream" ? 1'000 : 5'000));
    }
}

void ModelServer::fillSome(QRandomGenerator& random, const ModelKeys& like, const Bytes& salt) {
    for (const Bytes& key : like.keys()) {
        const bool isBig = key.contains("big");
        if (random.bounded(isBig ? 2 : 3) == 0)
            addValue(random, key, modelTypes[random.bounded(6)], salt,
                     random.bounded(isBig ? 2 : 15) == 0 ? 2'000 : 5);
    }
}

} // namespace keyscope::test
