#include "engine/client/connection/socket_link.h"

#include "engine/base/units.h"
#include "engine/formats/resp/resp_writer.h"

namespace keyscope {

SocketLink::SocketLink(const Guard& guard, std::unique_ptr<Channel> channel, QMap<Bytes, Bytes> aliases,
                       Timeouts timeouts)
    : Link(guard), m_channel(std::move(channel)), m_aliases(std::move(aliases)),
      m_connectLimit(timeouts.connect), m_replyLimit(timeouts.reply) {
    m_silence.setSingleShot(true);
    connect(&m_silence, &QTimer::timeout, this, [this] { close(silenceError()); });
    connect(m_channel.get(), &Channel::readable, this, &SocketLink::readAvailable);
    connect(m_channel.get(), &Channel::progressed, this, [this] {
        if (m_answered)
            restartSilence();
    });
    connect(
        m_channel.get(), &Channel::ended, this,
        [this] {
            readAvailable();
            close(m_answered ? Error{ErrorKind::Disconnected,
                                     tr("The connection to %1 was lost.").arg(m_channel->peer())}
                             : m_channel->explainEnd());
        },
        Qt::QueuedConnection);
}

void SocketLink::transmit(const Pipeline& pipeline) {
    RespWriter writer;
    for (const Command& command : pipeline) {
        const auto alias =
            m_aliases.isEmpty() ? m_aliases.cend() : m_aliases.constFind(command.words().front().toUpper());
        const bool hasSamples = m_dropsSamples && command.words().size() == 5 &&
                                command.words()[3] == "SAMPLES" && command.words()[0] == "MEMORY";
        if (alias == m_aliases.cend() && !hasSamples) {
            writer.command(command);
            continue;
        }
        std::vector<Bytes> words = command.words();
        if (alias != m_aliases.cend())
            words.front() = *alias;
        if (hasSamples)
            words.resize(3);
        writer.command(Command(std::move(words)));
    }
    if (!m_silence.isActive())
        restartSilence();
    m_channel->write(writer.take());
}

void SocketLink::hangUp() {
    m_silence.stop();
    m_channel->abort();
}

void SocketLink::readAvailable() {
    const Bytes bytes = isOpen() ? m_channel->readAll() : Bytes();
    if (bytes.isEmpty())
        return;
    m_answered = true;
    receive(view(bytes));
    restartSilence();
}

void SocketLink::restartSilence() {
    if (const auto limit = m_answered ? m_replyLimit : m_connectLimit; limit && awaitsReplies())
        m_silence.start(*limit);
    else
        m_silence.stop();
}

Error SocketLink::silenceError() const {
    if (!m_answered)
        return m_channel->explainSilence(formatDuration(m_connectLimit));
    return {ErrorKind::TimedOut, tr("Timed out: %1 has not answered for %2.")
                                     .arg(m_channel->peer(), formatDuration(m_silence.intervalAsDuration()))};
}

} // namespace keyscope
