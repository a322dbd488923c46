#include "ui/widgets/action_set.h"

#include "ui/theme/theme.h"
#include <QMenu>

namespace keyscope::ui {

QAction* ActionSet::add(Menu menu, const Spec& spec, std::function<void()> onTrigger) {
    auto* action = new QAction(spec.text, this);
    action->setObjectName(spec.name);
    action->setCheckable(spec.checkable);
    action->setShortcut(spec.shortcut);
    action->setMenuRole(QAction::NoRole); // or macOS takes "Config…" for the program's preferences
    action->setProperty("destructive", spec.destructive);
    action->setIconText(QString(spec.text).remove(u'…'));
    action->setIconVisibleInMenu(false);
    if (!spec.icon.isEmpty())
        action->setIcon(icon(spec.icon, spec.destructive ? &Colors::danger : &Colors::muted));
    if (!spec.shortcut.isEmpty())
        action->setToolTip(action->iconText() + " (" + spec.shortcut.toString(QKeySequence::NativeText) +
                           ')');
    connect(action, &QAction::triggered, this, std::move(onTrigger));
    m_menus[menu].append(action);
    return action;
}

void ActionSet::addSeparator(Menu menu) {
    m_menus[menu].append(new QAction(this));
    m_menus[menu].back()->setSeparator(true);
}

void ActionSet::addSubmenu(Menu menu, const Spec& spec, const std::function<void(QMenu*)>& fill) {
    auto* submenu = new QMenu(qobject_cast<QWidget*>(parent()));
    add(menu, spec, [] {})->setMenu(submenu);
    connect(submenu, &QMenu::aboutToShow, this, [submenu, fill] { fill(submenu); });
}

} // namespace keyscope::ui
