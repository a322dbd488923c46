#include "engine/embedded/commands/expiry.h"

namespace keyscope::embedded {

namespace {

// The commands of Redis 7.4 and 8.0 for the expiries of hash fields, with the replies of Redis 8.8. They log
// their effects as HSET, HDEL, HPEXPIREAT and HPERSIST, which Redis 7.4 replays too.

/// What a command replies for one field.
enum FieldOutcome : qint64 {
    NoSuchField = -2,
    NoFieldExpiry = -1,
    ConditionNotMet = 0,
    ExpiryChanged = 1,
    FieldDeleted = 2
};

UnixMillis fieldMomentAt(const Call& call, size_t index, TimeUnit unit, TimeBase base) {
    constexpr UnixMillis latest = (qint64{1} << 46) - 1;
    const qint64 amount = call.integer(index);
    if (amount < 0)
        fail("invalid expire time, must be >= 0");
    const UnixMillis moment = momentOf(call, amount, unit, base);
    if (moment > latest && !call.client.isReplay) // Valkey has no such limit
        invalidExpireTime(call);
    return std::max<UnixMillis>(1, moment);
}

/// For the commands whose only argument is "FIELDS count field ...".
Words onlyFields(const Call& call) {
    if (!call.is(2, "fields"))
        fail("Mandatory argument FIELDS is missing or not at the right position");
    const qint64 count = call.integerIn(3, 1, largestInteger, "Number of fields must be a positive integer");
    if (count != std::ssize(call.words) - 4)
        fail("The `numfields` parameter must match the number of arguments");
    return call.words.subspan(4);
}

/// The arguments of the commands that have options, which may stand before or after the fields.
class FieldArguments {
public:
    enum class Of { Expire, Get, Set };

    /// For HSETEX, names and values.
    Words fields;
    std::string condition;
    std::string expiryOption;
    UnixMillis moment = 0;

    FieldArguments(const Call& call, Of command) : m_call(call), m_command(command) {
        for (size_t i = command == Of::Expire ? 3 : 2; i < call.size(); ++i) {
            if (call.is(i, "fields"))
                readFields(i);
            else if (!readCondition(i) && !readExpiry(i))
                fail(join("unknown argument: ", quotable(call[i], call[i].find_last_not_of("\r\n") + 1)));
        }
        if (fields.empty())
            fail("missing FIELDS argument");
    }

private:
    void readFields(size_t& i) {
        if (!fields.empty())
            fail("FIELDS keyword specified multiple times");
        if (m_command == Of::Expire && i + 2 >= m_call.size())
            fail("FIELDS requires at least numfields and one field argument");
        if (i + 1 == m_call.size())
            arityError(m_call.spec.name);
        const ByteView complaint = m_command == Of::Expire ? "Parameter `numFields` should be greater than 0"
                                                           : "invalid number of fields";
        const auto count =
            static_cast<size_t>(m_call.integerIn(++i, 1, std::numeric_limits<int>::max(), complaint));
        const size_t words = m_command == Of::Set ? 2 * count : count;
        if (words >= m_call.size() - i)
            fail("wrong number of arguments");
        fields = m_call.words.subspan(i + 1, words);
        i += words;
    }

    bool readCondition(size_t i) {
        const std::string word = lowerCase(m_call[i]);
        const bool isOfKey = word == "nx" || word == "xx";
        if (m_command == Of::Expire && (isOfKey || word == "gt" || word == "lt")) {
            if (!condition.empty() && condition != word)
                fail("Multiple condition flags specified");
        } else if (m_command == Of::Set && (word == "fnx" || word == "fxx")) {
            if (!condition.empty())
                fail("Only one of FXX or FNX arguments can be specified");
        } else {
            // Valkey's HSETEX has conditions on the key. A log has only the commands that met them.
            return m_command == Of::Set && isOfKey && m_call.client.isReplay;
        }
        condition = word;
        return true;
    }

    bool readExpiry(size_t& i) {
        const std::string word = lowerCase(m_call[i]);
        const ByteView timeless = m_command == Of::Get ? "persist" : "keepttl";
        const bool hasTime = word == "ex" || word == "px" || word == "exat" || word == "pxat";
        if (m_command == Of::Expire || (!hasTime && word != timeless))
            return false;
        if (!std::exchange(expiryOption, word).empty())
            fail(join("Only one of EX, PX, EXAT, PXAT or ", upperCase(timeless),
                      " arguments can be specified"));
        if (!hasTime)
            return true;
        if (++i == m_call.size())
            fail("missing expire time");
        moment = fieldMomentAt(m_call, i, word[0] == 'e' ? TimeUnit::Seconds : TimeUnit::Milliseconds,
                               word.ends_with("at") ? TimeBase::Absolute : TimeBase::FromNow);
        return true;
    }

    const Call& m_call;
    Of m_command;
};

/// Changes fields of the call's hash one by one, and then logs and announces all of that at once.
class FieldChanges {
public:
    FieldChanges(Call& call, const Hash& hash) : m_call(call), m_hash(hash) {}

    bool erase(ByteView field) {
        const bool existed = m_hash.erase(field);
        if (existed)
            m_erased.push_back(field);
        return existed;
    }

    /// The field must exist, and the moment be the same for all.
    FieldOutcome expire(ByteView field, UnixMillis moment) {
        if (hasPassed(m_call, moment)) {
            erase(field);
            return FieldDeleted;
        }
        m_hash.setExpiry(field, moment);
        m_moment = moment;
        m_retimed.push_back(field);
        return ExpiryChanged;
    }

    FieldOutcome persist(ByteView field) {
        if (m_hash.expiries().of(field) == 0)
            return m_hash.get(field) ? NoFieldExpiry : NoSuchField;
        m_hash.setExpiry(field, 0);
        m_retimed.push_back(field);
        return ExpiryChanged;
    }

    void finish() {
        const ByteView key = m_call[1];
        const Digits count(static_cast<qint64>(m_retimed.size()));
        if (!m_retimed.empty() && m_moment != 0) {
            log({"HPEXPIREAT", key, Digits(m_moment), "FIELDS", count}, m_retimed);
            m_call.changed('h', "hexpire", key);
        } else if (!m_retimed.empty()) {
            log({"HPERSIST", key, "FIELDS", count}, m_retimed);
            m_call.changed('h', "hpersist", key);
        }
        if (!m_erased.empty()) {
            log({"HDEL", key}, m_erased);
            m_call.shrank(m_hash, 'h', "hdel", key);
        }
    }

    void log(std::vector<ByteView> effect, Words fields) const {
        effect.insert(effect.end(), fields.begin(), fields.end());
        m_call.log(effect);
    }

private:
    Call& m_call;
    Hash m_hash;
    std::vector<ByteView> m_erased;
    std::vector<ByteView> m_retimed;
    UnixMillis m_moment = 0;
};

bool meetsCondition(ByteView condition, UnixMillis present, UnixMillis wanted) {
    if (condition == "nx" || condition == "xx")
        return (present == 0) == (condition == "nx");
    if (condition == "gt")
        return present != 0 && wanted > present;
    return condition != "lt" || present == 0 || wanted < present;
}

template <TimeUnit unit, TimeBase base>
void expireFields(Call& call) {
    const auto hash = call.write<Hash>(call[1]);
    const UnixMillis moment = fieldMomentAt(call, 2, unit, base);
    const FieldArguments arguments(call, FieldArguments::Of::Expire);
    FieldChanges changes(call, hash);
    call.reply.array(arguments.fields.size());
    for (const ByteView field : arguments.fields) {
        if (!hash.get(field))
            call.reply.integer(NoSuchField);
        else if (!meetsCondition(arguments.condition, hash.expiries().of(field), moment))
            call.reply.integer(ConditionNotMet);
        else
            call.reply.integer(changes.expire(field, moment));
    }
    changes.finish();
}

template <TimeUnit unit, TimeBase base>
void fieldTimesToLive(Call& call) {
    const auto hash = call.read<Hash>(call[1]);
    const Words fields = onlyFields(call);
    call.reply.array(fields.size());
    for (const ByteView field : fields) {
        const UnixMillis moment = hash.expiries().of(field);
        const qint64 millis = std::max<qint64>(0, moment - (base == TimeBase::FromNow ? call.now() : 0));
        if (moment == 0)
            call.reply.integer(hash.get(field) ? NoFieldExpiry : NoSuchField);
        else if (unit == TimeUnit::Seconds)
            call.reply.integer(millis / 1000 + (millis % 1000 > 0 ? 1 : 0));
        else
            call.reply.integer(millis);
    }
}

void persistFields(Call& call) {
    FieldChanges changes(call, call.write<Hash>(call[1]));
    const Words fields = onlyFields(call);
    call.reply.array(fields.size());
    for (const ByteView field : fields)
        call.reply.integer(changes.persist(field));
    changes.finish();
}

void getAndDeleteFields(Call& call) {
    const auto hash = call.write<Hash>(call[1]);
    const Words fields = onlyFields(call);
    FieldChanges changes(call, hash);
    call.reply.array(fields.size());
    for (const ByteView field : fields) {
        call.replyOrNil(hash.get(field));
        changes.erase(field);
    }
    changes.finish();
}

void getFieldsWithExpiry(Call& call) {
    const auto hash = call.write<Hash>(call[1]);
    const FieldArguments arguments(call, FieldArguments::Of::Get);
    FieldChanges changes(call, hash);
    call.reply.array(arguments.fields.size());
    for (const ByteView field : arguments.fields) {
        const auto content = hash.get(field);
        call.replyOrNil(content);
        if (content && arguments.moment != 0)
            changes.expire(field, arguments.moment);
        else if (arguments.expiryOption == "persist")
            changes.persist(field);
    }
    changes.finish();
}

void setFieldsWithExpiry(Call& call) {
    const FieldArguments arguments(call, FieldArguments::Of::Set);
    const Words pairs = arguments.fields;
    auto hash = call.write<Hash>(call[1]);
    for (size_t i = 0; !arguments.condition.empty() && i < pairs.size(); i += 2) {
        if (hash.get(pairs[i]).has_value() != (arguments.condition == "fxx"))
            return call.reply.integer(0);
    }
    if (!hash)
        hash = call.writeOrCreate<Hash>(call[1]);
    FieldChanges changes(call, hash);
    changes.log({"HSET", call[1]}, pairs);
    for (size_t i = 0; i < pairs.size(); i += 2) {
        if (arguments.expiryOption == "keepttl") {
            hash.setKeepingExpiry(pairs[i], pairs[i + 1]);
            logKeptExpiry(call, hash, pairs[i]);
        } else {
            hash.set(pairs[i], pairs[i + 1]);
        }
        if (arguments.moment != 0)
            changes.expire(pairs[i], arguments.moment);
    }
    call.changed('h', "hset", call[1]);
    changes.finish();
    call.reply.integer(1);
}

} // namespace

void logKeptExpiry(Call& call, const Hash& hash, ByteView field) {
    if (const UnixMillis moment = hash.expiries().of(field); moment != 0)
        call.log({"HPEXPIREAT", call[1], Digits(moment), "FIELDS", "1", field});
}

CommandList hashExpiryCommands() {
    using enum TimeUnit;
    using enum TimeBase;
    return {"hash",
            {
                {"hexpire", -6, Writes | Fast, oneKey, expireFields<Seconds, FromNow>},
                {"hpexpire", -6, Writes | Fast, oneKey, expireFields<Milliseconds, FromNow>},
                {"hexpireat", -6, Writes | Fast, oneKey, expireFields<Seconds, Absolute>},
                {"hpexpireat", -6, Writes | Fast, oneKey, expireFields<Milliseconds, Absolute>},
                {"httl", -5, Reads | Fast, oneKey, fieldTimesToLive<Seconds, FromNow>},
                {"hpttl", -5, Reads | Fast, oneKey, fieldTimesToLive<Milliseconds, FromNow>},
                {"hexpiretime", -5, Reads | Fast, oneKey, fieldTimesToLive<Seconds, Absolute>},
                {"hpexpiretime", -5, Reads | Fast, oneKey, fieldTimesToLive<Milliseconds, Absolute>},
                {"hpersist", -5, Writes | Fast, oneKey, persistFields},
                {"hgetdel", -5, Writes | Fast, oneKey, getAndDeleteFields},
                {"hgetex", -5, Writes | Fast, oneKey, getFieldsWithExpiry},
                {"hsetex", -6, Grows | Fast, oneKey, setFieldsWithExpiry},
            }};
}

} // namespace keyscope::embedded
