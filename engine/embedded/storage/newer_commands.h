#pragma once

#include "engine/embedded/server/server.h"

namespace keyscope::embedded {

// For the logs and the files of commands that come from servers after Redis 7.0.

/// Whether the words are a command, or have an option, that replayNewer() deals with.
bool isNewerCommand(Words words);

enum class Replay {
    Done,
    /// Done, but the id that the server made for an idempotent producer is not remembered.
    WithoutId,
    Failed,
};
/// Does what the command does, by older commands and by what values keep for newer servers.
Replay replayNewer(Server& server, Client& client, Words words);

/// After a command was skipped, the values of the keys that it names are no longer known. They stay so until
/// they are deleted or written anew.
void markUnreadable(Server& server, int database, Words words);

} // namespace keyscope::embedded
