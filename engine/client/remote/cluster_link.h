#pragma once

#include "engine/client/remote/router.h"

#include <QPointer>

namespace keyscope {

/// A link to a whole cluster, which its user cannot tell from a link to one server.
class ClusterLink : public Link {
    Q_OBJECT
public:
    explicit ClusterLink(Cluster& cluster);

    void setReplyLimit(std::optional<Millis> limit) override { m_router->setReplyLimit(limit); }
    void waitOutTroubleWhile(const std::function<bool()>& wanted) override {
        m_router->waitOutTroubleWhile(wanted);
    }

protected:
    void transmit(const Pipeline& pipeline) override;
    void hangUp() override { m_router->close(); }

private:
    /// The link can be deleted while this waits for a node.
    static Task<> work(QPointer<ClusterLink> link, std::shared_ptr<Router> router);

    TaskScope& m_scope;
    std::shared_ptr<Router> m_router;
    std::deque<Pipeline> m_waiting;
    bool m_working = false;
};

} // namespace keyscope
