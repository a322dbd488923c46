#pragma once

#include "engine/embedded/server/server.h"
#include "engine/features/transfer/import_file.h"

namespace keyscope {

/// A keyspace in memory that runs the commands of a file, so that only their outcome reaches the server: no
/// FLUSHALL, no CONFIG, and no write to a key that was there before.
class ScratchKeyspace {
public:
    explicit ScratchKeyspace(Job& job);

    /// Loads the files of an AOF. Gives sentences on what it had to leave out.
    Result<QStringList> load(const QString& path);
    Status run(int database, snapshot::Elements words);
    std::set<int> databases() const;
    /// Hands over the keys of a database, and forgets them. False if the sink wants no more.
    bool drain(int database, const RecordSink& sink);

private:
    Job& m_job;
    embedded::Server m_server;
    embedded::Client m_client;
};

/// The one key that a command writes. None if it may touch others; null if it is not run at all.
std::optional<const ByteView*> onlyKeyOf(snapshot::Elements words);
/// Whether a command only reads, or only talks to the server, as PING does.
bool changesNothing(snapshot::Elements words);

} // namespace keyscope
