#include "engine/base/sentences.h"

#include "engine/base/result.h"

#include <algorithm>

namespace keyscope {
namespace {

bool takesTwoColumns(char32_t letter) {
    const auto within = [letter](char32_t first, char32_t last) { return letter >= first && letter <= last; };
    return within(0x1100, 0x115F) || within(0x2E80, 0xA4CF) || within(0xAC00, 0xD7A3) ||
           within(0xF900, 0xFAFF) || within(0xFF01, 0xFF60) || within(0x1F300, 0x1FAFF) ||
           within(0x20000, 0x3FFFD);
}

} // namespace

QString asSentence(const QString& text) {
    const bool hasEnd = text.isEmpty() || QStringView(u".?!。？！").contains(text.back());
    return hasEnd ? text : Text::tr("%1.").arg(text);
}

QString joinSentences(const QStringList& sentences) {
    QString joined;
    for (const QString& sentence : sentences) {
        if (!joined.isEmpty() && !sentence.isEmpty() && !QStringView(u"。？！").contains(joined.back()))
            joined += ' ';
        joined += sentence;
    }
    return joined;
}

QString labelled(const QString& label, const QString& text) {
    return label.isEmpty() ? text : Text::tr("%1: %2").arg(label, text);
}

QString listOf(const QStringList& items) {
    return items.join(Text::tr(", ", "between the items of a list"));
}

qsizetype widthInColumns(const QString& text) {
    const QList<uint> letters = text.toUcs4();
    return letters.size() + std::ranges::count_if(letters, takesTwoColumns);
}

} // namespace keyscope
