#pragma once

#include "engine/formats/records/value_query.h"
#include "ui/values/syntax.h"

#include <QAction>
#include <QKeyEvent>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTextCursor>

class QSyntaxHighlighter;

namespace keyscope::ui {

class FoldMargin;

/// Edits bytes as text, and gives back exactly what it was given, typed or pasted. Its text is literal unless
/// escapes are on, which they come by themselves only for bytes that are not text.
class TextEditor : public QPlainTextEdit {
    Q_OBJECT

public:
    /// The most that is laid out in one go, without the window waiting.
    static constexpr qint64 largest = 128 * 1024;
    static constexpr qint64 longestLine = 24 * 1024;

    enum class Content { Plain, Structured };
    enum class Place { Start, Kept };

    static bool canHold(ByteView bytes);

    explicit TextEditor(const char* name);

    /// With Place::Kept, the cursor, the scroll position and the user's choice of escapes stay.
    void setBytes(const Bytes& bytes, Content content = Content::Plain, Place place = Place::Start);
    Bytes bytes() const;
    /// Whether the edit began with a paste in the place of all that there was.
    bool isPastedWhole() const { return m_isPastedWhole; }
    /// Checkable, for a button beside the editor.
    QAction* escapesAction() const { return m_escapes; }

    /// The offsets mean something only to showMatches().
    TextMatches find(const Bytes& text) const;
    void showMatches(const TextMatches& matches, const Bytes& text, qint64 current);
    void setAllFolded(bool folded);

signals:
    /// Something that the user asked for was not done.
    void refused(const QString& reason);
    void pastedWhole();

protected:
    QMimeData* createMimeDataFromSelection() const override;
    bool canInsertFromMimeData(const QMimeData* source) const override;
    void insertFromMimeData(const QMimeData* source) override;
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void fill(const Bytes& bytes);
    void insertBytes(QTextCursor& cursor, const Bytes& bytes) const;
    Bytes bytesBetween(int begin, int end) const;
    Bytes asShown(const Bytes& bytes) const;
    void switchEscapes(bool on);

    Syntax m_syntax;
    bool m_isPastedWhole = false;
    bool m_escapesAreChosen = false;
    QAction* m_escapes;
    QSyntaxHighlighter* m_highlighter;
    FoldMargin* m_folds;
};

} // namespace keyscope::ui
