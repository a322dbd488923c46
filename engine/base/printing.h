#pragma once

#include "engine/base/bytes.h"

#include <cstdio>

namespace keyscope {

/// Writes UTF-8 to standard output or error, so that a terminal shows it whatever its code page.
void printText(const Bytes& text, FILE* stream);

} // namespace keyscope
