#pragma once

#include "engine/formats/snapshot/numbers.h"

namespace keyscope::embedded {

/// A number as Redis reads it in score ranges and SORT: it may be empty or begin with spaces, and ends at a
/// zero byte.
inline std::optional<double> parseLooseReal(ByteView text) {
    text = text.substr(0, text.find('\0'));
    if (text.empty())
        return 0;
    return snapshot::parseReal<double>(
        text.substr(std::min(text.size(), text.find_first_not_of(" \t\n\v\f\r"))));
}

} // namespace keyscope::embedded
