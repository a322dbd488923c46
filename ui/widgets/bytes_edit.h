#pragma once

#include "engine/base/bytes.h"

#include <QAction>
#include <QContextMenuEvent>
#include <QKeyEvent>
#include <QLineEdit>

namespace keyscope::ui {

/// The switch that makes a field read \xNN as a byte. Its shortcut works while `field` has the focus.
QAction* makeEscapesAction(QWidget* field);

/// One line of bytes, such as a key's name. Its text is literal unless escapes are on, which it shows. They
/// come on by themselves only for bytes that a line of text cannot hold.
class BytesEdit : public QLineEdit {
    Q_OBJECT

public:
    explicit BytesEdit(const char* name, const QString& placeholder = {}, const Bytes& bytes = {});

    void setBytes(const Bytes& bytes);
    Bytes bytes() const;
    /// As a pattern for Redis. An escaped byte stands for itself, even if it is a wildcard.
    Bytes glob() const;
    bool hasEscapes() const { return m_escapes->isChecked(); }

signals:
    /// The text has changed, or its meaning has.
    void bytesChanged();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void switchEscapes(bool on);
    void showMode();

    QAction* m_escapes;
    QAction* m_mark;
    /// The text that setBytes() gave looks as if it had escapes.
    bool m_hasLookalike = false;
};

} // namespace keyscope::ui
