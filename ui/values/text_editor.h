#pragma once

#include "engine/base/bytes.h"

#include <QPlainTextEdit>

class QSyntaxHighlighter;

namespace keyscope::ui {

/// Edits bytes as text. Whatever a text field would normalise or hide stands as \xNN, and so comes back as it
/// was.
class TextEditor : public QPlainTextEdit {
    Q_OBJECT
public:
    /// The most that is laid out in one go, without the window waiting.
    static constexpr qint64 largest = 128 * 1024;
    static constexpr qint64 longestLine = 24 * 1024;
    static bool canHold(ByteView bytes);

    explicit TextEditor(const char* name);

    /// With `keepPlace`, the cursor and the scroll position stay.
    void setBytes(const Bytes& bytes, bool structured = false, bool keepPlace = false);
    Bytes bytes() const;

signals:
    void pasteRefused(const QString& reason);

protected:
    void insertFromMimeData(const QMimeData* source) override;
    void changeEvent(QEvent* event) override;

private:
    bool m_structured = false;
    QSyntaxHighlighter* m_highlighter;
};

} // namespace keyscope::ui
