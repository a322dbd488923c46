#pragma once

#include "engine/base/result.h"
#include "engine/formats/records/value_query.h"
#include "ui/values/byte_rows.h"

#include <QAbstractScrollArea>
#include <QFuture>
#include <QTextLayout>

#include <functional>
#include <map>

namespace keyscope::ui {

/// Scrolls through bytes of any length, and reads and lays out only the pages on screen.
class ByteViewer : public QAbstractScrollArea {
    Q_OBJECT
public:
    using Fetch = std::function<QFuture<Result<ValuePage>>(qint64 offset)>;

    explicit ByteViewer(const char* name);

    /// Both keep the scroll position.
    void showBytes(const Bytes& bytes, ByteStyle style);
    void showPaged(const ValuePage& first, Fetch fetch, ByteStyle style);
    void scrollTo(qint64 offset);

    /// Up to a page of bytes from the top of the screen on, and their offset.
    std::pair<qint64, Bytes> partAtTop();
    QString visibleText();
    /// Marks matches of this many bytes, and scrolls to the current one.
    void showMatches(std::shared_ptr<const TextMatches> matches, qint64 length, qint64 current);

signals:
    void failed(const keyscope::Error& error);
    /// Ctrl+C. Nothing can be selected here, so it means the whole value.
    void copyRequested();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Page {
        Bytes bytes;
        std::vector<ByteRow> rows;
        /// Shown until its replacement arrives.
        bool stale = false;
    };

    /// Null while it is being fetched.
    Page* page(qint64 number);
    void fetch(qint64 number);
    std::vector<ByteRow> visibleRows();
    /// The offset of the row that is `count` rows on from the one that holds `offset`.
    qint64 rowsFrom(qint64 offset, qint64 count);
    void relayOut();
    int rowsFitting() const;
    QList<QTextLayout::FormatRange> matchesIn(const ByteRow& row) const;

    ByteStyle m_style = ByteStyle::Text;
    qint64 m_length = 0;
    Bytes m_whole;
    Fetch m_fetch;
    std::map<qint64, Page> m_pages;
    bool m_fetching = false;
    bool m_failed = false;
    quint64 m_generation = 0;
    int m_wheelRest = 0;
    std::shared_ptr<const TextMatches> m_matches;
    qint64 m_matchLength = 0;
    qint64 m_currentMatch = 0;
};

} // namespace keyscope::ui
