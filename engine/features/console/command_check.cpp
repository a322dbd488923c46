#include "engine/features/console/command_check.h"

#include "engine/base/pacer.h"
#include "engine/base/units.h"
#include "engine/formats/resp/command_traits.h"
#include "engine/keyspace/key_facts.h"

#include <algorithm>

namespace keyscope {
namespace {

// Well above what the cleanup calls big: a question for each 11 KB string would teach people to say yes.
constexpr qint64 cautionBytes = 1 << 20;
constexpr qint64 cautionElements = 10'000;

bool hasWord(const Command& command, size_t from, const char* word) {
    const auto& words = command.words();
    return std::any_of(words.begin() + static_cast<std::ptrdiff_t>(std::min(from, words.size())), words.end(),
                       [word](const Bytes& other) { return other.compare(word, Qt::CaseInsensitive) == 0; });
}

std::optional<QString> whyOutOfStep(const Command& command) {
    const Bytes second = command.words().size() > 1 ? command.words()[1].toUpper() : Bytes();
    if (isNamed(command, "HELLO") && !second.isEmpty() && second != "2")
        return Text::tr("Keyscope speaks RESP2 only.");
    if (isOneOf(command, {"UNSUBSCRIBE", "PUNSUBSCRIBE", "SUNSUBSCRIBE"}))
        return Text::tr("A subscription ends with Stop.");
    if (isOneOf(command, {"SYNC", "PSYNC", "REPLCONF"}) ||
        (isNamed(command, "CLIENT") && second == "REPLY") ||
        (isNamed(command, "SCRIPT") && second == "DEBUG"))
        return Text::tr("That would leave the connection with replies that do not match its commands.");
    return std::nullopt;
}

std::optional<Caution> cautionByName(const Command& command) {
    using Way = Caution::GentleWay;
    if (isNamed(command, "KEYS") && command.words().size() == 2)
        return Caution{Text::tr("KEYS blocks the server until it has looked at every key."), Way::PacedScan};
    if (isNamed(command, "FLUSHDB"))
        return Caution{Text::tr("FLUSHDB deletes every key in the database, with no undo."), Way::Wizard};
    if (isNamed(command, "FLUSHALL"))
        return Caution{
            Text::tr("FLUSHALL deletes every key in every database, with no undo. The wizard empties "
                     "one database."),
            Way::Wizard};
    if (isNamed(command, "SHUTDOWN") && !hasWord(command, 1, "ABORT"))
        return Caution{
            Text::tr("SHUTDOWN stops the server for all its clients, and Keyscope cannot start it again."),
            Way::Save};
    if (isNamed(command, "MONITOR"))
        return Caution{Text::tr("MONITOR can halve the throughput of a busy server while it runs.")};
    return std::nullopt;
}

bool spansMuch(const Command& command) {
    if (command.words().size() < 4 || hasWord(command, 4, "LIMIT") || hasWord(command, 4, "COUNT"))
        return false;
    bool startsAtIndex = false, endsAtIndex = false;
    const qint64 start = command.words()[2].toLongLong(&startsAtIndex);
    const qint64 end = command.words()[3].toLongLong(&endsAtIndex);
    const bool byIndex = isOneOf(command, {"GETRANGE", "LRANGE", "ZREVRANGE"}) ||
                         (isNamed(command, "ZRANGE") && !hasWord(command, 4, "BYSCORE"));
    if (byIndex && startsAtIndex && endsAtIndex) {
        const qint64 much = isNamed(command, "GETRANGE") ? cautionBytes : cautionElements;
        return (start >= 0 && end < 0) ||
               static_cast<double>(end) - static_cast<double>(start) >= static_cast<double>(much);
    }
    static const QList<Bytes> openEnds{"-", "+", "-inf", "+inf", "inf"};
    return openEnds.contains(command.words()[2].toLower()) || openEnds.contains(command.words()[3].toLower());
}

/// The keys that the command frees or reads in one go.
std::span<const Bytes> keysTakenWhole(const Command& command) {
    const auto arguments = std::span(command.words()).subspan(1);
    if (isOneOf(command, {"DEL", "MGET", "SDIFF", "SINTER", "SUNION"}))
        return arguments;
    const bool whole =
        isOneOf(command, {"DUMP", "GET", "GETDEL", "GETEX", "GETSET", "HGETALL", "HKEYS", "HVALS", "JSON.GET",
                          "SMEMBERS", "SORT", "SORT_RO"}) ||
        (isOneOf(command, {"GETRANGE", "LRANGE", "XRANGE", "XREVRANGE", "ZRANGE", "ZRANGEBYLEX",
                           "ZRANGEBYSCORE", "ZREVRANGE", "ZREVRANGEBYLEX", "ZREVRANGEBYSCORE"}) &&
         spansMuch(command));
    return arguments.first(whole && !arguments.empty() ? 1 : 0);
}

/// The index of the first key that is big, and its size in words.
Task<std::optional<std::pair<size_t, QString>>> findBigKey(ReconnectingLink* link, int database,
                                                           std::vector<Bytes> keys) {
    constexpr FactProbe probe{.size = true};
    const auto facts = co_await link->send(database, probe.ask(keys));
    if (!facts) // the command itself will tell what is wrong
        co_return std::nullopt;
    for (size_t i = 0; i < keys.size(); ++i) {
        const KeyFacts key = probe.read(*facts, i);
        if (key.bytes >= cautionBytes)
            co_return std::pair(i, formatSize(*key.bytes));
        if (!lengthCommand(key.type) || key.bytes.value_or(cautionElements) < cautionElements)
            continue;
        const auto length = co_await link->call(database, Command(lengthCommand(key.type), keys[i]));
        const bool isString = key.type == KeyType::String;
        if (length && length->integer >= (isString ? cautionBytes : cautionElements))
            co_return std::pair(i, isString ? formatSize(length->integer)
                                            : formatAmount(length->integer, Noun::Element));
    }
    co_return std::nullopt;
}

} // namespace

bool startsStream(const Command& command) {
    return isOneOf(command, {"MONITOR", "PSUBSCRIBE", "SSUBSCRIBE", "SUBSCRIBE"});
}

bool logsIn(const Command& command) {
    return isNamed(command, "AUTH") || (isNamed(command, "HELLO") && command.words().size() > 2);
}

std::optional<int> selectedDatabase(const Command& command) {
    bool valid = false;
    const int number =
        isNamed(command, "SELECT") && command.words().size() == 2 ? command.words()[1].toInt(&valid) : 0;
    return valid ? std::optional(number) : std::nullopt;
}

Task<CommandCheck::Verdict> CommandCheck::classify(Command command) {
    // A command with subcommands has its flags on those.
    const Bytes name = command.words().front().toLower();
    QList<Bytes> names{name};
    if (!m_described.contains(name) || !m_described[name].at(9).items.empty()) {
        if (command.words().size() > 1)
            names.prepend(name + '|' + command.words()[1].left(40).toLower());
    }
    for (const Bytes& candidate : std::as_const(names)) {
        if (!m_described.contains(candidate)) {
            const auto info = co_await m_link.call(0, Command("COMMAND", "INFO", candidate));
            if (!info && isOutOfReach(info.error()))
                break;
            m_described.insert(candidate, info ? info->at(0) : Reply());
        }
        const Reply& flags = m_described[candidate].at(2);
        const auto has = [&flags](const Bytes& flag) {
            return std::ranges::count(flags.items, flag, &Reply::bytes) > 0;
        };
        if (has("write"))
            co_return Verdict::Writes;
        if (has("readonly") && !has("may_replicate")) {
            m_connection.guard().trust(candidate);
            co_return Verdict::Reads;
        }
        if (flags.isArray())
            break;
    }
    // The flags do not tell PING from SHUTDOWN, and they may be forbidden.
    co_return changesNothing(command) || endsTransaction(command) ? Verdict::Reads : Verdict::Unknown;
}

Task<Result<Command>> CommandCheck::admit(Command command) {
    if (const auto reason = whyOutOfStep(command))
        co_return Error{ErrorKind::InvalidInput, *reason};
    const Status writable = m_connection.guard().checkWritable();
    if (writable)
        co_return command;

    if (isOneOf(command, {"EVAL", "EVALSHA", "FCALL"})) {
        std::vector<Bytes> words = command.words();
        words.front() = words.front().toUpper() + "_RO";
        command = Command(std::move(words));
    }
    const Verdict verdict = co_await classify(command);
    if (verdict == Verdict::Reads)
        co_return command;
    const QString sentence = verdict == Verdict::Writes ? Text::tr("%1 writes. %2")
                                                        : Text::tr("%1 is not known to be read-only. %2");
    co_return Error{ErrorKind::ReadOnly, sentence.arg(abbreviate(view(command.words().front().toUpper()), 40),
                                                      writable.error().message)};
}

Task<std::optional<Caution>> CommandCheck::findCaution(int database, const Pipeline* commands) {
    for (const Command& command : *commands) {
        if (auto caution = cautionByName(command))
            co_return caution;
    }

    constexpr size_t mostKeysAtOnce = 1'000;
    for (size_t next = 0; next < commands->size();) {
        std::vector<Bytes> keys;
        std::vector<const Command*> users;
        int nextDatabase = database;
        while (next < commands->size() && keys.size() < mostKeysAtOnce && nextDatabase == database) {
            const Command& command = (*commands)[next++];
            const auto taken = keysTakenWhole(command);
            keys.insert(keys.end(), taken.begin(), taken.end());
            users.resize(keys.size(), &command);
            nextDatabase = selectedDatabase(command).value_or(database);
        }
        std::optional<std::pair<size_t, QString>> big;
        if (!keys.empty())
            big = co_await findBigKey(&m_link, database, keys);
        database = nextDatabase;
        if (!big)
            continue;

        const Command& user = *users[big->first];
        const QString what =
            Text::tr("%1 is big (%2).").arg(abbreviate(view(keys[big->first]), 80), big->second) + ' ';
        if (isNamed(user, "DEL"))
            co_return Caution{what + Text::tr("DEL blocks the server while it frees that, and has no undo."),
                              Caution::GentleWay::Wizard,
                              std::vector(user.words().begin() + 1, user.words().end())};
        co_return Caution{what + Text::tr("Reading it in one go blocks the server."),
                          Caution::GentleWay::OpenKey, std::vector(1, keys[big->first])};
    }
    co_return std::nullopt;
}

} // namespace keyscope
