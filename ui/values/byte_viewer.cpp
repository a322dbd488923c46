#include "ui/values/byte_viewer.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/browse/values/values.h"
#include "ui/theme/theme.h"
#include "ui/values/syntax.h"

#include <QGuiApplication>
#include <QPainter>
#include <QScrollBar>
#include <QSizeF>
#include <QTextCharFormat>
#include <QWheelEvent>

#include <algorithm>

namespace keyscope::ui {
namespace {

constexpr qint64 keptPages = 4; // on each side of the screen
constexpr int viewerMargin = 16;

int viewerRowHeight() {
    return scaledToFont(18);
}

/// The number of its first bit, and then a cell for each, with a gap after each byte.
void paintBits(QPainter& painter, const ByteRow& row, QPointF position, int width) {
    const int labelWidth = scaledToFont(88);
    const double cell =
        std::min<double>(viewerRowHeight(), (width - labelWidth - 2 * viewerMargin) / (9.0 * bytesPerBitRow));
    painter.setFont(smallFont());
    painter.setPen(colors().faint);
    painter.drawText(QRectF(position, QSizeF(labelWidth - space::small, viewerRowHeight() - 2)),
                     Qt::AlignRight | Qt::AlignVCenter, formatCount(row.offset * 8));
    for (int bit = 0; bit < row.text.size(); ++bit) {
        const int byte = bit / 8;
        painter.fillRect(QRectF(position.x() + labelWidth + cell * (bit + byte / 2.0), position.y(), cell - 2,
                                viewerRowHeight() - 2),
                         row.text[bit] == '1' ? colors().accentFill : colors().hover);
    }
}

} // namespace

ByteViewer::ByteViewer(const char* name) {
    setObjectName(name);
    setAccessibleName(tr("Value"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    // The scroll bar counts bytes, but its steps are rows.
    connect(verticalScrollBar(), &QScrollBar::actionTriggered, this, [this](int action) {
        const std::map<int, int> steps{{QScrollBar::SliderSingleStepAdd, 1},
                                       {QScrollBar::SliderSingleStepSub, -1},
                                       {QScrollBar::SliderPageStepAdd, rowsFitting()},
                                       {QScrollBar::SliderPageStepSub, -rowsFitting()}};
        if (steps.contains(action))
            verticalScrollBar()->setSliderPosition(
                int(rowsFrom(verticalScrollBar()->value(), steps.at(action))));
    });
}

void ByteViewer::showBytes(const Bytes& bytes, ByteStyle style) {
    ++m_generation;
    m_style = style;
    m_whole = bytes;
    m_length = bytes.size();
    m_fetch = {};
    m_pages.clear();
    relayOut();
}

void ByteViewer::showPaged(const ValuePage& first, Fetch fetch, ByteStyle style) {
    ++m_generation;
    if (!m_fetch)
        m_pages.clear();
    m_style = style;
    m_whole.clear();
    m_length = first.length;
    m_fetch = std::move(fetch);
    m_failed = false;
    for (auto& [number, held] : m_pages)
        held.stale = true;
    m_pages[0] = {first.piece.bytes.left(pageBytes + pageOverlap)};
    relayOut();
}

void ByteViewer::scrollTo(qint64 offset) {
    verticalScrollBar()->setValue(int(std::min<qint64>(offset, verticalScrollBar()->maximum())));
}

int ByteViewer::rowsFitting() const {
    return std::max(1, (viewport()->height() - viewerMargin) / viewerRowHeight());
}

void ByteViewer::relayOut() {
    for (auto& [number, held] : m_pages)
        held.rows.clear();
    const qint64 last = std::max<qint64>(0, m_length - 1);
    const bool endKnown = !m_fetch || m_pages.contains(last / pageBytes);
    const qint64 furthest = endKnown ? rowsFrom(last, 1 - rowsFitting()) : last;
    verticalScrollBar()->setMaximum(int(std::min<qint64>(furthest, std::numeric_limits<int>::max())));
    verticalScrollBar()->setPageStep(int(endKnown ? m_length - furthest : pageBytes));
    viewport()->update();
}

ByteViewer::Page* ByteViewer::page(qint64 number) {
    if (number < 0 || number * pageBytes >= m_length)
        return nullptr;
    if (!m_fetch && !m_pages.contains(number))
        m_pages[number] = {m_whole.mid(number * pageBytes, pageBytes + pageOverlap)};
    const auto found = m_pages.find(number);
    if (found == m_pages.end() || found->second.stale)
        fetch(number);
    if (found == m_pages.end())
        return nullptr;
    Page& held = found->second;
    const double columns =
        (viewport()->width() - viewerMargin - space::tiny) / QFontMetricsF(monoFont()).horizontalAdvance('0');
    if (held.rows.empty())
        held.rows = wrapPage(view(held.bytes), number * pageBytes, m_style, std::max(8, int(columns)));
    return held.rows.empty() ? nullptr : &held;
}

void ByteViewer::fetch(qint64 number) {
    // One at a time: a drag passes pages that nobody will read.
    if (m_failed || std::exchange(m_fetching, true))
        return;
    whenDone(m_fetch(number * pageBytes), this,
             [this, number, generation = m_generation](const Result<ValuePage>& read) {
                 m_fetching = false;
                 if (generation == m_generation && read) {
                     m_pages[number] = {read->piece.bytes};
                     m_length = read->length;
                 } else if (generation == m_generation) {
                     m_failed = true;
                     emit failed(read.error());
                 }
                 relayOut();
             });
}

qint64 ByteViewer::rowsFrom(qint64 offset, qint64 count) {
    qint64 number = offset / pageBytes;
    const Page* held = page(number);
    if (!held)
        return offset;
    const auto after = std::ranges::upper_bound(held->rows, offset, {}, &ByteRow::offset);
    qint64 row = std::max<qint64>(0, after - held->rows.begin() - 1) + count;
    while (row < 0 || row >= std::ssize(held->rows)) {
        const bool back = row < 0;
        const Page* neighbour = page(back ? number - 1 : number + 1);
        if (!neighbour)
            return back ? held->rows.front().offset : held->rows.back().offset;
        row += back ? std::ssize(neighbour->rows) : -std::ssize(held->rows);
        number += back ? -1 : 1;
        held = neighbour;
    }
    return held->rows[size_t(row)].offset;
}

std::vector<ByteRow> ByteViewer::visibleRows() {
    const qint64 top = rowsFrom(verticalScrollBar()->value(), 0);
    const qint64 topPage = top / pageBytes;
    std::erase_if(m_pages,
                  [topPage](const auto& held) { return std::abs(held.first - topPage) > keptPages; });
    std::vector<ByteRow> rows;
    for (qint64 number = topPage; std::ssize(rows) <= rowsFitting() && page(number); ++number) {
        for (const ByteRow& row : page(number)->rows) {
            if (row.offset >= top && std::ssize(rows) <= rowsFitting())
                rows.push_back(row);
        }
    }
    return rows;
}

std::pair<qint64, Bytes> ByteViewer::partAtTop() {
    const qint64 top = rowsFrom(verticalScrollBar()->value(), 0);
    Bytes bytes;
    for (qint64 number = top / pageBytes; number <= top / pageBytes + 1 && page(number); ++number)
        bytes += page(number)->bytes.left(pageBytes);
    bytes.remove(0, top % pageBytes);
    return {top, bytes.left(qsizetype(characterBoundary(view(bytes), pageBytes)))};
}

QString ByteViewer::visibleText() {
    QStringList lines;
    for (const ByteRow& row : visibleRows())
        lines << row.text;
    return lines.join('\n');
}

void ByteViewer::showMatches(std::shared_ptr<const TextMatches> matches, qint64 length, qint64 current) {
    m_matches = std::move(matches);
    m_matchLength = length;
    if (current < std::ssize(m_matches->offsets)) {
        m_currentMatch = m_matches->offsets[size_t(current)];
        const std::vector<ByteRow> shown = visibleRows();
        if (shown.empty() || m_currentMatch < shown.front().offset || m_currentMatch >= shown.back().offset)
            scrollTo(rowsFrom(m_currentMatch, -2));
    }
    viewport()->update();
}

QList<QTextLayout::FormatRange> ByteViewer::matchesIn(const ByteRow& row) const {
    QList<QTextLayout::FormatRange> ranges;
    if (!m_matches)
        return ranges;
    const auto columnOf = [&row](qint64 offset) {
        const qint64 byte = std::max<qint64>(0, offset - row.offset);
        return byte < std::ssize(row.columns) ? row.columns[size_t(byte)] : int(row.text.size());
    };
    const std::vector<qint64>& offsets = m_matches->offsets;
    for (auto match = std::ranges::upper_bound(offsets, row.offset - m_matchLength);
         match != offsets.end() && *match < row.offset + std::ssize(row.columns); ++match) {
        QTextCharFormat format;
        format.setBackground(matchColor(*match == m_currentMatch));
        ranges.append({columnOf(*match), columnOf(*match + m_matchLength) - columnOf(*match), format});
    }
    return ranges;
}

void ByteViewer::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), colors().surface);
    painter.setPen(colors().text);
    QPointF position(viewerMargin, 12);
    for (const ByteRow& row : visibleRows()) {
        if (m_style == ByteStyle::Bits) {
            paintBits(painter, row, position, viewport()->width());
        } else {
            QTextLayout layout(row.text, monoFont());
            layout.setFormats(rowColors(row, m_style) + matchesIn(row));
            layout.beginLayout();
            layout.createLine();
            layout.endLayout();
            layout.draw(&painter, position);
        }
        position.ry() += viewerRowHeight();
    }
}

void ByteViewer::resizeEvent(QResizeEvent* /*event*/) {
    relayOut();
}

void ByteViewer::wheelEvent(QWheelEvent* event) {
    constexpr int anglePerRow = 40;
    m_wheelRest -= event->angleDelta().y();
    scrollTo(rowsFrom(verticalScrollBar()->value(), m_wheelRest / anglePerRow));
    m_wheelRest %= anglePerRow;
}

void ByteViewer::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Home || event->key() == Qt::Key_End)
        scrollTo(event->key() == Qt::Key_Home ? 0 : m_length);
    else if (event->matches(QKeySequence::Copy))
        emit copyRequested();
    else
        QAbstractScrollArea::keyPressEvent(event);
}

} // namespace keyscope::ui
