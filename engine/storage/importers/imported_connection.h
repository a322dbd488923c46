#pragma once

#include "engine/storage/settings/settings.h"

namespace keyscope {

/// A connection from a file, Keyscope's own or another manager's.
struct ImportedConnection {
    /// With its secrets.
    SavedConnection saved;
    SourceSettings server;
    /// Certificates that the file holds itself, in place of their paths.
    Bytes authority;
    Bytes certificate;
    /// What does not carry over, or may not work.
    QStringList notes;
    /// Why it cannot be imported.
    std::optional<Error> problem;
};

struct ConnectionFile {
    static constexpr qint64 largest = 10 << 20;
    static constexpr size_t mostConnections = 5'000;

    /// Such as "Redis Insight".
    QString product;
    std::vector<ImportedConnection> connections;
};

/// Tells the product by the content. Waits for the disk.
Result<ConnectionFile> readConnectionFile(const QString& path);
Result<ConnectionFile> parseConnectionFile(const Bytes& content);

/// Writes the certificates that came inside the file into `home`, and points the address there.
Status storeCertificates(ImportedConnection& connection, const QString& home);
/// Saves it under a name that is free, and without its secrets. It adds to the protections of a server that
/// is known, and lifts none. False if the very same connection is there already.
bool saveImported(Settings& settings, ImportedConnection& connection);

/// All saved connections with their servers' settings, and no secret.
Bytes exportConnections(const Settings& settings);

} // namespace keyscope
