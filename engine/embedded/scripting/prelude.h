#pragma once

#include "engine/base/bytes.h"

namespace keyscope::embedded {

/// Builds what scripts see. It returns the table of their globals and the read-only view of it.
constexpr ByteView luaPrelude = R"lua(
local cjson, bit, cmsgpack, struct, call, protectedCall, setresp, sha1hex, isStopping = ...
local error, next, pcall, rawget, rawset, setmetatable, tostring, type, xpcall, loadstring =
    error, next, pcall, rawget, rawset, setmetatable, tostring, type, xpcall, loadstring
local concat, find, gsub, sub = table.concat, string.find, string.gsub, string.sub

local views = {}
local function refuse() error('Attempt to modify a readonly table', 2) end
local function readOnly(content)
    local view = setmetatable({}, {__index = content, __newindex = refuse, __metatable = false})
    views[view] = true
    return view
end

local globals = {}
for _, name in ipairs{'_VERSION', 'assert', 'collectgarbage', 'error', 'gcinfo', 'getmetatable', 'ipairs', 'next',
                      'pairs', 'rawequal', 'rawget', 'select', 'setmetatable', 'tonumber', 'tostring', 'type',
                      'unpack'} do
    globals[name] = _G[name]
end
string.dump = nil
getmetatable('').__metatable = false
for _, name in ipairs{'coroutine', 'math', 'string', 'table'} do globals[name] = readOnly(_G[name]) end
globals.bit, globals.cmsgpack, globals.struct = readOnly(bit), readOnly(cmsgpack), readOnly(struct)

function globals.rawset(target, key, value)
    if views[target] then error('Attempt to modify a readonly table', 2) end
    return rawset(target, key, value)
end

function globals.loadstring(code, name)
    if sub(code, 1, 1) == '\27' then return nil, 'bytecode is not allowed' end
    return loadstring(code, name)
end

function globals.load(reader, name)
    local pieces = {}
    for piece in reader do
        if piece == '' then break end
        pieces[#pieces + 1] = piece
    end
    return globals.loadstring(concat(pieces), name)
end

-- As in Redis, pcall gives the message of an error reply instead of its table.
local function withMessage(succeeded, ...)
    local failure = ...
    if not succeeded and type(failure) == 'table' and type(rawget(failure, 'err')) == 'string' then
        return false, failure.err
    end
    return succeeded, ...
end
function globals.pcall(...) return withMessage(pcall(...)) end

function globals.xpcall(work, handler)
    return xpcall(work, function(failure)
        if isStopping() then return failure end
        return handler(failure)
    end)
end

-- cjson allocates outside of Lua's limit, and a few tables that hold each other can make a huge text.
local function spend(budget, value, depth)
    budget = budget - (type(value) == 'string' and #value + 4 or 4)
    if budget < 0 then error('Cannot serialise, the text would be too large', 0) end
    if depth > 1001 then error('Cannot serialise, excessive nesting (1001)', 0) end
    if type(value) == 'table' then
        for key, item in next, value do budget = spend(spend(budget, key, depth), item, depth + 1) end
    end
    return budget
end
globals.cjson = cjson and readOnly{
    decode = cjson.decode,
    null = cjson.null,
    encode = function(...)
        spend(2 ^ 27, (...), 1)
        return cjson.encode(...)
    end,
}
if cjson then cjson.encode_keep_buffer(false) end

local function reply(field, text)
    if type(text) ~= 'string' then return {err = 'ERR wrong number or type of arguments'} end
    if field == 'err' then
        text = gsub(gsub(text, '^%-', ''), '[\r\n]+$', '')
        if not find(text, ' ', 1, true) then text = 'ERR ' .. text end
    end
    return {[field] = text}
end
globals.redis = readOnly{
    call = call,
    pcall = protectedCall,
    sha1hex = sha1hex,
    error_reply = function(text) return reply('err', text) end,
    status_reply = function(text) return reply('ok', text) end,
    setresp = setresp,
    -- There is no server log, no replica and no ACL.
    log = function() end,
    set_repl = function() end,
    replicate_commands = function() return true end,
    acl_check_cmd = function() return true end,
    LOG_DEBUG = 0, LOG_VERBOSE = 1, LOG_NOTICE = 2, LOG_WARNING = 3,
    REPL_NONE = 0, REPL_AOF = 1, REPL_SLAVE = 2, REPL_REPLICA = 2, REPL_ALL = 3,
    REDIS_VERSION = '7.0.15', REDIS_VERSION_NUM = 0x07000f,
}

globals._G = readOnly(globals)
setmetatable(globals, {__index = function(_, name)
    error("Script attempted to access nonexistent global variable '" .. tostring(name) .. "'", 2)
end})
return globals, globals._G
)lua";

} // namespace keyscope::embedded
