#include "tests/support/redis_cluster.h"

#include "engine/formats/resp/key_slot.h"
#include "tests/support/waiting.h"

#include <algorithm>

namespace keyscope::test {
namespace {

void awaitOrThrow(const char* what, const std::function<bool()>& condition) {
    if (!waitUntil(condition))
        throw std::runtime_error(what);
}

} // namespace

RedisCluster::RedisCluster(int masters, int replicas, QStringList options, Release release)
    : m_options(std::move(options)), m_release(release == Release::Redis62 ? Release::System : release),
      m_masters(masters) {
    for (int node = 0; node < masters + replicas; ++node) {
        start();
        if (node < masters)
            (*this)[node]("CLUSTER", "ADDSLOTSRANGE", node * slotCount / masters,
                          (node + 1) * slotCount / masters - 1);
    }
    awaitAgreement();
    for (int master = 0; master < replicas; ++master)
        (*this)[masters + master]("CLUSTER", "REPLICATE", idOf(master));
    for (int master = 0; master < replicas; ++master) {
        awaitReplica(master);
        awaitOrThrow("a replica is not announced", [&] {
            return std::ranges::all_of(m_nodes, [&](const auto& node) {
                return (*node)("CLUSTER", "NODES").bytes.contains("slave " + idOf(master));
            });
        });
    }
}

int RedisCluster::start() {
    const int node = static_cast<int>(m_nodes.size());
    m_nodes.push_back(std::make_unique<RedisServer>(
        m_release, QStringList{"--cluster-enabled", "yes", "--cluster-port", QString::number(freePort()),
                               "--cluster-node-timeout", "2000", "--repl-diskless-sync-delay", "0"} +
                       m_options));
    const RedisServer& added = *m_nodes.back();
    added("CLUSTER", "SET-CONFIG-EPOCH", node + 1);
    for (int other = 0; other < node; ++other)
        added("CLUSTER", "MEET", "127.0.0.1", (*this)[other].port(),
              (*this)[other]("CONFIG", "GET", "cluster-port").at(1).bytes);
    return node;
}

int RedisCluster::addNode() {
    const int node = start();
    awaitAgreement();
    return node;
}

int RedisCluster::firstOwnerOf(int slot) const {
    int node = 0;
    while ((node + 1) * slotCount / m_masters <= slot)
        ++node;
    return node;
}

void RedisCluster::awaitAgreement() const {
    awaitOrThrow("the cluster does not come together", [this] {
        return std::ranges::all_of(m_nodes, [this](const auto& node) {
            if (!node->isRunning())
                return true;
            const Bytes known = (*node)("CLUSTER", "NODES").bytes;
            return (*node)("CLUSTER", "INFO").bytes.contains("cluster_state:ok") &&
                   known.count('\n') == std::ssize(m_nodes) && !known.contains("handshake");
        });
    });
}

void RedisCluster::awaitReplica(int master) const {
    (*this)[m_masters + master].awaitSyncWith((*this)[master]);
}

void RedisCluster::beginMove(int slot, int from, int to) const {
    (*this)[to]("CLUSTER", "SETSLOT", slot, "IMPORTING", idOf(from));
    (*this)[from]("CLUSTER", "SETSLOT", slot, "MIGRATING", idOf(to));
}

qint64 RedisCluster::moveKeys(int slot, int from, int to, int most) const {
    const Reply keys = (*this)[from]("CLUSTER", "GETKEYSINSLOT", slot, most);
    Command migrate("MIGRATE", "127.0.0.1", (*this)[to].port(), "", 0, 60'000, "KEYS");
    for (const Reply& key : keys.items)
        migrate.add(key.bytes);
    if (!keys.items.empty() && (*this)[from].ask(migrate).isError())
        throw std::runtime_error("MIGRATE failed");
    return std::ssize(keys.items);
}

void RedisCluster::finishMove(int slot, int from, int to) const {
    while (moveKeys(slot, from, to) > 0) {
    }
    for (const int node : {to, from})
        (*this)[node]("CLUSTER", "SETSLOT", slot, "NODE", idOf(to));
    // Until it has heard of the new epoch, gossip could take away the next slot that it is given.
    const auto epochOf = [this](int node, const QString& field) {
        const QString info = (*this)[node]("CLUSTER", "INFO").bytes;
        return info.section(field + ':', 1).section('\r', 0, 0).toLongLong();
    };
    awaitOrThrow("the new epoch is not heard of",
                 [&] { return epochOf(from, "cluster_current_epoch") >= epochOf(to, "cluster_my_epoch"); });
}

void RedisCluster::move(int slot, int from, int to) const {
    beginMove(slot, from, to);
    finishMove(slot, from, to);
}

} // namespace keyscope::test
