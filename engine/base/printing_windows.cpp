#include "engine/base/printing.h"

#include <qt_windows.h>

namespace keyscope {
namespace {

/// Null if the stream goes to a file or a pipe.
HANDLE consoleOf(DWORD stream) {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(stream), &mode) ? GetStdHandle(stream) : nullptr;
}

} // namespace

void printText(const Bytes& text, FILE* stream) {
    static auto* const output = consoleOf(STD_OUTPUT_HANDLE);
    static auto* const errors = consoleOf(STD_ERROR_HANDLE);
    if (auto* const console = stream == stdout ? output : errors) {
        std::fflush(stream);
        const QString wide = QString::fromUtf8(text);
        DWORD written = 0;
        if (WriteConsoleW(console, wide.utf16(), static_cast<DWORD>(wide.size()), &written, nullptr))
            return;
    }
    std::fwrite(text.constData(), 1, static_cast<size_t>(text.size()), stream);
}

} // namespace keyscope
