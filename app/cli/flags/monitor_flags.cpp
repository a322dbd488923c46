// The commands that watch a server, and look into its past.
#include "app/cli/flags/parser.h"
#include "engine/base/glob.h"
#include "engine/base/units.h"

namespace keyscope::cli {

void Parser::addWatch() {
    CLI::App* app =
        addCommand(m_app, "watch", Text::tr("Print keyspace notifications as they come"), Command::Watch);
    addAddress(app, "SOURCE", Text::tr("What to watch"))->required()->type_name("");
    Arguments::Watching& watching = m_arguments.watching;
    addText(app, "--match", "GLOB", Text::tr("Only keys that match this; can be repeated"),
            [&watching](const QString& text) { watching.patterns.push_back(globFromText(text)); })
        ->trigger_on_parse();
    auto* enable = addFlag(app, "--enable", watching.enable,
                           Text::tr("Turn the server's notifications on, and put that back at the end"));
    addFlag(app, "--all-databases", watching.allDatabases, Text::tr("Not only the database of SOURCE"));
    addFlag(app, "--tracking", watching.tracking,
            Text::tr("Use CLIENT TRACKING, which needs no CONFIG but gives only names, of all databases"))
        ->excludes(enable);
    addUnlock(app);
}

void Parser::addHealth() {
    const auto add = [this](const char* name, const QString& description, Command command) {
        CLI::App* app = addCommand(m_app, name, description, command);
        addAddress(app, "SOURCE", Text::tr("Which server"))->required()->type_name("");
        return app;
    };
    add("record", Text::tr("Keep the server's metrics and events, and print its alerts, until Ctrl+C"),
        Command::Record);
    add("check", Text::tr("Print the alerts that hold now; the exit code is 1 if there are any"),
        Command::Check);

    CLI::App* app = add("history", Text::tr("Print what has been recorded of a server"), Command::History);
    Arguments::Recalling& recalling = m_arguments.recalling;
    auto* since = addText(
        app, "--since", "DURATION", Text::tr("How far back, such as 10m; 1h unless given"),
        [&recalling](const QString& text) { recalling.since = checked("--since", parseDuration(text)); });
    auto* csv =
        addPath(app, "--csv", Text::tr("Save the rows as a table; - for standard output"), recalling.csv);
    auto* events = addFlag(app, "--events", recalling.events,
                           Text::tr("Slow commands, restarts, alerts and the like, in place of the samples"));
    addFlag(app, "--erase", recalling.erase, Text::tr("Erase all of this server's history"))
        ->excludes(since, csv, events);
}

void Parser::addRewind() {
    CLI::App* app = addCommand(m_app, "rewind", Text::tr("List the flushes and mass deletions in an AOF"),
                               Command::Rewind);
    addText(app, "PATH", "", Text::tr("An AOF, its folder or its manifest. It is only read"),
            [this](const QString& text) { m_arguments.source = text; })
        ->required();
}

} // namespace keyscope::cli
