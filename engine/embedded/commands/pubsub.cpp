#include "engine/base/glob.h"
#include "engine/embedded/server/call.h"
#include <QScopedValueRollback>

namespace keyscope::embedded {
namespace {

void confirmSubscription(Call& call, Subscription kind, std::optional<ByteView> name) {
    const auto count = [&call](Subscription each) { return call.client.subscriptions[size_t(each)].size(); };
    const QScopedValueRollback despiteClientReply(call.reply.muted, false);
    call.reply.pushHeader(3);
    call.reply.bulk(call.spec.name);
    call.replyOrNil(name);
    call.replyCount(kind == Subscription::Shard
                        ? count(kind)
                        : count(Subscription::Channel) + count(Subscription::Pattern));
}

template <Subscription kind>
void subscribe(Call& call) {
    for (const ByteView name : call.words.subspan(1)) {
        call.server.pubSub.subscribe(call.client, kind, name);
        confirmSubscription(call, kind, name);
    }
}

template <Subscription kind>
void unsubscribe(Call& call) {
    std::vector<std::string> names(call.words.begin() + 1, call.words.end());
    if (const auto& own = call.client.subscriptions[size_t(kind)]; names.empty())
        names.assign(own.begin(), own.end());
    if (names.empty())
        confirmSubscription(call, kind, std::nullopt);
    for (const std::string& name : names) {
        call.server.pubSub.unsubscribe(call.client, kind, name);
        confirmSubscription(call, kind, name);
    }
}

template <Subscription kind>
void listChannels(Call& call) {
    if (call.size() > 3)
        call.subcommandError();
    std::vector<ByteView> names;
    for (const auto& [name, clients] : call.server.pubSub.subscribers(kind)) {
        if (call.size() == 2 || globMatches(call[2], name))
            names.emplace_back(name);
    }
    call.replyStrings(names);
}

template <Subscription kind>
void countSubscribers(Call& call) {
    const PubSub::Subscribers& subscribers = call.server.pubSub.subscribers(kind);
    call.reply.array(2 * (call.size() - 2));
    for (const ByteView name : call.words.subspan(2)) {
        const auto found = subscribers.find(name);
        call.replyField(name, found == subscribers.end() ? 0 : std::ssize(found->second));
    }
}

} // namespace

CommandList pubSubCommands() {
    using enum Subscription;
    constexpr unsigned asks = Messaging | AnyTime;
    constexpr unsigned subscribes = asks | NoScript | WhileSubscribed;
    return {"pubsub",
            {
                {"subscribe", -2, subscribes, noKeys, subscribe<Channel>},
                {"psubscribe", -2, subscribes, noKeys, subscribe<Pattern>},
                {"ssubscribe", -2, subscribes, allKeys, subscribe<Shard>},
                {"unsubscribe", -1, subscribes, noKeys, unsubscribe<Channel>},
                {"punsubscribe", -1, subscribes, noKeys, unsubscribe<Pattern>},
                {"sunsubscribe", -1, subscribes, allKeys, unsubscribe<Shard>},
                {"publish", 3, asks | Fast | MayWrite, noKeys,
                 [](Call& call) { call.reply.integer(call.server.pubSub.publish(call[1], call[2])); }},
                {"spublish", 3, asks | Fast | MayWrite, oneKey,
                 [](Call& call) { call.reply.integer(call.server.pubSub.publishToShard(call[1], call[2])); }},
                {"pubsub|channels", -2, asks, noKeys, listChannels<Channel>},
                {"pubsub|shardchannels", -2, asks, noKeys, listChannels<Shard>},
                {"pubsub|numsub", -2, asks, noKeys, countSubscribers<Channel>},
                {"pubsub|shardnumsub", -2, asks, noKeys, countSubscribers<Shard>},
                {"pubsub|numpat", 2, asks, noKeys,
                 [](Call& call) { call.replyCount(call.server.pubSub.subscribers(Pattern).size()); }},
            }};
}

} // namespace keyscope::embedded
