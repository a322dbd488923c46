#pragma once

#include "engine/client/admin/metrics.h"
#include "engine/formats/resp/reply.h"

#include <QMap>

namespace keyscope {

// What a server says about its work, read from its replies.

struct CommandStats {
    Bytes name;
    qint64 calls = 0;
    qint64 micros = 0;
    /// Refused or failed.
    qint64 errors = 0;
};

/// Summed over the nodes, the most time first.
std::vector<CommandStats> commandStatsOf(std::span<const NodeSample> nodes);

struct DatabaseStats {
    qint64 keys = 0;
    qint64 expiring = 0;
};

QMap<int, DatabaseStats> databasesOf(std::span<const NodeSample> nodes);

struct SlowCommand {
    QString node;
    qint64 unixSeconds = 0;
    Micros duration{};
    std::vector<Bytes> words;
    Bytes client;
    qint64 id = 0;

    QString text() const;
    /// Without the other arguments, which can hold secrets.
    QString nameAndKey() const;
};

std::vector<SlowCommand> readSlowLog(const QString& node, const Reply& reply);

/// A line of CLIENT LIST, by the names of its fields.
using ClientFields = QHash<Bytes, Bytes>;

std::vector<ClientFields> readClientList(const Bytes& text);

struct NamedValue {
    Bytes section;
    Bytes name;
    Bytes value;
};

std::vector<NamedValue> readInfoLines(const Bytes& text);
std::vector<NamedValue> readMemoryStats(const Reply& reply);

/// By name.
using Configuration = QMap<Bytes, Bytes>;

/// What would follow at once from changes to `maxmemory` and `maxmemory-policy`. Empty if no key would be
/// evicted and no write refused.
QString warnOfEviction(std::span<const NodeSample> nodes, const Configuration& changes);

} // namespace keyscope
