#include "ui/widgets/empty_state.h"

#include "ui/widgets/layout.h"

#include <QAction>

namespace keyscope::ui {

EmptyState::EmptyState(const char* name) : m_buttonRow(row({Stretch(), Stretch()})) {
    setObjectName(name);
    m_title->setAlignment(Qt::AlignCenter);
    m_text->setAlignment(Qt::AlignCenter);
    QFrame* content =
        panel(column({Grow{new QWidget, 4}, row({Stretch(), m_icon, Stretch()}), Gap{space::tiny}, m_title,
                      m_text, Gap{space::small}, m_buttonRow, Grow{new QWidget, 5}}));
    content->setMaximumWidth(400);
    setLayout(row({Stretch(), Grow{content, 100}, Stretch()}, 0, padding(space::large, 0)));
}

void EmptyState::setMessage(const QString& iconName, const QString& title, const QString& text,
                            const QList<QAction*>& actions) {
    if (title != m_title->text())
        m_icon->setIcon(icon(iconName, &Colors::faint));
    m_title->setText(title);
    m_text->setText(text);
    if (std::exchange(m_actions, actions) == actions)
        return;

    for (QPushButton* button : std::exchange(m_buttons, {})) {
        button->hide();
        button->deleteLater(); // its click may be what brought us here
    }
    for (QAction* action : actions) {
        const bool destructive = action->property("destructive").toBool();
        QPushButton* button =
            makeButton(action->text(), "", m_buttons.isEmpty() && !destructive ? "primary" : nullptr);
        button->setObjectName(action->objectName() + "Button");
        button->setEnabled(action->isEnabled());
        connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        m_buttons.append(button);
        m_buttonRow->insertWidget(static_cast<int>(m_buttons.size()), button);
    }
}

} // namespace keyscope::ui
