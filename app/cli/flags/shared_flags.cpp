// The flags that several commands have.
#include "app/cli/flags/parser.h"
#include "engine/base/glob.h"
#include "engine/base/units.h"
#include "engine/formats/text/text_lines.h"

namespace keyscope::cli {

CLI::Option* Parser::addAddress(CLI::App* app, const char* flag, const QString& description) {
    CLI::Option* option =
        addText(app, flag, "SOURCE", description, [this](const QString& text) { m_arguments.source = text; });
    addReachOptions(app);
    return option;
}

void Parser::addReachOptions(CLI::App* app) {
    ReachOptions& reach = m_arguments.reach;
    const std::string group = Text::tr("Connection").toStdString();
    const auto add = [&](const char* flag, const char* valueName, const QString& description,
                         const std::function<void(const QString&)>& take) {
        return addText(app, flag, valueName, description, take)->group(group);
    };
    const auto into = [](QString& setting) { return [&setting](const QString& text) { setting = text; }; };
    const auto addSwitch = [&](const char* flag, const QString& description, bool& setting, bool value) {
        app->add_flag_callback(
               flag, [&setting, value] { setting = value; }, description.toStdString())
            ->group(group);
    };

    add("--user", "NAME", Text::tr("The ACL user"),
        [&reach](const QString& name) { reach.user = unescapeText(name); });
    addSwitch("--askpass", Text::tr("Ask for the password on the terminal"), reach.asksForPassword, true);
    add("--password-command", "COMMAND", Text::tr("Run this, without a shell, to get the password or token"),
        into(reach.passwordCommand));
    add("--proxy", "URL", Text::tr("Go through socks5://[user@]host[:port] or http://[user@]host[:port]"),
        [&reach](const QString& url) { reach.proxy = checked("--proxy", parseProxy(url)); });
    addSwitch("--tls", Text::tr("Use TLS, as rediss:// and each of the next flags do"), reach.tls.enabled,
              true);
    add("--cacert", "FILE", Text::tr("Trust this authority instead of the system's"), into(reach.tls.caFile));
    add("--cert", "FILE", Text::tr("The client certificate"), into(reach.tls.certificateFile));
    add("--cert-key", "FILE", Text::tr("Its private key"), into(reach.tls.keyFile));
    add("--sni", "NAME", Text::tr("The name to send, and to expect in the certificate"),
        into(reach.tls.serverName));
    addSwitch("--insecure", Text::tr("Do not verify the server's certificate"), reach.tls.verify, false);
    add("--ssh", "HOST", Text::tr("Go through this SSH alias or [user@]host[:port]"),
        into(reach.ssh.destination));
    add("--ssh-key", "FILE", Text::tr("The SSH key"), into(reach.ssh.identityFile));
    add("--ssh-jump", "HOSTS", Text::tr("Jump hosts, as for ssh -J"), into(reach.ssh.jumpHosts));
    add("--ssh-config", "FILE", Text::tr("In place of ~/.ssh/config"), into(reach.ssh.configFile));
    add("--sentinel", "MASTER", Text::tr("SOURCE is a sentinel; use the master of this name"),
        [&reach](const QString& name) { reach.sentinel.master = unescapeText(name); });
    add("--sentinel-user", "NAME", Text::tr("The ACL user on the sentinels"),
        [&reach](const QString& name) { reach.sentinel.user = unescapeText(name); });
    add("--other-sentinel", "HOST:PORT", Text::tr("Another sentinel to try; can be repeated"),
        [&reach](const QString& text) {
            reach.sentinel.others << checked("--other-sentinel", parseEndpoint(text, defaultSentinelPort));
        })
        ->trigger_on_parse();
    add("--map", "FROM=TO", Text::tr("Reach a node that announces FROM at TO; can be repeated"),
        [&reach](const QString& text) { reach.addressMap << checked("--map", parseAddressMapping(text)); })
        ->trigger_on_parse();
    add("--alias", "COMMAND=NAME", Text::tr("The server's name for a renamed command; can be repeated"),
        [&reach](const QString& text) {
            const auto [command, alias] = checked("--alias", parseAlias(text));
            reach.aliases.insert(command, alias);
        })
        ->trigger_on_parse();
}

void Parser::addPace(CLI::App* app) {
    addChoice(app, "--pace", paceNames, Text::tr("How much of the server's time each batch may take"),
              [this](int index) { m_arguments.pace = static_cast<Pace>(index); });
}

void Parser::addEncoding(CLI::App* app) {
    addText(app, "--encoding", "NAME", Text::tr("Of a text file that is not Unicode, such as windows-1252"),
            [this](const QString& name) {
                checked("--encoding", checkEncoding(name));
                m_arguments.file.encoding = name;
            });
}

void Parser::addUnlock(CLI::App* app) {
    addFlag(app, "--unlock", m_arguments.unlock,
            Text::tr("Allow changes on a source that is marked as production"));
}

void Parser::addBrakes(CLI::App* app) {
    BrakeOptions& brakes = m_arguments.brakes;
    app->add_flag_callback(
        "--brakes", [&brakes] { brakes.replicaLag = brakes.latency = brakes.eviction = true; },
        Text::tr("Wait while a replica lags or the server is slow, and stop before keys are evicted")
            .toStdString());
    addText(app, "--max-lag", "DURATION",
            Text::tr("Wait while a replica is further behind than this, such as 1.5s"),
            [&brakes](const QString& text) {
                brakes.mostLag = checked("--max-lag", parseDuration(text));
                brakes.replicaLag = true;
            });
}

void Parser::addSourceAndSelection(CLI::App* app) {
    addAddress(app, "SOURCE", Text::tr("Where the keys are"))->required()->type_name("");
    addPace(app);
    FactFilter& filter = m_arguments.selection.filter;
    const std::string group = Text::tr("Selection").toStdString();

    const auto addNames = [&](const char* flag, const char* valueName, const QString& description,
                              std::vector<std::string>& names) {
        return app
            ->add_option(
                flag,
                [&names](const CLI::results_t& given) {
                    names = given;
                    return true;
                },
                description.toStdString())
            ->type_name(valueName)
            ->take_all()
            ->group(group);
    };
    addNames("--key", "NAME...", Text::tr("These very names, never patterns"), m_names);
    addNames("--prefix", "TEXT", Text::tr("Names that start with this"), m_prefixes);
    addNames("--match", "GLOB", Text::tr("Names that match this"), m_patterns);
    addPath(
        app, "--keys-from",
        Text::tr(
            "The names in this file: one per line, a table's column \"key\", or JSON; - for standard input"),
        m_arguments.keyFile)
        ->group(group);
    addChoice(app, "--keys-as", {"lines", "table"},
              Text::tr("Whether that file has one name per line or is a table"), [this](int index) {
                  m_arguments.keyFileShape = static_cast<KeyFileOptions::Shape>(index + 1);
              });
    addEncoding(app);
    addText(app, "--type", "TYPE",
            Text::tr("Only string, hash, list, set, zset, stream, array, vectorset, or a module's type"),
            [&filter](const QString& text) {
                constexpr qsizetype moduleTypeLength = 9;
                filter.type = text.toUtf8();
                if (keyTypeFromName(view(filter.type.toLower())) == KeyType::Module &&
                    filter.type.size() != moduleTypeLength && filter.type != "bitmap" &&
                    filter.type != "hyperloglog")
                    throw usageError(
                        "--type",
                        Text::tr("Choose string, hash, list, set, zset, stream, array or vectorset, or give "
                                 "a module's type as TYPE reports it."));
            })
        ->group(group);
    app->add_flag_callback(
           "--no-ttl", [&filter] { filter.ttl = FactFilter::Ttl::None; },
           Text::tr("Only keys that never expire").toStdString())
        ->group(group);
    addText(app, "--larger-than", "SIZE", Text::tr("Only keys that take more memory, such as 10kb"),
            [&filter](const QString& text) { filter.largerThan = checked("--larger-than", parseSize(text)); })
        ->group(group);
    addText(app, "--idle-for", "DURATION", Text::tr("Only keys not used for this long, such as 30d"),
            [&filter](const QString& text) { filter.idleFor = checked("--idle-for", parseDuration(text)); })
        ->group(group);
}

void Parser::finishSelection() {
    const Command command = m_arguments.command;
    const bool changesKeys = command == Command::Delete || command == Command::Expire;
    if (command == Command::Expire && !m_arguments.expireIn && !m_persist)
        throw usageError("expire", Text::tr("Give --in DURATION or --persist."));

    KeySelection& selection = m_arguments.selection;
    std::vector<Bytes> names;
    names.reserve(m_names.size());
    for (const std::string& name : m_names)
        names.push_back(unescapeBytes(name));
    if (!names.empty())
        selection.names = KeySelection::ofNames(names).names;
    for (const std::string& prefix : m_prefixes) {
        if (prefix.empty() && changesKeys) // most likely a shell variable that is not set
            throw usageError("--prefix", Text::tr("The prefix is empty. For every key, use --match '*'."));
        selection.prefixes.push_back(unescapeBytes(prefix));
    }
    for (const std::string& pattern : m_patterns)
        selection.patterns.push_back(globFromBytes(pattern));

    if (names.empty() && m_prefixes.empty() && m_patterns.empty() && m_arguments.keyFile.isEmpty()) {
        if (changesKeys && selection.filter.isEmpty())
            throw usageError("SELECTION",
                             Text::tr("Say which keys are meant. For every key, use --match '*'."));
        selection.prefixes.emplace_back();
    }
}

} // namespace keyscope::cli
