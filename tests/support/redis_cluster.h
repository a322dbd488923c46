#pragma once

#include "tests/support/redis_server.h"

namespace keyscope::test {

/// A real cluster on loopback. The first nodes are its masters, with equal shares of the slots.
class RedisCluster {
public:
    /// The first `replicas` masters get one each. The system's server stands in for Redis 6.2, which cannot
    /// be given
    /// a port for its cluster bus.
    explicit RedisCluster(int masters = 3, int replicas = 0, QStringList options = {},
                          Release release = usualRelease());

    RedisServer& operator[](int node) const { return *m_nodes[node]; }
    Address address() const { return m_nodes.front()->address(); }
    /// A master with no slots. Returns its number.
    int addNode();
    /// As the cluster was set up.
    int firstOwnerOf(int slot) const;

    /// The three steps of redis-cli's resharding.
    void beginMove(int slot, int from, int to) const;
    /// Returns how many keys have moved.
    qint64 moveKeys(int slot, int from, int to, int most = 1'000'000) const;
    void finishMove(int slot, int from, int to) const;
    void move(int slot, int from, int to) const;

    /// Until every node that runs knows of all others and calls the cluster sound.
    void awaitAgreement() const;
    /// Until the replica of this master has all that the master has now.
    void awaitReplica(int master) const;

private:
    int start();
    Bytes idOf(int node) const { return (*this)[node]("CLUSTER", "MYID").bytes; }

    QStringList m_options;
    Release m_release;
    int m_masters;
    std::vector<std::unique_ptr<RedisServer>> m_nodes;
};

} // namespace keyscope::test
