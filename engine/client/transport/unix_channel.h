#pragma once

#include "engine/client/transport/channel.h"

#include <QLocalSocket>

namespace keyscope {

class UnixChannel : public Channel {
    Q_OBJECT
public:
    explicit UnixChannel(const QString& path);

    void abort() override { m_socket->abort(); }
    Error explainEnd() const override;

protected:
    void flush() override { m_socket->flush(); }

private:
    QLocalSocket* m_socket = new QLocalSocket(this);
};

} // namespace keyscope
