#pragma once

#include <QAction>

#include <functional>
#include <map>

namespace keyscope::ui {

enum class Menu { File, Keys, Cleanup, Monitor, Console, View, Help };

/// The actions of one part of the window, by the menu they appear in.
class ActionSet : public QObject {
    Q_OBJECT
public:
    struct Spec {
        const char* name;
        QString text;
        QString icon;
        QKeySequence shortcut;
        bool checkable = false;
        bool destructive = false;
    };

    using QObject::QObject;

    QAction* add(Menu menu, const Spec& spec, std::function<void()> onTrigger);
    void addSeparator(Menu menu);
    /// `fill` is called each time before it opens.
    void addSubmenu(Menu menu, const Spec& spec, const std::function<void(QMenu*)>& fill);
    QList<QAction*> actionsIn(Menu menu) { return m_menus[menu]; }

private:
    std::map<Menu, QList<QAction*>> m_menus;
};

} // namespace keyscope::ui
