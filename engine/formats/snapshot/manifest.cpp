#include "engine/formats/snapshot/manifest.h"

#include "engine/base/quoting.h"
#include "engine/base/sentences.h"
#include "engine/formats/snapshot/numbers.h"
#include "engine/formats/text/text_file.h"

#include <QDir>
#include <QFile>

#include <map>

namespace keyscope::snapshot {
namespace {

/// Returns what is wrong with the line, if anything.
QString addManifestLine(Manifest& manifest, ByteView line) {
    const auto words = splitQuoted(line);
    if (!words || words->size() % 2 != 0)
        return Text::tr("it is not a run of names and values");
    std::map<std::string, std::string> values;
    for (size_t i = 0; i < words->size(); i += 2) {
        if (!values.emplace((*words)[i], (*words)[i + 1]).second)
            return Text::tr("it has a name twice, as if a line feed were missing");
    }

    const Manifest::Part part{QFile::decodeName(toBytes(values["file"])),
                              parseInteger(values["seq"]).value_or(0)};
    const std::string& type = values["type"];
    if (part.file.isEmpty() || part.sequence <= 0 || (type != "b" && type != "i" && type != "h"))
        return Text::tr("it needs a file, a seq above zero and the type b, i or h");
    if (part.file.contains('/') || part.file.contains('\\'))
        return Text::tr("it names a file in another folder");
    if (type == "b" && std::exchange(manifest.base, part))
        return Text::tr("it names a second base file");
    if (type == "h")
        manifest.history << part.file;
    if (type == "i") {
        if (!manifest.increments.empty() && manifest.increments.back().sequence >= part.sequence)
            return Text::tr("its seq does not rise");
        manifest.increments.push_back(part);
    }
    return {};
}

} // namespace

std::vector<Manifest::Part> Manifest::parts() const {
    std::vector<Part> all = increments;
    if (base)
        all.insert(all.begin(), *base);
    return all;
}

Bytes Manifest::toBytes() const {
    Bytes text;
    for (const Part& part : parts())
        text += "file " + part.file.toUtf8() + " seq " + Bytes::number(part.sequence) +
                (base && text.isEmpty() ? " type b\n" : " type i\n");
    return text;
}

Result<Manifest> Manifest::read(const QString& path) {
    const auto file = readWholeFile(path, 1 << 20);
    if (!file)
        return file.error();
    const QString name = QDir::toNativeSeparators(path);
    const auto text = decodeTextFile(*file);
    if (!text)
        return Error{text.error().kind, labelled(name, text.error().message)};
    Manifest manifest;
    int number = 0;
    for (const Bytes& line : text->split('\n')) {
        ++number;
        if (line.startsWith('#') || line.trimmed().isEmpty())
            continue;
        if (const QString fault = addManifestLine(manifest, view(line)); !fault.isEmpty())
            return Error{
                ErrorKind::InvalidInput,
                Text::tr("Line %1 of %2 is not valid: %3.").arg(QString::number(number), name, fault)};
    }
    if (manifest.parts().empty())
        return Error{ErrorKind::InvalidInput, Text::tr("%1 lists no files.").arg(name)};
    return manifest;
}

} // namespace keyscope::snapshot
