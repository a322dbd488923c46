#include "engine/base/version.h"

#include <keyscope_version.h>

namespace keyscope {

const char* version() {
    return KEYSCOPE_VERSION;
}

} // namespace keyscope
