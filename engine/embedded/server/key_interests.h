#pragma once

#include "engine/embedded/server/client.h"

#include <map>

namespace keyscope::embedded {

/// Which clients watch or wait for which keys, in the order in which they began to.
class KeyInterests {
public:
    using Clients = std::vector<Client*>;
    using ByName = std::map<std::string, Clients, std::less<>>;

    bool empty() const { return m_databases.empty(); }

    const ByName& in(int database) const {
        static const ByName none;
        const auto found = m_databases.find(database);
        return found == m_databases.end() ? none : found->second;
    }

    const Clients& of(int database, ByteView key) const {
        static const Clients none;
        const ByName& keys = in(database);
        const auto found = keys.find(key);
        return found == keys.end() ? none : found->second;
    }

    /// False if the client has that interest already.
    bool add(Client& client, int database, ByteView key) {
        Clients& clients = m_databases[database][std::string(key)];
        if (std::ranges::find(clients, &client) != clients.end())
            return false;
        clients.push_back(&client);
        return true;
    }

    void remove(Client& client, int database, const std::string& key) {
        ByName& keys = m_databases[database];
        Clients& clients = keys[key];
        std::erase(clients, &client);
        if (clients.empty())
            keys.erase(key);
        if (keys.empty())
            m_databases.erase(database);
    }

private:
    std::map<int, ByName> m_databases;
};

} // namespace keyscope::embedded
