#include "engine/embedded/scripting/scripts.h"

#include "engine/base/quoting.h"
#include "engine/embedded/scripting/lua_replies.h"
#include "engine/embedded/scripting/sandbox.h"
#include "engine/embedded/server/call.h"
#include <cmath>

namespace keyscope::embedded {
namespace {

constexpr int instructionsPerCheck = 10'000;

Scripts& scriptsOf(lua_State* lua) {
    return *static_cast<Scripts*>(Sandbox::of(lua).owner);
}

} // namespace

Scripts::Scripts(Server& server) : m_server(server) {
    m_client.address = "lua";
    m_client.isScript = true;
    m_client.mayBlock = false;
}

Scripts::~Scripts() = default;

Sandbox& Scripts::sandbox() {
    if (!m_sandbox)
        m_sandbox = std::make_unique<Sandbox>(
            this, Sandbox::Calls{callCommand<true>, callCommand<false>, chooseProtocol});
    return *m_sandbox;
}

size_t Scripts::memory() const {
    return m_sandbox ? m_sandbox->memory() : 0;
}

void Scripts::flush() {
    m_scripts.clear();
    m_sandbox.reset();
}

ByteView Scripts::readShebang(ByteView source, Script& script) {
    if (!source.starts_with("#!"))
        return source;
    const size_t end = source.find('\n');
    if (end == ByteView::npos)
        fail("Invalid script shebang");
    const auto words = splitQuoted(source.substr(0, end));
    if (!words)
        fail("Invalid engine in script shebang");
    if (words->front() != "#!lua")
        fail("Unexpected engine in script shebang: " + words->front());
    script.declaresFlags = true;
    for (const std::string& word : std::span(*words).subspan(1)) {
        if (!word.starts_with("flags="))
            fail("Unknown lua shebang option: " + word);
        for (const Bytes& flag : toBytes(word).mid(6).split(',')) {
            script.noWrites |= flag == "no-writes";
            script.allowsOom |= flag == "allow-oom";
            if (!QByteArrayList{"", "no-writes", "allow-oom", "allow-stale", "no-cluster",
                                "allow-cross-slot-keys"}
                     .contains(flag))
                fail(join("Unexpected flag in script shebang: ", view(flag)));
        }
    }
    return source.substr(end); // with the line end, which keeps the line numbers
}

std::string Scripts::load(ByteView source) {
    std::string digest = sha1Hex(source).data();
    if (!contains(digest)) {
        Script script;
        const ByteView code = readShebang(source, script);
        script.function = sandbox().compile(code, static_cast<size_t>(m_server.settings.scriptMemory));
        m_scripts.emplace(digest, script);
    }
    return digest;
}

void Scripts::run(Call& call, const std::string& digest, Words keys, Words arguments) {
    const Script& script = m_scripts.at(digest);
    if (script.declaresFlags && !script.noWrites) {
        if (call.spec.has(Reads))
            fail("Can not execute a script with write flag using *_ro command.");
        if (!script.allowsOom && m_server.isOutOfMemory())
            throw CommandError(outOfMemoryReply);
    }
    m_client.database = call.databaseIndex;
    m_client.output.protocol = Protocol::Resp2;
    m_stopRequested = false;
    m_run = Run{Clock::now(), script.noWrites || call.spec.has(Reads), script.declaresFlags};
    lua_State* lua = sandbox().lua();
    lua_sethook(lua, hook, LUA_MASKCOUNT, instructionsPerCheck);
    const int status =
        sandbox().run(script.function, keys, arguments, static_cast<size_t>(m_server.settings.scriptMemory));
    lua_sethook(lua, nullptr, 0, 0);
    m_run.reset();
    m_reply = {};
    if (status != 0)
        throwFailure(digest, status);
    replyFromLua(lua, call, m_client.output.protocol);
    lua_settop(lua, 0);
}

void Scripts::throwFailure(const std::string& digest, int status) {
    lua_State* lua = sandbox().lua();
    std::string message = join(stringField(lua, "err").value_or("ERR execution failure"));
    if (status == LUA_ERRMEM)
        message = join("ERR Script used more memory than lua-memory-limit (", m_server.settings.scriptMemory,
                       " bytes)");
    else if (const auto place = stringField(lua, "place"))
        message += join(" script: ", digest, ", on ", *place, ".");
    lua_settop(lua, 0);
    if (status == LUA_ERRMEM)
        lua_gc(lua, LUA_GCCOLLECT, 0);
    throw CommandError(message);
}

void Scripts::kill() {
    if (!m_run)
        throw CommandError("NOTBUSY No scripts in execution right now.");
    if (m_run->hasWritten)
        throw CommandError(
            "UNKILLABLE Sorry the script already executed write commands against the dataset. You "
            "can either wait the script termination or stop it in the Keyscope window.");
    stop();
}

void Scripts::hook(lua_State* lua, lua_Debug* /*where*/) {
    Scripts& scripts = scriptsOf(lua);
    if (!scripts.m_stopRequested && scripts.whileRunning)
        scripts.whileRunning(std::chrono::duration_cast<Millis>(Clock::now() - scripts.m_run->start));
    if (!scripts.m_stopRequested)
        return;
    // From now on at every instruction, so that no pcall can go on.
    Sandbox::of(lua).stopping = true;
    lua_sethook(lua, hook, LUA_MASKCOUNT, 1);
    lua_sethook(Sandbox::of(lua).lua(), hook, LUA_MASKCOUNT, 1);
    pushReply(lua, "-ERR Script killed by user with SCRIPT KILL...\r\n");
    lua_error(lua);
}

template <bool raises>
int Scripts::callCommand(lua_State* lua) {
    Scripts& scripts = scriptsOf(lua);
    scripts.runCommand(lua);
    pushReply(lua, scripts.m_reply);
    return raises && scripts.m_reply.starts_with('-') ? lua_error(lua) : 1;
}

int Scripts::chooseProtocol(lua_State* lua) {
    const bool hasOne = lua_gettop(lua) == 1;
    const lua_Number version = hasOne ? std::trunc(lua_tonumber(lua, 1)) : 0;
    if (version != 2 && version != 3) {
        pushReply(lua, hasOne ? "-ERR RESP version must be 2 or 3.\r\n"
                              : "-ERR redis.setresp() requires one argument.\r\n");
        return lua_error(lua);
    }
    scriptsOf(lua).m_client.output.protocol = version == 3 ? Protocol::Resp3 : Protocol::Resp2;
    return 0;
}

const CommandSpec& Scripts::permittedCommand(Words words) {
    const CommandSpec* spec = findCommand(words);
    if (!spec)
        fail("Unknown Redis command called from script");
    if (!spec->accepts(words.size()))
        fail("Wrong number of args calling Redis command from script");
    if (spec->has(NoScript))
        fail("This Redis command is not allowed from script");
    if (m_run->readOnly && spec->has(Writes | MayWrite))
        fail("Write commands are not allowed from read-only scripts.");
    if (spec->has(Writes)) {
        if (const std::string refusal = m_server.writeRefusal(); !refusal.empty())
            throw CommandError(refusal);
        // Once it has written it must be able to finish.
        if (spec->has(DenyOom) && m_server.isOutOfMemory() && !m_run->allowsOom && !m_run->hasWritten)
            throw CommandError(outOfMemoryReply);
        m_run->hasWritten = true;
    }
    return *spec;
}

void Scripts::runCommand(lua_State* lua) {
    try {
        std::vector<ByteView> words;
        std::deque<Digits> numbers;
        for (int i = 1; i <= lua_gettop(lua); ++i) {
            if (lua_type(lua, i) == LUA_TNUMBER)
                words.emplace_back(numbers.emplace_back(lua_tonumber(lua, i)));
            else if (lua_type(lua, i) == LUA_TSTRING)
                words.push_back(stringAt(lua, i));
            else
                fail("Lua redis lib command arguments must be strings or integers");
        }
        if (words.empty())
            fail("Please specify at least one argument for this redis lib call");
        m_server.run(m_client, permittedCommand(words), words);
    } catch (const CommandError& error) {
        m_server.replyError(m_client, error.what());
    }
    m_reply = m_client.output.take();
    if (m_reply.size() > mostPendingReplies)
        m_reply = "-ERR The reply is too large\r\n";
}

} // namespace keyscope::embedded
