#include "engine/embedded/server/command_table.h"

#include "engine/embedded/data/dict.h"
#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

constexpr size_t longestCommandName = 32;

void listSubcommands(Call& call) {
    const ByteView name = call.spec.name.substr(0, call.spec.name.find('|'));
    const auto& subcommands = findCommand(name)->subcommands;
    call.reply.array(1 + subcommands.size());
    call.reply.status(upperCase(name) + " <subcommand> [<arg> [value] [opt] ...]. Subcommands are:");
    for (const CommandSpec* each : subcommands)
        call.reply.status(upperCase(each->name.substr(name.size() + 1)));
}

struct CommandTable {
    std::vector<CommandSpec> specs;
    Dict<size_t> indexes;
    std::deque<std::string> helpNames;

    CommandTable() {
        for (const auto list : {bitCommands,
                                bitFieldCommands,
                                clientCommands,
                                configCommands,
                                connectionCommands,
                                databaseCommands,
                                expiryCommands,
                                geoCommands,
                                geoSearchCommands,
                                hashCommands,
                                hashExpiryCommands,
                                hyperLogLogCommands,
                                infoCommands,
                                introspectionCommands,
                                keyCommands,
                                lcsCommands,
                                listCommands,
                                listPopCommands,
                                memoryCommands,
                                objectCommands,
                                pubSubCommands,
                                saveCommands,
                                scanCommands,
                                scriptCommands,
                                setCommands,
                                sortCommands,
                                sortedSetAlgebraCommands,
                                sortedSetCommands,
                                sortedSetRangeCommands,
                                streamClaimCommands,
                                streamCommands,
                                streamGroupCommands,
                                streamInfoCommands,
                                streamReadCommands,
                                stringCommands,
                                transactionCommands}) {
            const CommandList commands = list();
            for (const CommandSpec& spec : commands.commands)
                add(spec, commands.group);
        }
        for (const CommandSpec& spec : specs) {
            if (const size_t bar = spec.name.find('|'); bar != ByteView::npos)
                specs[indexes.find(spec.name.substr(0, bar))->value].subcommands.push_back(&spec);
        }
    }

    /// The first subcommand brings its container and a HELP with it.
    void add(CommandSpec spec, ByteView group) {
        if (spec.group.empty())
            spec.group = group;
        spec.index = specs.size();
        spec.flags |= spec.keys.countAt != 0 || !spec.keys.keyword.empty() ? MovableKeys : 0U;
        indexes.insert(spec.name).first->value = spec.index;
        specs.push_back(spec);

        const ByteView container = spec.name.substr(0, spec.name.find('|'));
        if (container == spec.name || indexes.find(join(container, "|help")))
            return;
        if (!indexes.find(container))
            add({container, -2}, {});
        add({helpNames.emplace_back(join(container, "|help")), 2, AnyTime, noKeys, listSubcommands}, group);
    }
};

const CommandTable& commandTable() {
    static const CommandTable table;
    return table;
}

/// What Redis 7.0 has and the embedded keyspace has not, if the name belongs to that.
ByteView leftOutFeature(const std::string& name) {
    static const std::vector<std::pair<ByteView, ByteView>> features{
        {"replication", " failover psync replconf replicaof slaveof sync wait "},
        {"cluster mode", " asking migrate restore-asking "},
        {"ACL", " acl "},
        {"modules", " module "},
        {"functions", " fcall fcall_ro function "},
        {"client-side caching", " client|caching client|getredir client|tracking client|trackinginfo "},
        {"command documentation", " command|docs "},
        {"debugging commands", " debug latency lolwut pfdebug pfselftest script|debug "},
        {"SHUTDOWN", " shutdown "},
    };
    for (const auto& [feature, names] : features) {
        if (name.find(' ') == std::string::npos && names.find(' ' + name + ' ') != ByteView::npos)
            return feature;
    }
    return {};
}

} // namespace

const std::vector<CommandSpec>& allCommands() {
    return commandTable().specs;
}

const CommandSpec* findCommand(ByteView name) {
    if (name.size() > longestCommandName)
        return nullptr;
    std::array<char, longestCommandName> lower;
    std::ranges::transform(name, lower.begin(), toLowerAscii);
    const auto* found = commandTable().indexes.find({lower.data(), name.size()});
    return found ? &allCommands()[found->value] : nullptr;
}

const CommandSpec* findCommand(Words words) {
    const CommandSpec* spec = words[0].find('|') == ByteView::npos ? findCommand(words[0]) : nullptr;
    if (!spec || spec->subcommands.empty() || words.size() == 1)
        return spec;
    const auto isNamed = [&](const CommandSpec* each) {
        return isWord(words[1], each->name.substr(spec->name.size() + 1));
    };
    const auto found = std::ranges::find_if(spec->subcommands, isNamed);
    return found == spec->subcommands.end() ? nullptr : *found;
}

std::string unknownCommandError(Words words) {
    constexpr size_t shown = 128;
    const std::string name = lowerCase(words[0].substr(0, shown));
    if (name == "cluster" || name == "readonly" || name == "readwrite")
        return "ERR This instance has cluster support disabled";
    const bool isContainer = words.size() > 1 && name.find('|') == std::string::npos && findCommand(name);
    const std::string start = join(isContainer ? "ERR unknown subcommand '" : "ERR unknown command '",
                                   quotable(words[isContainer ? 1 : 0], shown), "'");
    const ByteView feature =
        leftOutFeature(isContainer ? join(name, "|", lowerCase(words[1].substr(0, shown))) : name);
    if (!feature.empty())
        return join(start, ": the embedded keyspace leaves out ", feature);
    if (isContainer)
        return join(start, ". Try ", upperCase(name), " HELP.");
    std::string arguments;
    for (size_t i = 1; i < words.size() && arguments.size() < shown; ++i)
        arguments += join("'", quotable(words[i], shown - arguments.size()), "' ");
    return join(start, ", with args beginning with: ", arguments);
}

} // namespace keyscope::embedded
