#include "engine/formats/records/json_path.h"

#include <QRegularExpression>

namespace keyscope {

Result<Bytes> parseJsonPath(const QString& text) {
    static const QRegularExpression form(
        R"(\A(?:\.[\p{L}_][\p{L}\w]*|\[-?\d+\]|\["(?:[^"\\]|\\.)*"\]|\['(?:[^'\\]|\\.)*'\])+\z)");
    QString path = text.trimmed();
    if (path.startsWith('$'))
        path.remove(0, 1);
    if (path.isEmpty() || path == jsonRoot)
        return Bytes(jsonRoot);
    if (!path.startsWith('.') && !path.startsWith('['))
        path.prepend('.');
    if (!form.match(path).hasMatch())
        return Error{
            ErrorKind::InvalidInput,
            Text::tr("Write the path of one place, like $.items[0][\"unit price\"]. Wildcards, ranges "
                     "and filters cannot be edited.")};
    return path.toUtf8();
}

Bytes toJsonPath(const Bytes& path) {
    return path == jsonRoot ? Bytes("$") : '$' + path;
}

std::optional<Bytes> onlyJsonMatch(const Bytes& matches) {
    return matches.size() > 2 ? std::optional(matches.mid(1, matches.size() - 2)) : std::nullopt;
}

} // namespace keyscope
