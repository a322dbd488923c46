#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <QIODevice>

namespace keyscope {

/// A stream of bytes to a server, however it gets there. It can be written to while it is still connecting.
class Channel : public QObject {
    Q_OBJECT
public:
    /// How messages name the other end.
    const QString& peer() const { return m_peer; }

    void write(ByteView bytes);
    Bytes readAll() { return m_device->isReadable() ? m_device->readAll() : Bytes(); }
    virtual void abort() = 0;

    /// Why it has ended before the server said anything.
    virtual Error explainEnd() const;
    /// Why the server may have said nothing in all that time.
    virtual Error explainSilence(const QString& waited) const;

signals:
    void readable();
    /// Some of what was written has gone out.
    void progressed();
    /// It may come from within any call, so connect to it queued.
    void ended();

protected:
    explicit Channel(QString peer) : m_peer(std::move(peer)) {}

    void attach(QIODevice* device);
    /// Sends what has been held back.
    void markOpen();
    bool hasOpened() const { return m_opened; }
    virtual void flush() {}

private:
    QString m_peer;
    QIODevice* m_device = nullptr;
    Bytes m_heldBack;
    bool m_opened = false;
};

/// Bounds the memory and the time that one wake-up takes, however fast the server sends.
constexpr qint64 channelReadBuffer = 256 * 1024;

} // namespace keyscope
