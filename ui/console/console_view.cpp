#include "ui/console/console_view.h"

#include "ui/console/batch_pane.h"
#include "ui/console/script_pane.h"
#include "ui/widgets/layout.h"

#include <QActionGroup>
#include <QStackedWidget>

namespace keyscope::ui {

ConsoleView::ConsoleView(Source& source, SettingsStore& settings, ActionSet& actions)
    : m_source(source), m_database(source.address().database),
      m_prompt(new ConsolePane(source.console(), {m_database}, source.address().displayName(),
                               settings.home(), actions)) {
    const auto place = [this, &settings] {
        return BatchRequest{.database = m_database,
                            .pace = settings.get().paceOf(m_source.address().identity())};
    };
    auto* batch = new BatchPane(source.batches(), source.address().displayName(), place, actions);
    auto* script = new ScriptPane(source.batches(), settings, [this] { return m_database; }, actions);

    auto* editors = new QStackedWidget;
    auto* tabs = new QActionGroup(this);
    QBoxLayout* tabRow = row({Stretch(), m_place}, space::small, {space::small, 0, space::medium, 0});
    const auto addEditor = [&](const char* name, const QString& title, QWidget* editor) {
        QAction* tab = tabs->addAction(title);

        connect(tab, &QAction::triggered, editor, [editors, editor] { editors->setCurrentWidget(editor); });
        tabRow->insertWidget(editors->addWidget(editor), makeTabButton(tab, name));
        return [this, tab, editor] {
            emit wantsAttention();
            tab->trigger();
            editor->setFocus();
        };
    };
    const auto showBatch = addEditor("batchTab", tr("Batch"), batch);
    const auto showScript = addEditor("luaTab", tr("Lua"), script);
    tabs->actions().front()->setChecked(true);

    QFrame* bar = panel(tabRow, "bar");
    bar->setFixedHeight(space::bar);
    setLayout(column(
        {remembered("console", splitter(Qt::Horizontal,
                                        {{m_prompt, 52}, {panel(column({bar, Grow{editors}}, 0)), 48}}))}));
    setFocusProxy(m_prompt);

    connect(batch, &BatchPane::wantsAttention, this, showBatch);
    connect(script, &ScriptPane::wantsAttention, this, showScript);
    connect(m_prompt, &ConsolePane::linesPasted, this, [batch, showBatch](const QString& lines) {
        batch->append(lines);
        showBatch();
    });
    connect(m_prompt, &ConsolePane::gentleWayChosen, this, &ConsoleView::gentleWayChosen);
    connect(batch, &BatchPane::gentleWayChosen, this, &ConsoleView::gentleWayChosen);
}

void ConsoleView::setDatabase(int database) {
    m_place->setText(tr("runs in db %1").arg(database));
    if (std::exchange(m_database, database) != database)
        m_source.console().switchDatabase(database);
}

} // namespace keyscope::ui
