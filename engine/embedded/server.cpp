#include "engine/embedded/server.h"

#include "engine/core/glob.h"
#include "engine/embedded/command_table.h"

namespace keyscope::embedded {

Server::Server(WallClock clock) : m_clock(std::move(clock)) {}

void Server::execute(Client& client, const Command& command) {
    m_now = m_clock();
    run(client, command);
}

void Server::run(Client& client, const Command& command) {
    Call call(*this, client, command);
    bool resolved = false;
    try {
        const CommandSpec& spec = resolveCommand(call);
        resolved = true;
        if (!client.patterns.empty() && !(spec.flags & WhileSubscribed))
            throw CommandError("ERR Can't execute '" + std::string(spec.name) +
                               "': only (P|S)SUBSCRIBE / (P|S)UNSUBSCRIBE / PING / QUIT / RESET are allowed "
                               "in this context");
        if (client.transaction && !(spec.flags & NeverQueued)) {
            client.transaction->commands.push_back(command);
            client.output.status("QUEUED");
        } else {
            spec.run(call);
        }
    } catch (const CommandError& error) {
        if (client.transaction && !resolved)
            client.transaction->refused = true;
        client.output.error(error.what());
    }
}

void Server::disconnect(Client& client) {
    m_subscribers.erase(&client);
    unwatch(client);
}

void Server::watch(Client& client, ByteView name) {
    if (m_watchers[client.database][std::string(name)].insert(&client).second)
        client.watched.emplace_back(client.database, name);
}

void Server::unwatch(Client& client) {
    for (const auto& [index, name] : std::exchange(client.watched, {})) {
        const auto watchers = m_watchers[index].find(name);
        watchers->second.erase(&client);
        if (watchers->second.empty())
            m_watchers[index].erase(watchers);
    }
    client.watchBroken = false;
}

void Server::breakWatches(int index, ByteView name) {
    const auto watchers = m_watchers[index].find(name);
    if (watchers == m_watchers[index].end())
        return;
    for (Client* client : watchers->second)
        client->watchBroken = true;
}

void Server::breakWatchesOfKeysIn(int watchedDatabase, int holder) {
    for (const auto& [name, watchers] : m_watchers[watchedDatabase]) {
        if (database(holder).keys().find(name))
            breakWatches(watchedDatabase, name);
    }
}

Key* Server::find(int index, ByteView name) {
    Key* key = database(index).keys().find(name);
    if (key && key->value.expiresAt != 0 && key->value.expiresAt < m_now) {
        expire(index, *key);
        return nullptr;
    }
    return key;
}

void Server::flush(int index) {
    breakWatchesOfKeysIn(index, index);
    database(index) = {};
}

void Server::swapDatabases(int first, int second) {
    if (first == second)
        return;
    for (const int watched : {first, second}) {
        breakWatchesOfKeysIn(watched, first);
        breakWatchesOfKeysIn(watched, second);
    }
    std::swap(database(first), database(second));
}

void Server::expire(int index, Key& key) {
    breakWatches(index, key.key());
    notify(index, 'x', "expired", key.key());
    database(index).erase(key);
}

void Server::expireDueKeys(Millis budget) {
    m_now = m_clock();
    const Instant end = Clock::now() + budget;
    for (int index = 0; index < databaseCount; ++index) {
        while (Key* key = database(index).firstToExpire()) {
            if (key->value.expiresAt >= m_now || Clock::now() >= end)
                break;
            expire(index, *key);
        }
    }
}

std::optional<Millis> Server::timeToNextExpiry() const {
    std::optional<UnixMillis> first;
    for (const Database& each : m_databases) {
        if (const Key* key = each.firstToExpire())
            first = std::min(first.value_or(key->value.expiresAt), key->value.expiresAt);
    }
    if (!first)
        return std::nullopt;
    return Millis(std::max<qint64>(0, *first - m_clock() + 1));
}

void Server::notify(int index, char eventClass, ByteView event, ByteView key) {
    if (m_subscribers.empty() || !m_notifyFlags.has(eventClass))
        return;
    const std::string place = '@' + std::to_string(index) + "__:";
    if (m_notifyFlags.has('K'))
        publish(("__keyspace" + place).append(key), event);
    if (m_notifyFlags.has('E'))
        publish(("__keyevent" + place).append(event), key);
}

int Server::publish(ByteView channel, ByteView message) {
    int receivers = 0;
    for (Client* client : m_subscribers) {
        for (const std::string& pattern : client->patterns) {
            if (!globMatches(pattern, channel))
                continue;
            client->output.array(4);
            for (const ByteView part : {ByteView("pmessage"), ByteView(pattern), channel, message})
                client->output.bulk(part);
            client->onOutput();
            ++receivers;
        }
    }
    return receivers;
}

void Server::updateSubscriber(Client& client) {
    if (client.patterns.empty())
        m_subscribers.erase(&client);
    else
        m_subscribers.insert(&client);
}

} // namespace keyscope::embedded
