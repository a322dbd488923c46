#include "engine/client/admin/reports.h"

#include "engine/base/quoting.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/formats/resp/command_traits.h"

#include <cmath>

namespace keyscope {
namespace {

/// A server can send anything, and a cast of that is not defined.
qint64 wholeNumber(double number) {
    return std::isnan(number) ? 0 : static_cast<qint64>(std::clamp(number, 0.0, 1e15));
}

} // namespace

std::vector<CommandStats> commandStatsOf(std::span<const NodeSample> nodes) {
    constexpr ByteView prefix = "cmdstat_";
    QMap<Bytes, CommandStats> byName;
    for (const NodeSample& node : nodes) {
        for (const Bytes& field : node.fields.keys()) {
            if (!view(field).starts_with(prefix))
                continue;
            CommandStats& stats = byName[field];
            stats.name = field.mid(prefix.size()).replace('|', ' ').toUpper();
            stats.calls += wholeNumber(node.part(field, "calls"));
            stats.micros += wholeNumber(node.part(field, "usec"));
            stats.errors +=
                wholeNumber(node.part(field, "rejected_calls") + node.part(field, "failed_calls"));
        }
    }
    std::vector<CommandStats> all(byName.begin(), byName.end());
    std::ranges::stable_sort(all, std::greater(), &CommandStats::micros);
    return all;
}

QMap<int, DatabaseStats> databasesOf(std::span<const NodeSample> nodes) {
    QMap<int, DatabaseStats> databases;
    for (const NodeSample& node : nodes) {
        for (auto field = node.fields.begin(); field != node.fields.end(); ++field) {
            if (!field.key().startsWith("db") || !field->startsWith("keys="))
                continue;
            DatabaseStats& stats = databases[field.key().mid(2).toInt()];
            stats.keys += wholeNumber(node.part(field.key(), "keys"));
            stats.expiring += wholeNumber(node.part(field.key(), "expires"));
        }
    }
    return databases;
}

QString SlowCommand::text() const {
    QStringList shown;
    for (const Bytes& word : words)
        shown << (word.isEmpty() || word.contains(' ') ? QString::fromStdString(keyscope::quoted(view(word)))
                                                       : abbreviate(view(word)));
    return shown.join(' ');
}

QString SlowCommand::nameAndKey() const {
    const Command command(words);
    const Bytes* key = routingKey(command);
    const bool hasSubcommand =
        words.size() > 1 &&
        isOneOf(command, {"acl", "client", "cluster", "command", "config", "debug", "function", "latency",
                          "memory", "object", "script", "xgroup", "xinfo"});
    const Bytes name = hasSubcommand ? words[0] + ' ' + words[1] : words[0];
    return abbreviate(view(name.toUpper()), 40) + (key ? ' ' + abbreviate(view(*key), 120) : QString());
}

std::vector<SlowCommand> readSlowLog(const QString& node, const Reply& reply) {
    std::vector<SlowCommand> commands;
    for (const Reply& entry : reply.items) {
        SlowCommand command{node,
                            wholeNumber(double(entry.at(1).integer)),
                            Micros(entry.at(2).integer),
                            {},
                            (entry.at(4).bytes + ' ' + entry.at(5).bytes).trimmed(),
                            entry.at(0).integer};
        for (const Reply& word : entry.at(3).items)
            command.words.push_back(word.bytes);
        if (!command.words.empty())
            commands.push_back(std::move(command));
    }
    return commands;
}

std::vector<ClientFields> readClientList(const Bytes& text) {
    std::vector<ClientFields> clients;
    for (const Bytes& line : text.split('\n')) {
        ClientFields fields;
        for (const Bytes& pair : line.trimmed().split(' ')) {
            if (const qsizetype equals = pair.indexOf('='); equals > 0)
                fields.insert(pair.left(equals), pair.mid(equals + 1));
        }
        if (!fields.isEmpty())
            clients.push_back(std::move(fields));
    }
    return clients;
}

std::vector<NamedValue> readInfoLines(const Bytes& text) {
    std::vector<NamedValue> lines;
    Bytes section;
    for (const Bytes& line : text.split('\n')) {
        if (line.startsWith('#'))
            section = line.mid(1).trimmed();
        else if (const qsizetype colon = line.indexOf(':'); colon > 0)
            lines.push_back({section, line.left(colon), line.mid(colon + 1).trimmed()});
    }
    return lines;
}

std::vector<NamedValue> readMemoryStats(const Reply& reply) {
    std::vector<NamedValue> lines;
    for (size_t i = 0; i + 1 < reply.items.size(); i += 2) {
        const Reply& value = reply.items[i + 1];
        for (NamedValue& inner : readMemoryStats(value))
            lines.push_back({reply.items[i].bytes, std::move(inner.name), std::move(inner.value)});
        if (!value.isArray())
            lines.push_back(
                {{}, reply.items[i].bytes, value.isInteger() ? Bytes::number(value.integer) : value.bytes});
    }
    return lines;
}

QString warnOfEviction(std::span<const NodeSample> nodes, const Configuration& changes) {
    if (!changes.contains("maxmemory") && !changes.contains("maxmemory-policy"))
        return {};
    qint64 excess = 0;
    bool refuses = false;
    bool onlyExpiring = false;
    for (const NodeSample& node : nodes) {
        const qint64 limit = changes.value("maxmemory", node.fields.value("maxmemory")).toLongLong();
        const Bytes policy = changes.value("maxmemory-policy", node.fields.value("maxmemory_policy"));
        const qint64 used =
            wholeNumber(node.number("used_memory")) - wholeNumber(node.number("mem_not_counted_for_evict"));
        // A server that stands at its limit evicts with the next write.
        if (limit > 0 && used > limit - limit / 50) {
            excess += std::max<qint64>(0, used - limit);
            refuses |= policy == "noeviction";
            onlyExpiring |= policy.startsWith("volatile");
            excess = std::max<qint64>(excess, 1);
        }
    }
    if (excess == 0)
        return {};
    const QString cause = excess > 1 ? Text::tr("The data is %1 over this limit.").arg(formatSize(excess))
                                     : Text::tr("The data stands at this limit.");
    return joinSentences(
        {cause,
         refuses ? Text::tr("With noeviction, the server will refuse writes until there is room.")
         : onlyExpiring
             ? Text::tr("The server will evict keys that have a TTL, and then refuse writes if that is "
                        "not enough. Evicted keys do not go to the trash.")
             : Text::tr("The server will evict keys. Evicted keys do not go to the trash.")});
}

} // namespace keyscope
