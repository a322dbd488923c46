#include "engine/resp/reply.h"

namespace keyscope {

const Reply& Reply::at(size_t index) const {
    static const Reply nil;
    return index < items.size() ? items[index] : nil;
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
    // Without the arguments that the server quotes back, which for AUTH are a password.
    if (bytes.startsWith("ERR unknown command") || bytes.startsWith("ERR unknown subcommand"))
        return {ErrorKind::Unsupported, Text::tr("The server does not offer a command that this needs (%1).")
                                            .arg(original.section(", with args", 0, 0))};
    return {ErrorKind::Server, Text::tr("The server answered: %1").arg(original)};
}

Result<Reply> Reply::takeOrError() {
    if (isError())
        return toError();
    return std::move(*this);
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
