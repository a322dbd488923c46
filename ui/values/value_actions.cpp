#include "ui/values/value_actions.h"

#include <QMenu>

namespace keyscope::ui {

ValueActions::ValueActions(ActionSet& actions, QWidget* owner) {
    auto* own = new ActionSet(owner);
    const auto make = [&](const ActionSet::Spec& spec) {
        return all.emplace_back(own->add(Menu::Keys, spec, [] {}));
    };
    const auto separate = [own] { own->addSeparator(Menu::Keys); };

    save = make({"saveValue", EditDialog::tr("Save"), "check", QKeySequence::Save});
    revert = make({"revertValue", EditDialog::tr("Revert"), "undo"});
    find = make({"findInValue", EditDialog::tr("Find in Value"), "search", Qt::CTRL | Qt::SHIFT | Qt::Key_F});
    findSimilar = make({"findSimilar", EditDialog::tr("Find Similar"), "search"});
    separate();
    copyValue = make({"copyValue", EditDialog::tr("Copy Value"), "copy", Qt::CTRL | Qt::ALT | Qt::Key_C});
    copyField = make({"copyField", EditDialog::tr("Copy Field")});
    copyCommand = make({"copyCommand", EditDialog::tr("Copy as redis-cli Command")});
    separate();
    showTree =
        make({"showTree", EditDialog::tr("Show as Tree"), "tree", Qt::CTRL | Qt::SHIFT | Qt::Key_J, true});
    foldAll = make({"foldAll", EditDialog::tr("Fold All"), {}, Qt::CTRL | Qt::Key_BraceLeft});
    unfoldAll = make({"unfoldAll", EditDialog::tr("Unfold All"), {}, Qt::CTRL | Qt::Key_BraceRight});
    decoders = make({"decoders", EditDialog::tr("Decoders…")});
    separate();
    add = make({"addElement", EditDialog::tr("Add Element…"), "plus", Qt::CTRL | Qt::Key_I});
    changeScore = make({"changeScore", EditDialog::tr("Change Score…"), "score"});
    copyEntry = make({"copyEntry", EditDialog::tr("Add a Changed Copy…"), "copy"});
    rename = make({"renameElement", EditDialog::tr("Rename Element…"), "rename"});
    expireField = make({"expireField", EditDialog::tr("Set Field TTL…"), "clock"});
    remove = make({"removeElement", EditDialog::tr("Remove Elements"), "minus"});
    separate();
    addGroup = make({"addGroup", EditDialog::tr("Add Group…"), "plus"});
    moveGroup = make({"moveGroup", EditDialog::tr("Set Last Delivered ID…"), "edit"});
    removeGroup = make({"removeGroup", EditDialog::tr("Remove Group…"), "minus"});
    addConsumer = make({"addConsumer", EditDialog::tr("Add Consumer…"), "plus"});
    removeConsumer = make({"removeConsumer", EditDialog::tr("Remove Consumer…"), "minus"});
    acknowledge = make({"acknowledge", EditDialog::tr("Acknowledge"), "check"});
    claim = make({"claim", EditDialog::tr("Claim…"), "arrow-right"});
    separate();
    saveToFile = make({"saveToFile", EditDialog::tr("Save Value to File…")});
    saveElement = make({"saveElement", EditDialog::tr("Save Element to File…")});
    loadFromFile = make({"loadFromFile", EditDialog::tr("Replace from File…")});

    auto* menu = new QMenu(owner);
    menu->addActions(own->actionsIn(Menu::Keys));
    actions.add(Menu::Keys, {"valueMenu", EditDialog::tr("Value")}, [] {})->setMenu(menu);
}

QSet<QAction*> usable(std::initializer_list<std::pair<QAction*, bool>> conditions) {
    QSet<QAction*> actions;
    for (const auto& [action, holds] : conditions) {
        if (holds)
            actions.insert(action);
    }
    return actions;
}

} // namespace keyscope::ui
