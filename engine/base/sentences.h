#pragma once

#include <QStringList>

namespace keyscope {

// Puts translated texts together, with the punctuation of the language.

/// With a full stop, unless it ends like a sentence already.
QString asSentence(const QString& text);
/// Empty ones are left out. Chinese has no space between sentences.
QString joinSentences(const QStringList& sentences);
/// "Label: text", or only the text if there is no label.
QString labelled(const QString& label, const QString& text);
/// "a, b, c"
QString listOf(const QStringList& items);

/// How many columns of a terminal the text takes: two for a letter of Chinese, Japanese or Korean.
qsizetype widthInColumns(const QString& text);

} // namespace keyscope
