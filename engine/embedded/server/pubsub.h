#pragma once

#include "engine/embedded/server/client.h"

#include <map>

namespace keyscope::embedded {

class PubSub {
public:
    using Subscribers = std::map<std::string, std::vector<Client*>, std::less<>>;

    explicit PubSub(Outbox& outbox) : m_outbox(outbox) {}

    const Subscribers& subscribers(Subscription kind) const { return m_subscribers[size_t(kind)]; }
    bool hasListeners() const {
        return !subscribers(Subscription::Channel).empty() || !subscribers(Subscription::Pattern).empty();
    }

    void subscribe(Client& client, Subscription kind, ByteView name);
    void unsubscribe(Client& client, Subscription kind, ByteView name);
    void unsubscribeAll(Client& client);
    /// Each returns the number of receivers.
    qint64 publish(ByteView channel, ByteView message);
    qint64 publishToShard(ByteView channel, ByteView message);

private:
    qint64 send(const std::vector<Client*>& receivers, std::initializer_list<ByteView> parts);
    qint64 sendToChannel(Subscription kind, ByteView label, ByteView channel, ByteView message);

    Outbox& m_outbox;
    std::array<Subscribers, 3> m_subscribers;
};

} // namespace keyscope::embedded
