#include "engine/embedded/scripting/lua_replies.h"

#include "engine/embedded/server/call.h"

#include <cmath>

namespace keyscope::embedded {
namespace {

/// Pushes the field without running any metamethod, and returns its type.
int pushRawField(lua_State* lua, const char* name) {
    lua_pushstring(lua, name);
    lua_rawget(lua, -2);
    return lua_type(lua, -1);
}

class LuaReplyWriter {
public:
    LuaReplyWriter(lua_State* lua, Call& call, Protocol chosen)
        : m_lua(lua), m_call(call), m_chosen(chosen),
          m_sizeLimit(call.reply.size() + static_cast<size_t>(call.server.settings.scriptMemory)) {}

    /// Leaves the stack as it is.
    void write(int depth) {
        constexpr int deepest = 1000;
        // Tables can hold themselves, or each other many times over.
        m_gaveUp |= depth > deepest || m_call.reply.size() > m_sizeLimit || !lua_checkstack(m_lua, 5);
        const int type = lua_type(m_lua, -1);
        if (m_gaveUp)
            m_call.reply.error("ERR reached lua stack limit");
        else if (type == LUA_TSTRING)
            m_call.reply.bulk(stringAt(m_lua, -1));
        else if (type == LUA_TNUMBER)
            writeInteger(lua_tonumber(m_lua, -1));
        else if (type == LUA_TTABLE)
            writeTable(depth);
        else if (type == LUA_TBOOLEAN && m_chosen == Protocol::Resp3)
            m_call.reply.boolean(lua_toboolean(m_lua, -1) != 0);
        else if (type == LUA_TBOOLEAN && lua_toboolean(m_lua, -1))
            m_call.reply.integer(1);
        else
            m_call.reply.nil();
    }

private:
    void writeInteger(double number) {
        m_call.reply.integer(std::abs(number) < 0x1p63 ? qint64(number) : smallestInteger);
    }

    void writeTable(int depth) {
        if (const auto error = stringField(m_lua, "err"))
            return m_call.server.replyError(m_call.client, quotable(*error));
        if (const auto status = stringField(m_lua, "ok"))
            return m_call.reply.status(quotable(*status));
        const int table = lua_gettop(m_lua);
        const auto has = [&](const char* field, int type) {
            lua_settop(m_lua, table);
            return pushRawField(m_lua, field) == type;
        };
        if (has("double", LUA_TNUMBER))
            m_call.reply.real(Digits(lua_tonumber(m_lua, -1)));
        else if (has("big_number", LUA_TSTRING))
            writeBigNumber();
        else if (has("verbatim_string", LUA_TTABLE) && stringField(m_lua, "format") &&
                 stringField(m_lua, "string"))
            m_call.reply.verbatim(*stringField(m_lua, "string"), quotable(*stringField(m_lua, "format")));
        else if (has("map", LUA_TTABLE))
            writeKeys(true, depth);
        else if (has("set", LUA_TTABLE))
            writeKeys(false, depth);
        else
            writeArray(table, depth);
        lua_settop(m_lua, table);
    }

    void writeBigNumber() {
        std::string digits(stringAt(m_lua, -1));
        std::ranges::replace_if(digits, [](char byte) { return byte == '\r' || byte == '\n'; }, ' ');
        m_call.reply.bigNumber(digits);
    }

    void writeArray(int table, int depth) {
        int count = 0;
        for (lua_rawgeti(m_lua, table, 1); !lua_isnil(m_lua, -1); lua_rawgeti(m_lua, table, ++count + 1))
            lua_pop(m_lua, 1);
        m_call.reply.array(static_cast<size_t>(count));
        for (int i = 1; i <= count; ++i) {
            lua_settop(m_lua, table);
            lua_rawgeti(m_lua, table, i);
            write(depth + 1);
        }
    }

    void writeKeys(bool withValues, int depth) {
        size_t count = 0;
        for (lua_pushnil(m_lua); lua_next(m_lua, -2) != 0; lua_pop(m_lua, 1))
            ++count;
        withValues ? m_call.reply.map(count) : m_call.reply.set(count);
        for (lua_pushnil(m_lua); lua_next(m_lua, -2) != 0; lua_pop(m_lua, 1)) {
            lua_pushvalue(m_lua, -2);
            write(depth + 1);
            lua_pop(m_lua, 1);
            if (withValues)
                write(depth + 1);
        }
    }

    lua_State* m_lua;
    Call& m_call;
    Protocol m_chosen;
    size_t m_sizeLimit;
    bool m_gaveUp = false;
};

/// Replaces the value at the top of the stack with a table that holds it under `name`.
void wrapInTable(lua_State* lua, const char* name) {
    lua_createtable(lua, 0, 1);
    lua_insert(lua, -2);
    lua_setfield(lua, -2, name);
}

ByteView pushString(lua_State* lua, char marker, size_t size, ByteView rest) {
    constexpr size_t formatSize = 3; // a colon follows it
    const size_t start = marker == '=' ? formatSize + 1 : 0;
    lua_pushlstring(lua, rest.data() + start, size - start);
    if (marker == '=') {
        wrapInTable(lua, "string");
        lua_pushlstring(lua, rest.data(), formatSize);
        lua_setfield(lua, -2, "format");
        wrapInTable(lua, "verbatim_string");
    }
    return rest.substr(size + 2);
}

ByteView pushAggregate(lua_State* lua, char marker, int count, ByteView rest) {
    const bool isArray = marker == '*';
    lua_createtable(lua, isArray ? count : 0, 0);
    for (int i = 1; i <= count; ++i) {
        if (isArray)
            lua_pushinteger(lua, i);
        else
            rest = pushReply(lua, rest);
        if (marker == '~')
            lua_pushboolean(lua, 1);
        else
            rest = pushReply(lua, rest);
        lua_rawset(lua, -3);
    }
    if (!isArray)
        wrapInTable(lua, marker == '%' ? "map" : "set");
    return rest;
}

} // namespace

std::optional<ByteView> stringField(lua_State* lua, const char* name) {
    if (!lua_istable(lua, -1))
        return std::nullopt;
    const auto text =
        pushRawField(lua, name) == LUA_TSTRING ? std::optional(stringAt(lua, -1)) : std::nullopt;
    lua_pop(lua, 1);
    return text;
}

ByteView pushReply(lua_State* lua, ByteView resp) {
    luaL_checkstack(lua, 3, "the reply is too deep");
    const char marker = resp[0];
    const ByteView line = resp.substr(1, resp.find('\r') - 1);
    const ByteView rest = resp.substr(line.size() + 3);
    const qint64 number = parseInteger(line).value_or(0);
    if (marker == '+' || marker == '-') {
        lua_pushlstring(lua, line.data(), line.size());
        wrapInTable(lua, marker == '+' ? "ok" : "err");
    } else if (marker == ',') {
        lua_pushnumber(lua, snapshot::parseReal<double>(line).value_or(std::nan("")));
        wrapInTable(lua, "double");
    } else if (marker == ':') {
        lua_pushnumber(lua, static_cast<lua_Number>(number));
    } else if (marker == '_') {
        lua_pushnil(lua);
    } else if (number < 0) {
        lua_pushboolean(lua, 0);
    } else if (marker == '$' || marker == '=') {
        return pushString(lua, marker, static_cast<size_t>(number), rest);
    } else {
        return pushAggregate(lua, marker, static_cast<int>(number), rest);
    }
    return rest;
}

void replyFromLua(lua_State* lua, Call& call, Protocol chosen) {
    LuaReplyWriter(lua, call, chosen).write(0);
}

} // namespace keyscope::embedded
