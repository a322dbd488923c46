#pragma once

#include "engine/embedded/server/journal.h"
#include "engine/embedded/server/key_interests.h"
#include "engine/embedded/server/pubsub.h"
#include "engine/embedded/server/statistics.h"
#include "engine/embedded/server/usage.h"

namespace keyscope::embedded {

/// Where a large value is freed.
enum class Freeing : bool { Here, InBackground };

/// The databases, and all that must follow from a change to a key: watches, waiters, notifications, the
/// journal.
class Keyspace {
public:
    struct LazyFreeing {
        std::atomic<qint64> pending = 0;
        std::atomic<qint64> done = 0;
    };

    Keyspace(Settings& settings, Statistics& statistics, PubSub& pubSub);

    /// Stands still while a request runs.
    UnixMillis now = 0;
    /// Off during a replay, and for a file.
    bool keysExpire = true;
    /// Counts the writes.
    qint64 changes = 0;
    Journal journal;
    Random random{std::random_device()()};
    KeyInterests watchers;
    KeyInterests waiters;
    /// The keys that have changed while a client waits for them.
    std::deque<std::pair<int, std::string>> readyKeys;

    int databaseCount() const { return static_cast<int>(m_databases.size()); }
    /// For a file from a server with more than the usual sixteen. False for an absurd number.
    bool addDatabasesUpTo(quint64 index);
    Database& database(int index) const { return *m_databases[static_cast<size_t>(index)]; }
    const std::vector<std::shared_ptr<Database>>& databases() const { return m_databases; }
    size_t memory() const;
    Usage usage() const { return {m_settings, now}; }
    const LazyFreeing& lazyFreeing() const { return *m_lazyFreeing; }

    bool isDue(UnixMillis moment) const { return moment != 0 && moment < now && keysExpire; }
    bool isDue(const Key& key) const { return isDue(key.value.expiresAt); }
    /// Lazy expiry: a key that is due is deleted instead of found, and a hash loses the fields that are due.
    Key* find(int index, ByteView name);
    void erase(int index, Key& key, Freeing freeing) { release(database(index).erase(key), freeing); }
    void release(Value value, Freeing freeing);
    /// Removes a key on the server's own account, with the event "expired" or "evicted".
    void expire(int index, Key& key);
    void evict(int index, Key& key);
    void flush(int index, Freeing freeing);
    void swapDatabases(int first, int second);

    /// Active expiry: deletes the keys and the hash fields that are due, until `end`.
    void expireDueKeys(Instant end);
    std::optional<UnixMillis> nextExpiry() const;
    bool hasExpiringFields() const;

    /// Breaks the watches on a key, and makes its waiters look again.
    void signal(int index, ByteView name) {
        if (!watchers.empty() || !waiters.empty())
            signalInterested(index, name);
    }
    void wakeWaiters(int index, ByteView name);
    void notify(int index, char eventClass, ByteView event, ByteView name) {
        if (m_pubSub.hasListeners() && m_settings.notifyFlags.has(eventClass))
            publishEvent(index, event, name);
    }

    void watch(Client& client, ByteView name);
    void unwatch(Client& client);

private:
    /// Deletes some of the fields that are due. Returns the key, or null if it has gone with the last of
    /// them.
    Key* expireFields(int index, Key& key);
    void signalInterested(int index, ByteView name);
    void signalKeysHeldIn(int index, const Database& holder);
    void publishEvent(int index, ByteView event, ByteView name);
    void remove(int index, Key& key, char eventClass, ByteView event, bool lazily);
    void freeInBackground(std::shared_ptr<void> doomed, qint64 objects);

    Settings& m_settings;
    Statistics& m_statistics;
    PubSub& m_pubSub;
    std::vector<std::shared_ptr<Database>> m_databases; // shared with a save, which outlasts a flush
    std::shared_ptr<LazyFreeing> m_lazyFreeing = std::make_shared<LazyFreeing>();
    std::string m_channel;
};

} // namespace keyscope::embedded
