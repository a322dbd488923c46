#include "engine/embedded/scripting/libraries.h"

#include <QtEndian>
#include <algorithm>
#include <array>
#include <bit>
#include <functional>

namespace keyscope::embedded {

namespace {

// Lua BitOp's functions, on numbers of 32 bits.

quint32 bitsArgument(lua_State* lua, int index) {
    // The sum rounds the number to an integer, and leaves that in the lowest bits of the double.
    return static_cast<quint32>(std::bit_cast<quint64>(luaL_checknumber(lua, index) + 0x1.8p52));
}

int returnBits(lua_State* lua, quint32 bits) {
    lua_pushnumber(lua, static_cast<qint32>(bits));
    return 1;
}

template <typename Operation>
int foldBits(lua_State* lua) {
    quint32 bits = bitsArgument(lua, 1);
    for (int index = lua_gettop(lua); index > 1; --index)
        bits = Operation()(bits, bitsArgument(lua, index));
    return returnBits(lua, bits);
}

enum class BitShift { Left, Right, RightWithSign, RotateLeft, RotateRight };

template <BitShift shift>
int shiftBits(lua_State* lua) {
    const quint32 bits = bitsArgument(lua, 1);
    const int places = static_cast<int>(bitsArgument(lua, 2) % 32);
    switch (shift) {
    case BitShift::Left:
        return returnBits(lua, bits << places);
    case BitShift::Right:
        return returnBits(lua, bits >> places);
    case BitShift::RightWithSign:
        return returnBits(lua, static_cast<quint32>(static_cast<qint32>(bits) >> places));
    case BitShift::RotateLeft:
        return returnBits(lua, std::rotl(bits, places));
    case BitShift::RotateRight:
        return returnBits(lua, std::rotr(bits, places));
    }
    return 0;
}

/// A negative number of digits asks for capitals.
int bitsToHex(lua_State* lua) {
    const quint32 bits = bitsArgument(lua, 1);
    const qint64 wanted = lua_isnone(lua, 2) ? 8 : static_cast<qint32>(bitsArgument(lua, 2));
    const char* digits = wanted < 0 ? "0123456789ABCDEF" : "0123456789abcdef";
    std::array<char, 8> text{};
    const size_t size = std::min(static_cast<size_t>(std::abs(wanted)), text.size());
    for (size_t i = 0; i < size; ++i)
        text[size - 1 - i] = digits[bits >> (4 * i) & 15];
    lua_pushlstring(lua, text.data(), size);
    return 1;
}

} // namespace

void pushBitLibrary(lua_State* lua) {
    pushFunctions(
        lua,
        {
            {"tobit", [](lua_State* state) { return returnBits(state, bitsArgument(state, 1)); }},
            {"bnot", [](lua_State* state) { return returnBits(state, ~bitsArgument(state, 1)); }},
            {"bswap", [](lua_State* state) { return returnBits(state, qbswap(bitsArgument(state, 1))); }},
            {"band", foldBits<std::bit_and<>>},
            {"bor", foldBits<std::bit_or<>>},
            {"bxor", foldBits<std::bit_xor<>>},
            {"lshift", shiftBits<BitShift::Left>},
            {"rshift", shiftBits<BitShift::Right>},
            {"arshift", shiftBits<BitShift::RightWithSign>},
            {"rol", shiftBits<BitShift::RotateLeft>},
            {"ror", shiftBits<BitShift::RotateRight>},
            {"tohex", bitsToHex},
        });
}

} // namespace keyscope::embedded
