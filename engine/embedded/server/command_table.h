#pragma once

#include "engine/embedded/server/client.h"

namespace keyscope::embedded {

class Call;

/// The first ones are Redis's, in the order in which COMMAND INFO lists them.
enum CommandFlag : unsigned {
    Writes = 1U << 0,
    Reads = 1U << 1,
    DenyOom = 1U << 2,
    Admin = 1U << 3,
    Messaging = 1U << 4,
    NoScript = 1U << 5,
    Blocking = 1U << 6,
    Loading = 1U << 7,
    Stale = 1U << 8,
    SkipMonitor = 1U << 9,
    SkipSlowLog = 1U << 10,
    Fast = 1U << 11,
    NoAuth = 1U << 12,
    NoMandatoryKeys = 1U << 13,
    NoAsyncLoading = 1U << 14,
    NoMulti = 1U << 15,
    MovableKeys = 1U << 16,
    AllowBusy = 1U << 17,

    WhileSubscribed = 1U << 18,
    NeverQueued = 1U << 19,
    /// It can have effects without being a write: scripts and PUBLISH.
    MayWrite = 1U << 20,
    /// Its arguments can hold a password.
    Secret = 1U << 21,
    Dangerous = 1U << 22,

    Grows = Writes | DenyOom,
    AnyTime = Loading | Stale,
};

/// Where a command's keys are among its words.
struct KeyPositions {
    /// A run that is always in the same place. A negative `last` counts from the end.
    int first = 0;
    int last = 0;
    int step = 0;
    /// The word that holds the number of further keys, which follow it.
    int countAt = 0;
    /// Further keys come after this keyword: one for STORE, half of the rest for STREAMS.
    ByteView keyword;
};

constexpr KeyPositions noKeys{};
constexpr KeyPositions oneKey{1, 1, 1};
constexpr KeyPositions twoKeys{1, 2, 1};
constexpr KeyPositions allKeys{1, -1, 1};
constexpr KeyPositions keyOfSubcommand{2, 2, 1};

struct CommandSpec {
    /// Lower case. A subcommand is "config|get".
    ByteView name;
    /// The number of words, the name included; negative for "at least".
    int arity = 0;
    unsigned flags = 0;
    KeyPositions keys;
    void (*run)(Call&) = nullptr;

    // The table fills these in.
    ByteView group;
    size_t index = 0;
    std::vector<const CommandSpec*> subcommands;

    bool has(unsigned flag) const { return (flags & flag) != 0; }
    bool accepts(size_t words) const { return arity < 0 ? words >= size_t(-arity) : words == size_t(arity); }
};

/// EXEC is judged by the commands that it would run.
inline unsigned flagsInEffect(const Client& client, const CommandSpec& spec) {
    return client.transaction && spec.name == "exec" ? client.transaction->flags : spec.flags;
}

/// The commands of one file in commands/, and their ACL category.
struct CommandList {
    ByteView group;
    std::vector<CommandSpec> commands;
};

CommandList bitCommands();
CommandList bitFieldCommands();
CommandList clientCommands();
CommandList configCommands();
CommandList connectionCommands();
CommandList databaseCommands();
CommandList expiryCommands();
CommandList geoCommands();
CommandList geoSearchCommands();
CommandList hashCommands();
CommandList hashExpiryCommands();
CommandList hyperLogLogCommands();
CommandList infoCommands();
CommandList introspectionCommands();
CommandList keyCommands();
CommandList lcsCommands();
CommandList listCommands();
CommandList listPopCommands();
CommandList memoryCommands();
CommandList objectCommands();
CommandList pubSubCommands();
CommandList saveCommands();
CommandList scanCommands();
CommandList scriptCommands();
CommandList setCommands();
CommandList sortCommands();
CommandList sortedSetAlgebraCommands();
CommandList sortedSetCommands();
CommandList sortedSetRangeCommands();
CommandList streamClaimCommands();
CommandList streamCommands();
CommandList streamGroupCommands();
CommandList streamInfoCommands();
CommandList streamReadCommands();
CommandList stringCommands();
CommandList transactionCommands();

/// Commands and subcommands, by CommandSpec::index.
const std::vector<CommandSpec>& allCommands();
/// In any case.
const CommandSpec* findCommand(ByteView name);
/// The command or subcommand that the words name, or null. Its arity is not checked.
const CommandSpec* findCommand(Words words);
/// The error reply for words that name no command.
std::string unknownCommandError(Words words);

} // namespace keyscope::embedded
