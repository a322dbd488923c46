#include "engine/core/glob.h"
#include "engine/core/version.h"
#include "engine/embedded/command_table.h"

namespace keyscope::embedded {
namespace {

constexpr ByteView notifySetting = "notify-keyspace-events";

void ping(Call& call) {
    if (call.size() > 2)
        arityError(call[0]);
    const bool subscribed = !call.client.patterns.empty();
    if (subscribed) {
        call.reply.array(2);
        call.reply.bulk("pong");
    }
    if (subscribed || call.size() == 2)
        call.reply.bulk(call.size() == 2 ? call[1] : "");
    else
        call.reply.status("PONG");
}

int databaseIndex(qint64 number) {
    if (number < 0 || number >= Server::databaseCount)
        throw CommandError("ERR DB index is out of range");
    return static_cast<int>(number);
}

void select(Call& call) {
    call.client.database = databaseIndex(call.integer(1));
    call.reply.ok();
}

void swapDatabases(Call& call) {
    const auto first = parseInteger(call[1]);
    const auto second = parseInteger(call[2]);
    if (!first || !second)
        throw CommandError(first ? "ERR invalid second DB index" : "ERR invalid first DB index");
    call.server.swapDatabases(databaseIndex(*first), databaseIndex(*second));
    call.reply.ok();
}

template <bool all>
void flush(Call& call) {
    if (call.size() > (call.is(1, "sync") || call.is(1, "async") ? 2 : 1))
        syntaxError();
    for (int index = 0; index < Server::databaseCount; ++index) {
        if (all || index == call.client.database)
            call.server.flush(index);
    }
    call.reply.ok();
}

void time(Call& call) {
    call.reply.array(2);
    call.reply.bulk(std::to_string(call.server.now() / 1000));
    call.reply.bulk(std::to_string(call.server.now() % 1000 * 1000));
}

void info(Call& call) {
    const auto wants = [&](ByteView section) {
        bool named = call.size() == 1;
        for (size_t i = 1; i < call.size(); ++i)
            named |=
                call.is(i, section) || call.is(i, "all") || call.is(i, "default") || call.is(i, "everything");
        return named;
    };
    std::string text;
    if (wants("server"))
        text += std::string("# Server\r\nredis_version:7.0.0\r\nredis_mode:standalone\r\nkeyscope_version:") +
                version() + "\r\n";
    if (wants("keyspace")) {
        text += text.empty() ? "# Keyspace\r\n" : "\r\n# Keyspace\r\n";
        for (int index = 0; index < Server::databaseCount; ++index) {
            const Database& database = call.server.database(index);
            if (!database.keys().empty())
                text += "db" + std::to_string(index) + ":keys=" + std::to_string(database.keys().size()) +
                        ",expires=" + std::to_string(database.expiringCount()) + "\r\n";
        }
    }
    call.reply.bulk(text);
}

void configGet(Call& call) {
    const std::map<ByteView, Bytes> settings{{"databases", Bytes::number(Server::databaseCount)},
                                             {notifySetting, call.server.notifyFlags().toBytes()}};
    std::map<ByteView, Bytes> found;
    for (size_t i = 2; i < call.size(); ++i) {
        for (const auto& setting : settings) {
            if (globMatches(lowerCase(call[i]), setting.first))
                found.insert(setting);
        }
    }
    call.reply.array(found.size() * 2);
    for (const auto& [name, value] : found) {
        call.reply.bulk(name);
        call.reply.bulk(view(value));
    }
}

void configSet(Call& call) {
    if (call.size() != 4)
        syntaxError();
    if (!call.is(2, notifySetting))
        throw CommandError("ERR Unknown option or number of arguments for CONFIG SET - '" +
                           std::string(call[2]) + '\'');
    if (!NotifyFlags::allKnown(call[3]))
        throw CommandError("ERR CONFIG SET failed (possibly related to argument 'notify-keyspace-events') - "
                           "Invalid event class character. Use 'Ag$lshzxeKEtmdn'.");
    call.server.setNotifyFlags(NotifyFlags::from(call[3]));
    call.reply.ok();
}

void commandInfo(Call& call) {
    call.reply.array(call.size() - 2);
    for (size_t i = 2; i < call.size(); ++i) {
        const CommandSpec* spec = findCommand(call[i]);
        if (!spec) {
            call.reply.nil();
            continue;
        }
        call.reply.array(3);
        call.reply.bulk(spec->name);
        call.reply.integer(spec->arity);
        const bool usesKeys = (spec->flags & (Reads | Writes)) != 0;
        call.reply.array(usesKeys ? 1 : 0);
        if (usesKeys)
            call.reply.status(spec->flags & Writes ? "write" : "readonly");
    }
}

} // namespace

CommandList serverCommands() {
    return {
        {"ping", -1, WhileSubscribed, ping},
        {"select", 2, 0, select},
        {"dbsize", 1, Reads, [](Call& call) { call.reply.integer(qint64(call.database().keys().size())); }},
        {"swapdb", 3, Writes, swapDatabases},
        {"flushdb", -1, Writes, flush<false>},
        {"flushall", -1, Writes, flush<true>},
        {"time", 1, 0, time},
        {"info", -1, 0, info},
        {"config|get", -3, 0, configGet},
        {"config|set", -4, 0, configSet},
        {"command|info", -3, 0, commandInfo},
    };
}

} // namespace keyscope::embedded
