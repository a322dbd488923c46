#include "engine/embedded/commands/identity.h"

#include <QCryptographicHash>

namespace keyscope::embedded {
namespace {

void ping(Call& call) {
    if (call.size() > 2)
        arityError("ping");
    const bool subscribed = call.client.onlyListens();
    if (subscribed) {
        call.reply.array(2);
        call.reply.bulk("pong");
    }
    if (subscribed || call.size() == 2)
        call.reply.bulk(call.size() == 2 ? call[1] : "");
    else
        call.reply.status("PONG");
}

void logIn(Client& client, ByteView user, ByteView password) {
    // By digest, so that the time taken says nothing about the password.
    const auto digest = [](ByteView text) {
        return QCryptographicHash::hash(toBytes(text), QCryptographicHash::Sha256);
    };
    if (user != "default" || (!client.password.empty() && digest(password) != digest(client.password)))
        throw CommandError("WRONGPASS invalid username-password pair or user is disabled.");
    client.authenticated = true;
}

void authenticate(Call& call) {
    if (call.size() > 3)
        syntaxError();
    if (call.size() == 2 && call.client.password.empty())
        fail("AUTH <password> called without any password configured for the default user. Are you sure your "
             "configuration is correct?");
    logIn(call.client, call.size() == 3 ? call[1] : "default", call.words.back());
    call.reply.ok();
}

void hello(Call& call) {
    const qint64 protocol = call.size() > 1
                                ? call.integer(1, "Protocol version is not an integer or out of range")
                                : int(call.reply.protocol);
    if (protocol != 2 && protocol != 3)
        throw CommandError("NOPROTO unsupported protocol version");
    std::optional<ByteView> name;
    for (size_t i = 2; i < call.size(); ++i) {
        if (call.is(i, "auth", 2)) {
            logIn(call.client, call[i + 1], call[i + 2]);
            i += 2;
        } else if (call.is(i, "setname", 1)) {
            name = call[++i];
        } else {
            fail(join("Syntax error in HELLO option '", quotable(call[i]), "'"));
        }
    }
    if (!call.client.authenticated)
        throw CommandError(
            "NOAUTH HELLO must be called with the client already authenticated, otherwise the HELLO "
            "AUTH <user> <pass> option can be used to authenticate the client and select the RESP "
            "protocol version at the same time");
    if (name)
        setClientName(call.client, *name);
    call.reply.protocol = static_cast<Protocol>(protocol);
    call.reply.map(7);
    for (const ByteView word : std::initializer_list<ByteView>{"server", "redis", "version", redisVersion})
        call.reply.bulk(word);
    call.replyField("proto", protocol);
    call.replyField("id", call.client.id);
    for (const ByteView word : {"mode", "standalone", "role", "master", "modules"})
        call.reply.bulk(word);
    call.reply.array(0);
}

void resetConnection(Call& call) {
    Client& client = call.client;
    call.server.reset(client);
    client.database = 0;
    client.name.clear();
    client.noEvict = false;
    client.setReplies(Client::Replies::On);
    call.reply.protocol = Protocol::Resp2;
    client.authenticated = client.password.empty();
    call.reply.status("RESET");
}

void quit(Call& call) {
    call.client.closing = true;
    call.reply.ok();
}

void monitor(Call& call) {
    if (!call.client.mayBlock)
        fail("MONITOR isn't allowed for DENY BLOCKING client");
    if (call.client.monitors)
        return;
    call.server.addMonitor(call.client);
    call.reply.ok();
}

void serverTime(Call& call) {
    call.reply.array(2);
    call.reply.bulk(Digits(call.now() / 1000));
    call.reply.bulk(Digits(call.now() % 1000 * 1000));
}

void role(Call& call) {
    call.reply.array(3);
    call.replyField("master", 0);
    call.reply.array(0);
}

} // namespace

CommandList connectionCommands() {
    constexpr unsigned always = NoScript | AnyTime | Fast | NoAuth | AllowBusy;
    return {"connection",
            {
                {"ping", -1, Fast | WhileSubscribed, noKeys, ping},
                {"echo", 2, AnyTime | Fast, noKeys, [](Call& call) { call.reply.bulk(call[1]); }},
                {"auth", -2, always | Secret, noKeys, authenticate},
                {"hello", -1, always | Secret, noKeys, hello},
                {"reset", 1, always | WhileSubscribed | NeverQueued, noKeys, resetConnection},
                {"quit", -1, always | WhileSubscribed | NeverQueued, noKeys, quit},
                {"monitor", 1, Admin | NoScript | AnyTime, noKeys, monitor, "admin"},
                {"time", 1, AnyTime | Fast, noKeys, serverTime, "fast"},
                {"role", 1, NoScript | AnyTime | Fast | Dangerous, noKeys, role, "admin"},
            }};
}

} // namespace keyscope::embedded
