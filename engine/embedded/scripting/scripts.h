#pragma once

#include "engine/embedded/server/client.h"

#include <atomic>
#include <map>

// NOLINTBEGIN(readability-identifier-naming): Lua's names
struct lua_State;
struct lua_Debug;
// NOLINTEND(readability-identifier-naming)

namespace keyscope::embedded {

class Call;
class Sandbox;
class Server;

/// The cached Lua scripts, and the one that is running.
class Scripts {
public:
    explicit Scripts(Server& server);
    ~Scripts();

    /// Called every few milliseconds while a script runs, with the time that it has taken so far.
    std::function<void(std::chrono::milliseconds)> whileRunning;

    /// Compiles a script, and returns its digest.
    std::string load(ByteView source);
    bool contains(const std::string& digest) const { return m_scripts.contains(digest); }
    size_t count() const { return m_scripts.size(); }
    size_t memory() const;
    void flush();

    void run(Call& call, const std::string& digest, Words keys, Words arguments);
    bool isRunning() const { return m_run.has_value(); }
    /// SCRIPT KILL, which spares a script that has written.
    void kill();
    /// Any thread. Ends the running script even if it has written; those writes stay.
    void stop() { m_stopRequested = true; }

private:
    struct Script {
        int function = 0; // in the Lua registry
        bool declaresFlags = false;
        bool noWrites = false;
        bool allowsOom = false;
    };
    struct Run {
        std::chrono::steady_clock::time_point start;
        bool readOnly = false;
        bool allowsOom = false;
        bool hasWritten = false;
    };

    static ByteView readShebang(ByteView source, Script& script);
    Sandbox& sandbox();
    [[noreturn]] void throwFailure(const std::string& digest, int status);

    // Lua leaves these with longjmp, so they hold no objects with destructors.
    template <bool raises>
    static int callCommand(lua_State* lua);
    static int chooseProtocol(lua_State* lua);
    static void hook(lua_State* lua, lua_Debug* where);

    /// Runs the command on Lua's stack, and leaves its RESP in m_reply.
    void runCommand(lua_State* lua);
    const CommandSpec& permittedCommand(Words words);

    Server& m_server;
    std::unique_ptr<Sandbox> m_sandbox;
    std::map<std::string, Script> m_scripts;
    Client m_client;
    std::string m_reply;
    std::optional<Run> m_run;
    std::atomic<bool> m_stopRequested = false;
};

} // namespace keyscope::embedded
