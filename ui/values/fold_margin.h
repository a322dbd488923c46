#pragma once

#include <QMouseEvent>
#include <QWidget>

class QPlainTextEdit;
class QTextBlock;

namespace keyscope::ui {

/// The arrows beside indented text, such as JSON, with which a click hides the lines inside a bracket.
class FoldMargin : public QWidget {
    Q_OBJECT

public:
    explicit FoldMargin(QPlainTextEdit* editor);

    /// All but the outermost bracket.
    void foldAll();
    void unfoldAll();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    void setFolded(const QTextBlock& opener, bool folded);
    void relayOut();

    QPlainTextEdit* m_editor;
    bool m_hasFolds = false;
};

} // namespace keyscope::ui
