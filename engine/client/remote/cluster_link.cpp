#include "engine/client/remote/cluster_link.h"

namespace keyscope {

ClusterLink::ClusterLink(Cluster& cluster)
    : Link(cluster.dialer().connection().guard()), m_scope(cluster.dialer().connection().scope()),
      m_router(std::make_shared<Router>(cluster)) {}

void ClusterLink::transmit(const Pipeline& pipeline) {
    m_waiting.push_back(pipeline);
    if (std::exchange(m_working, true))
        return;
    // Through the event loop, because the router answers some commands by itself.
    QMetaObject::invokeMethod(
        this,
        [this] {
            if (isOpen())
                m_scope.spawn(work(this, m_router));
        },
        Qt::QueuedConnection);
}

Task<> ClusterLink::work(QPointer<ClusterLink> link, std::shared_ptr<Router> router) {
    Pipeline pipeline = std::move(link->m_waiting.front());
    link->m_waiting.pop_front();
    auto replies = co_await router->route(std::move(pipeline));
    if (!link || !link->isOpen())
        co_return;
    if (!replies)
        co_return link->close(replies.error());

    link->m_working = false;
    for (const Pipeline& next : std::exchange(link->m_waiting, {}))
        link->transmit(next);
    for (Reply& reply : *replies)
        link->answer(std::move(reply));
}

} // namespace keyscope
