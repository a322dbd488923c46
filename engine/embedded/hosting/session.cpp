#include "engine/embedded/hosting/session.h"

#include "engine/embedded/hosting/host.h"
#include "engine/embedded/server/server.h"
#include "engine/embedded/server/words.h"

namespace keyscope::embedded {
namespace {

/// A web page can make a browser send a request here, whose body would then be run as commands.
bool looksLikeHttp(Words words, bool isInline) {
    return isWord(words[0], "post") || isWord(words[0], "host:") ||
           (isInline && words.size() == 3 && words[2].starts_with("HTTP/"));
}

} // namespace

Session::Session(Host& host, Transport& transport)
    : m_host(&host), m_server(host.server()), m_transport(&transport) {
    m_client.onNews = [this] { hearNews(); };
    m_server->connect(m_client);
}

Session::~Session() {
    m_server->disconnect(m_client);
}

void Session::receive(ByteView bytes) {
    m_server->statistics.inputBytes += std::ssize(bytes);
    if (m_running) {
        m_arrivedMeanwhile += bytes;
    } else if (!m_client.closing) {
        m_reader.feed(bytes);
        process();
    }
}

void Session::process() {
    if (!m_host || std::exchange(m_running, true))
        return;
    while (!m_client.wait && !m_client.closing && runNext()) {
        if (!m_arrivedMeanwhile.empty())
            m_reader.feed(std::exchange(m_arrivedMeanwhile, {}));
        if (m_client.output.size() > mostPendingMessages && isOverLimit())
            drop();
    }
    m_running = false;
    m_stalled = m_client.wait.has_value();
    if (m_reader.unread() > longestRequest)
        drop();
    m_reader.shrink();
    m_server->outbox.add(m_client);
    m_host->afterCommands();
}

bool Session::runNext() {
    if (const auto held = std::exchange(m_client.heldBack, std::nullopt)) {
        m_server->execute(m_client, held->words());
        return true;
    }
    Words words;
    try {
        words = m_reader.next(m_client.authenticated);
    } catch (const CommandError& error) {
        m_server->replyError(m_client, error.what());
        m_client.closing = true;
    }
    if (words.empty())
        return false;
    if (looksLikeHttp(words, m_reader.wasInline()))
        drop();
    else
        m_server->execute(m_client, words);
    return true;
}

bool Session::isOverLimit() const {
    const auto backlog = m_transport ? m_transport->backlog() : std::nullopt;
    const bool listens = m_client.isSubscribed() || m_client.monitors;
    const qint64 limit = !m_client.authenticated ? 64 * 1024
                         : backlog && listens    ? mostPendingMessages
                                                 : mostPendingReplies;
    return backlog.value_or(0) + static_cast<qint64>(m_client.output.size()) > limit;
}

void Session::drop() {
    m_client.closing = m_dropped = true;
}

void Session::hearNews() {
    const auto self = shared_from_this(); // the transport may let go of it
    if (isOverLimit())
        drop();
    const std::string output = m_client.output.take();
    m_server->statistics.outputBytes += std::ssize(output);
    if (m_transport && !m_dropped && !output.empty())
        m_transport->send(output);
    if (m_client.closing) {
        if (m_transport && !m_running)
            std::exchange(m_transport, nullptr)->hangUp(m_dropped);
    } else if (m_host && !m_client.wait && std::exchange(m_stalled, false)) {
        QMetaObject::invokeMethod(m_host, [self] { self->process(); }, Qt::QueuedConnection);
    }
}

} // namespace keyscope::embedded
