#include "engine/features/monitor/pub_sub.h"

namespace keyscope {

Messaging::Messaging(Connection& connection, ChangeRecorder record)
    : FeedBuffer(&connection.scope()), m_connection(connection), m_record(std::move(record)) {}

QFuture<Status> Messaging::subscribe(const Topic& topic) {
    return m_connection.scope().request([this, topic] { return begin(topic); });
}

void Messaging::unsubscribe(const Topic& topic) {
    m_connection.scope().post([this, topic] {
        if (const auto entry = m_links.extract(topic); entry && entry.mapped())
            entry.mapped()->close();
    });
}

QFuture<Result<qint64>> Messaging::publish(const Bytes& channel, const Bytes& message) {
    return m_connection.scope().request([=, this] { return send(channel, message); });
}

Task<Status> Messaging::begin(Topic topic) {
    if (m_links.contains(topic))
        co_return Error{ErrorKind::InvalidInput, tr("That is subscribed to already.")};
    if (m_links.size() >= mostTopics)
        co_return Error{
            ErrorKind::InvalidInput,
            tr("There can be %1 subscriptions at most. A pattern covers many channels.").arg(mostTopics)};
    m_links.emplace(topic, nullptr);
    auto status = co_await listen(topic);
    if (!status)
        m_links.erase(topic);
    co_return status;
}

Task<Status> Messaging::listen(Topic topic) {
    const auto link = co_await m_connection.openLink(0, chosenNode());
    if (!link) {
        ++m_node;
        co_return link.error();
    }
    (*link)->listen();
    connect(link->get(), &Link::published, this, &Messaging::take);
    const Command command(topic.isPattern ? "PSUBSCRIBE" : "SUBSCRIBE", topic.name);
    const auto confirmed = co_await (*link)->call(command);
    if (!confirmed)
        co_return confirmed.error();
    const auto wanted = m_links.find(topic);
    if (wanted == m_links.end() || wanted->second)
        co_return Done{};

    wanted->second = *link;
    connect(link->get(), &Link::closed, this, [this, topic] {
        if (m_connection.scope().stopping() || !m_links.contains(topic))
            return;
        markGap({});
        m_connection.scope().spawn(regain(topic));
    });
    co_return Done{};
}

Task<> Messaging::regain(Topic topic) {
    for (bool first = true;; first = false) {
        const bool running =
            co_await m_connection.scope().sleep(std::max(m_connection.retryIn(chosenNode()), 250ms));
        const auto wanted = m_links.find(topic);
        if (!running || wanted == m_links.end() || (wanted->second && wanted->second->isOpen()))
            co_return;
        if (first)
            wanted->second.reset();
        std::ignore = co_await listen(topic);
    }
}

Task<Result<qint64>> Messaging::send(Bytes channel, Bytes message) {
    const auto reply = co_await m_publisher.call(0, Command("PUBLISH", channel, message));
    if (!reply)
        co_return reply.error();
    m_record(-1, tr("Published on %1").arg(abbreviate(view(channel), 60)));
    co_return qint64{reply->integer};
}

void Messaging::take(const Replies& messages) {
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    for (const Reply& message : messages) {
        const size_t channel = message.at(0).bytes == "pmessage" ? 2 : 1;
        if (message.at(0).bytes.endsWith("message") && hasRoom())
            add({.unixMillis = now,
                 .event = message.at(channel).bytes,
                 .key = message.at(channel + 1).bytes});
    }
}

} // namespace keyscope
