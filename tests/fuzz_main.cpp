#include "tests/fuzz/targets.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) {
    static const keyscope::fuzz::Target target =
        keyscope::fuzz::targets().at(qgetenv("KEYSCOPE_FUZZ_TARGET").toStdString());
    target({data, size});
    return 0;
}
