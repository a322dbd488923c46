#include "engine/client/connection/pasted_address.h"

#include "engine/client/connection/connection_string.h"
#include <QRegularExpression>

namespace keyscope {
namespace {

Result<QStringList> shellWords(const QString& line) {
    QStringList words;
    std::optional<QString> word;
    QChar quote;
    for (qsizetype at = 0; at < line.size(); ++at) {
        const QChar letter = line[at];
        const bool escapes = letter == '\\' && at + 1 < line.size() &&
                             (quote.isNull() || (quote == '"' && QString("\"\\$`").contains(line[at + 1])));
        // A field of one line turns the break after a backslash into a space.
        if (escapes && (line[at + 1] == '\n' || (!word && line[at + 1].isSpace())))
            ++at;
        else if (escapes)
            word = word.value_or(QString()) + line[++at];
        else if (quote.isNull() ? letter == '"' || letter == '\'' : letter == quote)
            quote = quote.isNull() ? letter : QChar(), word = word.value_or(QString());
        else if (!quote.isNull() || !letter.isSpace())
            word = word.value_or(QString()) + letter;
        else if (word)
            words << *std::exchange(word, std::nullopt);
    }
    if (!quote.isNull())
        return Error{ErrorKind::InvalidInput, Text::tr("The command line has a quote that is not closed.")};
    if (word)
        words << *word;
    return words;
}

/// The flags up to the command, by name. One that has no value gets an empty one.
Result<QMap<QString, QString>> readFlags(QStringList words) {
    static const QStringList withValue{"-h",
                                       "-p",
                                       "-s",
                                       "-a",
                                       "-u",
                                       "-n",
                                       "--user",
                                       "--pass",
                                       "--sni",
                                       "--cacert",
                                       "--cert",
                                       "--key",
                                       "-r",
                                       "-i",
                                       "-d",
                                       "-t",
                                       "--pattern",
                                       "--tls-ciphers",
                                       "--tls-ciphersuites"};
    QMap<QString, QString> flags;
    while (!words.isEmpty() && words.front().startsWith('-')) {
        const QString flag = words.takeFirst();
        if (flag == "--cacertdir")
            return Error{ErrorKind::InvalidInput, Text::tr("Give the CA as one file, with --cacert.")};
        if (withValue.contains(flag) && words.isEmpty())
            return Error{ErrorKind::InvalidInput, Text::tr("%1 needs a value.").arg(flag)};
        flags.insert(flag == "--pass" ? "-a" : flag,
                     withValue.contains(flag) ? words.takeFirst() : QString());
    }
    return flags;
}

Result<Address> fromFlags(const QMap<QString, QString>& flags) {
    const QString host = flags.value("-h", "127.0.0.1").remove('[').remove(']');
    auto address =
        parseAddress(flags.contains("-u")   ? flags["-u"]
                     : flags.contains("-s") ? "unix://" + flags["-s"].toUtf8().toPercentEncoding("/~")
                                            : "redis://" + Endpoint{host, 0}.text() + ':' + flags["-p"]);
    if (!address)
        return address;
    // To redis-cli, the only word before the @ is the password.
    if (flags.contains("-u") && !flags["-u"].section("://", 1).section('@', 0, -2).contains(':'))
        std::swap(address->user, address->password);
    if (flags.contains("--user"))
        address->user = flags["--user"].toUtf8();
    if (flags.contains("-a"))
        address->password = flags["-a"].toUtf8();
    bool isNumber = true;
    if (flags.contains("-n"))
        address->database = flags["-n"].toInt(&isNumber);
    if (!isNumber || address->database < 0)
        return Error{ErrorKind::InvalidInput, Text::tr("The database after -n must be a number.")};
    address->tls = {.enabled = address->tls.enabled || flags.contains("--tls"),
                    .verify = !flags.contains("--insecure"),
                    .caFile = flags["--cacert"],
                    .certificateFile = flags["--cert"],
                    .keyFile = flags["--key"],
                    .serverName = flags["--sni"]};
    return address;
}

} // namespace

Result<Address> parsePastedAddress(const QString& text) {
    static const QRegularExpression program(R"((?:^|[\s/\\])(?:redis|valkey)-cli(?:\.exe)?(?=\s|$))");
    const auto start = program.match(text);
    if (!start.hasMatch())
        return parseConnectionString(
            text.contains("://") || looksLikeConnectionString(text) ? text : "redis://" + text.trimmed());

    const auto before = shellWords(text.left(start.capturedStart()));
    const auto after = shellWords(text.mid(start.capturedEnd()));
    if (!before || !after)
        return (before ? after : before).error();
    auto flags = readFlags(*after);
    if (!flags)
        return flags.error();
    for (const QString& word : *before) {
        if (word.startsWith("REDISCLI_AUTH=") && !flags->contains("-a"))
            flags->insert("-a", word.section('=', 1));
    }
    return fromFlags(*flags);
}

} // namespace keyscope
