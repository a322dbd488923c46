#include "engine/embedded/server/settings.h"

#include "engine/embedded/data/hash.h"
#include "engine/embedded/data/set.h"
#include "engine/embedded/data/sorted_set.h"
#include "engine/embedded/data/stream.h"
#include "engine/embedded/server/words.h"

#include <limits>

namespace keyscope::embedded {
namespace {

constexpr qint64 anyInt = std::numeric_limits<int>::max();
constexpr qint64 anyLong = std::numeric_limits<qint64>::max();

struct Option {
    ByteView name;
    std::function<std::string(const Settings&)> get;
    /// Returns the complaint, if there is one.
    std::function<std::string(Settings&, ByteView)> set;
};

std::optional<qint64> parseMemory(ByteView text) {
    static const std::map<std::string, qint64> units{
        {"", 1},          {"b", 1},        {"k", 1000},          {"kb", 1 << 10},
        {"m", 1'000'000}, {"mb", 1 << 20}, {"g", 1'000'000'000}, {"gb", 1 << 30}};
    qint64 number = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
    const auto unit = units.find(lowerCase(text.substr(size_t(read.ptr - text.data()))));
    if (read.ec != std::errc() || number < 0 || unit == units.end() || number > anyLong / unit->second)
        return std::nullopt;
    return number * unit->second;
}

Option numberOption(ByteView name, qint64 Settings::* field, qint64 low, qint64 high,
                    bool withUnits = false) {
    return {name, [field](const Settings& settings) { return std::to_string(settings.*field); },
            [=](Settings& settings, ByteView text) -> std::string {
                const auto number = withUnits ? parseMemory(text) : parseInteger(text);
                if (!number)
                    return withUnits ? "argument must be a memory value"
                                     : "argument couldn't be parsed into an integer";
                if (*number < low || *number > high)
                    return join("argument must be between ", low, " and ", high, " inclusive");
                settings.*field = *number;
                return {};
            }};
}

Option flagOption(ByteView name, bool Settings::* field) {
    return {name, [field](const Settings& settings) { return settings.*field ? "yes" : "no"; },
            [field](Settings& settings, ByteView text) {
                if (!isWord(text, "yes") && !isWord(text, "no"))
                    return "argument must be 'yes' or 'no'";
                settings.*field = isWord(text, "yes");
                return "";
            }};
}

template <typename Enum>
Option choiceOption(ByteView name, Enum Settings::* field, const std::vector<ByteView>& choices) {
    return {name, [=](const Settings& settings) { return std::string(choices[size_t(settings.*field)]); },
            [=](Settings& settings, ByteView text) {
                std::string complaint = "argument(s) must be one of the following: ";
                for (size_t i = 0; i < choices.size(); ++i) {
                    if (isWord(text, choices[i])) {
                        settings.*field = static_cast<Enum>(i);
                        return std::string();
                    }
                    complaint.append(i == 0 ? "" : ", ").append(choices[i]);
                }
                return complaint;
            }};
}

Option reported(ByteView name, std::function<std::string(const Settings&)> get,
                const char* complaint = "can't set immutable config") {
    return {name, std::move(get), [complaint](Settings&, ByteView) { return complaint; }};
}

template <typename T>
Option fixed(ByteView name, const T& value) {
    return reported(name, [text = join(value)](const Settings&) { return text; });
}

const std::vector<Option>& options() {
    constexpr const char* isProtected = "can't set protected config";
    static const std::vector<Option> all{
        {"notify-keyspace-events",
         [](const Settings& each) { return each.notifyFlags.toBytes().toStdString(); },
         [](Settings& settings, ByteView text) {
             if (!NotifyFlags::allKnown(text))
                 return "Invalid event class character. Use 'Ag$lshzxeKEtmdn'.";
             settings.notifyFlags = NotifyFlags::from(text);
             return "";
         }},
        numberOption("maxmemory", &Settings::maxMemory, 0, anyLong, true),
        choiceOption("maxmemory-policy", &Settings::policy,
                     {"volatile-lru", "volatile-lfu", "volatile-random", "volatile-ttl", "allkeys-lru",
                      "allkeys-lfu", "allkeys-random", "noeviction"}),
        numberOption("maxmemory-samples", &Settings::evictionSamples, 1, 64),
        numberOption("lfu-log-factor", &Settings::lfuLogFactor, 0, anyInt),
        numberOption("lfu-decay-time", &Settings::lfuDecayMinutes, 0, anyInt),
        flagOption("lazyfree-lazy-eviction", &Settings::lazyEviction),
        flagOption("lazyfree-lazy-expire", &Settings::lazyExpire),
        flagOption("lazyfree-lazy-server-del", &Settings::lazyServerDelete),
        flagOption("lazyfree-lazy-user-del", &Settings::lazyUserDelete),
        flagOption("lazyfree-lazy-user-flush", &Settings::lazyUserFlush),
        numberOption("slowlog-log-slower-than", &Settings::slowLogMicros, -1, anyLong),
        numberOption("slowlog-max-len", &Settings::slowLogLength, 0, anyLong),
        numberOption("busy-reply-threshold", &Settings::busyMillis, 0, anyLong),
        numberOption("lua-time-limit", &Settings::busyMillis, 0, anyLong),
        numberOption("lua-memory-limit", &Settings::scriptMemory, 1 << 20, anyLong, true),
        numberOption("maxclients", &Settings::maxClients, 1, std::numeric_limits<quint32>::max()),
        choiceOption("appendfsync", &Settings::fsync, {"everysec", "always", "no"}),
        numberOption("auto-aof-rewrite-percentage", &Settings::rewritePercentage, 0, anyInt),
        numberOption("auto-aof-rewrite-min-size", &Settings::rewriteMinimumSize, 0, anyLong, true),
        reported("databases", [](const Settings& each) { return join(each.databases); }),
        reported("port", [](const Settings& each) { return join(each.port); }),
        reported("bind", [](const Settings& each) { return each.bind; }),
        reported("appendonly", [](const Settings& each) { return each.folder.empty() ? "no" : "yes"; }),
        reported(
            "dir", [](const Settings& each) { return each.folder; }, isProtected),
        reported(
            "dbfilename", [](const Settings&) { return "dump.rdb"; }, isProtected),
        fixed("appenddirname", "appendonlydir"),
        fixed("appendfilename", "appendonly.aof"),
        fixed("save", ""),
        fixed("timeout", 0),
        fixed("cluster-enabled", "no"),
        fixed("proto-max-bulk-len", longestString),
        fixed("client-query-buffer-limit", longestRequest),
        fixed("client-output-buffer-limit",
              join("normal ", mostPendingReplies, " 0 0 pubsub ", mostPendingMessages, " 0 0")),
        fixed("hash-max-listpack-entries", Hash::mostPacked),
        fixed("hash-max-listpack-value", Pack::longestItem),
        fixed("set-max-intset-entries", Set::mostIntegers),
        fixed("zset-max-listpack-entries", SortedSet::mostPacked),
        fixed("zset-max-listpack-value", Pack::longestItem),
        fixed("stream-node-max-entries", Stream::mostEntriesInNode),
        fixed("stream-node-max-bytes", Stream::mostBytesInNode),
    };
    return all;
}

auto findOption(ByteView name) {
    return std::ranges::find(options(), name, &Option::name);
}

} // namespace

std::vector<std::pair<ByteView, std::string>> Settings::all() const {
    std::vector<std::pair<ByteView, std::string>> values;
    for (const Option& option : options())
        values.emplace_back(option.name, option.get(*this));
    return values;
}

bool Settings::exists(ByteView name) {
    return findOption(name) != options().end();
}

std::string Settings::get(ByteView name) const {
    return findOption(name)->get(*this);
}

std::string Settings::set(ByteView name, ByteView value) {
    return findOption(name)->set(*this, value);
}

} // namespace keyscope::embedded
