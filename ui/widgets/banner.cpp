#include "ui/widgets/banner.h"

#include "engine/base/bytes.h"
#include "engine/base/event_log.h"
#include "engine/base/sentences.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QApplication>
#include <QCursor>

#include <algorithm>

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

void Banner::floatOver(QWidget* host) {
    m_floats = true;
    setProperty("floating", true);
    setParent(host);
    hide();
    host->installEventFilter(this);
    m_fading.callOnTimeout(this, [this] {
        if (underMouse() || isAncestorOf(QApplication::focusWidget()))
            return;
        m_fading.stop();
        hide();
    });
}

bool Banner::eventFilter(QObject* watched, QEvent* event) {
    if (!isHidden() && (event->type() == QEvent::Resize || event->type() == QEvent::Show))
        place();
    return QFrame::eventFilter(watched, event);
}

void Banner::place() {
    constexpr int widest = 680;
    constexpr int aboveFooters = 88;
    ensurePolished();
    const QWidget* host = parentWidget();
    const int beside = 88 + (m_button->isHidden() ? 0 : m_button->sizeHint().width() + space::small);
    const int width = std::min({m_text->fontMetrics().horizontalAdvance(m_text->text()) + beside, widest,
                                host->width() - 2 * space::medium});
    layout()->invalidate();
    QRect area(0, 0, width, layout()->totalHeightForWidth(width));
    area.moveBottomLeft({(host->width() - width) / 2, host->height() - aboveFooters});

    QList<QRect> taken;
    if (!underMouse())
        taken << QRect(host->mapFromGlobal(QCursor::pos()), QSize(1, 1));
    for (const Banner* other : window()->findChildren<Banner*>()) {
        if (other != this && other->m_floats && other->isVisible())
            taken << QRect(host->mapFromGlobal(other->mapToGlobal(QPoint())), other->size());
    }
    std::ranges::sort(taken, std::greater(), &QRect::top);
    for (const QRect& other : std::as_const(taken)) {
        if (area.intersects(other))
            area.moveBottom(other.top() - space::small);
    }
    area.moveTop(std::max(area.top(), 0));
    setGeometry(area);
    raise();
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
    m_fading.stop();
    if (m_floats)
        place();
    if (m_floats && kind == Kind::Info)
        m_fading.start(std::chrono::seconds(20));
    show();
}

void Banner::showError(const Error& error) {
    if (error.kind == ErrorKind::Cancelled)
        return;
    logEvent("An error was shown", error.kind);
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
    m_fading.stop();
}

void Banner::setRemark(const QString& remark) {
    m_text->setText(joinSentences({withoutPasswords(m_message), remark}));
    if (m_floats && !underMouse())
        place();
}

void Banner::clear() {
    m_message.clear();
    m_text->clear();
    hide();
}

} // namespace keyscope::ui
