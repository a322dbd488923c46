#include "engine/embedded/commands/strings.h"

#include "engine/embedded/commands/arithmetic.h"
#include "engine/embedded/commands/expiry.h"

namespace keyscope::embedded {
namespace {

/// The options of SET and GETEX.
struct StringOptions {
    ByteView condition;
    ByteView expiry;
    size_t amountAt = 0;
    bool get = false;

    static StringOptions parse(const Call& call, size_t first, bool forSet) {
        StringOptions options;
        for (size_t i = first; i < call.size(); ++i) {
            // One of a group may be repeated, but not joined by another.
            const auto choose = [&](ByteView& chosen, std::initializer_list<ByteView> names, size_t values) {
                for (const ByteView name : names) {
                    if (call.is(i, name, values) && (chosen.empty() || chosen == name))
                        return !(chosen = name).empty();
                }
                return false;
            };
            if (choose(options.expiry, {"ex", "px", "exat", "pxat"}, 1))
                options.amountAt = ++i;
            else if (forSet && call.is(i, "get"))
                options.get = true;
            else if (!choose(options.expiry, {forSet ? "keepttl" : "persist"}, 0) &&
                     !(forSet && choose(options.condition, {"nx", "xx"}, 0)))
                syntaxError();
        }
        return options;
    }

    /// 0 if there is none.
    UnixMillis moment(const Call& call) const {
        if (amountAt == 0)
            return 0;
        const qint64 amount = call.integer(amountAt);
        if (amount <= 0)
            invalidExpireTime(call);
        return momentOf(call, amount, expiry[0] == 'e' ? TimeUnit::Seconds : TimeUnit::Milliseconds,
                        expiry.ends_with("at") ? TimeBase::Absolute : TimeBase::FromNow);
    }
};

/// False if the condition does not hold. Replies only for the GET option.
bool setString(Call& call, ByteView content, const StringOptions& options) {
    const ByteView name = call[1];
    const UnixMillis moment = options.moment(call);
    if (options.get)
        call.replyOrNil(readString(call, name));
    if (!options.condition.empty() && (call.writeKey(name) != nullptr) != (options.condition == "xx"))
        return false;
    Key& key = call.store(name, Value(content), options.expiry == "keepttl");
    call.changed('$', "set", name);
    if (moment != 0) {
        call.database().setExpiry(key, moment);
        call.log({"SET", name, content, "PXAT", Digits(moment)});
        call.announce('g', "expire", name);
    }
    return true;
}

void set(Call& call) {
    const auto options = StringOptions::parse(call, 3, true);
    const bool done = setString(call, call[2], options);
    if (!options.get)
        done ? call.reply.ok() : call.reply.nil();
}

void setWithExpiry(Call& call) {
    setString(call, call[3], {.expiry = call.spec.name == "setex" ? "ex" : "px", .amountAt = 2});
    call.reply.ok();
}

void getWithExpiry(Call& call) {
    const auto options = StringOptions::parse(call, 2, false);
    const auto content = readString(call, call[1]);
    if (!content)
        return call.reply.nil();
    const UnixMillis moment = options.moment(call);
    call.reply.bulk(*content);
    if (moment != 0)
        expireAt(call, *call.peek(call[1]), moment);
    else if (options.expiry == "persist")
        makePersistent(call, *call.peek(call[1]));
}

void getAndDelete(Call& call) {
    call.replyOrNil(readString(call, call[1]));
    if (Key* key = call.peek(call[1]))
        call.erase(*key, Freeing::Here);
}

void getMany(Call& call) {
    call.reply.array(call.size() - 1);
    for (const ByteView name : call.words.subspan(1)) {
        const Key* key = call.readKey(name);
        const bool isString = key && key->value.value.type() == ValueType::String;
        call.replyOrNil(isString ? std::optional(key->value.value.bytes()) : std::nullopt);
    }
}

template <bool onlyNew>
void setMany(Call& call) {
    if (call.size() % 2 == 0)
        arityError(call.spec.name);
    for (size_t i = 1; onlyNew && i < call.size(); i += 2) {
        if (call.writeKey(call[i]))
            return call.reply.integer(0);
    }
    for (size_t i = 1; i < call.size(); i += 2) {
        call.store(call[i], Value(call[i + 1]));
        call.changed('$', "set", call[i]);
    }
    onlyNew ? call.reply.integer(1) : call.reply.ok();
}

void requireStringFits(size_t size) {
    if (size > longestString)
        fail("string exceeds maximum allowed size (proto-max-bulk-len)");
}

void append(Call& call) {
    Value* value = call.writeValue(call[1], ValueType::String);
    const size_t present = value ? value->bytes().size() : 0;
    const ByteView added = call[2];
    requireStringFits(present + added.size());
    if (value)
        added.copy(padString(*value, present + added.size()) + present, added.size());
    else
        call.store(call[1], Value(added));
    call.changed('$', "append", call[1]);
    call.replyCount(present + added.size());
}

void setRange(Call& call) {
    const qint64 offset = call.integer(2);
    if (offset < 0)
        fail("offset is out of range");
    const ByteView piece = call[3];
    Value* value = call.writeValue(call[1], ValueType::String);
    if (!piece.empty()) {
        const size_t end = static_cast<size_t>(offset) + piece.size();
        requireStringFits(end);
        value = value ? value : &call.store(call[1], Value()).value.value;
        piece.copy(padString(*value, end) + offset, piece.size());
        call.changed('$', "setrange", call[1]);
    }
    call.replyCount(value ? value->bytes().size() : 0);
}

void getRange(Call& call) {
    const qint64 start = call.integer(2);
    const qint64 end = call.integer(3);
    const ByteView content = readString(call, call[1]).value_or("");
    // Unlike with lists, an end before the first byte means the first byte.
    const Slice slice = start < 0 && end < 0 && start > end
                            ? Slice()
                            : Slice::of(start, std::max<qint64>(end, -std::ssize(content)), content.size());
    call.reply.bulk(content.substr(slice.first, slice.count));
}

void replaceNumber(Call& call, Value* value, ByteView text, ByteView event) {
    if (value)
        *value = Value(text);
    else
        call.store(call[1], Value(text));
    call.changed('$', event, call[1]);
}

template <int sign>
void increment(Call& call) {
    const qint64 amount = call.size() == 3 ? call.integer(2) : 1;
    if (sign < 0 && amount == smallestInteger)
        fail("decrement would overflow");
    Value* value = call.writeValue(call[1], ValueType::String);
    const auto number = value ? parseInteger(value->bytes()) : 0;
    if (!number)
        fail("value is not an integer or out of range");
    const qint64 sum = checkedSum(*number, sign * amount);
    replaceNumber(call, value, Digits(sum), "incrby");
    call.reply.integer(sum);
}

void incrementByFloat(Call& call) {
    Value* value = call.writeValue(call[1], ValueType::String);
    const std::string sum = checkedSumText(value ? longReal(value->bytes()) : 0, longReal(call[2]));
    replaceNumber(call, value, sum, "incrbyfloat");
    call.log({"SET", call[1], sum, "KEEPTTL"});
    call.reply.bulk(sum);
}

} // namespace

CommandList stringCommands() {
    return {
        "string",
        {
            {"get", 2, Reads | Fast, oneKey, [](Call& call) { call.replyOrNil(readString(call, call[1])); }},
            {"set", -3, Grows, oneKey, set},
            {"setnx", 3, Grows | Fast, oneKey,
             [](Call& call) { call.reply.integer(setString(call, call[2], {.condition = "nx"})); }},
            {"setex", 4, Grows, oneKey, setWithExpiry},
            {"psetex", 4, Grows, oneKey, setWithExpiry},
            {"getset", 3, Grows | Fast, oneKey, [](Call& call) { setString(call, call[2], {.get = true}); }},
            {"getex", -2, Writes | Fast, oneKey, getWithExpiry},
            {"getdel", 2, Writes | Fast, oneKey, getAndDelete},
            {"mget", -2, Reads | Fast, allKeys, getMany},
            {"mset", -3, Grows, {1, -1, 2}, setMany<false>},
            {"msetnx", -3, Grows, {1, -1, 2}, setMany<true>},
            {"strlen", 2, Reads | Fast, oneKey,
             [](Call& call) { call.replyCount(readString(call, call[1]).value_or("").size()); }},
            {"append", 3, Grows | Fast, oneKey, append},
            {"setrange", 4, Grows, oneKey, setRange},
            {"getrange", 4, Reads, oneKey, getRange},
            {"substr", 4, Reads, oneKey, getRange},
            {"incr", 2, Grows | Fast, oneKey, increment<1>},
            {"decr", 2, Grows | Fast, oneKey, increment<-1>},
            {"incrby", 3, Grows | Fast, oneKey, increment<1>},
            {"decrby", 3, Grows | Fast, oneKey, increment<-1>},
            {"incrbyfloat", 3, Grows | Fast, oneKey, incrementByFloat},
        }};
}

} // namespace keyscope::embedded
