#pragma once

#include "engine/client/connection/link.h"
#include "engine/client/connection/timeouts.h"
#include "engine/client/transport/channel.h"

#include <QMap>
#include <QTimer>

namespace keyscope {

/// A link to one server, over any channel.
class SocketLink : public Link {
    Q_OBJECT
public:
    /// `aliases` are Address::aliases.
    SocketLink(const Guard& guard, std::unique_ptr<Channel> channel, QMap<Bytes, Bytes> aliases,
               Timeouts timeouts);

    void setReplyLimit(std::optional<Millis> limit) override { m_replyLimit = limit; }
    /// For a server whose MEMORY USAGE takes only the key.
    void dropSamples() { m_dropsSamples = true; }

protected:
    void transmit(const Pipeline& pipeline) override;
    void hangUp() override;

private:
    void readAvailable();
    void restartSilence();
    Error silenceError() const;

    std::unique_ptr<Channel> m_channel;
    QMap<Bytes, Bytes> m_aliases;
    Millis m_connectLimit;
    std::optional<Millis> m_replyLimit;
    QTimer m_silence;
    bool m_answered = false;
    bool m_dropsSamples = false;
};

} // namespace keyscope
