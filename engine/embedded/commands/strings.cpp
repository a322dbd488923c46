#include "engine/embedded/command_table.h"
#include "engine/embedded/commands/expiry.h"

namespace keyscope::embedded {
namespace {

void get(Call& call) {
    if (const auto* text = call.find<String>(call[1]))
        call.reply.bulk(*text);
    else
        call.reply.nil();
}

struct SetOptions {
    bool ifAbsent = false, ifPresent = false, keepTtl = false, returnOld = false;
    UnixMillis deadline = 0;

    explicit SetOptions(const Call& call) {
        size_t expiryAt = 0;
        for (size_t i = 3; i < call.size(); ++i) {
            const bool expiry =
                call.is(i, "ex") || call.is(i, "px") || call.is(i, "exat") || call.is(i, "pxat");
            if (call.is(i, "nx") && !ifPresent)
                ifAbsent = true;
            else if (call.is(i, "xx") && !ifAbsent)
                ifPresent = true;
            else if (call.is(i, "get"))
                returnOld = true;
            else if (call.is(i, "keepttl") && expiryAt == 0)
                keepTtl = true;
            else if (expiry && !keepTtl && i + 1 < call.size() &&
                     (expiryAt == 0 || call.is(i, lowerCase(call[expiryAt]))))
                expiryAt = i++;
            else
                syntaxError();
        }
        if (expiryAt == 0)
            return;
        const std::string option = lowerCase(call[expiryAt]);
        const qint64 amount = call.integer(expiryAt + 1);
        if (amount <= 0)
            invalidExpiry(call);
        deadline = deadlineOf(call, amount, {option.starts_with('e') ? 1000 : 1, option.ends_with("at")});
    }
};

void set(Call& call) {
    const SetOptions options(call);
    if (options.returnOld)
        get(call);
    Key* key = call.touch(call[1]);
    const bool writes = key ? !options.ifAbsent : !options.ifPresent;
    if (writes) {
        key = key ? key : &call.create(call[1]);
        key->value.value.become<String>() = call[2];
        if (!options.keepTtl)
            call.database().setExpiry(*key, options.deadline);
        call.changed('$', "set", call[1]);
        if (options.deadline != 0)
            call.changed('g', "expire", call[1]);
    }
    if (options.returnOld)
        return;
    if (writes)
        call.reply.ok();
    else
        call.reply.nil();
}

void getRange(Call& call) {
    const qint64 start = call.integer(2);
    qint64 stop = call.integer(3);
    const auto* text = call.find<String>(call[1]);
    if (!text || (start < 0 && stop < start))
        return call.reply.bulk({});
    // Unlike in LRANGE, an end before the start of the string means its first byte.
    stop = std::max(stop, -static_cast<qint64>(text->size()));
    const Slice slice = Slice::of(start, stop, text->size());
    call.reply.bulk(ByteView(*text).substr(slice.first, text->empty() ? 0 : slice.count));
}

void append(Call& call) {
    auto& text = call.findOrCreate<String>(call[1]);
    text += call[2];
    call.changed('$', "append", call[1]);
    call.reply.integer(static_cast<qint64>(text.size()));
}

void increment(Call& call) {
    const qint64 step = call.size() > 2 ? call.integer(2) : 1;
    const auto* text = call.find<String>(call[1]);
    const auto current = text ? parseInteger(*text) : 0;
    if (!current)
        throw CommandError("ERR value is not an integer or out of range");
    qint64 sum = 0;
    if (qAddOverflow(*current, step, &sum))
        throw CommandError("ERR increment or decrement would overflow");
    call.findOrCreate<String>(call[1]) = std::to_string(sum);
    call.changed('$', "incrby", call[1]);
    call.reply.integer(sum);
}

} // namespace

CommandList stringCommands() {
    return {
        {"get", 2, Reads, get},
        {"set", -3, Writes, set},
        {"getrange", 4, Reads, getRange},
        {"strlen", 2, Reads, [](Call& call) { call.replyLength<String>(); }},
        {"append", 3, Writes, append},
        {"incr", 2, Writes, increment},
        {"incrby", 3, Writes, increment},
    };
}

} // namespace keyscope::embedded
