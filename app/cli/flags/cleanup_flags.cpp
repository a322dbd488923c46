// The commands that list and clean up keys, and serve.
#include "app/cli/flags/parser.h"
#include "engine/base/units.h"

namespace keyscope::cli {

void Parser::addConfirmation(CLI::App* app) {
    addFlag(app, "--yes", m_arguments.confirmed, Text::tr("Do it; without this, only preview"));
    addUnlock(app);
    addBrakes(app);
}

void Parser::addBackupFlag(CLI::App* app) {
    app->add_flag_callback(
        "--no-backup", [this] { m_arguments.backup = false; },
        Text::tr("Keep nothing in the trash; there is no undo").toStdString());
}

void Parser::addDeletionFlags(CLI::App* app) {
    addFlag(app, "--drain", m_arguments.drain,
            Text::tr("Empty big collections piece by piece instead of UNLINK"));
    addFlag(app, "--detach", m_arguments.detach,
            Text::tr("Rename a key that never stops changing, then copy and delete it"));
}

void Parser::addTrial(CLI::App* app) {
    const auto trial = [this]() -> TrialOptions& {
        return m_arguments.trial ? *m_arguments.trial : m_arguments.trial.emplace();
    };
    auto* share =
        addText(app, "--trial", "PERCENT",
                Text::tr("Delete only a random share, such as 1%, and report whether clients still ask for "
                         "those keys"),
                [trial](const QString& text) { trial().share = checked("--trial", parsePercent(text)); })
            ->excludes("--no-backup");
    addText(app, "--observe", "DURATION", Text::tr("How long to watch after a trial; 60s unless given"),
            [trial](const QString& text) { trial().observation = checked("--observe", parseDuration(text)); })
        ->needs(share);
}

void Parser::addScan() {
    addSourceAndSelection(addCommand(m_app, "scan", Text::tr("List keys"), Command::Scan));
}

void Parser::addDelete() {
    CLI::App* app =
        addCommand(m_app, "delete", Text::tr("Delete keys, with a backup in the trash"), Command::Delete);
    addSourceAndSelection(app);
    addConfirmation(app);
    addBackupFlag(app);
    addDeletionFlags(app);
    addTrial(app);
}

void Parser::addExpire() {
    CLI::App* app =
        addCommand(m_app, "expire", Text::tr("Set or remove the TTL of keys, with a backup in the trash"),
                   Command::Expire);
    addSourceAndSelection(app);
    addConfirmation(app);
    addBackupFlag(app);
    auto* in = addText(app, "--in", "DURATION", Text::tr("The TTL, such as 2h"), [this](const QString& text) {
        m_arguments.expireIn = checked("--in", parseDuration(text));
    });
    addText(app, "--jitter", "DURATION", Text::tr("Add a random part of this to each TTL"),
            [this](const QString& text) { m_arguments.jitter = checked("--jitter", parseDuration(text)); })
        ->needs(in);
    addFlag(app, "--persist", m_persist, Text::tr("Remove the TTL"))->excludes(in);
}

void Parser::addTrash() {
    CLI::App* trash =
        m_app.add_subcommand("trash", Text::tr("List, restore, resume or purge operations").toStdString())
            ->require_subcommand(1);
    const auto addId = [this](CLI::App* app) {
        addText(app, "ID", "", Text::tr("An operation's trash_id"), [this](const QString& id) {
            m_arguments.trashId = id;
        })->required();
        return app;
    };
    addCommand(*trash, "list", Text::tr("List the operations, newest first"), Command::TrashList);
    addId(addCommand(*trash, "purge", Text::tr("Erase an operation's backup"), Command::TrashPurge));

    CLI::App* restore =
        addId(addCommand(*trash, "restore", Text::tr("Undo an operation; keys that exist are skipped"),
                         Command::TrashRestore));
    addAddress(restore, "--to",
               Text::tr("Restore to this server instead, or give the login for the original one"));
    addPace(restore);
    addUnlock(restore);
    addBrakes(restore);
    auto* replace = addFlag(restore, "--replace", m_arguments.replace,
                            Text::tr("Move keys that are in the way to the trash"));
    addFlag(restore, "--rename", m_arguments.rename,
            Text::tr("Restore under a new name if the name is in use"))
        ->excludes(replace);
    addFlag(restore, "--revive", m_arguments.revive,
            Text::tr("Bring keys that have expired since back, without an expiry"));

    CLI::App* resume = addId(addCommand(*trash, "resume", Text::tr("Do the rest of an interrupted operation"),
                                        Command::TrashResume));
    addAddress(resume, "--to", Text::tr("Log in this way, and go on even if it seems to be another server"));
    addPace(resume);
    addConfirmation(resume);
    addDeletionFlags(resume);
}

void Parser::addServe() {
    CLI::App* app = addCommand(
        m_app, "serve", Text::tr("Let other programs use the embedded keyspace over TCP"), Command::Serve);
    Arguments::Serving& serving = m_arguments.serving;
    app->add_option("--port", serving.listen.port,
                    Text::tr("6379 unless given; 0 picks a free one").toStdString())
        ->type_name("N");
    addPath(app, "--dir", Text::tr("Keep the data here instead of in the window's keyspace"), serving.folder)
        ->type_name("DIR");
    addText(app, "--bind", "ADDRESS", Text::tr("127.0.0.1 unless given; any but loopback needs a password"),
            [&serving](const QString& address) { serving.listen.address = address; });
    addText(app, "--requirepass", "PASSWORD", Text::tr("What clients must give to AUTH"),
            [&serving](const QString& password) { serving.listen.password = password.toUtf8(); })
        ->envname("KEYSCOPE_SERVE_PASSWORD");
    addText(app, "--appendfsync", "everysec|always|no", Text::tr("How often the log is synced to the disk"),
            [&serving](const QString& policy) {
                if (!QStringList{"everysec", "always", "no"}.contains(policy))
                    throw usageError("--appendfsync", Text::tr("Choose everysec, always or no."));
                serving.fsync = policy.toUtf8();
            });
}

} // namespace keyscope::cli
