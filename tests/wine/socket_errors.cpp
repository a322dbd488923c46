// Loaded into Wine's server, so that Qt learns of a refused or reset connection as it does on Windows.

#include <cerrno>

#include <dlfcn.h>
#include <sys/epoll.h>
#include <sys/socket.h>

namespace {

bool isInternetSocket(int file) {
    int family = 0;
    socklen_t size = sizeof family;
    return getsockopt(file, SOL_SOCKET, SO_DOMAIN, &family, &size) == 0 &&
           (family == AF_INET || family == AF_INET6);
}

} // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the headers' names are reserved

// Windows lets a socket connect again after it was refused, and Qt learns of the refusal that way. Linux
// answers such a call with ECONNABORTED once, which Wine 8 passes on.
extern "C" int connect(int socket, const sockaddr* address, socklen_t size) {
    static const auto real = reinterpret_cast<decltype(&connect)>(dlsym(RTLD_NEXT, "connect"));
    const int result = real(socket, address, size);
    return result < 0 && errno == ECONNABORTED ? real(socket, address, size) : result;
}

// Qt turns a socket's notifications off while it handles one. Windows tells of a reset when they are on
// again, but Wine 8 drops it. So Wine hears nothing of a socket while it asks for nothing.
extern "C" int epoll_ctl(int set, int operation, int file, epoll_event* wanted) noexcept {
    static const auto real = reinterpret_cast<decltype(&epoll_ctl)>(dlsym(RTLD_NEXT, "epoll_ctl"));
    if (!isInternetSocket(file))
        return real(set, operation, file, wanted);
    real(set, EPOLL_CTL_DEL, file, nullptr);
    return operation == EPOLL_CTL_DEL || wanted->events == 0 ? 0 : real(set, EPOLL_CTL_ADD, file, wanted);
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name)
