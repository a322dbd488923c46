#pragma once

#include <QLineEdit>

#include <optional>

namespace keyscope::ui {

/// The console's line: history with Up and Down, completion with Tab, and the arguments to come in grey.
class CommandInput : public QLineEdit {
    Q_OBJECT
public:
    CommandInput();

    void addCommandNames(const QStringList& names);
    /// Older than all that it has.
    void prependHistory(const QStringList& lines);
    void remember(const QString& line);
    /// What is shown in grey after the text.
    QString hint() const;

signals:
    /// Several lines were pasted. They are not taken: joined, they would be one wrong command.
    void linesPasted(const QString& text);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    QStringList candidates(const QString& start) const;
    void complete();
    void recall(qsizetype step);

    QStringList m_commands;
    QStringList m_history;
    qsizetype m_recalled = 0; // from the end; 0 is the line being typed
    QString m_draft;
    /// While Tab goes round: what was typed, and how often it has been pressed.
    std::optional<std::pair<QString, qsizetype>> m_completing;
};

} // namespace keyscope::ui
