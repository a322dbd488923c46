#include "ui/widgets/banner.h"

#include "engine/base/bytes.h"
#include "ui/widgets/layout.h"

#include <QAction>

namespace keyscope::ui {

Banner::Banner(const char* name, Shape shape) {
    setObjectName(name);
    setProperty("rounded", shape == Shape::Card);
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    setLayout(
        row({m_icon, Grow{m_text}, m_button}, space::small,
            shape == Shape::Card ? padding(12, space::small) : QMargins(space::medium, 6, space::small, 6)));
    if (shape == Shape::Strip) {
        auto* dismiss = new QAction(icon("close"), tr("Dismiss"), this);
        connect(dismiss, &QAction::triggered, this, &QWidget::hide);
        layout()->addWidget(makeToolButton(dismiss));
    }
    connect(m_button, &QPushButton::clicked, this, [this] {
        const auto action = m_onClick; // it may replace itself
        action();
    });
    hide();
}

void Banner::showMessage(Kind kind, const QString& text, const QString& buttonText,
                         std::function<void()> onClick) {
    setRole(this, kind == Kind::Info ? "info" : kind == Kind::Warning ? "warning" : "failure");
    m_icon->setIcon(kind == Kind::Info
                        ? icon("info", &Colors::accent)
                        : icon("warning", kind == Kind::Warning ? &Colors::warning : &Colors::danger));
    m_message = text;
    m_text->setText(withoutPasswords(text));
    m_button->setText(buttonText);
    m_button->setVisible(!buttonText.isEmpty());
    m_onClick = std::move(onClick);
    show();
}

void Banner::showError(const Error& error) {
    if (error.kind == ErrorKind::Cancelled)
        return;
    Unlockable* locked = nullptr;
    for (QWidget* above = parentWidget(); above && !locked && error.kind == ErrorKind::ReadOnly;
         above = above->parentWidget())
        locked = dynamic_cast<Unlockable*>(above);
    if (!locked || !locked->canUnlock())
        return showMessage(Kind::Failure, error.message);
    showMessage(Kind::Warning, error.message, tr("Unlock"), [this, locked] {
        clear();
        locked->unlock();
    });
}

void Banner::showState(Kind kind, const QString& text, const QString& buttonText,
                       std::function<void()> onClick) {
    if (text != m_message || buttonText != m_button->text())
        showMessage(kind, text, buttonText, std::move(onClick));
}

void Banner::setRemark(const QString& remark) {
    m_text->setText(withoutPasswords(m_message) + ' ' + remark);
}

void Banner::clear() {
    m_message.clear();
    m_text->clear();
    hide();
}

} // namespace keyscope::ui
