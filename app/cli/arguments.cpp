#include "app/cli/arguments.h"

#include "app/cli/output.h"
#include "engine/core/glob.h"
#include "engine/core/units.h"
#include "engine/core/version.h"

#include <CLI/CLI.hpp>
#include <QRegularExpression>

#include <algorithm>

namespace keyscope::cli {
namespace {

using Command = Arguments::Command;

/// A converted value, or the end of the parse.
template <typename T>
T checked(const std::string& flag, const Result<T>& result) {
    if (!result)
        throw CLI::ValidationError(flag, result.error().message.toStdString());
    return *result;
}

/// The arguments last to first, as CLI11 wants them, with `--key a b` spelled as `--key a --key b`.
/// Its own options with many values would read the name "[a,b]" as the two names a and b.
std::vector<std::string> wordsForParser(int argc, char** argv) {
    std::vector<std::string> words;
    for (int i = 1; i < argc; ++i) {
        if (words.size() >= 2 && words[words.size() - 2] == "--key" && argv[i][0] != '-')
            words.emplace_back("--key");
        words.emplace_back(argv[i]);
    }
    std::ranges::reverse(words);
    return words;
}

class Parser {
public:
    Parser() {
        m_app.require_subcommand(1);
        m_app.set_version_flag("--version", version());
        m_app.footer(
            "SOURCE is redis://[user[:password]@]host[:port][/db], rediss://..., unix://path, the name of\n"
            "a saved connection, the path of an RDB or AOF file or AOF folder, or embedded. REDISCLI_AUTH\n"
            "can hold the password, and KEYSCOPE_SENTINEL_AUTH that of the sentinels; on a terminal, a\n"
            "missing one is asked for.\n"
            "Write any byte in a name as \\xNN. Exit codes: 0 done, 1 failed or partly done, 2 wrong usage.");
        addScan();
        addDelete();
        addExpire();
        addTrash();
        addServe();
    }

    std::variant<Arguments, ExitCode> parse(int argc, char** argv) {
        try {
            m_app.parse(wordsForParser(argc, argv));
            finishSelection();
        } catch (const CLI::ParseError& error) {
            if (error.get_exit_code() == 0)
                return m_app.exit(error) == 0 ? Succeeded : Failed;
            printError(withoutPasswords(QString::fromUtf8(error.what())) + '\n' +
                       Text::tr("Run with --help for the usage."));
            return WrongUsage;
        }
        return m_arguments;
    }

private:
    static QString withoutPasswords(QString message) {
        return message.replace(QRegularExpression(R"(://\S*@)"), "://");
    }

    CLI::App* addCommand(CLI::App& parent, const char* name, const char* description, Command command) {
        CLI::App* app = parent.add_subcommand(name, description);
        app->callback([this, command] { m_arguments.command = command; });
        app->add_flag("--json", m_arguments.json, "Print one JSON object per line");
        return app;
    }

    CLI::Option* addText(CLI::App* app, const char* flag, const char* valueName, const char* description,
                         std::function<void(const QString&)> take) {
        return app
            ->add_option_function<std::string>(
                flag,
                [take = std::move(take)](const std::string& text) { take(QString::fromStdString(text)); },
                description)
            ->type_name(valueName);
    }

    CLI::Option* addAddress(CLI::App* app, const char* flag, const char* description) {
        CLI::Option* option = addText(app, flag, "SOURCE", description,
                                      [this](const QString& text) { m_arguments.source = text; });
        addReachOptions(app);
        return option;
    }

    void addReachOptions(CLI::App* app) {
        ReachOptions& reach = m_arguments.reach;
        const auto add = [&](const char* flag, const char* valueName, const char* description,
                             const std::function<void(const QString&)>& take) {
            return addText(app, flag, valueName, description, take)->group("Connection");
        };
        const auto into = [](QString& setting) {
            return [&setting](const QString& text) { setting = text; };
        };
        const auto addFlag = [app](const char* flag, const char* description, bool& setting, bool value) {
            app->add_flag_callback(
                   flag, [&setting, value] { setting = value; }, description)
                ->group("Connection");
        };

        add("--user", "NAME", "The ACL user",
            [&reach](const QString& name) { reach.user = unescapeText(name); });
        addFlag("--askpass", "Ask for the password on the terminal", reach.asksForPassword, true);
        addFlag("--tls", "Use TLS, as rediss:// and each of the next flags do", reach.tls.enabled, true);
        add("--cacert", "FILE", "Trust this authority instead of the system's", into(reach.tls.caFile));
        add("--cert", "FILE", "The client certificate", into(reach.tls.certificateFile));
        add("--cert-key", "FILE", "Its private key", into(reach.tls.keyFile));
        add("--sni", "NAME", "The name to send, and to expect in the certificate",
            into(reach.tls.serverName));
        addFlag("--insecure", "Do not verify the server's certificate", reach.tls.verify, false);
        add("--ssh", "HOST", "Go through this SSH alias or [user@]host[:port]", into(reach.ssh.destination));
        add("--ssh-key", "FILE", "The SSH key", into(reach.ssh.identityFile));
        add("--ssh-jump", "HOSTS", "Jump hosts, as for ssh -J", into(reach.ssh.jumpHosts));
        add("--ssh-config", "FILE", "In place of ~/.ssh/config", into(reach.ssh.configFile));
        add("--sentinel", "MASTER", "SOURCE is a sentinel; use the master of this name",
            [&reach](const QString& name) { reach.sentinel.master = unescapeText(name); });
        add("--sentinel-user", "NAME", "The ACL user on the sentinels",
            [&reach](const QString& name) { reach.sentinel.user = unescapeText(name); });
        add("--other-sentinel", "HOST:PORT", "Another sentinel to try; can be repeated",
            [&reach](const QString& text) {
                reach.sentinel.others
                    << checked("--other-sentinel", parseEndpoint(text, defaultSentinelPort));
            })
            ->trigger_on_parse();
        add("--map", "FROM=TO", "Reach a node that announces FROM at TO; can be repeated",
            [&reach](const QString& text) { reach.detours << checked("--map", parseDetour(text)); })
            ->trigger_on_parse();
        add("--alias", "COMMAND=NAME", "The server's name for a renamed command; can be repeated",
            [&reach](const QString& text) {
                const auto [command, alias] = checked("--alias", parseAlias(text));
                reach.aliases.insert(command, alias);
            })
            ->trigger_on_parse();
    }

    void addPace(CLI::App* app) {
        addText(app, "--pace", "gentle|normal|fast", "How much of the server's time each batch may take",
                [this](const QString& text) {
                    const qsizetype index = paceNames.indexOf(text.toLower());
                    if (index < 0)
                        throw CLI::ValidationError("--pace", "Choose gentle, normal or fast.");
                    m_arguments.pace = static_cast<Pace>(index);
                });
    }

    void addSourceAndSelection(CLI::App* app) {
        addAddress(app, "SOURCE", "Where the keys are")->required()->type_name("");
        addPace(app);
        FactFilter& filter = m_arguments.selection.filter;

        const auto addNames = [app](const char* flag, const char* valueName, const char* description,
                                    std::vector<std::string>& names) {
            return app
                ->add_option(
                    flag,
                    [&names](const CLI::results_t& given) {
                        names = given;
                        return true;
                    },
                    description)
                ->type_name(valueName)
                ->take_all()
                ->group("Selection");
        };
        addNames("--key", "NAME...", "These very names, never patterns", m_names);
        addNames("--prefix", "TEXT", "Names that start with this", m_prefixes);
        addNames("--match", "GLOB", "Names that match this", m_patterns);
        addText(app, "--keys-from", "FILE", "The names in this file, one per line",
                [this](const QString& path) {
                    m_arguments.keyFile = path;
                    if (path.isEmpty())
                        throw CLI::ValidationError("--keys-from", "The path is empty.");
                })
            ->group("Selection");
        addText(app, "--type", "TYPE", "Only string, hash, list, set, zset, stream, or a module's type",
                [&filter](const QString& text) {
                    constexpr qsizetype moduleTypeLength = 9;
                    filter.type = text.toUtf8();
                    if (keyTypeFromName(view(filter.type.toLower())) == KeyType::Module &&
                        filter.type.size() != moduleTypeLength && filter.type != "array")
                        throw CLI::ValidationError("--type",
                                                   "Choose string, hash, list, set, zset or stream, or give "
                                                   "a module's type as TYPE reports it.");
                })
            ->group("Selection");
        app->add_flag_callback(
               "--no-ttl", [&filter] { filter.ttl = FactFilter::Ttl::None; }, "Only keys that never expire")
            ->group("Selection");
        addText(
            app, "--larger-than", "SIZE", "Only keys that take more memory, such as 10kb",
            [&filter](const QString& text) { filter.largerThan = checked("--larger-than", parseSize(text)); })
            ->group("Selection");
        addText(
            app, "--idle-for", "DURATION", "Only keys not used for this long, such as 30d",
            [&filter](const QString& text) { filter.idleFor = checked("--idle-for", parseDuration(text)); })
            ->group("Selection");
    }

    void addUnlock(CLI::App* app) {
        app->add_flag("--unlock", m_arguments.unlock,
                      "Allow changes on a source that is marked as production");
    }

    void addConfirmation(CLI::App* app) {
        app->add_flag("--yes", m_arguments.confirmed, "Do it; without this, only preview");
        addUnlock(app);
    }

    void addBackupFlag(CLI::App* app) {
        app->add_flag_callback(
            "--no-backup", [this] { m_arguments.backup = false; },
            "Keep nothing in the trash; there is no undo");
    }

    void addDeletionFlags(CLI::App* app) {
        app->add_flag("--drain", m_arguments.drain, "Empty big collections piece by piece instead of UNLINK");
        app->add_flag("--detach", m_arguments.detach,
                      "Rename a key that never stops changing, then copy and delete it");
    }

    void addScan() { addSourceAndSelection(addCommand(m_app, "scan", "List keys", Command::Scan)); }

    void addDelete() {
        CLI::App* app =
            addCommand(m_app, "delete", "Delete keys, with a backup in the trash", Command::Delete);
        addSourceAndSelection(app);
        addConfirmation(app);
        addBackupFlag(app);
        addDeletionFlags(app);
    }

    void addExpire() {
        CLI::App* app = addCommand(
            m_app, "expire", "Set or remove the TTL of keys, with a backup in the trash", Command::Expire);
        addSourceAndSelection(app);
        addConfirmation(app);
        addBackupFlag(app);
        auto* in = addText(app, "--in", "DURATION", "The TTL, such as 2h", [this](const QString& text) {
            m_arguments.expireIn = checked("--in", parseDuration(text));
        });
        addText(
            app, "--jitter", "DURATION", "Add a random part of this to each TTL",
            [this](const QString& text) { m_arguments.jitter = checked("--jitter", parseDuration(text)); })
            ->needs(in);
        app->add_flag("--persist", m_persist, "Remove the TTL")->excludes(in);
    }

    void addTrash() {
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

        CLI::App* restore = addId(addCommand(
            *trash, "restore", "Undo an operation; keys that exist are skipped", Command::TrashRestore));
        addAddress(restore, "--to", "Restore there instead, or log in this way");
        addPace(restore);
        addUnlock(restore);
        auto* replace =
            restore->add_flag("--replace", m_arguments.replace, "Move keys that are in the way to the trash");
        restore->add_flag("--rename", m_arguments.rename, "Restore beside keys that are in the way")
            ->excludes(replace);
        restore->add_flag("--revive", m_arguments.revive,
                          "Bring keys that have expired since back, without an expiry");

        CLI::App* resume = addId(
            addCommand(*trash, "resume", "Do the rest of an interrupted operation", Command::TrashResume));
        addAddress(resume, "--to", "Log in this way");
        addPace(resume);
        addConfirmation(resume);
        addDeletionFlags(resume);
    }

    void addServe() {
        CLI::App* app = addCommand(m_app, "serve", "Let other programs use the embedded keyspace over TCP",
                                   Command::Serve);
        Arguments::Serving& serving = m_arguments.serving;
        app->add_option("--port", serving.listen.port, "6379 unless given; 0 picks a free one")
            ->type_name("N");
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

    void finishSelection() {
        const Command command = m_arguments.command;
        if (command != Command::Scan && command != Command::Delete && command != Command::Expire)
            return;
        if (command == Command::Expire && !m_arguments.expireIn && !m_persist)
            throw CLI::ValidationError("expire", "Give --in DURATION or --persist.");

        KeySelection& selection = m_arguments.selection;
        std::vector<Bytes> names;
        names.reserve(m_names.size());
        for (const std::string& name : m_names)
            names.push_back(unescapeBytes(name));
        if (!names.empty())
            selection.names = KeySelection::ofNames(names).names;
        for (const std::string& prefix : m_prefixes) {
            if (prefix.empty() && command != Command::Scan) // most likely a shell variable that is not set
                throw CLI::ValidationError("--prefix",
                                           "The prefix is empty. For every key, use --match '*'.");
            selection.prefixes.push_back(unescapeBytes(prefix));
        }
        for (const std::string& pattern : m_patterns)
            selection.patterns.push_back(globFromBytes(pattern));

        if (names.empty() && m_prefixes.empty() && m_patterns.empty() && m_arguments.keyFile.isEmpty()) {
            if (command != Command::Scan && selection.filter.isEmpty())
                throw CLI::ValidationError("SELECTION",
                                           "Say which keys are meant. For every key, use --match '*'.");
            selection.prefixes.emplace_back();
        }
    }

    CLI::App m_app{"Browse and clean up Redis keyspaces from scripts.", "keyscope-cli"};
    Arguments m_arguments;
    std::vector<std::string> m_names, m_prefixes, m_patterns;
    bool m_persist = false;
};

} // namespace

std::variant<Arguments, ExitCode> parseArguments(int argc, char** argv) {
    return Parser().parse(argc, argv);
}

} // namespace keyscope::cli
