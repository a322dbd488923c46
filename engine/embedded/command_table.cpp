#include "engine/embedded/command_table.h"

#include <unordered_map>

namespace keyscope::embedded {
namespace {

using Table = std::unordered_map<ByteView, CommandSpec>;

Table buildTable() {
    Table table;
    for (const auto group :
         {hashCommands, keyCommands, listCommands, pubSubCommands, scanCommands, serverCommands, setCommands,
          sortedSetCommands, streamCommands, streamGroupCommands, stringCommands, transactionCommands}) {
        for (const CommandSpec& spec : group()) {
            table.emplace(spec.name, spec);
            if (const size_t bar = spec.name.find('|'); bar != ByteView::npos)
                table.emplace(spec.name.substr(0, bar), CommandSpec{spec.name.substr(0, bar), -2});
        }
    }
    return table;
}

constexpr size_t longestQuote = 128;

std::string quotable(ByteView word, size_t limit = longestQuote) {
    return std::string(word.substr(0, std::min(limit, word.find('\0'))));
}

[[noreturn]] void unknownCommand(const Call& call) {
    std::string arguments;
    for (size_t i = 1; i < call.size() && arguments.size() < longestQuote; ++i)
        arguments += '\'' + quotable(call[i], longestQuote - arguments.size()) + "' ";
    throw CommandError("ERR unknown command '" + quotable(call[0]) +
                       "', with args beginning with: " + arguments);
}

} // namespace

const CommandSpec* findCommand(ByteView name) {
    static const Table table = buildTable();
    const auto found = table.find(lowerCase(name));
    return found == table.end() ? nullptr : &found->second;
}

const CommandSpec& resolveCommand(const Call& call) {
    const CommandSpec* spec = findCommand(call[0]);
    if (!spec || spec->name.find('|') != ByteView::npos)
        unknownCommand(call);
    if (!spec->run && call.size() > 1) {
        spec = findCommand((std::string(spec->name) + '|').append(call[1]));
        if (!spec)
            throw CommandError("ERR unknown subcommand '" + quotable(call[1]) + "'. Try " +
                               toBytes(call[0]).toUpper().toStdString() + " HELP.");
    }
    const auto words = static_cast<int>(call.size());
    if (spec->arity > 0 ? words != spec->arity : words < -spec->arity)
        arityError(spec->name);
    return *spec;
}

} // namespace keyscope::embedded
