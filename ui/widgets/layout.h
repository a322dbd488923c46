#pragma once

#include "ui/theme/tokens.h"

#include <QBoxLayout>
#include <QFrame>
#include <QSplitter>

#include <variant>

namespace keyscope::ui {

struct Stretch {};
struct Gap {
    int pixels;
};
/// A widget or layout that takes the room that is left.
struct Grow {
    std::variant<QWidget*, QLayout*> content;
    int weight = 1;
};

using LayoutItem = std::variant<QWidget*, QLayout*, Stretch, Gap, Grow>;
using LayoutItems = std::initializer_list<LayoutItem>;

QBoxLayout* row(LayoutItems items, int spacing = space::small, QMargins margins = {});
QBoxLayout* column(LayoutItems items, int spacing = space::small, QMargins margins = {});

constexpr QMargins padding(int horizontal, int vertical) {
    return {horizontal, vertical, horizontal, vertical};
}

/// A layout as a widget. The role picks its look from the style sheet.
QFrame* panel(QLayout* layout, const char* role = nullptr);
QFrame* divider();
/// For content that can be larger than its room.
QWidget* scrolling(QWidget* content);
/// Resizes a dialog, but not beyond what its screen has room for, and keeps it on that screen.
void resizeWithinScreen(QWidget* dialog, QSize wanted);
/// Panes with their shares of the room, in per cent.
QSplitter* splitter(Qt::Orientation orientation, std::initializer_list<std::pair<QWidget*, int>> panes);

/// By name: the sizes that the user has given to splitters, for the workspace to keep.
QMap<QString, QList<int>>& splitterSizes();
/// Gives a splitter the sizes of that name, and notes there how it is moved.
QSplitter* remembered(const char* name, QSplitter* split);

/// Changes a widget's variant in the style sheet.
void setRole(QWidget* widget, const char* role);

} // namespace keyscope::ui
