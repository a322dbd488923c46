#pragma once

#include "engine/embedded/call.h"

#include <span>

namespace keyscope::embedded {

enum CommandFlag : unsigned { Reads = 1, Writes = 2, WhileSubscribed = 4, NeverQueued = 8 };

struct CommandSpec {
    /// Lower case. A subcommand is "config|get".
    ByteView name;
    /// The number of words, the name included; negative for "at least".
    int arity = 0;
    unsigned flags = 0;
    void (*run)(Call&) = nullptr;
};

using CommandList = std::vector<CommandSpec>;

// Each file in commands/ provides one of these.
CommandList hashCommands();
CommandList keyCommands();
CommandList listCommands();
CommandList pubSubCommands();
CommandList scanCommands();
CommandList serverCommands();
CommandList setCommands();
CommandList sortedSetCommands();
CommandList streamCommands();
CommandList streamGroupCommands();
CommandList stringCommands();
CommandList transactionCommands();

const CommandSpec* findCommand(ByteView name);
/// The command that a call names. Throws if there is none or the number of arguments is wrong.
const CommandSpec& resolveCommand(const Call& call);

} // namespace keyscope::embedded
