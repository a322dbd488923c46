#pragma once

#include "engine/client/connection/address.h"

namespace keyscope {

/// Reads what people have at hand: a connection string, host:port, or a redis-cli command line with a shell's
/// quoting. Errors never quote the password.
Result<Address> parsePastedAddress(const QString& text);

} // namespace keyscope
