#include "app/cli/commands.h"
#include "app/cli/output.h"
#include "engine/features/inspect/inspector.h"

#include <QJsonArray>

#include <algorithm>

namespace keyscope::cli {
namespace {

/// One field of a hash, as if it were a string.
Result<KeyRecord> fieldOf(const KeyRecord& hash, const Bytes& field) {
    if (hash.type != KeyType::Hash)
        return Error{ErrorKind::InvalidInput,
                     Text::tr("--field is for a hash, and this key is a %1.").arg(keyTypeName(hash.type))};
    const std::vector<Element>& fields = hash.pieces.front().content.elements;
    const auto found = std::ranges::find(fields, field, &Element::name);
    if (found == fields.end())
        return Error{ErrorKind::NotFound,
                     Text::tr("The hash has no field “%1”.").arg(abbreviate(view(field)))};
    KeyRecord record{hash.name, KeyType::String};
    record.pieceOf(Piece::Elements).bytes = found->value;
    return record;
}

} // namespace

ExitCode runShow(const Context& context) {
    const Arguments::Showing& showing = context.arguments.showing;
    const auto source = context.open(*context.source);
    if (!source)
        return fail(source.error());
    auto record =
        waitFor((*source)->inspector().readKey({(*source)->address().database, showing.key}), false);
    if (record && showing.field)
        record = fieldOf(*record, *showing.field);
    if (!record)
        return fail(record.error());
    if (showing.scores != ScoreStyle::Number && record->type != KeyType::SortedSet)
        return fail({ErrorKind::InvalidInput,
                     Text::tr("Only a sorted set has scores to read as dates or positions.")});

    Reading reading = showing.reading;
    reading.rule = ruleFor(context.settings.decoders, view(showing.key));
    const auto described = describeKey(*record, reading, showing.scores);
    if (!described)
        return fail(described.error());
    if (context.arguments.json)
        printJson({{"format", described->format},
                   {"layers", QJsonArray::fromStringList(described->layers)},
                   {"text", described->text}});
    else
        printLine(described->text);
    std::ranges::for_each(described->problems, printError);
    return described->problems.isEmpty() ? Succeeded : Failed;
}

} // namespace keyscope::cli
