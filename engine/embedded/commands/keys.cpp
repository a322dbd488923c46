#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/expiry.h"

#include <QRandomGenerator>

namespace keyscope::embedded {
namespace {

void del(Call& call) {
    qint64 deleted = 0;
    for (size_t i = 1; i < call.size(); ++i) {
        if (Key* key = call.peek(call[i])) {
            call.erase(*key);
            ++deleted;
        }
    }
    call.reply.integer(deleted);
}

void exists(Call& call) {
    qint64 found = 0;
    for (size_t i = 1; i < call.size(); ++i)
        found += call.peek(call[i]) ? 1 : 0;
    call.reply.integer(found);
}

void type(Call& call) {
    const Key* key = call.peek(call[1]);
    call.reply.status(key ? key->value.value.typeName() : "none");
}

void randomKey(Call& call) {
    while (!call.database().keys().empty()) {
        const Key* picked = call.database().keys().pick(QRandomGenerator::global()->generate64());
        if (const Key* key = call.peek(picked->key()))
            return call.reply.bulk(key->key());
    }
    call.reply.nil();
}

/// False if nothing moved.
bool moveKey(Call& call, bool replace) {
    Key* source = call.touch(call[1]);
    if (!source)
        throw CommandError("ERR no such key");
    Key* target = call.peek(call[2]);
    if (target == source || (target && !replace))
        return false;
    if (target)
        call.database().erase(*target);
    target = &call.create(call[2]);
    target->value.value = std::move(source->value.value);
    call.database().setExpiry(*target, source->value.expiresAt);
    call.database().erase(*source);
    call.changed('g', "rename_from", call[1]);
    call.changed('g', "rename_to", call[2]);
    return true;
}

void rename(Call& call) {
    moveKey(call, true);
    call.reply.ok();
}

void renameIfFree(Call& call) {
    call.reply.integer(moveKey(call, false) ? 1 : 0);
}

struct ExpireConditions {
    bool nx = false, xx = false, gt = false, lt = false;

    explicit ExpireConditions(const Call& call) {
        for (size_t i = 3; i < call.size(); ++i) {
            bool* flag = call.is(i, "nx")   ? &nx
                         : call.is(i, "xx") ? &xx
                         : call.is(i, "gt") ? &gt
                         : call.is(i, "lt") ? &lt
                                            : nullptr;
            if (!flag)
                throw CommandError("ERR Unsupported option " + std::string(call[i]));
            *flag = true;
        }
        if (nx && (xx || gt || lt))
            throw CommandError("ERR NX and XX, GT or LT options at the same time are not compatible");
        if (gt && lt)
            throw CommandError("ERR GT and LT options at the same time are not compatible");
    }

    bool allow(UnixMillis current, UnixMillis wanted) const {
        if (current == 0)
            return !xx && !gt;
        return !nx && (!gt || wanted > current) && (!lt || wanted < current);
    }
};

template <qint64 millisPerUnit, bool absolute>
void expire(Call& call) {
    const ExpireConditions conditions(call);
    const UnixMillis deadline = deadlineOf(call, call.integer(2), {millisPerUnit, absolute});
    Key* key = call.touch(call[1]);
    if (!key || !conditions.allow(key->value.expiresAt, deadline))
        return call.reply.integer(0);
    if (deadline <= call.server.now()) {
        call.erase(*key);
    } else {
        call.database().setExpiry(*key, deadline);
        call.changed('g', "expire", call[1]);
    }
    call.reply.integer(1);
}

template <qint64 millisPerUnit, bool absolute>
void ttl(Call& call) {
    const Key* key = call.peek(call[1]);
    if (!key || key->value.expiresAt == 0)
        return call.reply.integer(key ? -1 : -2);
    const qint64 millis = key->value.expiresAt - (absolute ? 0 : call.server.now());
    call.reply.integer(millis / millisPerUnit + (millis % millisPerUnit >= 500 ? 1 : 0));
}

void persist(Call& call) {
    Key* key = call.touch(call[1]);
    if (!key || key->value.expiresAt == 0)
        return call.reply.integer(0);
    call.database().setExpiry(*key, 0);
    call.changed('g', "persist", call[1]);
    call.reply.integer(1);
}

void idleTime(Call& call) {
    const Key* key = call.peek(call[2]);
    if (!key)
        return call.reply.nil();
    call.reply.integer((call.server.now() - key->value.touchedAt) / 1000);
}

void memoryUsage(Call& call) {
    qint64 samples = 5;
    for (size_t i = 3; i < call.size(); i += 2) {
        if (!call.is(i, "samples") || i + 1 == call.size())
            syntaxError();
        samples = call.integer(i + 1);
        if (samples < 0)
            syntaxError();
    }
    Key* key = call.peek(call[2]);
    if (!key)
        return call.reply.nil();
    const size_t bytes =
        sizeof(Key) + key->key().size() + key->value.value.memoryUsage(static_cast<size_t>(samples));
    call.reply.integer(static_cast<qint64>(bytes));
}

} // namespace

CommandList keyCommands() {
    return {
        {"del", -2, Writes, del},
        {"unlink", -2, Writes, del},
        {"exists", -2, Reads, exists},
        {"type", 2, Reads, type},
        {"randomkey", 1, Reads, randomKey},
        {"rename", 3, Writes, rename},
        {"renamenx", 3, Writes, renameIfFree},
        {"expire", -3, Writes, expire<1000, false>},
        {"pexpire", -3, Writes, expire<1, false>},
        {"expireat", -3, Writes, expire<1000, true>},
        {"pexpireat", -3, Writes, expire<1, true>},
        {"ttl", 2, Reads, ttl<1000, false>},
        {"pttl", 2, Reads, ttl<1, false>},
        {"expiretime", 2, Reads, ttl<1000, true>},
        {"pexpiretime", 2, Reads, ttl<1, true>},
        {"persist", 2, Writes, persist},
        {"object|idletime", 3, Reads, idleTime},
        {"memory|usage", -3, Reads, memoryUsage},
    };
}

} // namespace keyscope::embedded
