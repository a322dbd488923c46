#pragma once

#include "engine/client/connection/reconnecting_link.h"

namespace keyscope {

/// Why the user is asked before a command is sent, and what could be done instead.
struct Caution {
    enum class GentleWay {
        None,
        /// Console::run() with Consent::Gently does it.
        PacedScan,
        /// The deletion wizard, on `keys`, or on the whole database if there are none.
        Wizard,
        /// The first of `keys` in the Keys tab, which reads it by pages.
        OpenKey,
        /// BGSAVE, which Consent::Gently sends too.
        Save,
    };

    QString message;
    GentleWay gentleWay = GentleWay::None;
    std::vector<Bytes> keys;
};

/// Looks at typed commands before they are sent, on a link of its own.
class CommandCheck {
public:
    explicit CommandCheck(Connection& connection) : m_connection(connection), m_link(connection) {}

    /// Refuses what would put a link out of step. In read-only mode it refuses all that the server does not
    /// flag as a read, and turns a script into its read-only form, whose writes the server refuses.
    Task<Result<Command>> admit(Command command);
    /// For the first command that deserves one.
    Task<std::optional<Caution>> findCaution(int database, const Pipeline* commands);

private:
    enum class Verdict { Reads, Writes, Unknown };

    Task<Verdict> classify(Command command);

    Connection& m_connection;
    ReconnectingLink m_link;
    QHash<Bytes, Reply> m_described; // by name, as COMMAND INFO has answered
};

/// Whether the server goes on sending after its reply, as after SUBSCRIBE or MONITOR.
bool startsStream(const Command& command);
/// AUTH, or a HELLO with the options that can hold one.
bool logsIn(const Command& command);
/// None for anything but a SELECT of a number.
std::optional<int> selectedDatabase(const Command& command);

} // namespace keyscope
