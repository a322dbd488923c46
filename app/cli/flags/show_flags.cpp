// The command that prints a value.
#include "app/cli/flags/parser.h"
#include "engine/formats/text/text_lines.h"

#include <QHash>

namespace keyscope::cli {
namespace {

void chooseView(const QString& name, const QStringList& offered, Arguments::Showing& showing) {
    static const QHash<QString, QString> otherNames{{"messagepack", "msgpack"}, {"ruby", "marshal"},
                                                    {"hll", "hyperloglog"},     {"vector", "float32"},
                                                    {"utf-8", "text"},          {"utf8", "text"}};
    const QString id = otherNames.value(name.toLower(), name.toLower());
    if (const qsizetype index = offered.indexOf(id); index >= 0 && index < knownFormats) {
        showing.reading.format = static_cast<Format>(index);
    } else if (id == "geo" || id == "dates") {
        showing.scores = id == "geo" ? ScoreStyle::Geo : ScoreStyle::Date;
    } else if (id == "raw") {
        showing.reading = {Compression::None, Format::Text};
    } else if (!name.isEmpty() && name != rawEncoding && checkEncoding(name)) {
        showing.reading = {.format = Format::Text, .encoding = name};
    } else {
        throw usageError("--as",
                         Text::tr("Choose %1, or an encoding such as GB18030.").arg(offered.join(", ")));
    }
}

} // namespace

void Parser::addShow() {
    CLI::App* app = addCommand(m_app, "show", Text::tr("Print the value of a key, decoded"), Command::Show);
    addAddress(app, "SOURCE", Text::tr("Where the key is"))->required()->type_name("");
    Arguments::Showing& showing = m_arguments.showing;
    addText(app, "--key", "NAME", Text::tr("Its name"), [&showing](const QString& name) {
        showing.key = unescapeText(name);
    })->required();
    addText(app, "--field", "NAME", Text::tr("Only this field of a hash"),
            [&showing](const QString& name) { showing.field = unescapeText(name); });

    QStringList offered;
    for (int format = 0; format < knownFormats; ++format)
        offered << formatId(static_cast<Format>(format));
    offered << "geo" << "dates" << "raw";
    addText(
        app, "--as", "FORMAT",
        Text::tr("In place of what is detected: %1, or an encoding such as GB18030").arg(offered.join(", ")),
        [&showing, offered](const QString& name) { chooseView(name, offered, showing); });
}

} // namespace keyscope::cli
