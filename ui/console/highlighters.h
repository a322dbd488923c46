#pragma once

#include "ui/theme/theme.h"

#include <QPlainTextEdit>
#include <QSyntaxHighlighter>

namespace keyscope::ui {

/// Colours the text of an editor, and again when the theme changes.
class ThemedHighlighter : public QSyntaxHighlighter {
    Q_OBJECT
public:
    explicit ThemedHighlighter(QPlainTextEdit* editor);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void colour(qsizetype start, qsizetype length, ColorToken token);

private:
    const Colors* m_colouredWith = &colors();
};

class LuaHighlighter : public ThemedHighlighter {
    Q_OBJECT
public:
    using ThemedHighlighter::ThemedHighlighter;

protected:
    void highlightBlock(const QString& text) override;

private:
    /// Colours a long string or comment from `start` on, and returns where it ends.
    qsizetype takeLongBracket(const QString& text, qsizetype start, qsizetype searchFrom, int state);
};

/// A command on each line.
class BatchHighlighter : public ThemedHighlighter {
    Q_OBJECT
public:
    using ThemedHighlighter::ThemedHighlighter;

protected:
    void highlightBlock(const QString& text) override;
};

} // namespace keyscope::ui
