#include "app/cli/commands.h"

#include "app/cli/output.h"
#include "engine/connection/embedded_connection.h"
#include "engine/core/platform.h"
#include "engine/core/when_done.h"
#include "engine/settings/keychain.h"

#include <QEventLoop>

namespace keyscope::cli {
namespace {

/// None if there is no keychain: what is needed is then asked for.
Secrets secretsInKeychain(const SavedConnection& connection) {
    if (connection.id.isEmpty() || !connection.usesKeychain)
        return {};
    const auto reading = readSecrets(connection.id);
    QEventLoop loop;
    whenDone(reading, &loop, [&loop](const Result<Secrets>&) { loop.quit(); });
    loop.exec();
    return reading.result() ? *reading.result() : Secrets();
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
    return Failed;
}

Result<std::unique_ptr<Source>> Context::open(const SavedConnection& connection) const {
    auto address = arguments.reach.applyTo(connection.address);
    if (!address)
        return address.error();
    // A saved password goes only to the server that it was saved for.
    Secrets secrets = isSameServer(address->identity(), connection.address.identity())
                          ? secretsInKeychain(connection)
                          : Secrets();
    secrets.insert(address->allSecrets());
    if (arguments.reach.asksForPassword) {
        const auto password = askUser({Text::tr("Password for %1").arg(address->displayName())});
        if (!password)
            return Error{ErrorKind::Login, Text::tr("No password was given. --askpass needs a terminal.")};
        secrets.insert(passwordSecret, *password);
    }
    address->setSecrets(secrets);

    auto source = std::make_unique<Source>(*address, home);
    Prompter* prompter = &source->prompter();
    QObject::connect(prompter, &Prompter::asked, prompter,
                     [](const Question& question) { question.reply(askUser(question)); });
    source->connection().guard().setReadOnly(settings.of(address->identity()).production &&
                                             !arguments.unlock);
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
    return source;
}

PlanRequest Context::planRequest(const Address& address) const {
    return {.database = address.database,
            .bigKeys = settings.bigKeys,
            .protectedPatterns = settings.of(address.identity()).protectedPatterns,
            .pace = pace(address),
            .shown = !arguments.confirmed};
}

Status checkUnlocked(const Source& source) {
    const Guard& guard = source.connection().guard();
    if (guard.readOnly() && !guard.isSealed())
        return Error{ErrorKind::ReadOnly, Text::tr("%1 is marked as production. Add --unlock to change it.")
                                              .arg(source.address().displayName())};
    return guard.checkWritable();
}

} // namespace keyscope::cli
