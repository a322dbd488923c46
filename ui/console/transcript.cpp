#include "ui/console/transcript.h"

#include "ui/console/highlighters.h"

#include <QScrollBar>
#include <QTextBlock>

#include <algorithm>
#include <array>

namespace keyscope::ui {
namespace {

constexpr int voiceProperty = QTextFormat::UserProperty;

class VoiceHighlighter : public ThemedHighlighter {
public:
    using ThemedHighlighter::ThemedHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        constexpr std::array tokens{&Colors::text, &Colors::accent, &Colors::danger, &Colors::muted};
        colour(0, text.size(), tokens[currentBlock().blockFormat().intProperty(voiceProperty)]);
    }
};

} // namespace

Transcript::Transcript(const char* name) {
    constexpr int mostLines = 20'000;
    setObjectName(name);
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setFont(monoFont());
    setMaximumBlockCount(mostLines);
    setWordWrapMode(QTextOption::WrapAnywhere);
    new VoiceHighlighter(this);
}

void Transcript::add(Voice voice, const QString& text) {
    const bool follows =
        voice == Voice::Command || verticalScrollBar()->value() == verticalScrollBar()->maximum();
    QTextBlockFormat format;
    format.setProperty(voiceProperty, static_cast<int>(voice));
    QTextCursor end(document());
    end.movePosition(QTextCursor::End);
    end.beginEditBlock();
    const int start = end.position();
    document()->isEmpty() ? end.setBlockFormat(format) : end.insertBlock(format);
    end.insertText(text);
    m_lastLength = end.position() - start;
    end.endEditBlock();
    if (follows)
        verticalScrollBar()->setValue(verticalScrollBar()->maximum());
}

void Transcript::replaceLast(Voice voice, const QString& text) {
    QTextCursor last(document());
    last.movePosition(QTextCursor::End);
    last.setPosition(static_cast<int>(std::max<qsizetype>(0, last.position() - m_lastLength)),
                     QTextCursor::KeepAnchor);
    last.removeSelectedText();
    add(voice, text);
}

} // namespace keyscope::ui
