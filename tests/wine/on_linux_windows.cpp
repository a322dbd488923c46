// A Windows program that stands for a Linux one: bridge.py runs that, and this passes on its input, output
// and exit code. As on-linux.exe it takes the program as its first argument, and under any other name it is
// that program.

#include <cstdint>
#include <filesystem>
#include <string>
#include <thread>

#include <winsock2.h>

#include <shellapi.h>

namespace {

SOCKET bridge = INVALID_SOCKET;

std::string toUtf8(const std::wstring& text) {
    std::string bytes(text.size() * 3, '\0');
    bytes.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), int(text.size()), bytes.data(),
                                     int(bytes.size()), nullptr, nullptr));
    return bytes;
}

void sendFrame(char kind, const std::string& content) {
    const auto size = static_cast<std::uint32_t>(content.size());
    const std::string frame = kind + std::string(reinterpret_cast<const char*>(&size), sizeof size) + content;
    send(bridge, frame.data(), int(frame.size()), 0);
}

bool receive(void* into, std::uint32_t size) {
    for (auto* next = static_cast<char*>(into); size > 0;) {
        const int received = recv(bridge, next, int(size), 0);
        if (received <= 0)
            return false;
        next += received;
        size -= received;
    }
    return true;
}

std::string request(const std::string& token) {
    std::string text = token + '\0' + std::to_string(GetCurrentProcessId()) + '\0';
    for (const wchar_t* entry = GetEnvironmentStringsW(); *entry; entry += wcslen(entry) + 1)
        text += toUtf8(entry) + '\0';
    int count = 0;
    wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
    if (const std::wstring name = std::filesystem::path(words[0]).stem(); name != L"on-linux")
        text += '\0' + toUtf8(name);
    for (int i = 1; i < count; ++i)
        text += '\0' + toUtf8(words[i]);
    return text;
}

void passInput() {
    std::string buffer(65'536, '\0');
    DWORD size = 0;
    while (ReadFile(GetStdHandle(STD_INPUT_HANDLE), buffer.data(), DWORD(buffer.size()), &size, nullptr) &&
           size > 0)
        sendFrame('0', buffer.substr(0, size));
    sendFrame('0', {});
}

} // namespace

int main() {
    constexpr int noBridge = 126;
    const char* const setting = std::getenv("KEYSCOPE_BRIDGE");
    WSADATA sockets{};
    if (!setting || WSAStartup(MAKEWORD(2, 2), &sockets) != 0)
        return noBridge;
    const std::string portAndToken = setting;
    sockaddr_in address{.sin_family = AF_INET, .sin_port = htons(u_short(std::stoi(portAndToken)))};
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    bridge = socket(AF_INET, SOCK_STREAM, 0);
    const BOOL on = TRUE;
    setsockopt(bridge, IPPROTO_TCP, TCP_NODELAY, reinterpret_cast<const char*>(&on), sizeof on);
    if (connect(bridge, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0)
        return noBridge;
    sendFrame('R', request(portAndToken.substr(portAndToken.find(':') + 1)));
    std::thread(passInput).detach();

    char kind = 0;
    std::uint32_t size = 0;
    while (receive(&kind, 1) && receive(&size, sizeof size)) {
        std::string content(size, '\0');
        if (!receive(content.data(), size))
            break;
        if (kind == 'X')
            ExitProcess(std::stoi(content));
        DWORD written = 0;
        WriteFile(GetStdHandle(kind == '1' ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE), content.data(), size,
                  &written, nullptr);
    }
    ExitProcess(noBridge);
}
