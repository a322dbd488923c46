#pragma once

#include "engine/resp/resp_writer.h"

#include <functional>
#include <set>

namespace keyscope::embedded {

/// What the server keeps for one link.
struct Client {
    struct Transaction {
        std::vector<Command> commands;
        bool refused = false;
    };

    int database = 0;
    std::optional<Transaction> transaction;
    std::vector<std::pair<int, std::string>> watched;
    bool watchBroken = false;
    std::set<std::string, std::less<>> patterns;
    RespWriter output;
    /// Called when output appears that no command of this client asked for.
    std::function<void()> onOutput;
};

} // namespace keyscope::embedded
