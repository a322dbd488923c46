// Preloaded into a program, it fails each sync of a file whose path ends in KEYSCOPE_TEST_UNSYNCED. Killing a
// program does not lose what it has written, so only this shows that it waits for the disk.

#include <array>
#include <cerrno>
#include <cstdlib>
#include <string>
#include <string_view>
#include <sys/syscall.h>
#include <unistd.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved
extern "C" int fdatasync(int descriptor) {
    std::array<char, 4'096> path{};
    const std::string link = "/proc/self/fd/" + std::to_string(descriptor);
    const char* ending =
        std::getenv("KEYSCOPE_TEST_UNSYNCED"); // NOLINT(concurrency-mt-unsafe): nothing sets it
    if (ending && readlink(link.c_str(), path.data(), path.size() - 1) > 0 &&
        std::string_view(path.data()).ends_with(ending)) {
        errno = EIO;
        return -1;
    }
    return static_cast<int>(syscall(SYS_fdatasync, descriptor));
}
