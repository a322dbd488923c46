#pragma once

#include "engine/base/bytes.h"

#include <map>

namespace keyscope::fuzz {

/// Gives any bytes to a parser. It throws if a property does not hold; the sanitizers find the rest.
using Target = void (*)(ByteView input);

/// By name. tests/fixtures/fuzz has a folder of seeds and of past findings for each.
const std::map<std::string, Target>& targets();

} // namespace keyscope::fuzz
