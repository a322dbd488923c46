#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/base/output_file.h"
#include "engine/base/units.h"
#include "engine/storage/importers/imported_connection.h"
#include "engine/storage/settings/keychain.h"
#include "engine/storage/settings/settings_store.h"

namespace keyscope::cli {

ExitCode runConnectionsImport(const Context& context) {
    auto file = readConnectionFile(context.arguments.file.path);
    if (!file)
        return fail(file.error());
    const bool preview = context.arguments.preview;
    Settings settings = context.settings;
    qint64 imported = 0, failed = 0;
    for (ImportedConnection& connection : file->connections) {
        Status status = connection.problem ? *connection.problem
                        : preview          ? Status(Done{})
                                           : storeCertificates(connection, context.home);
        const bool isNew = status && saveImported(settings, connection);
        const Address& address = connection.saved.address;
        if (isNew && !preview && !address.allSecrets().isEmpty()) {
            if (const Status kept = runUntilDone(writeSecrets(connection.saved.id, address.allSecrets()));
                !kept)
                connection.notes << Text::tr("Its secrets are not saved. %1").arg(kept.error().message);
        }
        if (!status)
            connection.notes = {status.error().message};
        imported += isNew ? 1 : 0;
        failed += status ? 0 : 1;

        const char* outcome = isNew ? "imported" : status ? "skipped" : "failed";
        if (context.arguments.json)
            printJson({{"name", address.name},
                       {"url", address.url()},
                       {"group", connection.saved.group},
                       {"outcome", outcome},
                       {"note", connection.notes.join(' ')}});
        else
            printLine(QStringList{outcome, escapeBytes(view(address.name.toUtf8())), address.url(),
                                  connection.notes.join(' ')}
                          .join('\t')
                          .trimmed());
    }
    if (const Status saved =
            preview || imported == 0 ? Done{} : saveSettings(context.home, context.settings, settings);
        !saved)
        return fail(saved.error());
    if (context.arguments.json)
        printJson({{"product", file->product},
                   {"imported", imported},
                   {"skipped", std::ssize(file->connections) - imported - failed},
                   {"failed", failed},
                   {"preview", preview}});
    else
        printLine(
            (preview ? Text::tr("Preview: %1 from %2 would be imported.") : Text::tr("Imported %1 from %2."))
                .arg(formatAmount(imported, Noun::Connection), file->product));
    return failed == 0 ? Succeeded : Failed;
}

ExitCode runConnectionsExport(const Context& context) {
    const Status written = writeOutputFile(context.arguments.file.path, exportConnections(context.settings));
    return written ? Succeeded : fail(written.error());
}

} // namespace keyscope::cli
