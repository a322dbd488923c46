#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

std::pair<UnixMillis, qint64> waitingOrder(const Client& client) {
    return {client.wait->deadline == 0 ? largestInteger : client.wait->deadline, client.id};
}

std::vector<Client*> waitingFor(Wait::Kind kind, const auto& waiting) {
    std::vector<Client*> clients;
    for (const auto& [order, client] : waiting) {
        if (client->wait->kind == kind)
            clients.push_back(client);
    }
    return clients;
}

} // namespace

void Server::block(Client& client, Wait wait) {
    m_blockedAgain = client.wait.has_value();
    if (m_blockedAgain) // it keeps its deadline, and its place in the queues
        return;
    for (const std::string& key : wait.keys)
        keyspace.waiters.add(client, client.database, key);
    client.wait = std::move(wait);
    m_waiting.emplace(waitingOrder(client), &client);
}

void Server::endWait(Client& client) {
    for (const std::string& key : client.wait->keys)
        keyspace.waiters.remove(client, client.database, key);
    m_waiting.erase(waitingOrder(client));
    client.wait.reset();
    outbox.add(client);
}

void Server::unblock(Client& client, ByteView error) {
    endWait(client);
    if (error.empty())
        client.output.nilArray();
    else
        replyError(client, error);
    client.endReply();
}

void Server::serveReadyKeys() {
    for (; !keyspace.readyKeys.empty(); keyspace.readyKeys.pop_front()) {
        // Emptied, so that a change made while it is served is not taken for a repeat.
        const auto [index, name] = std::exchange(keyspace.readyKeys.front(), {-1, {}});
        for (Client* client : KeyInterests::Clients(keyspace.waiters.of(index, name))) {
            const Key* key = keyspace.find(index, name);
            retry(*client, key ? &key->value.value : nullptr);
            keyspace.journal.endUnit();
        }
    }
}

void Server::retry(Client& client, const Value* value) {
    if (client.closing)
        return;
    if (!value || value->type() != client.wait->type) {
        if (client.wait->needsKeys)
            unblock(client, "UNBLOCKED the stream key no longer exists");
        return;
    }
    const std::vector<ByteView> words = client.wait->command.words();
    m_blockedAgain = false;
    run(client, *client.lastCommand, words);
    if (m_blockedAgain)
        return;
    endWait(client);
    client.endReply();
}

void Server::finishSave(ByteView error) {
    for (Client* client : waitingFor(Wait::Kind::Save, m_waiting)) {
        endWait(*client);
        if (error.empty())
            client->output.ok();
        else
            replyError(*client, error);
        client->endReply();
    }
}

bool Server::mustPause(const Client& client, const CommandSpec& spec) const {
    if (m_pauseEnd == 0 || spec.name == "client|unpause")
        return false;
    const unsigned flags = flagsInEffect(client, spec);
    return !m_pausesOnlyWrites || (flags & (Writes | MayWrite)) != 0;
}

void Server::pauseUntil(UnixMillis end, bool onlyWrites) {
    const bool extends = m_pauseEnd > keyspace.now && end > keyspace.now;
    m_pausesOnlyWrites = onlyWrites && (!extends || m_pausesOnlyWrites);
    m_pauseEnd = extends ? std::max(m_pauseEnd, end) : end;
}

void Server::endOverdueWaits() {
    while (!m_waiting.empty() && m_waiting.begin()->first.first <= m_clock())
        unblock(*m_waiting.begin()->second);
    if (m_pauseEnd == 0 || m_pauseEnd > m_clock())
        return;
    m_pauseEnd = 0;
    for (Client* client : waitingFor(Wait::Kind::Pause, m_waiting)) {
        client->heldBack = client->wait->command;
        endWait(*client);
    }
}

} // namespace keyscope::embedded
