#pragma once

#include "engine/core/clock.h"
#include "engine/core/notify_flags.h"
#include "engine/embedded/client.h"
#include "engine/embedded/database.h"

#include <QDateTime>

#include <array>

namespace keyscope::embedded {

/// The embedded keyspace: commands in, RESP out. It has no thread, timer or socket of its own.
class Server {
public:
    static constexpr int databaseCount = 16;
    using WallClock = std::function<UnixMillis()>;

    explicit Server(WallClock clock = QDateTime::currentMSecsSinceEpoch);

    /// Appends the reply to the client's output.
    void execute(Client& client, const Command& command);
    void disconnect(Client& client);

    /// Active expiry: deletes keys that are due, for at most `budget`.
    void expireDueKeys(Millis budget);
    std::optional<Millis> timeToNextExpiry() const;

    // The rest is for the commands.

    /// execute() without moving the clock.
    void run(Client& client, const Command& command);
    /// Stands still while a command runs.
    UnixMillis now() const { return m_now; }
    Database& database(int index) { return m_databases[static_cast<size_t>(index)]; }
    /// Lazy expiry: a key that is due is deleted instead of found.
    Key* find(int database, ByteView name);
    void flush(int database);
    void swapDatabases(int first, int second);

    void watch(Client& client, ByteView name);
    void unwatch(Client& client);
    void breakWatches(int database, ByteView name);

    NotifyFlags notifyFlags() const { return m_notifyFlags; }
    void setNotifyFlags(NotifyFlags flags) { m_notifyFlags = flags; }
    void notify(int database, char eventClass, ByteView event, ByteView key);
    /// Returns the number of receivers.
    int publish(ByteView channel, ByteView message);
    /// Call after changing the client's patterns.
    void updateSubscriber(Client& client);

private:
    void expire(int database, Key& key);
    void breakWatchesOfKeysIn(int watchedDatabase, int holder);

    WallClock m_clock;
    UnixMillis m_now = 0;
    std::array<Database, databaseCount> m_databases;
    std::array<std::map<std::string, std::set<Client*>, std::less<>>, databaseCount> m_watchers;
    std::set<Client*> m_subscribers;
    // Unlike in Redis these start on: the window is always listening.
    NotifyFlags m_notifyFlags = NotifyFlags::from("AE");
};

} // namespace keyscope::embedded
