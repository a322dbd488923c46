#include "engine/embedded/hosting/opening.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/embedded/server/server.h"
#include "engine/embedded/storage/loader.h"
#include "engine/embedded/storage/store.h"

namespace keyscope::embedded {
namespace {

Result<OpenReport> openFolder(Server& server, const QString& path, Job& job) {
    auto folder = std::make_unique<Folder>(path);
    if (const Status opened = folder->open(server, job); !opened)
        return opened.error();
    const OpenReport report{.notes = folder->notices};
    server.store = std::make_unique<Store>(server, std::move(folder));
    server.keyspace.expireDueKeys(Instant::max()); // time has passed while it was closed
    return report;
}

Result<OpenReport> openFiles(Server& server, const Origin& origin, Job& job) {
    const auto paths = snapshot::findSavedFiles(origin.path);
    if (!paths)
        return paths.error();
    const Loaded loaded = loadFiles(server, *paths, LoadTime::Then, job, origin.before);
    if (job.cancelled())
        return cancelledError();
    if (origin.before && (!loaded.endedBefore || loaded.endedBefore->position != *origin.before))
        return Error{
            ErrorKind::InvalidInput,
            (Text::tr("No command of this log begins at position %1. It may have been rewritten since.")
                 .arg(*origin.before) +
             ' ' + (loaded.stop ? loaded.stop->describe() : QString()))
                .trimmed()};
    const auto isEmpty = [](const auto& database) { return database->keys().empty(); };
    const bool hasPast = loaded.losses && !loaded.losses->empty();
    if (loaded.stop && !hasPast && std::ranges::all_of(server.keyspace.databases(), isEmpty))
        return Error{ErrorKind::InvalidInput, loaded.stop->describe()};
    server.freezeAt(loaded.savedAt);
    QStringList notes = snapshot::describeSnapshots(origin.path, *paths) + loaded.notes(), counts;
    for (int index = 0; origin.before && index < server.keyspace.databaseCount(); ++index) {
        if (const auto keys = static_cast<qint64>(server.keyspace.database(index).keys().size()); keys > 0)
            counts << Text::tr("%1 in database %2").arg(formatKeys(keys), QString::number(index));
    }
    if (counts.size() > 1 || (counts.size() == 1 && server.keyspace.database(0).keys().empty()))
        notes << Text::tr("At that position there were %1. Each database is compared and copied by itself.")
                     .arg(listOf(counts));
    return OpenReport{QDateTime::fromMSecsSinceEpoch(loaded.savedAt), loaded.problems(), notes, loaded.losses,
                      loaded.endedBefore};
}

} // namespace

Result<Opened> openKeyspace(const Origin& origin, Job& job) {
    const auto server = std::make_shared<Server>();
    const Result<OpenReport> report = origin.kind == Origin::Kind::Folder
                                          ? openFolder(*server, origin.path, job)
                                      : origin.kind == Origin::Kind::File ? openFiles(*server, origin, job)
                                                                          : OpenReport();
    if (!report)
        return report.error();
    return Opened{server, *report};
}

} // namespace keyscope::embedded
