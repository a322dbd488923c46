// The commands that look at a keyspace, and those that move keys.
#include "app/cli/flags/parser.h"
#include "engine/base/output_file.h"
#include "engine/base/units.h"
#include "engine/features/analysis/traffic.h"
#include "engine/formats/text/csv.h"

namespace keyscope::cli {

void Parser::addAnalyze() {
    CLI::App* app = addCommand(m_app, "analyze", Text::tr("Find what takes the memory, and what is wrong"),
                               Command::Analyze);
    addSourceAndSelection(app);
    Arguments::Analyzing& analyzing = m_arguments.analyzing;
    addFlag(app, "--quick", analyzing.sampled, Text::tr("Estimate from a sample of 10,000 keys"));
    addFlag(app, "--lengths", analyzing.allLengths,
            Text::tr("Ask every key for its length, which counts as an access"));
    addText(
        app, "--traffic", "DURATION",
        Text::tr("Then run MONITOR for this long, such as 10s, and count each pattern's reads and writes"),
        [&analyzing](const QString& text) {
            analyzing.traffic = checked("--traffic", parseDuration(text));
            if (analyzing.traffic > longestTrafficSample)
                throw usageError(
                    "--traffic",
                    Text::tr("The sample can take %1 at most.").arg(formatDuration(longestTrafficSample)));
        });
    addPath(app, "--html", Text::tr("Also write the report as one page"), analyzing.html);
    addPath(app, "--csv", Text::tr("Also write it as a table"), analyzing.csv);
    addPath(app, "--save", Text::tr("Also write it as JSON, for a later --compare"), analyzing.save);
    addPath(app, "--compare", Text::tr("Show what has grown since this saved analysis"), analyzing.compare);
}

void Parser::addWriteFlags(CLI::App* app) {
    addFlag(app, "--preview", m_arguments.preview, Text::tr("Only count the keys and the conflicts"));
    addFlag(app, "--replace", m_arguments.replace,
            Text::tr("Move keys that are in the way to the trash; without this they stay"));
    addFlag(app, "--revive", m_arguments.revive,
            Text::tr("Write keys that have expired since, without an expiry"));
    PrefixChange& change = m_arguments.prefixChange;
    addText(app, "--from-prefix", "TEXT", Text::tr("Take this off the start of names"),
            [&change](const QString& text) { change.from = unescapeText(text); });
    addText(app, "--to-prefix", "TEXT", Text::tr("Put this in its place, or before every name"),
            [&change](const QString& text) { change.to = unescapeText(text); });
    addUnlock(app);
    addBrakes(app);
}

void Parser::addExport() {
    CLI::App* app = addCommand(m_app, "export", Text::tr("Write keys to a file"), Command::Export);
    addSourceAndSelection(app);
    ImportFile& file = m_arguments.file;
    addPath(app, "FILE",
            Text::tr("Ends in .rdb, .jsonl, .resp or .csv, and then .gz or .zst if it is to be compressed; - "
                     "for standard output"),
            file.path)
        ->required()
        ->type_name("");
    addChoice(app, "--format", formatNames.first(exportedFormats),
              Text::tr("In place of the extension; jsonl for standard output"),
              [&file](int index) { file.format = static_cast<FileFormat>(index); });
}

void Parser::addColumnFlags(CLI::App* app, ImportFile& file) {
    const QString roles = columnRoleNames.join(", ");
    addText(app, "--column", "NAME=ROLE",
            Text::tr("What a column holds, by its heading or number: %1; can be repeated").arg(roles),
            [&file, roles](const QString& text) {
                const qsizetype role = columnRoleNames.indexOf(text.section('=', -1).trimmed().toLower());
                if (role < 0 || !text.contains('='))
                    throw usageError(
                        "--column",
                        Text::tr("Write NAME=ROLE, such as timeout=ttl. The roles are %1.").arg(roles));
                file.roles.insert(headingKey(view(text.section('=', 0, -2).toUtf8())),
                                  static_cast<ColumnRole>(role));
            })
        ->trigger_on_parse();
    addChoice(app, "--header", {"yes", "no"}, Text::tr("Whether a table's first row holds headings"),
              [&file](int index) { file.hasHeader = static_cast<ImportFile::Answer>(index + 1); });
    addChoice(app, "--escapes", {"yes", "no"},
              Text::tr("Whether \\xNN in a cell is a byte; by default only in a table that Keyscope wrote"),
              [&file](int index) { file.hasEscapes = static_cast<ImportFile::Answer>(index + 1); });
    addFlag(app, "--keep-total", file.keepsTotal,
            Text::tr("Import a last row that sums the others as a key too"));
}

void Parser::addImport() {
    CLI::App* app =
        addCommand(m_app, "import", Text::tr("Write the keys of a file to a source"), Command::Import);
    ImportFile& file = m_arguments.file;
    addPath(app, "FILE",
            Text::tr("RDB, AOF, JSON, RESP, CSV, commands or a key dump, plain or in gzip or zstd; - for "
                     "standard input"),
            file.path)
        ->required()
        ->type_name("");
    addAddress(app, "SOURCE", Text::tr("Where the keys go"))->required()->type_name("");
    addPace(app);
    addWriteFlags(app);
    addChoice(app, "--format", formatNames + QStringList{"json"},
              Text::tr("In place of what the content suggests"), [&file](int index) {
                  file.format =
                      index < formatNames.size() ? static_cast<FileFormat>(index) : FileFormat::JsonLines;
              });
    addColumnFlags(app, file);
    addEncoding(app);
    addChoice(app, "--dates", {"day-first", "month-first"},
              Text::tr("How a table writes dates such as 01/02/2030"),
              [&file](int index) { file.dateOrder = static_cast<ImportFile::DateOrder>(index + 1); });
    addChoice(app, "--expiry", {"remaining", "absolute"},
              Text::tr("What the third column of a key dump holds"),
              [&file](int index) { file.dumpExpiry = static_cast<ImportFile::DumpExpiry>(index + 1); });
    app->add_option("--from-db", file.database, Text::tr("Only this database of the file").toStdString())
        ->type_name("N")
        ->check(CLI::NonNegativeNumber);
}

void Parser::addCopyAndDiff() {
    const auto addTarget = [this](CLI::App* app, const QString& description) {
        addSourceAndSelection(app);
        addText(app, "TARGET", "", description, [this](const QString& text) {
            m_arguments.target = text;
        })->required();
        return app;
    };
    addWriteFlags(addTarget(addCommand(m_app, "copy", Text::tr("Copy keys to another source"), Command::Copy),
                            Text::tr("Where they go")));
    addTarget(addCommand(m_app, "diff", Text::tr("List the keys that are missing, extra or different"),
                         Command::Diff),
              Text::tr("What to compare them with"));
}

void Parser::addConnections() {
    CLI::App* app =
        m_app.add_subcommand("connections", Text::tr("Import or export saved connections").toStdString())
            ->require_subcommand(1);
    CLI::App* import = addCommand(
        *app, "import",
        Text::tr("From Keyscope, Redis Insight, Another Redis Desktop Manager, Tiny RDM, RESP.app or Zedis"),
        Command::ConnectionsImport);
    addPath(import, "FILE", Text::tr("What that program has exported"), m_arguments.file.path)
        ->required()
        ->type_name("");
    addFlag(import, "--preview", m_arguments.preview, Text::tr("Only list them"));
    addPath(addCommand(*app, "export", Text::tr("Without their secrets"), Command::ConnectionsExport), "FILE",
            Text::tr("- for standard output"), m_arguments.file.path)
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
