#include "engine/client/transport/channel.h"

namespace keyscope {

void Channel::attach(QIODevice* device) {
    m_device = device;
    connect(device, &QIODevice::readyRead, this, &Channel::readable);
    connect(device, &QIODevice::bytesWritten, this, &Channel::progressed);
}

void Channel::write(ByteView bytes) {
    if (!m_opened) {
        m_heldBack.append(bytes.data(), std::ssize(bytes));
    } else if (m_device->isWritable()) {
        m_device->write(bytes.data(), std::ssize(bytes));
        flush(); // now, not at the next turn of the event loop: the server works while the caller does
    }
}

void Channel::markOpen() {
    m_opened = true;
    write(view(std::exchange(m_heldBack, {})));
}

Error Channel::explainEnd() const {
    return {ErrorKind::NotRedis,
            tr("%1 hung up without an answer. It is not a Redis server, or it expects TLS.").arg(m_peer)};
}

Error Channel::explainSilence(const QString& waited) const {
    if (m_opened)
        return {ErrorKind::TimedOut,
                tr("Timed out: %1 took the connection but did not answer within %2.").arg(m_peer, waited)};
    return {ErrorKind::Unreachable,
            tr("Timed out: %1 could not be reached within %2. Check the address, firewall and VPN.")
                .arg(m_peer, waited)};
}

} // namespace keyscope
