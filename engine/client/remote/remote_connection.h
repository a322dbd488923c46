#pragma once

#include "engine/client/remote/cluster.h"
#include "engine/client/remote/proxy_link.h"
#include "engine/client/remote/sentinels.h"

namespace keyscope {

/// One server, the master that sentinels name, or the cluster that the server turns out to be part of.
class RemoteConnection : public Connection {
    Q_OBJECT
public:
    RemoteConnection(TaskScope& scope, Prompter& prompter, const Address& address, Timeouts timeouts);

    Task<Status> findNodes() override;
    int nodeCount() const override { return m_cluster ? static_cast<int>(m_cluster->masters().size()) : 1; }
    QString nodeName(int node) const override;
    int nodeOf(ByteView key) const override { return m_cluster ? m_cluster->ownerOf(keySlot(key)) : 0; }
    std::vector<NodeShare> shares() const override;
    Task<> surveyShares() override;
    Endpoint locate(const Bytes& host, qint64 port) const override {
        return m_dialer.locate(host, port, m_server);
    }
    QList<Endpoint> sentinels() const override {
        return m_sentinels ? m_sentinels->known() : QList<Endpoint>();
    }
    Task<Result<LinkPtr>> openPeer(Endpoint endpoint, Peer peer) override {
        return m_dialer.openQuietly(endpoint, peer);
    }
    void retryNow() override;
    bool expectHangUps() override;
    int linksInUse() const override { return m_dialer.linksInUse(); }
    void keepSpareLinks(int count) override { m_dialer.keepSpares(count); }

signals:
    void nodesChanged();

protected:
    Task<Result<LinkPtr>> dial(int node) override;

private:
    Task<Status> identify();
    /// Finds out where a single server differs from Redis without saying so.
    Task<> probeDialect(Link* link);
    Task<Status> askSentinels();
    Task<> followSentinels();
    Task<Result<LinkPtr>> dialNode(int node);
    std::optional<Endpoint> endpointOf(int node) const;

    Prompter& m_prompter;
    Dialer m_dialer;
    Endpoint m_server; // unless it is a cluster
    std::unique_ptr<Sentinels> m_sentinels;
    std::unique_ptr<Cluster> m_cluster;
    SingleFlight<Status> m_identifying;
    bool m_identified = false;
    /// None unless it is a proxy that hangs up.
    std::optional<KnownCommands> m_proxy;
};

} // namespace keyscope
