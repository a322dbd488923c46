#include "engine/embedded/server/pubsub.h"

#include "engine/base/glob.h"

namespace keyscope::embedded {

void PubSub::subscribe(Client& client, Subscription kind, ByteView name) {
    if (client.subscriptions[size_t(kind)].emplace(name).second)
        m_subscribers[size_t(kind)][std::string(name)].push_back(&client);
}

void PubSub::unsubscribe(Client& client, Subscription kind, ByteView name) {
    auto& own = client.subscriptions[size_t(kind)];
    const auto subscription = own.find(name);
    if (subscription == own.end())
        return;
    const auto all = m_subscribers[size_t(kind)].find(name);
    std::erase(all->second, &client);
    if (all->second.empty())
        m_subscribers[size_t(kind)].erase(all);
    own.erase(subscription);
}

void PubSub::unsubscribeAll(Client& client) {
    for (const Subscription kind : {Subscription::Channel, Subscription::Pattern, Subscription::Shard}) {
        for (const auto& own = client.subscriptions[size_t(kind)]; !own.empty();)
            unsubscribe(client, kind, *own.begin());
    }
}

qint64 PubSub::send(const std::vector<Client*>& receivers, std::initializer_list<ByteView> parts) {
    for (Client* client : receivers) {
        if (client->isOverflowing())
            continue;
        client->output.push(parts);
        m_outbox.add(*client);
    }
    return std::ssize(receivers);
}

qint64 PubSub::sendToChannel(Subscription kind, ByteView label, ByteView channel, ByteView message) {
    const auto found = subscribers(kind).find(channel);
    return found == subscribers(kind).end() ? 0 : send(found->second, {label, channel, message});
}

qint64 PubSub::publish(ByteView channel, ByteView message) {
    qint64 count = sendToChannel(Subscription::Channel, "message", channel, message);
    for (const auto& [pattern, receivers] : subscribers(Subscription::Pattern)) {
        if (channel.empty() ? pattern.empty() : globMatches(pattern, channel))
            count += send(receivers, {"pmessage", pattern, channel, message});
    }
    return count;
}

qint64 PubSub::publishToShard(ByteView channel, ByteView message) {
    return sendToChannel(Subscription::Shard, "smessage", channel, message);
}

} // namespace keyscope::embedded
