#pragma once

#include "ui/widgets/controls.h"

namespace keyscope::ui {

/// What a view shows instead of content: why there is none, and what to do next.
class EmptyState : public QWidget {
    Q_OBJECT
public:
    explicit EmptyState(const char* name);

    /// The first action is the suggested one. Each gets a button.
    void setMessage(const QString& iconName, const QString& title, const QString& text,
                    const QList<QAction*>& actions = {});
    QString title() const { return m_title->text(); }

private:
    IconLabel* m_icon = new IconLabel(40);
    QLabel* m_title = makeParagraph({}, "title");
    QLabel* m_text = makeParagraph({}, "muted");
    QBoxLayout* m_buttonRow;
    QList<QAction*> m_actions;
    QList<QPushButton*> m_buttons;
};

} // namespace keyscope::ui
