#include "engine/embedded/server/keyspace.h"

#include "engine/embedded/data/hash.h"
#include <QThreadPool>

namespace keyscope::embedded {

Keyspace::Keyspace(Settings& settings, Statistics& statistics, PubSub& pubSub)
    : m_settings(settings), m_statistics(statistics), m_pubSub(pubSub) {
    addDatabasesUpTo(static_cast<quint64>(settings.databases) - 1);
}

bool Keyspace::addDatabasesUpTo(quint64 index) {
    constexpr quint64 mostDatabases = 16'384;
    if (index >= mostDatabases)
        return false;
    while (m_databases.size() <= index)
        m_databases.push_back(std::make_shared<Database>());
    m_settings.databases = databaseCount();
    return true;
}

size_t Keyspace::memory() const {
    size_t sum = 0;
    for (const auto& each : m_databases)
        sum += each->memory();
    return sum;
}

Key* Keyspace::find(int index, ByteView name) {
    Key* key = database(index).keys().find(name);
    if (key && isDue(*key)) {
        expire(index, *key);
        return nullptr;
    }
    // A key that is open has been found by the same command before.
    while (key && isDue(key->value.value.firstFieldExpiry()) && !key->value.isOpen)
        key = expireFields(index, *key);
    return key;
}

Key* Keyspace::expireFields(int index, Key& key) {
    constexpr size_t mostAtOnce = 1'000;
    database(index).open(key);
    key.value.value.unshare();
    Hash hash(key.value.value);
    const std::vector<std::string> fields = hash.expiries().due(now, mostAtOnce);
    std::vector<ByteView> effect{"HDEL", key.key()};
    for (const std::string& field : fields)
        hash.erase(effect.emplace_back(field));
    m_statistics.expiredFields += std::ssize(fields);
    journal.add(index, effect);
    signal(index, key.key());
    notify(index, 'h', "hexpired", key.key());
    if (!hash.empty()) {
        database(index).close(key);
        return &key;
    }
    notify(index, 'g', "del", key.key());
    erase(index, key, Freeing::Here);
    return nullptr;
}

void Keyspace::freeInBackground(std::shared_ptr<void> doomed, qint64 objects) {
    m_lazyFreeing->pending += objects;
    // Through one more pointer, because copies of the function may outlive the call on this thread.
    QThreadPool::globalInstance()->start(
        [last = std::make_shared<std::shared_ptr<void>>(std::move(doomed)), counts = m_lazyFreeing, objects] {
            last->reset();
            counts->done += objects;
            counts->pending -= objects;
        });
}

void Keyspace::release(Value value, Freeing freeing) {
    constexpr size_t worthAThread = 64;
    if (freeing == Freeing::InBackground && value.effort() > worthAThread)
        freeInBackground(std::make_shared<Value>(std::move(value)), 1);
}

void Keyspace::remove(int index, Key& key, char eventClass, ByteView event, bool lazily) {
    journal.add(index, {"DEL", key.key()});
    signal(index, key.key());
    notify(index, eventClass, event, key.key());
    erase(index, key, Freeing{lazily});
}

void Keyspace::expire(int index, Key& key) {
    ++m_statistics.expired;
    remove(index, key, 'x', "expired", m_settings.lazyExpire);
}

void Keyspace::evict(int index, Key& key) {
    ++m_statistics.evicted;
    remove(index, key, 'e', "evicted", m_settings.lazyEviction);
    journal.endUnit();
}

void Keyspace::flush(int index, Freeing freeing) {
    signalKeysHeldIn(index, database(index));
    auto old = std::exchange(m_databases[static_cast<size_t>(index)], std::make_shared<Database>());
    const auto keys = static_cast<qint64>(old->keys().size());
    changes += keys;
    if (freeing == Freeing::InBackground && keys > 0)
        freeInBackground(std::move(old), keys);
}

void Keyspace::swapDatabases(int first, int second) {
    if (first == second)
        return;
    for (const int index : {first, second}) {
        signalKeysHeldIn(index, database(first));
        signalKeysHeldIn(index, database(second));
    }
    std::swap(m_databases[static_cast<size_t>(first)], m_databases[static_cast<size_t>(second)]);
}

void Keyspace::expireDueKeys(Instant end) {
    for (int index = 0; index < databaseCount(); ++index) {
        const std::vector<Key*>& heap = database(index).expiring();
        while (!heap.empty() && isDue(*heap.front()) && Clock::now() < end) {
            expire(index, *heap.front());
            journal.endUnit();
        }
        const auto& hashes = database(index).expiringHashes();
        while (!hashes.empty() && isDue(hashes.begin()->first) && Clock::now() < end) {
            expireFields(index, *hashes.begin()->second);
            journal.endUnit();
        }
    }
}

std::optional<UnixMillis> Keyspace::nextExpiry() const {
    std::optional<UnixMillis> first;
    const auto consider = [&first](UnixMillis when) { first = std::min(first.value_or(when), when); };
    for (const auto& each : m_databases) {
        if (!each->expiring().empty())
            consider(each->expiring().front()->value.expiresAt);
        if (!each->expiringHashes().empty())
            consider(each->expiringHashes().begin()->first);
    }
    return keysExpire ? first : std::nullopt;
}

bool Keyspace::hasExpiringFields() const {
    return std::ranges::any_of(m_databases, [](const auto& each) { return !each->expiringHashes().empty(); });
}

void Keyspace::wakeWaiters(int index, ByteView name) {
    const bool repeated =
        !readyKeys.empty() && readyKeys.back().first == index && readyKeys.back().second == name;
    if (!repeated && !waiters.of(index, name).empty())
        readyKeys.emplace_back(index, name);
}

void Keyspace::signalInterested(int index, ByteView name) {
    for (Client* client : watchers.of(index, name))
        client->watchBroken = true;
    wakeWaiters(index, name);
}

void Keyspace::signalKeysHeldIn(int index, const Database& holder) {
    for (const KeyInterests* interests : {&watchers, &waiters}) {
        for (const auto& [name, clients] : interests->in(index)) {
            if (holder.keys().find(name))
                signalInterested(index, name);
        }
    }
}

void Keyspace::publishEvent(int index, ByteView event, ByteView name) {
    const auto publish = [&](ByteView prefix, ByteView subject, ByteView message) {
        m_channel.assign(prefix).append(Digits(qint64{index})).append("__:").append(subject);
        m_pubSub.publish(m_channel, message);
    };
    if (m_settings.notifyFlags.has('K'))
        publish("__keyspace@", name, event);
    if (m_settings.notifyFlags.has('E'))
        publish("__keyevent@", event, name);
}

void Keyspace::watch(Client& client, ByteView name) {
    find(client.database, name); // a key that is due goes first, so that its going does not count
    if (watchers.add(client, client.database, name))
        client.watched.push_back({client.database, std::string(name)});
}

void Keyspace::unwatch(Client& client) {
    for (const Client::Watch& each : std::exchange(client.watched, {}))
        watchers.remove(client, each.database, each.key);
    client.watchBroken = false;
}

} // namespace keyscope::embedded
