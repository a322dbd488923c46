// Loaded into Wine's server. Windows lets a socket connect again after it was refused, and Qt learns of the
// refusal that way. Linux answers such a call with ECONNABORTED once, which Wine 8 passes on.

#include <cerrno>

#include <dlfcn.h>
#include <sys/socket.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the header's names are reserved
extern "C" int connect(int socket, const sockaddr* address, socklen_t size) {
    static const auto real = reinterpret_cast<decltype(&connect)>(dlsym(RTLD_NEXT, "connect"));
    const int result = real(socket, address, size);
    return result < 0 && errno == ECONNABORTED ? real(socket, address, size) : result;
}
