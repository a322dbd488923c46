#pragma once

#include "engine/client/connection/address.h"
#include "engine/formats/resp/command.h"
#include "engine/formats/resp/reply.h"
#include "tests/support/tools.h"
#include "tests/support/waiting.h"

#include <QProcess>
#include <QTemporaryDir>

namespace keyscope::test {

/// A port on loopback that nothing listens on.
quint16 freePort();
bool isListenedOn(quint16 port);
Address loopback(quint16 port);

/// Which server a test starts. All but the system's own are installed by `./run test`.
enum class Release { System, Redis62, Redis74, Redis88, Valkey91, Kvrocks };

/// For a test that names none: the one that KEYSCOPE_TEST_SERVER names, or else the system's own.
Release usualRelease();
/// The reverse of releaseName(). Throws for a name that no release has.
Release releaseNamed(const QString& name);

/// As scripts/servers.sh names it, such as "redis-8.8". The system's own is "system".
QString releaseName(Release release);
/// Why a test of this release is skipped; empty if it is installed. Throws instead if
/// KEYSCOPE_REQUIRE_SERVERS is set.
QString whyMissing(Release release);

#define NEEDS_SERVER(release)                                                                                \
    do {                                                                                                     \
        if (const QString reason = keyscope::test::whyMissing(release); !reason.isEmpty())                   \
            QSKIP(qUtf8Printable(reason));                                                                   \
    } while (false)

/// A real redis-server on loopback, for as long as this object lives.
class RedisServer {
public:
    /// A sentinel needs a `configuration` file, besides the option --sentinel.
    explicit RedisServer(QStringList options = {}, const Bytes& configuration = {})
        : RedisServer(usualRelease(), std::move(options), configuration) {}
    explicit RedisServer(Release release, QStringList options = {}, const Bytes& configuration = {});
    RedisServer(const RedisServer&) = delete;
    RedisServer& operator=(const RedisServer&) = delete;
    ~RedisServer() { stop(); }

    /// On the same port as before, and empty unless it was told to save.
    /// It returns when its log has said `sign`.
    void start(const Bytes& sign = readySign);
    void stop();
    bool isRunning() const { return m_process.state() == QProcess::Running; }
    /// A frozen server keeps its connections and says nothing.
    void setFrozen(bool frozen) const;

    /// On a connection of its own that has nothing of the engine in it. Also returns error replies.
    Reply ask(const Command& command) const;
    /// An error reply ends the test.
    template <typename... Arguments>
    Reply operator()(const char* name, const Arguments&... arguments) const {
        return must(ask(Command(name, arguments...)).takeOrError());
    }
    /// Until this replica has all that the master has now.
    void awaitSyncWith(const RedisServer& master) const;

    quint16 port() const { return m_port; }
    Address address() const { return loopback(m_port); }
    QString url() const { return address().identity(); }
    QString folder() const { return m_folder.path(); }

private:
    static constexpr const char* readySign = "Ready to accept";

    bool launch(const Bytes& sign);

    QString m_program;
    QStringList m_options;
    QStringList m_configurationFile;
    QTemporaryDir m_folder;
    QProcess m_process;
    quint16 m_port = 0;
};

/// twemproxy on loopback, in front of a server.
class Twemproxy {
public:
    explicit Twemproxy(const RedisServer& server);
    Twemproxy(const Twemproxy&) = delete;
    Twemproxy& operator=(const Twemproxy&) = delete;
    ~Twemproxy();

    Address address() const { return loopback(m_port); }
    QString url() const { return address().identity(); }

private:
    QTemporaryDir m_folder;
    QProcess m_process;
    quint16 m_port = freePort();
};

/// The options that turn lazy freeing off, as Redis has it by default and Valkey has not.
QStringList withoutLazyFreeing();
/// The options that make a command unknown.
QStringList withoutCommands(const QStringList& names);

} // namespace keyscope::test
