#pragma once

#include "engine/connection/address.h"

#include <QProcess>
#include <QTemporaryDir>

namespace keyscope::test {

/// A port on loopback that nothing listens on.
quint16 freePort();
Address loopback(quint16 port);

/// A real redis-server on loopback, for as long as this object lives.
class RedisServer {
public:
    explicit RedisServer(QStringList options = {});
    RedisServer(const RedisServer&) = delete;
    RedisServer& operator=(const RedisServer&) = delete;
    ~RedisServer() { stop(); }

    /// On the same port as before, and empty unless it was told to save.
    void start();
    void stop();

    quint16 port() const { return m_port; }
    Address address() const { return loopback(m_port); }
    QString url() const { return address().identity(); }
    QString folder() const { return m_folder.path(); }

private:
    bool launch();

    QStringList m_options;
    QTemporaryDir m_folder;
    QProcess m_process;
    quint16 m_port = 0;
};

/// The options that make a command unknown.
QStringList withoutCommands(const QStringList& names);

} // namespace keyscope::test
