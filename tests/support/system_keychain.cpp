#include "tests/support/system_keychain.h"

#include "engine/base/platform.h"

#include "tests/support/backend.h"

namespace keyscope::test {

namespace {

/// It lasts as long as the program: GLib ends a program whose session bus goes away.
QString startBus(const QString& configuration) {
    // With no service files, the bus never starts a keyring of the user's own.
    writeFile(
        configuration,
        "<busconfig><type>session</type><listen>unix:abstract=keyscope-" +
            Bytes::number(QCoreApplication::applicationPid()) +
            "</listen><policy context='default'><allow send_destination='*'/><allow receive_sender='*'/>"
            "<allow own='*'/></policy></busconfig>");
    static auto* const bus = new QProcess;
    endWithThisThread(*bus);
    bus->start("dbus-daemon", {"--nofork", "--print-address", "--config-file", configuration});
    if (!bus->waitForReadyRead(60'000))
        throw std::runtime_error("dbus-daemon does not start");
    return QString::fromUtf8(bus->readAll().trimmed());
}

} // namespace

SystemKeychain::SystemKeychain() {
    if (onWindows) // the tests' Wine has a Credential Manager of its own
        return;
    static const QString address = startBus(m_folder.filePath("bus.conf"));
    qputenv("DBUS_SESSION_BUS_ADDRESS", address.toUtf8());

    QProcessEnvironment environment;
    environment.insert("DBUS_SESSION_BUS_ADDRESS", address);
    environment.insert("HOME", m_folder.path());
    environment.insert("XDG_RUNTIME_DIR", m_folder.path());
    m_keyring.setProcessEnvironment(environment);
    endWithThisThread(m_keyring);
    m_keyring.start("gnome-keyring-daemon", {"--foreground", "--unlock", "--components=secrets"});
    m_keyring.write("keyring password");
    m_keyring.closeWriteChannel();
    const QStringList listNames{"--session", "--print-reply", "--dest=org.freedesktop.DBus", "/",
                                "org.freedesktop.DBus.ListNames"};
    if (!waitUntil([&] { return runTool("dbus-send", listNames).contains("org.freedesktop.secrets"); }))
        throw std::runtime_error("gnome-keyring-daemon does not start");
}

SystemKeychain::~SystemKeychain() {
    qputenv("DBUS_SESSION_BUS_ADDRESS", "disabled:");
    m_keyring.kill();
    m_keyring.waitForFinished();
}

} // namespace keyscope::test
