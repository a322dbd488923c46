#include "tests/ui/shell/screen_inspector.h"

#include <QAbstractButton>
#include <QAccessibleWidget>
#include <QComboBox>
#include <QDialog>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>

namespace keyscope::test {
namespace {

QString describe(const QWidget& widget) {
    return QString("%1 “%2” in %3")
        .arg(widget.metaObject()->className(),
             widget.objectName().isEmpty() ? widget.property("text").toString() : widget.objectName(),
             widget.parentWidget()->metaObject()->className());
}

QString accessibleNameOf(QWidget& widget) {
    QAccessibleInterface* accessible = QAccessible::queryAccessibleInterface(&widget);
    // As on Windows. Elsewhere Qt gives a combo box's current text.
    if (qobject_cast<QComboBox*>(&widget))
        return dynamic_cast<QAccessibleWidget&>(*accessible).QAccessibleWidget::text(QAccessible::Name);
    return accessible->text(QAccessible::Name);
}

/// Tab goes to the right, down, or up into the next column. It turns back only to start over.
QStringList turnsOfTheFocus(QWidget& window) {
    QWidget* focused = window.focusWidget();
    QTest::keyClick(&window, Qt::Key_Tab);
    if (focused)
        focused->setFocus();
    QList<QWidget*> stops;
    for (QWidget* next = window.nextInFocusChain(); next != &window; next = next->nextInFocusChain()) {
        if (next->isVisible() && next->isEnabled() && next->window() == &window &&
            next->focusPolicy() & Qt::TabFocus && !next->focusProxy())
            stops << next;
    }
    const auto areaOf = [&window](const QWidget* widget) {
        return QRect(widget->mapTo(&window, QPoint()), widget->size());
    };
    QStringList turns;
    for (qsizetype index = 0; index < stops.size(); ++index) {
        const QWidget* next = stops[(index + 1) % stops.size()];
        const QRect from = areaOf(stops[index]), to = areaOf(next);
        const bool isScrolledAway = stops[index]->visibleRegion().boundingRect().height() < from.height();
        if (!isScrolledAway && to.top() < from.bottom() && to.left() < from.right() && !from.intersects(to))
            turns << describe(*stops[index]) + " to " + describe(*next);
    }
    return turns;
}

/// Only the run on a small display sets its size. The usual offscreen one is 800 pixels square.
QSize roomOf(const QWidget& window) {
    return qEnvironmentVariableIsSet("KEYSCOPE_SMALL_DISPLAY") ? window.screen()->availableSize()
                                                               : QSize(1280, 720);
}

QWidget* frontDialog() {
    if (QApplication::activePopupWidget())
        return QApplication::activePopupWidget();
    for (QWidget* window :
         QApplication::activeModalWidget() ? QWidgetList() : QApplication::topLevelWidgets()) {
        if (window->isVisible() && qobject_cast<QDialog*>(window))
            return window;
    }
    return QApplication::activeModalWidget();
}

} // namespace

ScreenInspector::ScreenInspector(const WindowDriver& ui, ThemeChoice theme)
    : m_ui(ui), m_theme(theme == ThemeChoice::Dark ? "dark" : "light") {
    ui.window().connections().settings().update([theme](Settings& settings) { settings.theme = theme; });
    ui.window().resize(roomOf(ui.window()));
}

void ScreenInspector::inspect(const QString& screen) {
    QWidget& window = frontDialog() ? *frontDialog() : m_ui.window();
    linger(700ms);
    for (int depth = 0; depth < 8; ++depth) // each layout asks the one around it in turn
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    const QPixmap picture = window.grab();
    if (!m_folder.isEmpty())
        picture.save(QString("%1/%2-%3.png").arg(m_folder, screen, m_theme));
    const QSize room =
        frontDialog() ? window.screen()->availableSize().expandedTo(roomOf(window)) : roomOf(window);
    if (window.size().boundedTo(room) != window.size())
        m_faults
            << QString("%1 does not fit: it is %2x%3").arg(screen).arg(window.width()).arg(window.height());
    if (const QStringList turns = turnsOfTheFocus(window); turns.size() > 1)
        m_faults << screen + ": Tab goes back from " + turns.join(", and from ");
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible() || widget->window() != &window)
            continue;
        const bool isPart = widget->focusProxy() || widget->objectName().startsWith("qt_");
        if (widget->focusPolicy() & Qt::TabFocus && !isPart && accessibleNameOf(*widget).isEmpty())
            m_faults << screen + ": no accessible name for " + describe(*widget);
        if (const auto* area = qobject_cast<QScrollArea*>(widget);
            area && window.isModal() && area->horizontalScrollBar()->maximum() > 0)
            m_faults << screen + " scrolls sideways";
        if (qobject_cast<QAbstractButton*>(widget) &&
            widget->width() < std::min(widget->sizeHint().width(), widget->maximumWidth()))
            m_faults << screen + ": clipped " + describe(*widget);
        if (const QString font = widget->font().families().value(0); font != "Inter" && font != "Hack")
            m_faults << screen + ": " + describe(*widget) + " has the font " + font;
        // What comes of putting translated texts together in the English way. A name may be set off by
        // spaces.
        static const QRegularExpression misjoined(R"([一-龥][.,:;]( |$)|[一-龥。，：] [一-龥（]|。[. ])");
        if (const QString text = widget->property("text").toString();
            QString(text).replace(Address().displayName(), "name").contains(misjoined))
            m_faults << screen + ": English spacing or punctuation in " + text;
    }
}

void ScreenInspector::inspectDialogs(std::initializer_list<const char*> actions, const QString& prefix) {
    for (const char* action : actions) {
        m_ui.trigger(action);
        EVENTUALLY(frontDialog());
        inspect(prefix + action);
        frontDialog()->close();
    }
}

void ScreenInspector::inspectAndClose(const QString& widget, const QString& screen) {
    QWidget* dialog = m_ui.get(widget).window();
    inspect(screen.isEmpty() ? widget : screen);
    dialog->close();
}

void ScreenInspector::linger(Millis time) const {
    std::ignore = waitUntil([this] { return m_folder.isEmpty(); }, time);
}

} // namespace keyscope::test
