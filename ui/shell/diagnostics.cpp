#include "ui/shell/diagnostics.h"

#include "engine/base/event_log.h"
#include "engine/base/language.h"
#include "engine/base/version.h"
#include <QGuiApplication>
#include <QScreen>
#include <QSslSocket>
#include <QSysInfo>

namespace keyscope::ui {

QString describeForDiagnostics(const Address& address, const std::optional<ServerInfo>& info) {
    QStringList words{
        std::array{"embedded", "TCP", "Unix socket", "file"}[static_cast<size_t>(address.kind)]};
    const std::initializer_list<std::pair<bool, const char*>> options{
        {address.tls.enabled, address.tls.verify ? "TLS" : "TLS without verification"},
        {address.ssh.enabled(), "SSH"},
        {address.proxy.enabled(), "proxy"},
        {address.sentinel.enabled(), "Sentinel"},
        {!address.user.isEmpty(), "ACL user"},
        {!address.passwordCommand.isEmpty(), "password command"},
        {address.readOnly, "read-only"}};
    for (const auto& [isUsed, name] : options) {
        if (isUsed)
            words << name;
    }
    if (!info)
        return words.join(", ") + "; no answer yet";

    QStringList lacking;
    for (const auto& [capability, refusal] : info->missing)
        lacking << std::array{
            "SCAN", "sizes", "idle times", "databases", "INFO", "CONFIG"}[static_cast<size_t>(capability)];
    const QString shape = info->cluster ? QString("cluster of %1 masters").arg(info->nodes.size())
                                        : QString("%1 databases").arg(info->databaseCount);
    return QString("%1; %2, %3; lacks %4")
        .arg(words.join(", "), info->product.isEmpty() ? "unknown product" : info->product, shape,
             lacking.isEmpty() ? "nothing" : lacking.join(", "));
}

QString diagnosticsOf(const QStringList& sources) {
    const QScreen* screen = QGuiApplication::primaryScreen();
    const QStringList events = recentEvents();
    const QStringList lines{
        QString("Keyscope %1, Qt %2, %3").arg(version(), qVersion(), QSysInfo::buildAbi()),
        QString("System: %1, %2 %3")
            .arg(QSysInfo::prettyProductName(), QSysInfo::kernelType(), QSysInfo::kernelVersion()),
        QString("Display: %1, %2x%3 at %4%")
            .arg(QGuiApplication::platformName())
            .arg(screen->size().width())
            .arg(screen->size().height())
            .arg(qRound(100 * screen->devicePixelRatio())),
        QString("Language: %1, locale %2").arg(currentLanguage(), QLocale().name()),
        "TLS: " + (QSslSocket::supportsSsl() ? QSslSocket::sslLibraryVersionString() : QString("none")),
        "\nOpen connections:",
        sources.join('\n'),
        "\nRecent events:",
        events.isEmpty() ? QString("none") : events.join('\n')};
    return lines.join('\n') + '\n';
}

} // namespace keyscope::ui
