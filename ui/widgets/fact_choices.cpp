#include "ui/widgets/fact_choices.h"

#include "engine/formats/text/text_lines.h"
#include "ui/widgets/controls.h"

namespace keyscope::ui {

QComboBox* makeTypeChoice(const char* name) {
    QComboBox* box = makeComboBox(name, {Text::tr("Any type")});
    box->setAccessibleName(Text::tr("Type"));
    const std::initializer_list<std::pair<QString, KeyType>> types{
        {Text::tr("String"), KeyType::String},
        {Text::tr("Hash"), KeyType::Hash},
        {Text::tr("List"), KeyType::List},
        {Text::tr("Set"), KeyType::Set},
        {Text::tr("Sorted set"), KeyType::SortedSet},
        {Text::tr("Stream"), KeyType::Stream},
        {Text::tr("Array"), KeyType::Array},
        {Text::tr("Vector set"), KeyType::VectorSet}};
    for (const auto& [text, type] : types)
        box->addItem(text, Bytes(keyTypeName(type)));
    return box;
}

QComboBox* makeTtlChoice(const char* name) {
    // The first three are in the order of FactFilter::Ttl.
    QComboBox* box = makeComboBox(name, {Text::tr("Any TTL"), Text::tr("No TTL"), Text::tr("Has a TTL")});
    box->setAccessibleName(Text::tr("TTL"));
    const std::initializer_list<std::pair<QString, Millis>> spans{{Text::tr("TTL < 1m"), 1min},
                                                                  {Text::tr("TTL < 10m"), 10min},
                                                                  {Text::tr("TTL < 1h"), 1h},
                                                                  {Text::tr("TTL < 1d"), 24h},
                                                                  {Text::tr("TTL < 7d"), 7 * 24h}};
    for (const auto& [text, span] : spans)
        box->addItem(text, qint64{span.count()});
    return box;
}

FactFilter chosenFacts(const QComboBox* type, const QComboBox* ttl) {
    return {.type = type->currentData().toByteArray(),
            .ttl = static_cast<FactFilter::Ttl>(std::min(ttl->currentIndex(), int(FactFilter::Ttl::Within))),
            .within = Millis(ttl->currentData().toLongLong())};
}

QComboBox* makePaceChoice(const char* name, Pace pace) {
    QComboBox* box =
        makeComboBox(name, {Text::tr("Gentle: 1 ms of server time per batch, with rests"),
                            Text::tr("Normal: 5 ms per batch"), Text::tr("Fast: 25 ms per batch")});
    box->setCurrentIndex(static_cast<int>(pace));
    return box;
}

QComboBox* makeEncodingChoice(const char* name) {
    QComboBox* box = makeComboBox(name, {Text::tr("Unicode")});
    box->setAccessibleName(Text::tr("Encoding"));
    for (const char* encoding : {"windows-1252", "ISO-8859-1", "windows-1250", "windows-1251", "GBK", "Big5",
                                 "Shift_JIS", "EUC-KR", "UTF-16LE"}) {
        if (checkEncoding(encoding))
            box->addItem(encoding, encoding);
    }
    box->addItem(Text::tr("The bytes as they are"), rawEncoding);
    return box;
}

QString chosenEncoding(const QComboBox* box) {
    return box->currentData().toString();
}

} // namespace keyscope::ui
