#pragma once

#include <QTextLayout>

namespace keyscope::ui {

struct Syntax {
    /// JSON, or the notation that extends it.
    bool structured = false;
    /// \xNN stands for a byte.
    bool escapes = false;

    bool operator==(const Syntax&) const = default;
};

/// What stands in literal text for a carriage return, and for any other character that a text view would drop
/// or take for a line break.
constexpr char16_t returnMark = u'↵';
constexpr char16_t controlMark = u'▯';

/// Behind a match of a search.
QColor matchColor(bool isCurrent);

/// The colours of one line.
QList<QTextLayout::FormatRange> syntaxColors(QStringView line, Syntax syntax);

} // namespace keyscope::ui
