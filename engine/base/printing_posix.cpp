#include "engine/base/printing.h"

namespace keyscope {

void printText(const Bytes& text, FILE* stream) {
    std::fwrite(text.constData(), 1, static_cast<size_t>(text.size()), stream);
}

} // namespace keyscope
