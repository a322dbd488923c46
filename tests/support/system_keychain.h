#pragma once

#include <QProcess>
#include <QTemporaryDir>

namespace keyscope::test {

/// A real, empty Secret Service on a session bus of its own. While it lives, this program and those that it
/// starts use it as the system's keychain.
class SystemKeychain {
public:
    SystemKeychain();
    SystemKeychain(const SystemKeychain&) = delete;
    SystemKeychain& operator=(const SystemKeychain&) = delete;
    ~SystemKeychain();

private:
    QTemporaryDir m_folder;

    QProcess m_keyring;
};

} // namespace keyscope::test
