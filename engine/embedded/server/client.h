#pragma once

#include "engine/embedded/data/value.h"
#include "engine/embedded/server/settings.h"
#include "engine/formats/resp/resp_writer.h"

#include <deque>
#include <functional>
#include <set>

namespace keyscope::embedded {

struct CommandSpec;

/// A command's name and arguments.
using Words = snapshot::Elements;

/// A command that outlives the request which brought it.
class KeptCommand {
public:
    KeptCommand() = default;
    explicit KeptCommand(Words words) : m_words(words.begin(), words.end()) {}

    std::vector<ByteView> words() const { return {m_words.begin(), m_words.end()}; }

private:
    std::vector<std::string> m_words;
};

/// Why a client gets no reply yet.
struct Wait {
    enum class Kind { Keys, Save, Pause };

    Kind kind = Kind::Keys;
    /// What to run when the wait may be over.
    KeptCommand command;
    UnixMillis deadline = 0; // 0: none
    ValueType type = ValueType::List;
    std::vector<std::string> keys;
    /// XREADGROUP also stops waiting when a key goes.
    bool needsKeys = false;
};

enum class Subscription { Channel, Pattern, Shard };

/// What the server keeps for one connection.
struct Client {
    struct Transaction {
        std::vector<std::pair<const CommandSpec*, KeptCommand>> commands;
        unsigned flags = 0; // of all its commands
        bool refused = false;
    };
    struct Watch {
        int database = 0;
        std::string key;
    };
    /// As CLIENT REPLY has chosen.
    enum class Replies { On, Off, SkipNext, SkipThis };

    qint64 id = 0;
    std::string name;
    std::string address = "keyscope:0";
    std::string localAddress = "keyscope:0";
    UnixMillis connectedAt = 0;
    UnixMillis activeAt = 0;
    const CommandSpec* lastCommand = nullptr;

    /// What AUTH must bring, if anything.
    std::string password;
    bool authenticated = true;
    int database = 0;
    std::optional<Transaction> transaction;
    std::vector<Watch> watched;
    bool watchBroken = false;
    std::array<std::set<std::string, std::less<>>, 3> subscriptions; // by Subscription
    bool monitors = false;
    bool noEvict = false;
    Replies replies = Replies::On;
    std::optional<Wait> wait;
    /// A command that CLIENT PAUSE kept from running, which the client's owner must now send again.
    std::optional<KeptCommand> heldBack;
    /// False in a transaction, a script or a replay.
    bool mayBlock = true;
    bool isScript = false;
    bool isReplay = false;
    /// Set by QUIT, CLIENT KILL and protocol errors: send what is left, then hang up.
    bool closing = false;

    RespWriter output;
    /// Called from Server::deliver() when there is output, or when `wait` or `closing` has changed.
    std::function<void()> onNews;
    bool hasNews = false;

    void setReplies(Replies choice) {
        replies = choice;
        output.muted = choice != Replies::On;
    }
    /// Call it when a request has had all of its reply.
    void endReply() {
        output.endReply();
        if (replies == Replies::SkipNext)
            setReplies(Replies::SkipThis);
        else if (replies == Replies::SkipThis)
            setReplies(Replies::On);
    }

    /// Such a client is dropped unanswered, so nothing more needs to be written for it.
    bool isOverflowing() const { return output.size() > mostPendingReplies; }

    bool isSubscribed() const {
        return !subscriptions[0].empty() || !subscriptions[1].empty() || !subscriptions[2].empty();
    }
    /// RESP2 cannot tell a message from a reply, so its subscribers may do little else.
    bool onlyListens() const { return !output.isResp3() && isSubscribed(); }
};

/// The clients that have something to hear once the changes behind it are in the log.
class Outbox {
public:
    void add(Client& client) {
        if (client.onNews && !std::exchange(client.hasNews, true))
            m_clients.push_back(&client);
    }
    void remove(Client& client) { std::erase(m_clients, &client); }

    /// Hangs up on them instead.
    void silence() {
        for (Client* client : m_clients) {
            client->output.take();
            client->closing = true;
        }
    }

    void deliver() {
        while (!m_clients.empty()) {
            Client* client = m_clients.front();
            m_clients.pop_front();
            client->hasNews = false;
            client->onNews();
        }
    }

private:
    std::deque<Client*> m_clients;
};

} // namespace keyscope::embedded
