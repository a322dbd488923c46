#pragma once

#include <QTextLayout>

namespace keyscope::ui {

/// The colours of one line: \xNN escapes and, if it is `structured`, the tokens of JSON and of its notation.
QList<QTextLayout::FormatRange> syntaxColors(QStringView line, bool structured);

} // namespace keyscope::ui
