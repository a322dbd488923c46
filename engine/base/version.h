#pragma once

namespace keyscope {

const char* version();

} // namespace keyscope
