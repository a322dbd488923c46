#include "engine/embedded/hosting/opening.h"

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

Result<OpenReport> openFiles(Server& server, const QString& path, Job& job) {
    const auto paths = snapshot::findSavedFiles(path);
    if (!paths)
        return paths.error();
    const Loaded loaded = loadFiles(server, *paths, LoadTime::Then, job);
    if (job.cancelled())
        return cancelledError();
    const auto isEmpty = [](const auto& database) { return database->keys().empty(); };
    if (loaded.stop && std::ranges::all_of(server.keyspace.databases(), isEmpty))
        return Error{ErrorKind::InvalidInput, loaded.stop->describe()};
    server.freezeAt(loaded.savedAt);
    return OpenReport{QDateTime::fromMSecsSinceEpoch(loaded.savedAt), loaded.problems(), loaded.notes()};
}

} // namespace

Result<Opened> openKeyspace(const Origin& origin, Job& job) {
    const auto server = std::make_shared<Server>();
    const Result<OpenReport> report =
        origin.kind == Origin::Kind::Folder ? openFolder(*server, origin.path, job)
        : origin.kind == Origin::Kind::File ? openFiles(*server, origin.path, job)
                                            : OpenReport();
    if (!report)
        return report.error();
    return Opened{server, *report};
}

} // namespace keyscope::embedded
