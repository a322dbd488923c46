#include "engine/embedded/commands/expiry.h"

#include <QtNumeric>

namespace keyscope::embedded {
namespace {

struct ExpireConditions {
    bool nx = false;
    bool xx = false;
    bool gt = false;
    bool lt = false;

    explicit ExpireConditions(const Call& call) {
        for (size_t i = 3; i < call.size(); ++i) {
            bool* named = call.is(i, "nx")   ? &nx
                          : call.is(i, "xx") ? &xx
                          : call.is(i, "gt") ? &gt
                          : call.is(i, "lt") ? &lt
                                             : nullptr;
            if (!named)
                fail(join("Unsupported option ", quotable(call[i])));
            *named = true;
        }
        if (nx && (xx || gt || lt))
            fail("NX and XX, GT or LT options at the same time are not compatible");
        if (gt && lt)
            fail("GT and LT options at the same time are not compatible");
    }

    bool allow(UnixMillis present, UnixMillis wanted) const {
        return present == 0 ? !xx && !gt : !nx && (!gt || wanted > present) && (!lt || wanted < present);
    }
};

template <TimeUnit unit, TimeBase base>
void expire(Call& call) {
    const ExpireConditions conditions(call);
    const UnixMillis moment = momentOf(call, call.integer(2), unit, base);
    Key* key = call.writeKey(call[1]);
    const bool applies = key && conditions.allow(key->value.expiresAt, moment);
    if (applies)
        expireAt(call, *key, moment);
    call.reply.integer(applies);
}

template <TimeUnit unit, TimeBase base>
void timeToLive(Call& call) {
    const Key* key = call.inspect(call[1]);
    if (!key || key->value.expiresAt == 0)
        return call.reply.integer(key ? -1 : -2);
    const qint64 millis =
        std::max<qint64>(0, key->value.expiresAt - (base == TimeBase::FromNow ? call.now() : 0));
    call.reply.integer(unit == TimeUnit::Seconds ? millis / 1000 + (millis % 1000 >= 500 ? 1 : 0) : millis);
}

void persist(Call& call) {
    Key* key = call.writeKey(call[1]);
    call.reply.integer(key && makePersistent(call, *key));
}

} // namespace

void invalidExpireTime(const Call& call) {
    fail(join("invalid expire time in '", call.spec.name, "' command"));
}

UnixMillis momentOf(const Call& call, qint64 amount, TimeUnit unit, TimeBase base) {
    if ((unit == TimeUnit::Seconds && qMulOverflow(amount, qint64{1000}, &amount)) ||
        (base == TimeBase::FromNow && qAddOverflow(amount, call.now(), &amount)))
        invalidExpireTime(call);
    return amount;
}

void expireAt(Call& call, Key& key, UnixMillis moment) {
    if (hasPassed(call, moment)) {
        call.log({"DEL", key.key()});
        return call.erase(key, Freeing{call.server.settings.lazyExpire});
    }
    call.database().setExpiry(key, std::max<UnixMillis>(1, moment));
    call.log({"PEXPIREAT", key.key(), Digits(moment)});
    call.changed('g', "expire", key.key());
}

bool makePersistent(Call& call, Key& key) {
    if (key.value.expiresAt == 0)
        return false;
    call.database().setExpiry(key, 0);
    call.log({"PERSIST", key.key()});
    call.changed('g', "persist", key.key());
    return true;
}

CommandList expiryCommands() {
    using enum TimeUnit;
    using enum TimeBase;
    return {"keyspace",
            {
                {"expire", -3, Writes | Fast, oneKey, expire<Seconds, FromNow>},
                {"pexpire", -3, Writes | Fast, oneKey, expire<Milliseconds, FromNow>},
                {"expireat", -3, Writes | Fast, oneKey, expire<Seconds, Absolute>},
                {"pexpireat", -3, Writes | Fast, oneKey, expire<Milliseconds, Absolute>},
                {"ttl", 2, Reads | Fast, oneKey, timeToLive<Seconds, FromNow>},
                {"pttl", 2, Reads | Fast, oneKey, timeToLive<Milliseconds, FromNow>},
                {"expiretime", 2, Reads | Fast, oneKey, timeToLive<Seconds, Absolute>},
                {"pexpiretime", 2, Reads | Fast, oneKey, timeToLive<Milliseconds, Absolute>},
                {"persist", 2, Writes | Fast, oneKey, persist},
            }};
}

} // namespace keyscope::embedded
