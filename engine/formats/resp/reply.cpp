#include "engine/formats/resp/reply.h"

#include <QRegularExpression>
#include <algorithm>

namespace keyscope {

const Reply& Reply::at(size_t index) const {
    static const Reply nil;
    return index < items.size() ? items[index] : nil;
}

const Reply& Reply::field(ByteView name) const {
    size_t index = 0;
    while (index < items.size() && view(items[index].bytes) != name)
        index += 2;
    return at(index + 1);
}

bool Reply::hasCode(ByteView code) const {
    return isError() && view(bytes).substr(0, view(bytes).find(' ')) == code;
}

bool Reply::deniesKey() const {
    return hasCode("NOPERM") && bytes.contains("to access");
}

bool Reply::refusesCommand() const {
    return isError() && !deniesKey() && (hasCode("NOPERM") || toError().kind == ErrorKind::Unsupported);
}

bool Reply::failsProbe() const {
    if (!isError() || saysNoSuchKey() || refusesCommand())
        return refusesCommand();
    const bool isAboutTheSlot =
        hasCode("TRYAGAIN") || hasCode("CROSSSLOT") || hasCode("MOVED") || hasCode("ASK");
    return toError().kind == ErrorKind::Server && !isAboutTheSlot;
}

const Reply* firstError(std::span<const Reply> replies) {
    const auto found = std::ranges::find_if(replies, &Reply::isError);
    return found == replies.end() ? nullptr : &*found;
}

Error Reply::toError() const {
    const QString original = abbreviate(view(bytes.trimmed()), 400);
    const auto explained = [&](ErrorKind kind, const QString& sentence) {
        return Error{kind, sentence + " (" + original + ')'};
    };
    const Bytes code = bytes.left(bytes.indexOf(' '));
    if (code == "NOAUTH")
        return {ErrorKind::Login, Text::tr("The server needs a password.")};
    if (code == "WRONGPASS" || bytes.startsWith("ERR invalid password"))
        return {ErrorKind::Login, Text::tr("Wrong user name or password, or the user is disabled.")};
    if (code == "NOPERM")
        return explained(ErrorKind::Forbidden, Text::tr("This user is not allowed to do that."));
    if (code == "READONLY")
        return explained(ErrorKind::ReadOnly, Text::tr("The server is a replica and takes no writes."));
    if (code == "LOADING")
        return {ErrorKind::Unavailable, Text::tr("The server is still loading its data. Try again shortly.")};
    if (code == "BUSY")
        return {ErrorKind::Unavailable,
                Text::tr("The server is busy running a script. Try again when it has ended.")};
    if (code == "OOM")
        return explained(ErrorKind::OutOfMemory, Text::tr("The server is out of memory."));
    if (code == "MISCONF")
        return explained(ErrorKind::Unavailable,
                         Text::tr("The server refuses writes because it cannot save to disk."));
    if (code == "NOREPLICAS" || code == "MASTERDOWN")
        return explained(ErrorKind::Unavailable, Text::tr("The server's replication is not healthy."));
    if (code == "DENIED")
        return {ErrorKind::Forbidden, Text::tr("The server is in protected mode and takes only local "
                                               "connections. Connect through SSH, or give it a password.")};
    if (bytes.startsWith("ERR max number of clients"))
        return {ErrorKind::Unavailable, Text::tr("The server has as many clients as it allows.")};
    if (code == nodeDownCode)
        return {ErrorKind::Unavailable, original.section(' ', 1)};
    if (code == "CLUSTERDOWN")
        return explained(ErrorKind::Unavailable, Text::tr("The cluster does not serve this key for now."));
    if (code == "TRYAGAIN")
        return {ErrorKind::Server,
                Text::tr("Its slot is being moved to another node. Try again afterwards.")};
    if (code == "CROSSSLOT")
        return {ErrorKind::Server, Text::tr("The keys are in different slots of the cluster.")};
    if (code == "MOVED" || code == "ASK")
        return explained(ErrorKind::Server, Text::tr("The key is on another node of a cluster. To follow it, "
                                                     "Keyscope needs CLUSTER SLOTS."));
    // Without the arguments that the server quotes back, which for AUTH are a password.
    if (bytes.startsWith("ERR unknown command") || bytes.startsWith("ERR unknown subcommand"))
        return {ErrorKind::Unsupported, Text::tr("The server does not offer a command that this needs (%1).")
                                            .arg(original.section(", with args", 0, 0))};
    // As managed services say it.
    static const QRegularExpression refusal(
        R"(\bcommand\b.*\b(not (available|allowed|supported|implemented)|disabled|unsupported)\b(?! (inside|in|from) )|\bunsupported command)",
        QRegularExpression::CaseInsensitiveOption);
    return {original.contains(refusal) ? ErrorKind::Unsupported : ErrorKind::Server,
            Text::tr("The server answered: %1").arg(original)};
}

Result<Reply> Reply::takeOrError() {
    if (isError())
        return toError();
    return std::move(*this);
}

Bytes infoField(const Reply& info, const char* name) {
    const Reply& value = info.field(name);
    return value.isInteger() ? Bytes::number(value.integer) : value.bytes;
}

QHash<Bytes, Bytes> parseInfo(const Bytes& text) {
    QHash<Bytes, Bytes> fields;
    for (const Bytes& line : text.split('\n')) {
        const qsizetype colon = line.indexOf(':');
        if (colon > 0)
            fields.insert(line.left(colon), line.mid(colon + 1).trimmed());
    }
    return fields;
}

} // namespace keyscope
