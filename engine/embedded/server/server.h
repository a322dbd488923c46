#pragma once

#include "engine/embedded/server/eviction.h"

#include <QUuid>

#include <QDateTime>

namespace keyscope::embedded {

class Scripts;
class Store;

/// The embedded keyspace: commands in, RESP out. It has no thread, timer or socket of its own.
class Server {
public:
    using WallClock = std::function<UnixMillis()>;

    explicit Server(WallClock clock = QDateTime::currentMSecsSinceEpoch);
    ~Server();

    void connect(Client& client);
    void disconnect(Client& client);
    /// Appends the reply to the client's output, unless that leaves the client waiting. A waiting client must
    /// send nothing more.
    void execute(Client& client, Words words);
    /// Hands the changes to the log, and only then lets the clients hear. Call it after a batch of commands.
    void deliver();

    /// A slice of expiry, timeouts, eviction and saving. Ends with deliver().
    void doBackgroundWork();
    std::optional<Millis> timeToBackgroundWork() const;

    /// Makes it the image of a file: the clock stands, nothing expires and writes are refused.
    void freezeAt(UnixMillis moment);
    bool isFrozen() const { return m_frozenAt.has_value(); }

    // The rest is for the commands and the loaders.

    Settings settings;
    Statistics statistics;
    SlowLog slowLog;
    Outbox outbox;
    PubSub pubSub{outbox};
    Keyspace keyspace{settings, statistics, pubSub};
    const std::unique_ptr<Scripts> scripts;
    /// Null unless the keyspace is durable.
    std::unique_ptr<Store> store;
    const Instant startedAt = Clock::now();
    /// Each keyspace has its own, also within one process.
    const std::string runId = (QUuid::createUuid().toByteArray(QUuid::Id128) + "00000000").toStdString();

    const std::map<qint64, Client*>& clients() const { return m_clients; }
    size_t waitingCount() const { return m_waiting.size(); }
    /// Whether the request that is running began above `maxmemory`.
    bool isOutOfMemory() const { return m_memory == Eviction::Outcome::OutOfMemory; }
    /// The error reply for any write, or nothing.
    std::string writeRefusal() const;
    void resetStatistics();

    /// Runs a command that has passed all checks, also inside a transaction or a script.
    void run(Client& client, const CommandSpec& spec, Words words);
    void replyError(Client& client, ByteView message);
    /// Ends the client's transaction, subscriptions and the like.
    void reset(Client& client);
    void addMonitor(Client& client);
    void showToMonitors(const Client& client, Words words);

    void block(Client& client, Wait wait);
    /// Ends a wait as its deadline would, or with an error reply.
    void unblock(Client& client, ByteView error = {});
    /// Answers those who wait for SAVE.
    void finishSave(ByteView error);
    /// Holds back all commands, or only writes. A moment that has passed ends the pause.
    void pauseUntil(UnixMillis end, bool onlyWrites);

private:
    void dispatch(Client& client, Words words);
    std::string refusal(const Client& client, const CommandSpec& spec, Words words);
    void refuse(Client& client, const CommandSpec* spec, ByteView message);
    void record(Client& client, const CommandSpec& spec, Words words, Clock::duration time);

    // In waiting.cpp.
    bool mustPause(const Client& client, const CommandSpec& spec) const;
    void endWait(Client& client);
    void serveReadyKeys();
    void retry(Client& client, const Value* value);
    void endOverdueWaits();

    WallClock m_clock;
    std::optional<UnixMillis> m_frozenAt;
    std::map<qint64, Client*> m_clients;
    qint64 m_nextClientId = 1;
    std::vector<Client*> m_monitors;
    Eviction m_eviction{keyspace, settings};
    Eviction::Outcome m_memory = Eviction::Outcome::Fits;
    std::map<std::pair<UnixMillis, qint64>, Client*> m_waiting; // by deadline and id
    bool m_blockedAgain = false;
    UnixMillis m_pauseEnd = 0;
    bool m_pausesOnlyWrites = false;
};

} // namespace keyscope::embedded
