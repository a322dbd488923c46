#include "engine/keyspace/server_identity.h"

#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/client/connection/replication.h"

#include <QHostAddress>
#include <QJsonArray>
#include <set>

namespace keyscope {
namespace {

template <typename Names>
QJsonArray namesAsJson(const Names& names) {
    QJsonArray array;
    for (const Bytes& name : names)
        array.append(escapeBytes(view(name)));
    return array;
}

template <typename Names>
Names namesFromJson(const QJsonValue& array) {
    Names names;
    for (const auto name : array.toArray())
        names << unescapeText(name.toString());
    return names;
}

void addId(QSet<Bytes>& ids, const Bytes& id) {
    if (id.count('0') < id.size()) // zeros stand for none
        ids.insert(id);
}

Task<Replies> askQuietly(Connection* connection, int database, int node, Pipeline questions) {
    const size_t count = questions.size();
    const auto link = co_await connection->openLink(database, node);
    Result<Replies> replies = cancelledError();
    if (link)
        replies = co_await (*link)->send(std::move(questions));
    co_return replies ? std::move(*replies) : Replies(count);
}

/// Takes the replies to INFO replication, CLIENT INFO and CONFIG GET unixsocket.
void addPlaces(ServerTraits& traits, const Replies& replies, const Address& address) {
    const auto add = [&traits](const Bytes& host, const Bytes& port) {
        if (!host.isEmpty())
            traits.endpoints << Endpoint{QString::fromUtf8(host).remove('[').remove(']'), port.toUShort()};
    };
    const auto info = parseInfo(replies[0].bytes);
    add(info.value("master_host"), info.value("master_port"));
    for (const ListedReplica& replica : listedReplicas(info))
        add(replica.host, Bytes::number(replica.port));
    // Where the link has arrived, behind any forward.
    const Bytes local =
        parseInfo(Bytes(replies[1].bytes).replace(' ', '\n').replace('=', ':')).value("laddr");
    add(local.left(std::max<qsizetype>(0, local.lastIndexOf(':'))), local.mid(local.lastIndexOf(':') + 1));
    const bool isNear =
        !address.ssh.enabled() && (address.host == "localhost" || QHostAddress(address.host).isLoopback());
    if (isNear && !replies[2].at(1).bytes.isEmpty())
        traits.sockets << QString::fromUtf8(replies[2].at(1).bytes);
}

QString describePorts(const QSet<qint64>& ports) {
    QStringList texts;
    for (const qint64 port : ports)
        texts << QString::number(port);
    texts.sort();
    return listOf(texts);
}

} // namespace

QJsonObject ServerIdentity::toJson() const {
    QJsonArray numbers;
    std::ranges::copy(ports, std::back_inserter(numbers));
    return {
        {"ids", namesAsJson(ids)}, {"lineage", namesAsJson(lineage)}, {"ports", numbers},
        {"product", product},      {"version", version.toString()},   {"witnesses", namesAsJson(witnesses)}};
}

ServerIdentity ServerIdentity::fromJson(const QJsonObject& json) {
    ServerIdentity identity{.ids = namesFromJson<QSet<Bytes>>(json["ids"]),
                            .lineage = namesFromJson<QSet<Bytes>>(json["lineage"]),
                            .witnesses = namesFromJson<QList<Bytes>>(json["witnesses"]),
                            .product = json["product"].toString(),
                            .version = QVersionNumber::fromString(json["version"].toString())};
    for (const auto port : json["ports"].toArray())
        identity.ports << port.toInteger();
    return identity;
}

Task<ServerIdentity> readServerIdentity(Connection* connection) {
    const auto found = co_await connection->findNodes();
    Pipeline questions;
    questions.emplace_back("INFO", "server");
    questions.emplace_back("INFO", "replication");
    if (connection->isSharded())
        questions.emplace_back("CLUSTER", "MYID");
    std::vector<Task<Replies>> asking;
    for (int node = 0; found && node < connection->nodeCount(); ++node)
        asking.push_back(askQuietly(connection, 0, node, questions));

    ServerIdentity identity;
    for (auto& request : asking) {
        const auto replies = co_await request;
        const auto info = parseInfo(replies[0].bytes + '\n' + replies[1].bytes);
        addId(identity.ids, info.value("run_id"));
        addId(identity.ids, info.value("master_replid"));
        addId(identity.lineage, info.value("master_replid2"));
        if (replies.size() > 2 && !replies[2].isError())
            addId(identity.lineage, replies[2].bytes);
        const Bytes product = info.value("server_name", "redis");
        const auto version =
            QVersionNumber::fromString(QString::fromLatin1(info.value(product + "_version")));
        if (!version.isNull() && identity.version.isNull()) {
            identity.product = abbreviate(view(product), 20);
            identity.version = QVersionNumber(version.majorVersion(), version.minorVersion());
        }
        if (info.contains("tcp_port"))
            identity.ports << info.value("tcp_port").toLongLong();
    }
    co_return identity;
}

Task<ServerTraits> readServerTraits(Connection* connection, Address address) {
    const auto identity = co_await readServerIdentity(connection);
    ServerTraits traits{identity.ids};
    if (address.kind == Address::Kind::Tcp)
        traits.endpoints << address.endpoint();
    for (const qint64 port : address.kind == Address::Kind::Unix ? identity.ports : QSet<qint64>())
        traits.endpoints << Endpoint{"127.0.0.1", static_cast<quint16>(port)};
    Pipeline questions;
    questions.emplace_back("INFO", "replication");
    questions.emplace_back("CLIENT", "INFO");
    questions.emplace_back("CONFIG", "GET", "unixsocket");
    std::vector<Task<Replies>> asking;
    for (int node = 0; node < connection->nodeCount(); ++node) {
        asking.push_back(askQuietly(connection, 0, node, questions));
        if (const auto endpoint = parseEndpoint(connection->nodeName(node), defaultRedisPort))
            traits.endpoints << *endpoint;
    }
    for (auto& request : asking) {
        const auto replies = co_await request;
        addPlaces(traits, replies, address);
    }
    co_return traits;
}

Task<QList<Bytes>> pickWitnesses(Connection* connection, int database,
                                 const std::vector<ByteView>* concerned) {
    constexpr size_t draws = 32;
    constexpr qsizetype mostWitnesses = 8;
    constexpr qsizetype longestName = 200;
    QList<Bytes> witnesses;
    const auto link = co_await connection->openLink(database);
    if (!link)
        co_return witnesses;
    Pipeline questions(draws, Command("RANDOMKEY"));
    const auto drawn = co_await (*link)->send(std::move(questions));
    if (!drawn)
        co_return witnesses;
    std::set<ByteView> candidates;
    for (const Reply& key : *drawn) {
        if (key.type == Reply::Type::Bulk && key.bytes.size() <= longestName)
            candidates.insert(view(key.bytes));
    }
    const auto dropConcerned = [&] {
        for (size_t i = 0; i < concerned->size() && !candidates.empty(); ++i)
            candidates.erase((*concerned)[i]);
        return Done{};
    };
    co_await offThread(connection, dropConcerned);

    questions = {};
    for (const ByteView name : candidates)
        questions.emplace_back("PTTL", name);
    const auto expiries = co_await (*link)->send(std::move(questions));
    for (size_t i = 0; const ByteView name : candidates) {
        if (expiries && (*expiries)[i++].integer == -1 && witnesses.size() < mostWitnesses)
            witnesses << toBytes(name);
    }
    co_return witnesses;
}

Task<Recognition> recognizeServer(Connection* connection, int database, ServerIdentity recorded) {
    if (recorded.ids.isEmpty() && recorded.witnesses.isEmpty())
        co_return Recognition();
    const auto now = co_await readServerIdentity(connection);
    if ((now.ids + now.lineage).intersects(recorded.ids + recorded.lineage))
        co_return Recognition{now.ids.intersects(recorded.ids)};
    if (!now.ports.isEmpty() && !recorded.ports.isEmpty() && !now.ports.intersects(recorded.ports))
        co_return Recognition{false, Text::tr("It listens on port %1 itself, and that one on %2.")
                                         .arg(describePorts(now.ports), describePorts(recorded.ports))};

    // An upgrade is as common as a restart. A change of product, or a step back, is not.
    if (!now.version.isNull() && !recorded.version.isNull() &&
        (now.product != recorded.product || now.version < recorded.version))
        co_return Recognition{false, Text::tr("It is %1 %2, and that one was %3 %4.")
                                         .arg(now.product, now.version.toString(), recorded.product,
                                              recorded.version.toString())};

    const bool hasOtherIds = !now.ids.isEmpty() && !recorded.ids.isEmpty();
    if (hasOtherIds && !recorded.removed.isEmpty()) {
        Pipeline lookups;
        for (const Bytes& name : std::as_const(recorded.removed))
            lookups.emplace_back("EXISTS", name);
        const auto found = co_await askQuietly(connection, database, Connection::byKey, std::move(lookups));
        if (std::ranges::all_of(found, [](const Reply& exists) { return exists.integer > 0; }))
            co_return Recognition{false,
                                  Text::tr("It has the keys that were deleted on that one, such as %1.")
                                      .arg(abbreviate(view(recorded.removed.front()), 60))};
    }

    // An empty database is what a restart without saving leaves, and nothing in it can be harmed.
    Pipeline questions;
    questions.emplace_back("DBSIZE");
    for (const Bytes& name : std::as_const(recorded.witnesses))
        questions.emplace_back("EXISTS", name);
    const auto replies = co_await askQuietly(connection, database, Connection::byKey, std::move(questions));
    const auto isMissing = [](const Reply& exists) { return exists.isInteger() && exists.integer == 0; };
    if (replies.size() > 1 && replies.front().integer > 0 &&
        std::all_of(replies.begin() + 1, replies.end(), isMissing))
        co_return Recognition{false,
                              Text::tr("It has none of the keys that were noted on that one, such as %1.")
                                  .arg(abbreviate(view(recorded.witnesses.front()), 60))};
    co_return Recognition{.hasOtherIds = hasOtherIds};
}

} // namespace keyscope
