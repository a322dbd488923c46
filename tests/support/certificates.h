#pragma once

#include "engine/client/transport/route.h"

#include <QTemporaryDir>

namespace keyscope::test {

/// A new authority, ca.crt, with server.crt for localhost and redis.test, and client.crt. Each has its .key,
/// and locked.key is the client's under the passphrase "open sesame".
class Certificates {
public:
    Certificates();

    QString path(const QString& name) const { return m_folder.filePath(name); }
    /// For a server that speaks TLS on `port` and wants a client certificate. Not so under Wine, which cannot
    /// present one: its CertFindChainInStore is a stub.
    QStringList serverOptions(quint16 port) const;
    TlsOptions clientOptions() const;

private:
    QTemporaryDir m_folder;
};

} // namespace keyscope::test
