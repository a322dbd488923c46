#include "tests/support/system_keychain.h"

#include "engine/core/platform.h"

#include "tests/support/backend.h"
#include "tests/support/certificates.h"

namespace keyscope::test {

SystemKeychain::SystemKeychain() {
    // With no service files, the bus never starts a keyring of the user's own.
    const QString address = "unix:path=" + m_folder.filePath("bus");
    writeFile(
        m_folder.filePath("bus.conf"),
        "<busconfig><type>session</type><listen>" + address.toUtf8() +
            "</listen><policy context='default'><allow send_destination='*'/><allow receive_sender='*'/>"
            "<allow own='*'/></policy></busconfig>");
    endWithThisThread(m_bus);
    m_bus.start("dbus-daemon",
                {"--nofork", "--print-address", "--config-file", m_folder.filePath("bus.conf")});
    if (!m_bus.waitForReadyRead(60'000))
        throw std::runtime_error("dbus-daemon does not start");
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
    for (QProcess* process : {&m_keyring, &m_bus}) {
        process->kill();
        process->waitForFinished();
    }
}

} // namespace keyscope::test
