#include "engine/embedded/scripting/libraries.h"
#include "engine/embedded/scripting/lua_replies.h"

#include <QSysInfo>
#include <algorithm>
#include <array>
#include <bit>
#include <limits>

namespace keyscope::embedded {

namespace {

// struct.pack, struct.unpack and struct.size, with the sizes that Redis has on a 64-bit system.

/// Steps through the items of the format in argument 1.
class StructFormat {
public:
    explicit StructFormat(lua_State* lua) : m_lua(lua), m_rest(luaL_checkstring(lua, 1)) {}

    char letter = 0;
    /// 0 for a string whose length is not in the format.
    size_t size = 0;
    bool isBigEndian = QSysInfo::ByteOrder == QSysInfo::BigEndian;

    /// Returns false at the end.
    bool next() {
        while (*m_rest != '\0') {
            letter = *m_rest++;
            if (letter == '<' || letter == '>') {
                isBigEndian = letter == '>';
            } else if (letter == '!') {
                readAlignment();
            } else if (letter != ' ') {
                size = readSize();
                return true;
            }
        }
        return false;
    }

    bool isString() const { return letter == 'c' || letter == 's'; }
    /// The bytes that go before the item if it would begin at `offset`.
    size_t paddingAt(size_t offset) const {
        if (size == 0 || isString())
            return 0;
        const size_t alignment = std::min(size, m_alignment);
        return (alignment - (offset & (alignment - 1))) & (alignment - 1);
    }

private:
    int readNumber(int otherwise) {
        if (!isDigit(*m_rest))
            return otherwise;
        qint64 number = 0;
        while (isDigit(*m_rest)) {
            number = 10 * number + (*m_rest++ - '0');
            if (number > std::numeric_limits<int>::max())
                luaL_error(m_lua, "integral size overflow");
        }
        return static_cast<int>(number);
    }

    void readAlignment() {
        m_alignment = static_cast<size_t>(readNumber(8));
        if (!std::has_single_bit(m_alignment))
            luaL_error(m_lua, "alignment %d is not a power of 2", static_cast<int>(m_alignment));
    }

    size_t readSize() {
        constexpr int widestInteger = 32;
        constexpr ByteView fixedLetters = "sxbBhHflLTd";
        constexpr std::array<size_t, fixedLetters.size()> fixedSizes{0, 1, 1, 1, 2, 2, 4, 8, 8, 8, 8};
        if (const size_t found = fixedLetters.find(letter); found != ByteView::npos)
            return fixedSizes[found];
        if (letter == 'c')
            return static_cast<size_t>(readNumber(1));
        if (letter != 'i' && letter != 'I')
            luaL_argerror(m_lua, 1, lua_pushfstring(m_lua, "invalid format option '%c'", letter));
        const int width = readNumber(4);
        if (width > widestInteger)
            luaL_error(m_lua, "integral size %d is larger than limit of %d", width, widestInteger);
        return static_cast<size_t>(width);
    }

    lua_State* m_lua;
    const char* m_rest;
    size_t m_alignment = 1;
};

quint64 structBitsOf(char letter, double number) {
    if (letter == 'f')
        return std::bit_cast<quint32>(static_cast<float>(number));
    if (letter == 'd')
        return std::bit_cast<quint64>(number);
    if (number >= 0)
        return number < 0x1p64 ? static_cast<quint64>(number) : 0;
    return number >= -0x1p63 ? static_cast<quint64>(static_cast<qint64>(number)) : quint64{1} << 63;
}

double structNumberOf(const StructFormat& item, ByteView bytes) {
    quint64 bits = 0;
    for (size_t i = 0; i < item.size; ++i)
        bits = bits << 8 | static_cast<uchar>(bytes[item.isBigEndian ? i : item.size - 1 - i]);
    if (item.letter == 'f')
        return std::bit_cast<float>(static_cast<quint32>(bits));
    if (item.letter == 'd')
        return std::bit_cast<double>(bits);
    if (item.letter != toLowerAscii(item.letter) || item.size == 0)
        return static_cast<double>(bits);
    const size_t unused = 64 - 8 * std::min<size_t>(item.size, 8);
    return static_cast<double>(static_cast<qint64>(bits << unused) >> unused);
}

int packStruct(lua_State* lua) {
    StructFormat item(lua);
    lua_pushnil(lua); // so that the buffer's own values cannot stand in for missing arguments
    luaL_Buffer buffer;
    luaL_buffinit(lua, &buffer);
    size_t written = 0;
    const auto add = [&](ByteView bytes) {
        luaL_addlstring(&buffer, bytes.data(), bytes.size());
        written += bytes.size();
    };
    const auto addByte = [&add](char byte) { add({&byte, 1}); };
    for (int argument = 2; item.next();) {
        for (size_t padding = item.paddingAt(written); padding > 0; --padding)
            addByte(0);
        if (item.isString()) {
            luaL_checkstring(lua, argument);
            const ByteView text = stringAt(lua, argument++);
            luaL_argcheck(lua, text.size() >= item.size, argument,
                          "string too short"); // Redis names the next one
            add(item.size == 0 ? text : text.substr(0, item.size));
        } else if (item.letter != 'x') {
            const quint64 bits = structBitsOf(item.letter, luaL_checknumber(lua, argument++));
            for (size_t i = 0; i < item.size; ++i) {
                const size_t place = item.isBigEndian ? item.size - 1 - i : i;
                addByte(static_cast<char>(place < 8 ? bits >> (8 * place) : 0));
            }
        }
        if (item.letter == 's' || item.letter == 'x')
            addByte(0);
    }
    luaL_pushresult(&buffer);
    return 1;
}

/// Pushes the item that `rest` begins with, and returns the bytes that it takes. The results so far are above
/// `base` on the stack.
size_t pushStructItem(lua_State* lua, const StructFormat& item, ByteView rest, int base) {
    size_t size = item.size;
    if (item.letter == 's') {
        size = rest.find('\0');
        if (size == ByteView::npos)
            luaL_error(lua, "unfinished string in data");
    } else if (item.letter == 'c' && size == 0) {
        if (lua_gettop(lua) == base || !lua_isnumber(lua, -1))
            luaL_error(lua, "format 'c0' needs a previous size");
        const double given = std::trunc(lua_tonumber(lua, -1));
        lua_pop(lua, 1);
        luaL_argcheck(lua, given >= 0 && given <= static_cast<double>(rest.size()), 2,
                      "data string too short");
        size = static_cast<size_t>(given);
    }
    if (item.isString())
        lua_pushlstring(lua, rest.data(), size);
    else if (item.letter != 'x')
        lua_pushnumber(lua, structNumberOf(item, rest));
    return item.letter == 's' ? size + 1 : size;
}

int unpackStruct(lua_State* lua) {
    StructFormat item(lua);
    luaL_checkstring(lua, 2);
    const ByteView data = stringAt(lua, 2);
    auto offset = static_cast<size_t>(luaL_optinteger(lua, 3, 1));
    luaL_argcheck(lua, offset > 0, 3, "offset must be 1 or greater");
    --offset;
    const int base = lua_gettop(lua);
    while (item.next()) {
        offset += item.paddingAt(offset);
        luaL_argcheck(lua, offset <= data.size() && item.size <= data.size() - offset, 2,
                      "data string too short");
        luaL_checkstack(lua, 2, "too many results");
        offset += pushStructItem(lua, item, data.substr(offset), base);
    }
    lua_pushinteger(lua, static_cast<lua_Integer>(offset + 1));
    return lua_gettop(lua) - base;
}

int measureStruct(lua_State* lua) {
    size_t size = 0;
    for (StructFormat item(lua); item.next(); size += item.paddingAt(size) + item.size) {
        luaL_argcheck(lua, item.letter != 's', 1, "option 's' has no fixed size");
        luaL_argcheck(lua, item.letter != 'c' || item.size != 0, 1, "option 'c0' has no fixed size");
    }
    lua_pushinteger(lua, static_cast<lua_Integer>(size));
    return 1;
}

} // namespace

void pushStructLibrary(lua_State* lua) {
    pushFunctions(lua, {{"pack", packStruct}, {"unpack", unpackStruct}, {"size", measureStruct}});
}

} // namespace keyscope::embedded
