#pragma once

#include "engine/client/connection/connection.h"

#include <QDateTime>

namespace keyscope {

/// Whose clock the moments in records count by. The trash goes by the server's. Whatever goes to a file or
/// to another server goes by this computer's, so that a key keeps the time that it has left.
enum class TimeBase { Server, Local };

/// Turns the moments in records, in Unix milliseconds, into what a server is told, and back.
struct ServerClock {
    /// How far the server's clock is ahead of this computer's, in milliseconds.
    qint64 offset = 0;
    /// Whether records count by another clock than the server's. It is then only told how much time is left.
    bool differs = false;

    /// The present, as records count.
    qint64 now() const { return QDateTime::currentMSecsSinceEpoch() + (differs ? 0 : offset); }
    /// The same, given the server's reply to TIME.
    qint64 now(const Reply& time) const;
    /// The argument for PEXPIRE if the clock differs, and else for PEXPIREAT.
    qint64 expiryArgument(qint64 moment) const {
        return differs ? std::max<qint64>(1, moment - now()) : moment;
    }
    /// The moment 0 removes the expiry.
    Command expiryCommand(const Bytes& key, qint64 moment) const;
};

/// The server's clock in Unix milliseconds, from a reply to TIME. This computer's if that was refused.
qint64 serverTime(const Reply& time);

/// Asks every node for the time. Clocks that are within a second of each other count as the same.
Task<Result<ServerClock>> readClock(Connection* connection, TimeBase base);

} // namespace keyscope
