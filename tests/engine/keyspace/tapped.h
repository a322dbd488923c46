#pragma once

#include "tests/support/backend.h"
#include "tests/support/command_tap.h"

#include <QJsonObject>

namespace keyscope::test {

/// A real server that the command-line program reaches through a tap, and the test directly.
struct Tapped {
    explicit Tapped(const QStringList& options = {}, Release release = usualRelease())
        : server(release, options), backend(server.address()), tap(server.port()) {}

    CliResult cli(const QStringList& arguments) const { return runCli(backend.home(), arguments); }
    QString url() const { return tap.url(); }
    QString path(const QString& name) const { return backend.home() + '/' + name; }
    QString newestTrash() const { return backend.trash().list().at(0).id; }
    QString deleteAll() const {
        cli({"delete", url(), "--match", "*", "--yes"});
        return newestTrash();
    }
    Bytes temporaryKey() const { return server("KEYS", "*keyscope-tmp*").at(0).bytes; }

    /// Kills the program once the server has got the nth command of this name. Returns the operation's id.
    QString killAfter(const char* name, int nth, const QStringList& arguments) {
        QProcess process;
        tap.before(name, nth, [&](const Command&) {
            process.kill();
            tap.cutAfterHeld();
        });
        startCli(process, backend.home(), arguments);
        finishCli(process);
        mustComeTrue([this] { return !server("CLIENT", "LIST").bytes.contains("flags=x"); });
        return newestTrash();
    }

    void makeIdle(const Bytes& key, std::chrono::seconds time = 7 * 24h) const {
        server("RESTORE", key, 0, server("DUMP", key).bytes, "REPLACE", "IDLETIME", time.count());
    }

    /// A list whose items are all different.
    void addList(const Bytes& key, int items, int itemBytes = 20) const {
        for (int first = 0; first < items; first += 5'000) {
            Command push("RPUSH", key);
            for (int i = first; i < std::min(items, first + 5'000); ++i)
                push.add(Bytes::number(i).leftJustified(itemBytes, '.'));
            server.ask(push);
        }
    }

    RedisServer server;
    Backend backend;
    CommandTap tap;
    const Client& run = backend.client();
};

} // namespace keyscope::test
