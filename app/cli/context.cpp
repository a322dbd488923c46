#include "app/cli/commands.h"

#include "app/cli/input.h"
#include "app/cli/output.h"
#include "engine/base/platform.h"
#include "engine/features/health/recorder.h"
#include "engine/source/embedded_connection.h"
#include "engine/storage/settings/keychain.h"

namespace keyscope::cli {
namespace {

/// None if there is no keychain: what is needed is then asked for.
Secrets secretsInKeychain(const SavedConnection& connection) {
    if (connection.id.isEmpty() || !connection.usesKeychain)
        return {};
    const auto secrets = runUntilDone(readSecrets(connection.id));
    return secrets ? *secrets : Secrets();
}

std::optional<Bytes> askUser(const Question& question) {
    const bool yesOrNo = question.kind == Question::Kind::YesOrNo;
    return askOnTerminal((question.again ? Text::tr("That was not accepted.") + '\n' : QString()) +
                             escapeBytes(view(question.text.toUtf8()), Whitespace::KeepLayout) +
                             (yesOrNo ? " (yes/no) " : ": "),
                         yesOrNo);
}

} // namespace

ExitCode fail(const Error& error) {
    printError(error.message);
    if (error.kind == ErrorKind::Ambiguous)
        printNote(Text::tr("The flags for that are --encoding, --keys-as, --column, --header, --dates, "
                           "--expiry and --from-db; see --help."));
    if (error.kind == ErrorKind::OtherServer)
        printNote(Text::tr("If it is the server that you mean, name it with --to SOURCE."));
    return Failed;
}

Result<std::unique_ptr<Source>> Context::open(const SavedConnection& connection) const {
    const auto address = arguments.reach.applyTo(connection.address);
    return address ? openAt(connection, *address, arguments.reach.asksForPassword) : address.error();
}

Result<std::unique_ptr<Source>> Context::openTarget() const {
    return target->address.identity() == source->address.identity() ? open(*target)
                                                                    : openAt(*target, target->address, false);
}

Result<std::unique_ptr<Source>> Context::prepare(const SavedConnection& connection, Address address,
                                                 bool asksForPassword) const {
    // A saved password goes only to the server that it was saved for.
    Secrets secrets = isSameServer(address.identity(), connection.address.identity())
                          ? secretsInKeychain(connection)
                          : Secrets();
    secrets.insert(address.allSecrets());
    if (asksForPassword) {
        const auto password = askUser({Text::tr("Password for %1").arg(address.displayName())});
        if (!password)
            return Error{ErrorKind::Login, Text::tr("No password was given. --askpass needs a terminal.")};
        secrets.insert(passwordSecret, *password);
    }
    address.setSecrets(secrets);

    auto source = std::make_unique<Source>(address, home);
    Prompter* prompter = &source->prompter();
    QObject::connect(prompter, &Prompter::asked, prompter,
                     [](const Question& question) { question.reply(askUser(question)); });
    source->recorder().configure(settings.history, settings.alerts);
    return source;
}

Result<std::unique_ptr<Source>> Context::openAt(const SavedConnection& connection, const Address& address,
                                                bool asksForPassword) const {
    auto prepared = prepare(connection, address, asksForPassword);
    if (!prepared)
        return prepared;
    std::unique_ptr<Source> source = std::move(*prepared);
    if (EmbeddedConnection* keyspace = source->embedded()) {
        const auto report = waitFor(Running<embedded::OpenReport>{keyspace->loading(), keyspace->open()});
        if (!report)
            return report.error();
        std::ranges::for_each(report->notes, printNote);
        std::ranges::for_each(report->problems, printError);
        readInPart |= !report->problems.isEmpty();
    }
    const auto info = source->serverInfo().result();
    if (!info || info->databaseProblem)
        return info ? *info->databaseProblem : info.error();
    const auto aliases = source->aliasesAmong(settings.markedSources()).result();
    if (!aliases)
        return aliases.error();
    settings.aliases[address.identity()] = *aliases;
    source->connection().guard().setReadOnly(settings.of(address.identity()).production && !arguments.unlock);
    return source;
}

Result<KeySelection> Context::selection() const {
    selected = arguments.selection;
    selected.countMissing();
    if (arguments.keyFile.isEmpty())
        return selected;
    RereadableInput input(arguments.keyFile);
    const Status ready = input.prepare();
    const auto file = ready ? readKeyFile(input.path(), {arguments.file.encoding, arguments.keyFileShape,
                                                         source->address.database})
                            : ready.error();
    if (!file)
        return input.explain(file.error());
    std::ranges::for_each(file->notes, printNote);
    for (size_t i = 0; selected.names && i < selected.names->size(); ++i)
        file->names->add((*selected.names)[i].name);
    selected.names = file->names;
    selected.bulk = true;
    return selected;
}

qint64 Context::reportNotFound() const {
    if (selected.notFound() > 0)
        printNote(describeNotFound(selected.notFound()));
    return selected.notFound();
}

PlanRequest Context::planRequest(const Address& address) const {
    return {.database = address.database,
            .bigKeys = settings.bigKeys,
            .protectedPatterns = settings.of(address.identity()).protectedPatterns,
            .pace = pace(address),
            .shown = !arguments.confirmed,
            .insists = source.has_value()};
}

Status checkUnlocked(const Source& source) {
    const Guard& guard = source.connection().guard();
    if (guard.canUnlock())
        return Error{ErrorKind::ReadOnly, Text::tr("%1 is marked as production. Add --unlock to change it.")
                                              .arg(source.address().displayName())};
    return guard.checkWritable();
}

} // namespace keyscope::cli
