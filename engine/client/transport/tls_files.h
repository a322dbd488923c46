#pragma once

#include "engine/client/transport/prompter.h"
#include "engine/client/transport/route.h"

#include <QSslConfiguration>

namespace keyscope {

/// Reads the files that the options name, as PEM or DER, and asks for the passphrase of a key that has one.
Task<Result<QSslConfiguration>> loadTlsFiles(TlsOptions options, Prompter* prompter);

} // namespace keyscope
