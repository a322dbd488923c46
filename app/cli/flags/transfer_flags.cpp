// The commands that look at a keyspace, and those that move keys.
#include "app/cli/flags/parser.h"
#include "engine/core/glob.h"
#include "engine/core/output_file.h"

namespace keyscope::cli {

void Parser::addWatch() {
    CLI::App* app = addCommand(m_app, "watch", "Print keyspace notifications as they come", Command::Watch);
    addAddress(app, "SOURCE", "What to watch")->required()->type_name("");
    Arguments::Watching& watching = m_arguments.watching;
    addText(app, "--match", "GLOB", "Only keys that match this; can be repeated",
            [&watching](const QString& text) { watching.patterns.push_back(globFromText(text)); })
        ->trigger_on_parse();
    app->add_flag("--enable", watching.enable,
                  "Turn the server's notifications on, and put that back at the end");
    app->add_flag("--all-databases", watching.allDatabases, "Not only the database of SOURCE");
    addUnlock(app);
}

void Parser::addAnalyze() {
    CLI::App* app =
        addCommand(m_app, "analyze", "Find what takes the memory, and what is wrong", Command::Analyze);
    addSourceAndSelection(app);
    Arguments::Analyzing& analyzing = m_arguments.analyzing;
    app->add_flag("--quick", analyzing.sampled, "Estimate from a sample of 10,000 keys");
    app->add_flag("--lengths", analyzing.allLengths,
                  "Ask every key for its length, which counts as an access");
    addPath(app, "--html", "Also write the report as one page", analyzing.html);
    addPath(app, "--csv", "Also write it as a table", analyzing.csv);
    addPath(app, "--save", "Also write it as JSON, for a later --compare", analyzing.save);
    addPath(app, "--compare", "Show what has grown since this saved analysis", analyzing.compare);
}

void Parser::addWriteFlags(CLI::App* app) {
    app->add_flag("--preview", m_arguments.preview, "Only count the keys and the conflicts");
    app->add_flag("--replace", m_arguments.replace,
                  "Move keys that are in the way to the trash; without this they stay");
    app->add_flag("--revive", m_arguments.revive, "Write keys that have expired since, without an expiry");
    PrefixChange& change = m_arguments.prefixChange;
    addText(app, "--from-prefix", "TEXT", "Take this off the start of names",
            [&change](const QString& text) { change.from = unescapeText(text); });
    addText(app, "--to-prefix", "TEXT", "Put this in its place, or before every name",
            [&change](const QString& text) { change.to = unescapeText(text); });
    addUnlock(app);
}

void Parser::addExport() {
    CLI::App* app = addCommand(m_app, "export", "Write keys to a file", Command::Export);
    addSourceAndSelection(app);
    ImportFile& file = m_arguments.file;
    addPath(app, "FILE", "Ends in .rdb, .jsonl, .resp or .csv; - for standard output", file.path)
        ->required()
        ->type_name("");
    addChoice(app, "--format", formatNames.first(exportedFormats),
              "In place of the extension; jsonl for standard output",
              [&file](int index) { file.format = static_cast<FileFormat>(index); });
}

void Parser::addImport() {
    CLI::App* app = addCommand(m_app, "import", "Write the keys of a file to a source", Command::Import);
    ImportFile& file = m_arguments.file;
    addPath(app, "FILE", "RDB, AOF, JSON Lines, RESP, CSV, commands or a key dump; - for standard input",
            file.path)
        ->required()
        ->type_name("");
    addAddress(app, "SOURCE", "Where the keys go")->required()->type_name("");
    addPace(app);
    addWriteFlags(app);
    addChoice(app, "--format", formatNames, "In place of what the content suggests",
              [&file](int index) { file.format = static_cast<FileFormat>(index); });
    addEncoding(app);
    addChoice(app, "--dates", {"day-first", "month-first"}, "How a table writes dates such as 01/02/2030",
              [&file](int index) { file.dateOrder = static_cast<ImportFile::DateOrder>(index + 1); });
    addChoice(app, "--expiry", {"remaining", "absolute"}, "What the third column of a key dump holds",
              [&file](int index) { file.dumpExpiry = static_cast<ImportFile::DumpExpiry>(index + 1); });
    app->add_option("--from-db", file.database, "Only this database of the file")
        ->type_name("N")
        ->check(CLI::NonNegativeNumber);
}

void Parser::addCopyAndDiff() {
    const auto addTarget = [this](CLI::App* app, const char* description) {
        addSourceAndSelection(app);
        addText(app, "TARGET", "", description, [this](const QString& text) {
            m_arguments.target = text;
        })->required();
        return app;
    };
    addWriteFlags(
        addTarget(addCommand(m_app, "copy", "Copy keys to another source", Command::Copy), "Where they go"));
    addTarget(addCommand(m_app, "diff", "List the keys that are missing, extra or different", Command::Diff),
              "What to compare them with");
}

void Parser::addConnections() {
    CLI::App* app =
        m_app.add_subcommand("connections", "Import or export saved connections")->require_subcommand(1);
    CLI::App* import =
        addCommand(*app, "import",
                   "From Keyscope, Redis Insight, Another Redis Desktop Manager, Tiny RDM, RESP.app or Zedis",
                   Command::ConnectionsImport);
    addPath(import, "FILE", "What that program has exported", m_arguments.file.path)
        ->required()
        ->type_name("");
    import->add_flag("--preview", m_arguments.preview, "Only list them");
    addPath(addCommand(*app, "export", "Without their secrets", Command::ConnectionsExport), "FILE",
            "- for standard output", m_arguments.file.path)
        ->required()
        ->type_name("");
}

void Parser::finishExport() {
    ImportFile& file = m_arguments.file;
    if (m_arguments.command == Command::Export && !file.format)
        file.format =
            file.path == standardStream ? FileFormat::JsonLines : checked("FILE", formatToWrite(file.path));
}

} // namespace keyscope::cli
