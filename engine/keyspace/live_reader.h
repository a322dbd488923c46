#pragma once

#include "engine/base/async_mutex.h"
#include "engine/keyspace/key_reader.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {

/// Reads the keys that leave a source: live, of any size, and with expiries by this computer's clock. Far
/// from the server, several batches are under way at once.
class LiveReader {
public:
    using Sink = std::function<Task<Status>(RecordBatch records)>;

    /// With Form::Expiries it touches no key, and the records have types.
    LiveReader(Pace pace, Sink sink, KeyReader::Form form = KeyReader::Form::Dumps)
        : m_pacer(pace, 2), m_sizePacer(pace, 2), m_sink(std::move(sink)), m_form(form) {}

    /// The facts are those of sizeProbe. Calls may overlap: the sink has all keys of one before any of the
    /// next.
    Task<Status> read(const JobLink* link, SelectedBatch batch);

private:
    Task<Status> prepare(const JobLink* link);
    /// Starts the reading of a batch once there is room for it. The caller's turn to ask lasts until
    /// `started`.
    Task<Status> readBatch(const JobLink* link, std::vector<ReadTarget> targets, Completion<bool> started);
    Task<Status> handOn(KeyReader* reader, std::vector<ReadTarget> targets, KeyReader::Records found);

    Pacer m_pacer;
    Pacer m_sizePacer;
    Sink m_sink;
    KeyReader::Form m_form;
    Capabilities m_capabilities;
    std::optional<ServerClock> m_clock;
    /// The first failure, which ends all that follows.
    Status m_status = Done{};
    AsyncMutex m_asking;
    /// Bounds the batches that have been asked for and not yet handed on.
    AsyncMutex m_room;
    AsyncMutex m_handingOn;
};

} // namespace keyscope
