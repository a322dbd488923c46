#pragma once

#include "engine/base/bytes.h"

#include <QTextLayout>

#include <vector>

namespace keyscope::ui {

enum class ByteStyle { Text, Structured, Hex, Bits };

/// Of a row of ByteStyle::Bits, whose text is a 0 or 1 for each bit.
constexpr qint64 bytesPerBitRow = 4;

/// One row on the screen.
struct ByteRow {
    /// Of its first byte, in the whole value.
    qint64 offset = 0;
    QString text;
    /// It starts inside a quoted string, or where that is not known.
    bool inString = false;
    /// Its page is not all text, so that \xNN stands for a byte.
    bool hasEscapes = false;
    /// For each of its bytes, where in the text it starts.
    std::vector<int> columns;
};

/// Wraps one page of a value, which starts at `offset`, into rows. Pages are wrapped each on its own, so that
/// any place in a value is shown without reading what comes before. `page` has pageOverlap bytes of
/// the next one.
std::vector<ByteRow> wrapPage(ByteView page, qint64 offset, ByteStyle style, int columns);
QList<QTextLayout::FormatRange> rowColors(const ByteRow& row, ByteStyle style);

} // namespace keyscope::ui
