#include "engine/cleanup/key_file.h"

#include "engine/core/text_file.h"

#include <QDir>

namespace keyscope {

Result<std::shared_ptr<KeyList>> readKeyFile(const QString& path) {
    const auto file = readWholeFile(path, largestKeyFile);
    if (!file)
        return file.error();
    const auto refuse = [&path](const QString& cause) {
        return Error{ErrorKind::InvalidInput,
                     Text::tr("Cannot use %1. %2").arg(QDir::toNativeSeparators(path), cause)};
    };
    const auto text = decodeTextFile(*file);
    if (!text)
        return refuse(text.error().message);

    auto names = std::make_shared<KeyList>();
    qint64 number = 1;
    for (ByteView rest = view(*text); !rest.empty(); ++number) {
        const ByteView line = rest.substr(0, rest.find_first_of("\r\n"));
        rest.remove_prefix(
            std::min(rest.size(), line.size() + (rest.substr(line.size()).starts_with("\r\n") ? 2 : 1)));
        const QString name =
            QString::fromUtf8(line.data(), std::ssize(line)).remove(QChar::ByteOrderMark).trimmed();
        if (name.contains('\t'))
            return refuse(Text::tr("Line %1 has a tab, so it looks like a table. Keep only the names, and "
                                   "write a tab inside one as \\x09.")
                              .arg(number));
        if (name.size() > 1 && name.startsWith('"') && name.endsWith('"'))
            return refuse(Text::tr("Line %1 is in quotes, which may or may not belong to the name. Remove "
                                   "them, or write them as \\x22.")
                              .arg(number));
        if (!name.isEmpty())
            names->add(view(unescapeText(name)));
    }
    return names;
}

} // namespace keyscope
