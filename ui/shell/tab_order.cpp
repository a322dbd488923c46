#include "ui/shell/tab_order.h"

#include <QLayout>
#include <QSplitter>

namespace keyscope::ui {
namespace {

void listLaidOut(const QLayout& layout, QWidgetList& widgets) {
    for (int index = 0; index < layout.count(); ++index) {
        if (const QLayout* inner = layout.itemAt(index)->layout())
            listLaidOut(*inner, widgets);
        else if (QWidget* widget = layout.itemAt(index)->widget())
            widgets << widget;
    }
}

void listTabStops(QWidget& widget, QWidgetList& stops) {
    if (widget.focusPolicy() & Qt::TabFocus && !widget.focusProxy())
        stops << &widget;
    QWidgetList children;
    if (const auto* split = qobject_cast<QSplitter*>(&widget)) {
        for (int index = 0; index < split->count(); ++index)
            children << split->widget(index);
    } else if (widget.layout()) {
        listLaidOut(*widget.layout(), children);
        for (QWidget* floating : widget.findChildren<QWidget*>(Qt::FindDirectChildrenOnly)) {
            if (!children.contains(floating) && floating->property("floating").toBool())
                children << floating;
        }
    } else {
        children = widget.findChildren<QWidget*>(Qt::FindDirectChildrenOnly);
    }
    for (QWidget* child : std::as_const(children)) {
        if (child->isVisible() && !child->isWindow())
            listTabStops(*child, stops);
    }
}

} // namespace

void orderTabsAsLaidOut(QWidget& window) {
    QWidgetList stops;
    listTabStops(window, stops);
    for (qsizetype index = 1; index < stops.size(); ++index)
        QWidget::setTabOrder(stops[index - 1], stops[index]);
}

} // namespace keyscope::ui
