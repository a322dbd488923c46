#include "tests/torture/harm.h"

#include "engine/formats/resp/command_traits.h"

#include <QThread>
#include <csignal>
#include <sys/resource.h>

namespace keyscope::test {
namespace {

/// A temporary name has a purpose between its id and its last four characters only if a value is built under
/// it.
bool isStaged(const Bytes& key) {
    return isTemporary(key) && key.mid(ownName(key).size()).count('-') > 3;
}

} // namespace

QString harmName(HarmKind kind) {
    const QStringList names{"kill -9",     "Ctrl+C",      "a cut link",      "a writer",
                            "a consumer",  "eviction",    "maxmemory",       "a refused command",
                            "a failover",  "a full disk", "keys used again", "another server",
                            "a full trash"};
    return names[static_cast<int>(kind)];
}

Harm::Harm(HarmKind kind, Release release, Site& site, QProcess& process, QRandomGenerator& random,
           double span)
    : m_kind(kind), m_site(site), m_process(process), m_random(random.generate()),
      m_amongPieces(random.bounded(3) == 0), m_left(random.bounded(m_amongPieces ? 12.0 : span)) {
    if (kind == HarmKind::Failover) {
        m_replica = std::make_unique<ModelServer>(release);
        (*m_replica)("REPLICAOF", "127.0.0.1", site.server->port());
        m_replica->server().awaitSyncWith(site.server->server());
    }
    site.tap.before(std::bind_front(&Harm::isDue, this), std::bind_front(&Harm::strike, this));
}

bool Harm::isDue(const Command& command) {
    const Bytes* key = routingKey(command);
    if (key && isNamed(command, "RENAMENX") && command.words()[1] != command.words()[2])
        m_detached << command.words()[2];
    // The program tries out its rights on a key that does not exist, under a name like a detached key's.
    const bool isProbe = key && isTemporary(*key) && !isStaged(*key) && !m_detached.contains(*key);
    if (key && key->startsWith("t:") && !isProbe)
        m_keyInHand = *key;
    else if (m_keyInHand.isEmpty() || m_amongPieces || !isOneOf(command, {"MULTI", "EXEC"}))
        return false;

    const bool isBig = m_keyInHand.contains("big");
    if (m_amongPieces) {
        const bool isPiece = isOneOf(command, {"GETRANGE", "HSCAN", "SSCAN", "LRANGE", "ZRANGE", "XRANGE",
                                               "APPEND", "HSET", "SADD", "RPUSH", "ZADD"});
        m_left -= isBig && isPiece ? 1 : 0;
    } else {
        m_left -=
            1.0 /
            ++m_seen[command.words().front() + (isTemporary(m_keyInHand) ? "~" : "") + (isBig ? "+" : "")];
    }
    return m_left <= 0;
}

QList<Bytes> Harm::victims() {
    QList<Bytes> keys{ownName(m_keyInHand)};
    for (const Bytes& key :
         {"t:big" + Bytes::number(m_random.bounded(2)), "t:" + Bytes::number(m_random.bounded(30))}) {
        if (!keys.contains(key))
            keys << key;
    }
    return keys;
}

void Harm::addElement(const Bytes& key) {
    ModelServer& server = *m_site.server;
    const Bytes type = server("TYPE", key).bytes;
    if (type == "string")
        server("APPEND", key, "|extra");
    else if (type == "hash")
        server("HSET", key, "extra", "extra");
    else if (type == "set")
        server("SADD", key, "extra");
    else if (type == "zset")
        server("ZADD", key, -1, "extra");
    else if (type == "list")
        server(m_random.bounded(2) == 0 ? "LPUSH" : "RPUSH", key, "extra");
    else
        server("XADD", key, "*", "field", "extra");
    interference.added[key] << "extra";
}

void Harm::takeElements(const Bytes& key) {
    ModelServer& server = *m_site.server;
    const ModelValue before = server.read(key);
    const qsizetype count = std::min<qsizetype>(before.elements.size() / 2, 1 + m_random.bounded(250));
    if (count == 0 || before.type == "string")
        return;
    Pipeline commands;
    for (const Bytes& element : before.elements.first(count)) {
        const Bytes name = element.left(element.indexOf('='));
        if (before.type == "list")
            commands.emplace_back("LPOP", key);
        else
            commands.emplace_back(
                QMap<Bytes, const char*>{
                    {"hash", "HDEL"}, {"set", "SREM"}, {"zset", "ZREM"}, {"stream", "XDEL"}}[before.type],
                key, name);
        interference.removed[key] << element;
    }
    server.send(commands);
}

void Harm::giveExpiry(const Bytes& key) {
    const qint64 moment = QDateTime::currentMSecsSinceEpoch() + Millis(48h).count();
    if ((*m_site.server)("PEXPIREAT", key, moment).integer == 1)
        interference.expiries[key] = moment;
}

void Harm::evict() {
    ModelServer& server = *m_site.server;
    const Reply before = server("KEYS", "*");
    if (m_random.bounded(2) == 0) { // as any policy for all keys may
        server("DEL", m_keyInHand);
    } else {
        server("CONFIG", "SET", "maxmemory-policy", "volatile-lru", "maxmemory", 1);
        while (server("INFO", "keyspace").bytes.contains("keys=") &&
               !server("INFO", "keyspace").bytes.contains("expires=0,")) {
        }
        server("CONFIG", "SET", "maxmemory-policy", "noeviction", "maxmemory", 0);
    }
    for (const Reply& key : before.items) {
        // A value that was being built is nobody's data yet.
        if (server("EXISTS", key.bytes).integer == 0 && !isStaged(key.bytes))
            interference.evicted << ownName(key.bytes);
    }
}

void Harm::beginLag() {
    (*m_site.server)("PUBLISH", "lag", "begins"); // so that the offset has moved past all that is done
    const qint64 offset = (*m_site.server)("ROLE").at(1).integer;
    while ((*m_replica)("ROLE").at(4).integer < offset) {
    }
    (*m_replica)("REPLICAOF", "NO", "ONE");
    m_left = m_random.bounded(6.0);
    m_site.tap.before(std::bind_front(&Harm::isDue, this), [this](const Command&) { failOver(); });
}

void Harm::failOver() {
    m_site.tap.setTarget(m_replica->port());
    m_site.tap.cutAll();
    m_site.server = std::move(m_replica);
}

void Harm::strike(const Command& command) {
    m_moment = QString("before %1 %2").arg(command.words().front(), m_keyInHand);
    ModelServer& server = *m_site.server;
    const auto process = static_cast<pid_t>(m_process.processId());
    const bool endsRun =
        m_kind == HarmKind::Kill || m_kind == HarmKind::Interrupt || m_kind == HarmKind::CutLink;
    if (endsRun && m_random.bounded(3) == 0) {
        addElement(ownName(m_keyInHand));
        m_moment += ", after a write";
    }
    if (process <= 0)
        return;
    switch (m_kind) {
    case HarmKind::Kill:
        m_process.kill();
        m_site.tap.cutAll();
        break;
    case HarmKind::Interrupt:
        ::kill(process, SIGINT);
        QThread::msleep(
            static_cast<unsigned long>(m_random.bounded(120))); // a part of the harm: the server is slow
        break;
    case HarmKind::CutLink:
        if (m_random.bounded(2) == 0)
            m_site.tap.cutAfterHeld();
        else
            m_site.tap.cutHeld();
        break;
    case HarmKind::Writer:
        std::ranges::for_each(victims(), std::bind_front(&Harm::addElement, this));
        break;
    case HarmKind::Consumer:
        std::ranges::for_each(victims(), std::bind_front(&Harm::takeElements, this));
        break;
    case HarmKind::Eviction:
        evict();
        break;
    case HarmKind::MaxMemory:
        server("CONFIG", "SET", "maxmemory", 1);
        break;
    case HarmKind::Refusal:
        server("ACL", "SETUSER", "default", '-' + command.words().front());
        break;
    case HarmKind::Failover:
        beginLag();
        break;
    case HarmKind::Reuse:
        std::ranges::for_each(victims(), std::bind_front(&Harm::giveExpiry, this));
        break;
    case HarmKind::OtherServer:
    case HarmKind::FullTrash:
        onStrike();
        break;
    case HarmKind::FullDisk: {
        const auto room = rlim_t{m_random.bounded(2U)} * m_random.bounded(400'000U);
        const rlimit limit{room, room};
        prlimit(process, RLIMIT_FSIZE, &limit, nullptr);
        break;
    }
    }
}

void Harm::lift() {
    m_site.tap.before(nullptr, nullptr);
    if (m_replica && !m_moment.isEmpty())
        failOver();
    m_replica.reset();
    ModelServer& server = *m_site.server;
    server("CONFIG", "SET", "maxmemory", 0);
    server("ACL", "SETUSER", "default", "+@all");
    // Whatever the program has sent must have run before the keys are looked at.
    m_site.tap.cutAll();
    mustComeTrue(
        [&server] { return !server("CLIENT", "LIST", "TYPE", "normal").bytes.contains("user=default"); });
}

} // namespace keyscope::test
