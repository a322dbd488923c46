#include "engine/base/glob.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

void replyStatuses(Call& call, const std::vector<std::string>& words) {
    call.reply.set(words.size());
    for (const std::string& word : words)
        call.reply.status(word);
}

std::vector<std::string> flagNames(const CommandSpec& spec) {
    static constexpr std::array names{"write",       "readonly",          "denyoom",          "admin",
                                      "pubsub",      "noscript",          "blocking",         "loading",
                                      "stale",       "skip_monitor",      "skip_slowlog",     "fast",
                                      "no_auth",     "no_mandatory_keys", "no_async_loading", "no_multi",
                                      "movablekeys", "allow_busy"};
    std::vector<std::string> set;
    for (size_t bit = 0; bit < names.size(); ++bit) {
        if (spec.has(1U << bit))
            set.emplace_back(names[bit]);
    }
    return set;
}

std::vector<std::string> categoriesOf(const CommandSpec& spec) {
    std::vector<std::string> categories;
    const auto addIf = [&categories](bool holds, ByteView name) {
        if (holds && std::ranges::find(categories, join("@", name)) == categories.end())
            categories.push_back(join("@", name));
    };
    addIf(spec.has(Reads) && spec.group != "scripting", "read");
    addIf(spec.has(Writes), "write");
    addIf(!spec.group.empty(), spec.group);
    addIf(spec.has(Admin), "admin");
    addIf(true, spec.has(Fast) ? "fast" : "slow");
    addIf(spec.has(Blocking), "blocking");
    addIf(spec.has(Admin | Dangerous), "dangerous");
    return categories;
}

void describeCommand(Call& call, const CommandSpec& spec) {
    call.reply.array(10);
    call.reply.bulk(spec.name);
    call.reply.integer(spec.arity);
    replyStatuses(call, flagNames(spec));
    for (const int position : {spec.keys.first, spec.keys.last, spec.keys.step})
        call.reply.integer(position);
    replyStatuses(call, categoriesOf(spec));
    call.reply.set(0); // tips
    call.reply.set(0); // key specifications; COMMAND GETKEYS finds movable keys
    spec.subcommands.empty() ? call.reply.set(0) : call.reply.array(spec.subcommands.size());
    for (const CommandSpec* subcommand : spec.subcommands)
        describeCommand(call, *subcommand);
}

bool isTopLevel(const CommandSpec& spec) {
    return spec.name.find('|') == ByteView::npos;
}

size_t topLevelCount() {
    return static_cast<size_t>(std::ranges::count_if(allCommands(), isTopLevel));
}

void describeCommands(Call& call) {
    if (call.size() > 2) {
        call.reply.array(call.size() - 2);
        for (const ByteView name : call.words.subspan(2)) {
            const CommandSpec* spec = findCommand(name);
            spec ? describeCommand(call, *spec) : call.reply.nil();
        }
        return;
    }
    call.reply.array(topLevelCount());
    for (const CommandSpec& spec : allCommands()) {
        if (isTopLevel(spec))
            describeCommand(call, spec);
    }
}

void listCommandNames(Call& call) {
    const bool filters = call.size() == 5 && call.is(2, "filterby");
    if (call.size() > 2 &&
        !(filters && (call.is(3, "pattern") || call.is(3, "aclcat") || call.is(3, "module"))))
        syntaxError();
    std::vector<ByteView> names;
    for (const CommandSpec& spec : allCommands()) {
        if (!filters || (call.is(3, "pattern") && globMatches(lowerCase(call[4]), spec.name)) ||
            (call.is(3, "aclcat") && std::ranges::count(categoriesOf(spec), '@' + lowerCase(call[4])) > 0))
            names.push_back(spec.name);
    }
    call.replyStrings(names);
}

/// Empty also if the words are not what the command takes.
std::vector<ByteView> keysAmong(Words words, const KeyPositions& positions) {
    std::vector<ByteView> keys;
    const qint64 size = std::ssize(words);
    const qint64 last = positions.last < 0 ? size + positions.last : positions.last;
    for (qint64 i = positions.first; positions.step > 0 && i <= last; i += positions.step)
        keys.push_back(words[size_t(i)]);
    if (positions.countAt != 0) {
        const qint64 count = parseInteger(words[positions.countAt]).value_or(-1);
        if (count < 0 || count >= size - positions.countAt)
            return {};
        keys.insert(keys.end(), words.begin() + positions.countAt + 1,
                    words.begin() + positions.countAt + 1 + count);
    }
    for (size_t i = size_t(positions.last) + 1; !positions.keyword.empty() && i + 1 < words.size(); ++i) {
        if (isWord(words[i], positions.keyword) ||
            (positions.keyword == "store" && isWord(words[i], "storedist"))) {
            const Words rest = words.subspan(i + 1);
            keys.insert(keys.end(), rest.begin(),
                        rest.begin() + (positions.keyword == "store" ? 1 : std::ssize(rest) / 2));
            break;
        }
        if (isWord(words[i], "group"))
            i += 2;
        else if (isWord(words[i], "by") || isWord(words[i], "get"))
            ++i;
    }
    return keys;
}

template <bool withFlags>
void extractKeys(Call& call) {
    const Words words = call.words.subspan(2);
    const CommandSpec* spec = findCommand(words);
    if (!spec)
        fail("Invalid command specified");
    if ((spec->keys.step == 0 && !spec->has(MovableKeys)) || spec->has(Messaging))
        fail("The command has no key arguments");
    if (!spec->accepts(words.size()))
        fail("Invalid number of arguments specified for command");
    const std::vector<ByteView> keys = keysAmong(words, spec->keys);
    if (keys.empty() && !spec->has(NoMandatoryKeys))
        fail("Invalid arguments specified for command");
    call.reply.array(keys.size());
    for (const ByteView key : keys) {
        if (withFlags)
            call.reply.array(2);
        call.reply.bulk(key);
        if (withFlags)
            replyStatuses(call, {spec->has(Writes | MayWrite) ? "RW" : "RO"});
    }
}

} // namespace

CommandList introspectionCommands() {
    return {"connection",
            {
                {"command", -1, AnyTime, noKeys, describeCommands},
                {"command|info", -2, AnyTime, noKeys, describeCommands},
                {"command|count", 2, AnyTime, noKeys, [](Call& call) { call.replyCount(topLevelCount()); }},
                {"command|list", -2, AnyTime, noKeys, listCommandNames},
                {"command|getkeys", -4, AnyTime, noKeys, extractKeys<false>},
                {"command|getkeysandflags", -4, AnyTime, noKeys, extractKeys<true>},
            }};
}

} // namespace keyscope::embedded
