#pragma once

#include <QAction>
#include <QMenuBar>
#include <QPointer>

namespace keyscope::ui {

struct ListedAction {
    QPointer<QAction> action;
    /// As the user reads it, and the menus that lead to it.
    QString text;
    QString place;
};

/// All that the menus offer, in their order.
std::vector<ListedAction> listActions(const QMenuBar& menus);

/// What people may call an action besides its text: Redis's commands, and the words of other managers.
QString otherNamesOf(const QAction& action);

/// Finds an action by a few letters of its name, and triggers it.
void openCommandPalette(QWidget* window, std::vector<ListedAction> actions);
/// Lists the shortcuts of the actions, and the keys that the views know.
void openShortcutSheet(QWidget* window, const std::vector<ListedAction>& actions);

} // namespace keyscope::ui
