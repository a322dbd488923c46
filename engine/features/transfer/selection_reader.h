#pragma once

#include "engine/features/transfer/record_pipe.h"
#include "engine/keyspace/live_reader.h"

namespace keyscope {

/// Puts the selected keys into the pipe, and closes it.
Task<> readSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe,
                     KeyReader::Form form = KeyReader::Form::Dumps);

// The two ends of a pipe's handshake.
/// readSelection() for a copy or a comparison. Within one database it leaves out the keys that would land on
/// themselves, and never comes upon its own copies.
Task<> offerSelection(JobLink::Setup setup, KeySelection selection, PipePtr pipe);
Task<Status> answerOffer(JobLink::Setup setup, PipePtr pipe, WriteOptions options, QStringList* notes);

} // namespace keyscope
