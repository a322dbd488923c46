#pragma once

#include "engine/base/bytes.h"
#include "engine/base/result.h"

#include <vector>

namespace keyscope {

/// JSON with its numbers as text, so that none is rounded.
struct JsonTree {
    enum class Kind { Null, False, True, Text, Array, Object };

    static constexpr size_t deepest = 8;

    Kind kind = Kind::Null;
    std::string text;
    /// Of an object: name, value, name, value.
    std::vector<JsonTree> items;
    /// Of text: it had no quotes.
    bool isNumber = false;

    static Result<JsonTree> parse(ByteView json);

    static JsonTree ofText(ByteView bytes) { return {Kind::Text, std::string(bytes), {}}; }
    /// To an object.
    void addMember(ByteView name, JsonTree value) {
        items.push_back(ofText(name));
        items.push_back(std::move(value));
    }

    /// As JSON again, with no spaces.
    std::string toJson() const;
    /// Whether an item is an array, an object or null, which no element of Redis can be.
    bool isNested() const;

    bool isNull() const { return kind == Kind::Null; }
    /// Whatever the case of its name. Null if there is none.
    const JsonTree& operator[](ByteView lowerCaseName) const;
};

} // namespace keyscope
