#pragma once

#include "engine/base/async_mutex.h"
#include "engine/features/transfer/record_pipe.h"
#include "engine/keyspace/key_reader.h"

namespace keyscope {

/// The reader for keys that leave a source: live, and with expiries by this computer's clock.
class LiveReader {
public:
    LiveReader(Pace pace, KeyReader::BatchSink sink, KeyReader::Form form = KeyReader::Form::Dumps)
        : m_pacer(pace, 2), m_sink(std::move(sink)), m_form(form) {}

    /// The facts are those of sizeProbe. Calls that overlap take turns.
    Task<Status> read(const JobLink* link, SelectedBatch batch);

private:
    Pacer m_pacer;
    KeyReader::BatchSink m_sink;
    KeyReader::Form m_form;
    Capabilities m_capabilities;
    std::optional<ServerClock> m_clock;
    AsyncMutex m_turn;
};

/// Puts the selected keys into the pipe, and closes it.
Task<> readSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe,
                     KeyReader::Form form = KeyReader::Form::Dumps);

// The two ends of a pipe's handshake.
/// readSelection() for a copy or a comparison. Within one database it leaves out the keys that would land on
/// themselves, and never comes upon its own copies.
Task<> offerSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe);
Task<Status> answerOffer(JobLink::Setup setup, PipePtr pipe, WriteOptions options, QStringList* notes);

} // namespace keyscope
