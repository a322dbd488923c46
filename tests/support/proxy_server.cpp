#include "tests/support/proxy_server.h"

#include "tests/support/backend.h"

namespace keyscope::test {

ProxyServer::ProxyServer(ProxyOptions::Kind kind) : m_options{kind, {"127.0.0.1", freePort()}, "guest"} {
    const QString port = QString::number(m_options.endpoint.port);
    m_process.setProcessChannelMode(QProcess::MergedChannels);
    m_process.setStandardOutputFile(m_folder.filePath("log"));
    if (kind == ProxyOptions::Kind::Socks5) {
        startTool(m_process, "microsocks",
                  {"-i", "127.0.0.1", "-p", port, "-u", "guest", "-P", "open-sesame"});
    } else {
        writeFile(m_folder.filePath("conf"), "Listen 127.0.0.1\nPort " + port.toLatin1() +
                                                 "\nBasicAuth guest open-sesame\nLogLevel Connect\n");
        startTool(m_process, "tinyproxy", {"-d", "-c", m_folder.filePath("conf")});
    }
    if (!waitUntil([this] { return isListenedOn(m_options.endpoint.port); }))
        throw std::runtime_error("the proxy does not start; are microsocks and tinyproxy-bin installed?");
}

ProxyServer::~ProxyServer() {
    killTool(m_process);
}

Address ProxyServer::carrying(Address address) const {
    address.proxy = m_options;
    address.secrets.insert(proxySecret, "open-sesame");
    return address;
}

bool ProxyServer::hasCarriedTo(quint16 port) {
    return readFile(m_folder.filePath("log")).contains(':' + Bytes::number(port));
}

} // namespace keyscope::test
