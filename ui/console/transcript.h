#pragma once

#include <QPlainTextEdit>

namespace keyscope::ui {

/// A read-only log of commands and replies.
class Transcript : public QPlainTextEdit {
    Q_OBJECT
public:
    enum class Voice { Reply, Command, Failure, Note };

    explicit Transcript(const char* name);
    void add(Voice voice, const QString& text);
    /// In place of what the last add() has written.
    void replaceLast(Voice voice, const QString& text);

private:
    qsizetype m_lastLength = 0;
};

} // namespace keyscope::ui
