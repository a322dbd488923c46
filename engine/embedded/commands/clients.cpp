#include "engine/embedded/commands/identity.h"

namespace keyscope::embedded {
namespace {

std::string describeClient(const Client& client, UnixMillis now) {
    std::string flags;
    for (const auto& [holds, letter] : {std::pair{client.monitors, 'O'},
                                        {client.isSubscribed(), 'P'},
                                        {client.transaction.has_value(), 'x'},
                                        {client.wait.has_value(), 'b'},
                                        {client.watchBroken, 'd'},
                                        {client.closing, 'c'},
                                        {client.noEvict, 'e'}})
        flags.append(holds ? 1 : 0, letter);
    return join("id=", client.id, " addr=", client.address, " laddr=", client.localAddress,
                " fd=-1 name=", client.name, " age=", (now - client.connectedAt) / 1000,
                " idle=", (now - client.activeAt) / 1000, " flags=", flags.empty() ? "N" : flags,
                " db=", client.database, " sub=", client.subscriptions[0].size(),
                " psub=", client.subscriptions[1].size(), " ssub=", client.subscriptions[2].size(),
                " multi=", client.transaction ? std::ssize(client.transaction->commands) : -1,
                " qbuf=0 qbuf-free=0 argv-mem=0 multi-mem=0 obl=0 oll=0", // clients expect these
                " omem=", client.output.size(), " tot-mem=", sizeof client + client.output.size(),
                " events=r cmd=", client.lastCommand ? client.lastCommand->name : "NULL",
                " user=default redir=-1 resp=", int(client.output.protocol), "\n");
}

using ClientTest = std::function<bool(const Client&)>;

ClientTest isOfType(const Call& call, size_t index) {
    const std::string type = lowerCase(call[index]);
    if (type != "normal" && type != "pubsub" && type != "master" && type != "replica" && type != "slave")
        fail(join("Unknown client type '", quotable(call[index]), "'"));
    return [type](const Client& client) { return type == (client.isSubscribed() ? "pubsub" : "normal"); };
}

void listClients(Call& call) {
    ClientTest wanted = [](const Client&) { return true; };
    if (call.size() == 4 && call.is(2, "type")) {
        wanted = isOfType(call, 3);
    } else if (call.is(2, "id", 1)) {
        std::set<qint64> ids;
        for (size_t i = 3; i < call.size(); ++i)
            ids.insert(call.integer(i, "Invalid client ID"));
        wanted = [ids](const Client& client) { return ids.contains(client.id); };
    } else if (call.size() != 2) {
        syntaxError();
    }
    std::string text;
    for (const auto& [id, client] : call.server.clients())
        text += wanted(*client) ? describeClient(*client, call.now()) : "";
    call.reply.verbatim(text);
}

std::vector<ClientTest> killFilters(const Call& call) {
    std::vector<ClientTest> filters;
    bool skipsSelf = true;
    for (size_t i = 2; i < call.size(); i += 2) {
        const ByteView value = i + 1 < call.size() ? call[i + 1] : "";
        if (call.is(i, "id", 1)) {
            const qint64 id = call.integerIn(i + 1, 1, largestInteger, "client-id should be greater than 0");
            filters.emplace_back([id](const Client& client) { return client.id == id; });
        } else if (call.is(i, "type", 1)) {
            filters.push_back(isOfType(call, i + 1));
        } else if (call.is(i, "addr", 1) || call.is(i, "laddr", 1)) {
            const auto field = call.is(i, "addr") ? &Client::address : &Client::localAddress;
            filters.emplace_back([=](const Client& client) { return client.*field == value; });
        } else if (call.is(i, "user", 1)) {
            if (value != "default")
                fail(join("No such user '", quotable(value), "'"));
        } else if (call.is(i, "skipme") && (isWord(value, "yes") || isWord(value, "no"))) {
            skipsSelf = isWord(value, "yes");
        } else {
            syntaxError();
        }
    }
    if (skipsSelf)
        filters.emplace_back([&call](const Client& client) { return &client != &call.client; });
    return filters;
}

void killClients(Call& call) {
    const bool byAddress = call.size() == 3;
    const ClientTest hasAddress = [&call](const Client& client) { return client.address == call[2]; };
    const std::vector<ClientTest> filters = byAddress ? std::vector{hasAddress} : killFilters(call);
    qint64 killed = 0;
    for (const auto& [id, each] : call.server.clients()) {
        Client& client = *each;
        if (!client.closing &&
            std::ranges::all_of(filters, [&client](const ClientTest& test) { return test(client); })) {
            client.closing = true;
            call.server.outbox.add(client);
            ++killed;
        }
    }
    if (byAddress && killed == 0)
        fail("No such client");
    byAddress ? call.reply.ok() : call.reply.integer(killed);
}

void unblockClient(Call& call) {
    if (call.size() > 4)
        call.subcommandError();
    if (call.size() == 4 && !call.is(3, "timeout") && !call.is(3, "error"))
        fail("CLIENT UNBLOCK reason should be TIMEOUT or ERROR");
    const auto found = call.server.clients().find(call.integer(2));
    const bool waits = found != call.server.clients().end() && found->second->wait &&
                       found->second->wait->kind == Wait::Kind::Keys;
    if (waits)
        call.server.unblock(*found->second,
                            call.is(3, "error") ? "UNBLOCKED client unblocked via CLIENT UNBLOCK" : "");
    call.reply.integer(waits);
}

void pauseClients(Call& call) {
    if (call.size() > 4)
        call.subcommandError();
    if (call.size() == 4 && !call.is(3, "write") && !call.is(3, "all"))
        fail("CLIENT PAUSE mode must be WRITE or ALL");
    const qint64 millis = call.integer(2, "timeout is not an integer or out of range");
    if (millis < 0 || millis >= largestInteger - call.now())
        fail(millis < 0 ? "timeout is negative" : "timeout is out of range");
    if (millis > 0)
        call.server.pauseUntil(call.now() + millis, call.is(3, "write"));
    call.reply.ok();
}

void chooseReplies(Call& call) {
    Client& client = call.client;
    if (call.is(2, "on")) {
        client.setReplies(Client::Replies::On);
        call.reply.ok();
    } else if (call.is(2, "off")) {
        client.setReplies(Client::Replies::Off);
    } else if (!call.is(2, "skip")) {
        syntaxError();
    } else if (client.replies != Client::Replies::Off) {
        client.setReplies(Client::Replies::SkipNext);
    }
}

void setNoEvict(Call& call) {
    if (!call.is(2, "on") && !call.is(2, "off"))
        syntaxError();
    call.client.noEvict = call.is(2, "on");
    call.reply.ok();
}

} // namespace

CommandList clientCommands() {
    constexpr unsigned own = NoScript | AnyTime;
    return {"connection",
            {
                {"client|id", 2, own, noKeys, [](Call& call) { call.reply.integer(call.client.id); }},
                {"client|info", 2, own, noKeys,
                 [](Call& call) { call.reply.verbatim(describeClient(call.client, call.now())); }},
                {"client|getname", 2, own, noKeys,
                 [](Call& call) {
                     call.client.name.empty() ? call.reply.nil() : call.reply.bulk(call.client.name);
                 }},
                {"client|setname", 3, own, noKeys,
                 [](Call& call) {
                     setClientName(call.client, call[2]);
                     call.reply.ok();
                 }},
                {"client|reply", 3, own, noKeys, chooseReplies},
                {"client|list", -2, own | Admin, noKeys, listClients},
                {"client|kill", -3, own | Admin, noKeys, killClients},
                {"client|unblock", -3, own | Admin, noKeys, unblockClient},
                {"client|no-evict", 3, own | Admin, noKeys, setNoEvict},
                {"client|pause", -3, own | Admin, noKeys, pauseClients},
                {"client|unpause", 2, own | Admin, noKeys,
                 [](Call& call) {
                     call.server.pauseUntil(call.now(), true);
                     call.reply.ok();
                 }},
            }};
}

} // namespace keyscope::embedded
