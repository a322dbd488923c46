#include "engine/base/platform.h"
#include "engine/storage/importers/imported_connection.h"

#include <QCryptographicHash>

namespace keyscope {

Status storeCertificates(ImportedConnection& connection, const QString& home) {
    TlsOptions& tls = connection.saved.address.tls;
    for (const auto& [content, path] : {std::pair(&connection.authority, &tls.caFile),
                                        std::pair(&connection.certificate, &tls.certificateFile)}) {
        if (content->isEmpty())
            continue;
        // Named by its content, so that importing it again makes the same connection.
        *path = home + "/certificates/" +
                QCryptographicHash::hash(*content, QCryptographicHash::Sha256).toHex().left(16) + ".pem";
        if (Status written = replaceFile(*path, *content); !written)
            return written;
    }
    return Done{};
}

bool saveImported(Settings& settings, ImportedConnection& connection) {
    SavedConnection& saved = connection.saved;
    const QString given = QString(saved.address.name).replace("://", " ").trimmed();
    const QString wanted = given.isEmpty() ? Text::tr("Connection") : given;
    saved.address.name = wanted;
    for (int number = 2; !settings.checkName(saved); ++number) {
        Address bare = saved.address;
        bare.setSecrets({});
        if (const SavedConnection* other = settings.connectionNamed(bare.name);
            other && other->address == bare)
            return false;
        saved.address.name = QString("%1 (%2)").arg(wanted, QString::number(number));
    }
    settings.save(saved);

    SourceSettings server = settings.of(saved.address.identity());
    if (server == SourceSettings()) {
        server.separator = connection.server.separator;
        server.pace = connection.server.pace;
    }
    server.addProtectionsOf(connection.server);
    if (server != settings.of(saved.address.identity()))
        settings.edit(saved.address.identity()) = server;
    return true;
}

} // namespace keyscope
