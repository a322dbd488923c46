#include "ui/shell/action_list.h"

#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/text_table.h"

#include <QRegularExpression>

namespace keyscope::ui {
namespace {

QString withoutMnemonic(QString text) {
    static const QRegularExpression appended(R"(\(&\w\))"), mark("&(.)"); // as in 文件(&F), and in &File
    return text.remove(appended).replace(mark, "\\1");
}

void collectActions(const QList<QAction*>& actions, const QString& place, std::vector<ListedAction>& listed) {
    for (QAction* action : actions) {
        const QString text = withoutMnemonic(action->text());
        if (action->isSeparator() || !action->isVisible())
            continue;
        if (QMenu* menu = action->menu()) {
            emit menu->aboutToShow(); // some are filled only then
            collectActions(menu->actions(), place.isEmpty() ? text : place + " › " + text, listed);
        } else {
            listed.push_back({action, text, place});
        }
    }
}

} // namespace

std::vector<ListedAction> listActions(const QMenuBar& menus) {
    std::vector<ListedAction> listed;
    collectActions(menus.actions(), {}, listed);
    return listed;
}

void openShortcutSheet(QWidget* window, const std::vector<ListedAction>& actions) {
    std::vector<TextRow> rows;
    for (const ListedAction& listed : actions) {
        if (!listed.action->shortcut().isEmpty())
            rows.push_back(
                {{listed.text, listed.place, listed.action->shortcut().toString(QKeySequence::NativeText)}});
    }
    const auto add = [&rows](const QString& text, const QString& place, const char* keys) {
        rows.push_back({{text, place, QKeySequence(keys).toString(QKeySequence::NativeText)}});
    };
    add(Text::tr("Open or close a folder"), Text::tr("In the tree"), "Right, Left");
    add(Text::tr("Go into the value"), Text::tr("In the tree"), "Return");
    add(Text::tr("Go back to the tree"), Text::tr("In a value"), "Esc");
    add(Text::tr("Next and previous match"), Text::tr("In a value"), "F3, Shift+F3");
    add(Text::tr("Switch escapes (\\xNN) on or off"), Text::tr("In a name or value"), "Ctrl+Shift+X");
    add(Text::tr("Extend the selection"), Text::tr("In the tree"), "Shift+Up, Shift+Down");
    add(Text::tr("Go to the key with this name"), Text::tr("In the filter"), "Return");
    add(Text::tr("Clear it"), Text::tr("In the filter"), "Esc");
    add(Text::tr("Complete a command"), Text::tr("In the console"), "Tab");
    add(Text::tr("Recall a line"), Text::tr("In the console"), "Up, Down");
    add(Text::tr("Read the values"), Text::tr("In a chart"), "Left, Right");
    add(Text::tr("Open the key of a row"), Text::tr("In a table"), "Return");

    auto* dialog = new FormDialog(window, "shortcutSheet", Text::tr("Keyboard Shortcuts"), Text::tr("Close"));
    dialog->makeReadOnly();
    dialog->setMinimumWidth(640);
    auto* table = new TextTable("shortcutTable", Text::tr("Keyboard shortcuts"),
                                {{Text::tr("ACTION")},
                                 {Text::tr("WHERE"), 140, TextColumn::Look::Muted},
                                 {Text::tr("SHORTCUT"), 190}});
    setRole(table, "framed");
    table->setFixedHeight(11 * space::row + 2);
    table->setRows(std::move(rows));
    QLineEdit* search = makeLineEdit("shortcutSearch", Text::tr("Search"));
    search->setAccessibleName(Text::tr("Search"));
    QObject::connect(search, &QLineEdit::textChanged, table, &TextTable::setSearch);
    dialog->form()->addRow(search);
    dialog->form()->addRow(table);
    search->setFocus();
    dialog->open();
}

} // namespace keyscope::ui
