#include "app/cli/commands.h"

#include "app/cli/output.h"

namespace keyscope::cli {

ExitCode fail(const Error& error) {
    printError(error.message);
    return Failed;
}

Result<std::unique_ptr<Source>> Context::open(Address address) const {
    if (address.password.isEmpty())
        address.password = qgetenv("REDISCLI_AUTH");
    auto source = std::make_unique<Source>(address, home);
    source->connection().guard().setReadOnly(settings.of(address.identity()).production && !arguments.unlock);
    const auto info = source->serverInfo().result();
    if (!info)
        return info.error();
    if (info->cluster)
        printNote(Text::tr("This is one node of a cluster. Only the keys on this node are seen."));
    return source;
}

PlanRequest Context::planRequest(const Address& address) const {
    return {.database = address.database,
            .bigKeys = settings.bigKeys,
            .protectedPatterns = settings.of(address.identity()).protectedPatterns,
            .pace = pace(),
            .shown = !arguments.confirmed};
}

Status checkUnlocked(const Source& source) {
    if (source.connection().guard().readOnly())
        return Error{ErrorKind::ReadOnly, Text::tr("%1 is marked as production. Add --unlock to change it.")
                                              .arg(source.address().displayName())};
    return Done{};
}

} // namespace keyscope::cli
