#pragma once

#include "engine/features/browse/values/values.h"
#include "engine/features/editing/editing.h"
#include "ui/values/edit_dialog.h"
#include "ui/widgets/action_set.h"

#include <QAction>

namespace keyscope::ui {

/// The Value menu. The open pane enables those that apply to it, and carries them out.
struct ValueActions {
    explicit ValueActions(ActionSet& actions, QWidget* owner);

    QList<QAction*> all;
    QAction* save;
    QAction* revert;
    QAction* find;
    QAction* findSimilar;
    QAction* copyValue;
    QAction* copyField;
    QAction* copyCommand;
    QAction* showTree;
    QAction* foldAll;
    QAction* unfoldAll;
    QAction* decoders;
    QAction* add;
    QAction* changeScore;
    QAction* copyEntry;
    QAction* rename;
    QAction* expireField;
    QAction* remove;
    QAction* addGroup;
    QAction* moveGroup;
    QAction* removeGroup;
    QAction* addConsumer;
    QAction* removeConsumer;
    QAction* acknowledge;
    QAction* claim;
    QAction* saveToFile;
    QAction* saveElement;
    QAction* loadFromFile;
};

/// The actions whose conditions hold.
QSet<QAction*> usable(std::initializer_list<std::pair<QAction*, bool>> conditions);

/// What a pane needs to change its key. All of it outlives the pane.
struct KeyContext {
    KeyRef key;
    Values* values;
    Editing* editing;
    const ValueActions* actions;
    /// The parent of dialogs, which may stay open when the pane goes.
    QWidget* owner;
    /// Saves an edit that needs no dialog, and shows what goes wrong.
    std::function<void(const Edit&)> apply;
    /// Calls its argument once there is no unsaved edit.
    std::function<void(std::function<void()>)> confirmLeaving;

    EditDialog* makeDialog(const char* name, const QString& title, const QString& acceptText,
                           const QString& explanation = {}) const {
        return new EditDialog(owner, *editing, name, title, acceptText, explanation);
    }
};

} // namespace keyscope::ui
