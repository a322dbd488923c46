// The commands that list and clean up keys, and serve.
#include "app/cli/flags/parser.h"
#include "engine/core/units.h"

namespace keyscope::cli {

void Parser::addConfirmation(CLI::App* app) {
    app->add_flag("--yes", m_arguments.confirmed, "Do it; without this, only preview");
    addUnlock(app);
}

void Parser::addBackupFlag(CLI::App* app) {
    app->add_flag_callback(
        "--no-backup", [this] { m_arguments.backup = false; }, "Keep nothing in the trash; there is no undo");
}

void Parser::addDeletionFlags(CLI::App* app) {
    app->add_flag("--drain", m_arguments.drain, "Empty big collections piece by piece instead of UNLINK");
    app->add_flag("--detach", m_arguments.detach,
                  "Rename a key that never stops changing, then copy and delete it");
}

void Parser::addScan() {
    addSourceAndSelection(addCommand(m_app, "scan", "List keys", Command::Scan));
}

void Parser::addDelete() {
    CLI::App* app = addCommand(m_app, "delete", "Delete keys, with a backup in the trash", Command::Delete);
    addSourceAndSelection(app);
    addConfirmation(app);
    addBackupFlag(app);
    addDeletionFlags(app);
}

void Parser::addExpire() {
    CLI::App* app = addCommand(m_app, "expire", "Set or remove the TTL of keys, with a backup in the trash",
                               Command::Expire);
    addSourceAndSelection(app);
    addConfirmation(app);
    addBackupFlag(app);
    auto* in = addText(app, "--in", "DURATION", "The TTL, such as 2h", [this](const QString& text) {
        m_arguments.expireIn = checked("--in", parseDuration(text));
    });
    addText(app, "--jitter", "DURATION", "Add a random part of this to each TTL",
            [this](const QString& text) { m_arguments.jitter = checked("--jitter", parseDuration(text)); })
        ->needs(in);
    app->add_flag("--persist", m_persist, "Remove the TTL")->excludes(in);
}

void Parser::addTrash() {
    CLI::App* trash =
        m_app.add_subcommand("trash", "List, restore, resume or purge operations")->require_subcommand(1);
    const auto addId = [this](CLI::App* app) {
        addText(app, "ID", "", "An operation's trash_id", [this](const QString& id) {
            m_arguments.trashId = id;
        })->required();
        return app;
    };
    addCommand(*trash, "list", "List the operations, newest first", Command::TrashList);
    addId(addCommand(*trash, "purge", "Erase an operation's backup", Command::TrashPurge));

    CLI::App* restore = addId(addCommand(*trash, "restore", "Undo an operation; keys that exist are skipped",
                                         Command::TrashRestore));
    addAddress(restore, "--to", "Restore there instead, or log in this way");
    addPace(restore);
    addUnlock(restore);
    auto* replace =
        restore->add_flag("--replace", m_arguments.replace, "Move keys that are in the way to the trash");
    restore->add_flag("--rename", m_arguments.rename, "Restore beside keys that are in the way")
        ->excludes(replace);
    restore->add_flag("--revive", m_arguments.revive,
                      "Bring keys that have expired since back, without an expiry");

    CLI::App* resume =
        addId(addCommand(*trash, "resume", "Do the rest of an interrupted operation", Command::TrashResume));
    addAddress(resume, "--to", "Log in this way");
    addPace(resume);
    addConfirmation(resume);
    addDeletionFlags(resume);
}

void Parser::addServe() {
    CLI::App* app =
        addCommand(m_app, "serve", "Let other programs use the embedded keyspace over TCP", Command::Serve);
    Arguments::Serving& serving = m_arguments.serving;
    app->add_option("--port", serving.listen.port, "6379 unless given; 0 picks a free one")->type_name("N");
    addText(app, "--dir", "DIR", "Keep the data here instead of in the window's keyspace",
            [&serving](const QString& path) {
                if (path.isEmpty())
                    throw CLI::ValidationError("--dir", "The path is empty.");
                serving.folder = path;
            });
    addText(app, "--bind", "ADDRESS", "127.0.0.1 unless given; any but loopback needs a password",
            [&serving](const QString& address) { serving.listen.address = address; });
    addText(app, "--requirepass", "PASSWORD", "What clients must give to AUTH",
            [&serving](const QString& password) { serving.listen.password = password.toUtf8(); })
        ->envname("KEYSCOPE_SERVE_PASSWORD");
    addText(app, "--appendfsync", "everysec|always|no", "How often the log is synced to the disk",
            [&serving](const QString& policy) {
                if (!QStringList{"everysec", "always", "no"}.contains(policy))
                    throw CLI::ValidationError("--appendfsync", "Choose everysec, always or no.");
                serving.fsync = policy.toUtf8();
            });
}

} // namespace keyscope::cli
