#include "engine/embedded/scripting/libraries.h"
#include "engine/embedded/scripting/lua_replies.h"
#include "engine/embedded/scripting/sandbox.h"
#include <QtEndian>
#include <array>

#include <limits>

#define MSGPACK_NO_BOOST
#include <msgpack/null_visitor.hpp>
#include <msgpack/pack.hpp>
#include <msgpack/unpack.hpp>

namespace keyscope::embedded {

namespace {

// Redis's cmsgpack. Like that, it knows neither binary strings nor extensions.

class LuaPacker {
public:
    explicit LuaPacker(lua_State* lua) : m_lua(lua), m_sandbox(Sandbox::of(lua)) {}

    /// For msgpack::packer.
    void write(const char* bytes, size_t size) {
        // Tables that hold each other can make a huge string, which Lua's own limit does not see.
        if (m_sandbox.scratch.size() + size > m_sandbox.memoryLimit())
            luaL_error(m_lua, "the packed value would be larger than lua-memory-limit");
        m_sandbox.scratch.append(bytes, size);
    }

    /// Packs the value at the top of the stack, and pops it.
    void pack(int depth) {
        constexpr int deepest = 16; // deeper tables become nil, which ends a cycle
        const int type = lua_type(m_lua, -1);
        if (type == LUA_TSTRING) {
            const ByteView text = stringAt(m_lua, -1);
            const auto size = static_cast<quint32>(text.size());
            msgpack::packer(*this).pack_str(size).pack_str_body(text.data(), size);
        } else if (type == LUA_TNUMBER) {
            packNumber(lua_tonumber(m_lua, -1));
        } else if (type == LUA_TBOOLEAN) {
            lua_toboolean(m_lua, -1) ? msgpack::packer(*this).pack_true()
                                     : msgpack::packer(*this).pack_false();
        } else if (type == LUA_TTABLE && depth < deepest) {
            packTable(depth);
        } else {
            msgpack::packer(*this).pack_nil();
        }
        lua_pop(m_lua, 1);
    }

private:
    void packNumber(double number) {
        const bool fitsFloat = std::isinf(number) || (std::abs(number) <= std::numeric_limits<float>::max() &&
                                                      static_cast<float>(number) == number);
        if (number >= -0x1p63 && number < 0x1p63 && std::trunc(number) == number)
            msgpack::packer(*this).pack_int64(static_cast<qint64>(number));
        else if (fitsFloat)
            packReal('\xca', static_cast<float>(number));
        else
            packReal('\xcb', number);
    }

    /// By hand, because the library writes a float without a fraction as an integer.
    template <typename Real>
    void packReal(char mark, Real number) {
        std::array<char, 1 + sizeof number> bytes{mark};
        qToBigEndian(number, bytes.data() + 1);
        write(bytes.data(), bytes.size());
    }

    /// As an array if its keys are 1 to n, and else as a map.
    void packTable(int depth) {
        luaL_checkstack(m_lua, 4, "the table is too deep");
        quint32 count = 0;
        double highest = 0;
        bool hasOnlyIndexes = true;
        for (lua_pushnil(m_lua); lua_next(m_lua, -2) != 0; lua_pop(m_lua, 1), ++count) {
            const double key = lua_type(m_lua, -2) == LUA_TNUMBER ? lua_tonumber(m_lua, -2) : 0;
            hasOnlyIndexes &= key >= 1 && std::trunc(key) == key;
            highest = std::max(highest, key);
        }
        if (hasOnlyIndexes && highest == count) {
            msgpack::packer(*this).pack_array(count);
            for (quint32 index = 1; index <= count; ++index) {
                lua_rawgeti(m_lua, -1, static_cast<int>(index));
                pack(depth + 1);
            }
            return;
        }
        msgpack::packer(*this).pack_map(count);
        for (lua_pushnil(m_lua); lua_next(m_lua, -2) != 0; pack(depth + 1)) {
            lua_pushvalue(m_lua, -2);
            pack(depth + 1);
        }
    }

    lua_State* m_lua;
    Sandbox& m_sandbox;
};

int packMessages(lua_State* lua) {
    const int count = lua_gettop(lua);
    luaL_argcheck(lua, count > 0, 0, "MessagePack pack needs input.");
    std::string& packed = Sandbox::of(lua).scratch;
    packed.clear();
    for (int index = 1; index <= count; ++index) {
        lua_pushvalue(lua, index);
        LuaPacker(lua).pack(0);
    }
    lua_pushlstring(lua, packed.data(), packed.size());
    return 1;
}

// NOLINTBEGIN(readability-identifier-naming, bugprone-derived-method-shadowing-base-method): msgpack's names
/// Reads one scalar, or the header of a container. It does not touch Lua, which could jump out of the parser.
struct PackedItem : msgpack::null_visitor {
    enum class Kind { Cut, Nil, Boolean, Number, String, Array, Map };

    bool visit_nil() { return found(Kind::Nil, 0); }
    bool visit_boolean(bool value) { return found(Kind::Boolean, value); }
    bool visit_positive_integer(uint64_t value) {
        return visit_negative_integer(static_cast<int64_t>(value));
    }
    bool visit_negative_integer(int64_t value) { return found(Kind::Number, static_cast<double>(value)); }
    bool visit_float32(float value) { return found(Kind::Number, value); }
    bool visit_float64(double value) { return found(Kind::Number, value); }
    bool visit_str(const char* bytes, uint32_t length) {
        text = {bytes, length};
        return found(Kind::String, 0);
    }
    // These two stop the parser before the items.
    bool start_array(uint32_t items) { return !found(Kind::Array, items); }
    bool start_map(uint32_t pairs) { return !found(Kind::Map, pairs); }

    bool found(Kind itsKind, double value) {
        kind = itsKind;
        number = value;
        return true;
    }

    Kind kind = Kind::Cut;
    double number = 0;
    ByteView text;
};
// NOLINTEND(readability-identifier-naming, bugprone-derived-method-shadowing-base-method)

PackedItem takePackedItem(lua_State* lua, ByteView& rest) {
    const uchar mark = rest.empty() ? 0 : static_cast<uchar>(rest.front());
    if (mark == 0xc1 || (mark >= 0xc4 && mark <= 0xc9) || (mark >= 0xd4 && mark <= 0xd8))
        luaL_error(lua, "Bad data format in input.");
    PackedItem item;
    size_t size = 0;
    msgpack::parse(rest.data(), rest.size(), size, item);
    if (item.kind == PackedItem::Kind::Cut)
        luaL_error(lua, "Missing bytes in input.");
    if (item.kind == PackedItem::Kind::Array || item.kind == PackedItem::Kind::Map)
        size = mark < 0xdc ? 1 : 3 + mark % 2 * 2;
    rest.remove_prefix(size);
    return item;
}

void pushUnpacked(lua_State* lua, ByteView& rest, int depth) {
    constexpr int deepest = 1000;
    if (depth > deepest)
        luaL_error(lua, "Input is nested more than %d levels deep.", deepest);
    luaL_checkstack(lua, 3, "too many return values at once; use unpack_one or unpack_limit instead.");
    const PackedItem item = takePackedItem(lua, rest);
    switch (item.kind) {
    case PackedItem::Kind::Cut:
    case PackedItem::Kind::Nil:
        return lua_pushnil(lua);
    case PackedItem::Kind::Boolean:
        return lua_pushboolean(lua, item.number != 0);
    case PackedItem::Kind::Number:
        return lua_pushnumber(lua, item.number);
    case PackedItem::Kind::String:
        return lua_pushlstring(lua, item.text.data(), item.text.size());
    case PackedItem::Kind::Array:
    case PackedItem::Kind::Map:
        lua_newtable(lua);
        for (qint64 index = 1; index <= static_cast<qint64>(item.number); ++index) {
            if (item.kind == PackedItem::Kind::Map)
                pushUnpacked(lua, rest, depth + 1);
            else
                lua_pushnumber(lua, static_cast<lua_Number>(index));
            pushUnpacked(lua, rest, depth + 1);
            lua_rawset(lua, -3);
        }
    }
}

/// Returns up to `limit` values from `offset` on, after the offset of the next one or -1. If both are 0, it
/// returns all values and no offset.
int unpackMessages(lua_State* lua, lua_Integer limit, lua_Integer offset) {
    luaL_checkstring(lua, 1);
    lua_settop(lua, 1);
    ByteView rest = stringAt(lua, 1);
    const auto size = static_cast<int>(rest.size());
    if (offset < 0 || limit < 0) // Redis gives the size as the limit
        return luaL_error(lua, "Invalid request to unpack with offset of %d and limit of %d.",
                          static_cast<int>(offset), size);
    if (offset > size)
        return luaL_error(lua, "Start offset %d greater than input length %d.", static_cast<int>(offset),
                          size);
    const bool takesAll = limit == 0 && offset == 0;
    rest.remove_prefix(static_cast<size_t>(offset));
    for (lua_Integer count = 0; !rest.empty() && (takesAll || count < limit); ++count)
        pushUnpacked(lua, rest, 0);
    if (!takesAll) {
        lua_pushinteger(lua, rest.empty() ? -1 : size - std::ssize(rest));
        lua_insert(lua, 2);
    }
    return lua_gettop(lua) - 1;
}

int unpackSomeMessages(lua_State* lua) {
    const lua_Integer limit = luaL_checkinteger(lua, 2);
    return unpackMessages(lua, limit, luaL_optinteger(lua, 3, 0));
}

} // namespace

void pushMessagePackLibrary(lua_State* lua) {
    pushFunctions(
        lua, {
                 {"pack", packMessages},
                 {"unpack", [](lua_State* state) { return unpackMessages(state, 0, 0); }},
                 {"unpack_one",
                  [](lua_State* state) { return unpackMessages(state, 1, luaL_optinteger(state, 2, 0)); }},
                 {"unpack_limit", unpackSomeMessages},
             });
}

} // namespace keyscope::embedded
