#pragma once

#include "engine/client/connection/address.h"

namespace keyscope {

/// Reads what parseAddress() does, and the ways in which client libraries write an address: those of .NET,
/// Lettuce, redis-py, Celery and phpredis, also as the value of a variable. Options for tuning are passed
/// over. Errors never quote the password.
Result<Address> parseConnectionString(const QString& text);

/// Whether the text is meant as one, and not as the name of something else.
bool looksLikeConnectionString(const QString& text);

} // namespace keyscope
