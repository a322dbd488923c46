#pragma once

#include "engine/embedded/server/call.h"

namespace keyscope::embedded {

inline std::optional<ByteView> readString(const Call& call, ByteView name) {
    const Value* value = call.readValue(name, ValueType::String);
    return value ? std::optional(value->bytes()) : std::nullopt;
}

/// The bytes of a string that is to be changed in place, padded with zeros to at least `size`.
inline char* padString(Value& value, size_t size) {
    value.setForm(Value::Form::EditedString);
    if (const size_t present = value.bytes().size(); size > present)
        std::memset(value.blob().splice(present, 0, size - present), 0, size - present);
    return value.blob().data();
}

} // namespace keyscope::embedded
