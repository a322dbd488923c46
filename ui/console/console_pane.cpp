#include "ui/console/console_pane.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/console/command_hints.h"
#include "engine/features/console/command_line.h"
#include "engine/features/console/history.h"
#include "ui/console/caution_dialog.h"
#include "ui/widgets/layout.h"

#include <QAction>

namespace keyscope::ui {

using Voice = Transcript::Voice;

ConsolePane::ConsolePane(Console& console, ConsoleState state, QString sourceName, QString home,
                         ActionSet& actions)
    : m_console(console), m_sourceName(std::move(sourceName)), m_home(std::move(home)) {
    m_stop = actions.add(Menu::Console, {"stopCommand", tr("Stop"), "close", Qt::Key_Escape},
                         [this] { m_running->cancel(); });
    m_unfold = actions.add(Menu::Console, {"unfoldReply", tr("Show More"), "chevron-down"}, [this] {
        m_transcript->replaceLast(Voice::Reply, std::exchange(m_unfolded, {}));
        m_unfold->setEnabled(false);
    });
    QAction* clear = actions.add(Menu::Console, {"clearConsole", tr("Clear Console"), "trash"}, [this] {
        m_transcript->clear();
        m_unfold->setEnabled(false);
    });
    QAction* escapes = actions.add(Menu::Console,
                                   {.name = "consoleEscapes",
                                    .text = tr("Escape Non-ASCII Replies"),
                                    .icon = "escapes",
                                    .checkable = true},
                                   [] {});
    escapes->setToolTip(tr("Print all but ASCII as \\xNN from now on, as redis-cli does"));
    connect(escapes, &QAction::toggled, this,
            [this](bool on) { m_console.setStyle(on ? ReplyStyle::Escapes : ReplyStyle::Text); });
    m_stop->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    addAction(m_stop);
    m_stop->setEnabled(false);
    m_unfold->setEnabled(false);
    m_unfold->setToolTip(tr("Show more of the last reply"));

    m_prompt->setFont(monoFont());
    m_nodes->setAccessibleName(tr("Node"));
    m_nodes->setToolTip(tr("A command without a key, such as INFO or FLUSHDB, acts on one node only"));
    m_nodes->hide();
    m_transcript->setAccessibleName(tr("Replies"));
    m_transcript->setPlaceholderText(
        tr("Type a command below, as in redis-cli. Tab completes, Up recalls, Esc stops."));
    QFrame* bar = panel(row({makeLabel(tr("Console"), "strong"), Gap{space::small}, m_nodes, Stretch(),
                             m_elapsed, makeToolButton(m_unfold, Qt::ToolButtonTextBesideIcon),
                             makeToolButton(m_stop, Qt::ToolButtonTextBesideIcon), makeToolButton(escapes),
                             makeToolButton(clear)},
                            space::tiny, {space::medium, 0, 12, 0}),
                        "bar");
    bar->setFixedHeight(space::bar);
    setLayout(column(
        {bar, Grow{m_transcript},
         panel(row({m_prompt, Grow{m_input}}, space::small, padding(space::medium, space::small)), "footer")},
        0));
    setFocusProxy(m_input);

    connect(m_input, &QLineEdit::returnPressed, this, &ConsolePane::enter);
    connect(m_input, &CommandInput::linesPasted, this, [this](const QString& text) {
        print(Voice::Note, tr("Several lines were pasted, so they are in the batch editor."));
        emit linesPasted(text);
    });
    connect(m_nodes, &QComboBox::activated, this, [this](int index) { m_console.switchNode(index - 1); });
    connect(&console, &Console::stateChanged, this, &ConsolePane::showState);
    connect(&console, &Console::printed, this, [this](const QString& text) { print(Voice::Reply, text); });
    showState(state);
}

void ConsolePane::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    if (std::exchange(m_prepared, true))
        return;
    m_input->addCommandNames(hintedCommands());
    whenDone(m_console.commandNames(), this, [this](const Result<QStringList>& names) {
        if (names)
            m_input->addCommandNames(*names);
    });
    whenDone(inBackground([home = m_home] { return readHistory(home); }), this,
             [this](const Result<QStringList>& lines) {
                 lines ? m_input->prependHistory(*lines) : print(Voice::Note, lines.error().message);
             });
}

void ConsolePane::showNodes(const ServerInfo& info) {
    m_nodes->clear();
    m_nodes->addItem(tr("Route by key"));
    for (const NodeInfo& node : info.nodes)
        m_nodes->addItem(node.name);
    m_nodes->setVisible(info.cluster);
    showState(m_state);
}

void ConsolePane::showState(const ConsoleState& state) {
    m_state = state;
    m_nodes->setCurrentIndex(state.node + 1);
    m_nodes->setEnabled(!state.inTransaction && !state.watching);
    m_prompt->setText(QString("db%1%2>")
                          .arg(state.database)
                          .arg(state.inTransaction ? "(TX)"
                               : state.watching    ? "(WATCH)"
                                                   : ""));
}

void ConsolePane::print(Voice voice, const QString& text) {
    m_unfold->setEnabled(false);
    m_transcript->add(voice, text);
}

void ConsolePane::enter() {
    constexpr qsizetype longestEcho = 2'000;
    const QString line = m_input->text().trimmed();
    if (m_running || line.isEmpty())
        return;
    m_input->setText({}); // unlike clear(), this leaves no password for Undo to bring back
    m_input->remember(line);
    if (belongsInHistory(line))
        std::ignore = inBackground([home = m_home, line] { return addToHistory(home, line); });
    const QString echo = withoutSecrets(line);
    print(Voice::Command,
          m_prompt->text() + ' ' + echo.left(longestEcho) + (echo.size() > longestEcho ? "…" : ""));
    run(line, Console::Consent::NotAsked);
}

void ConsolePane::run(const QString& line, Console::Consent consent) {
    const Running<ConsoleAnswer> running = m_console.run(line, consent);
    m_running = running.job;
    m_stop->setEnabled(true);
    m_elapsed->setText(tr("running…"));
    whenDone(running.result, this, [this, line](const Result<ConsoleAnswer>& answer) {
        m_running.reset();
        m_stop->setEnabled(false);
        m_elapsed->setText(answer && !answer->caution ? formatLatency(answer->elapsed) : QString());
        showAnswer(line, answer);
    });
}

void ConsolePane::showAnswer(const QString& line, const Result<ConsoleAnswer>& answer) {
    if (!answer)
        return print(answer.error().kind == ErrorKind::Cancelled ? Voice::Note : Voice::Failure,
                     answer.error().message);
    if (!answer->caution) {
        print(answer->isError ? Voice::Failure : Voice::Reply, answer->reply.text);
        m_unfolded = answer->unfolded;
        return m_unfold->setEnabled(answer->reply.folded);
    }

    print(Voice::Note, tr("Not sent."));
    const Caution caution = *answer->caution;
    const auto runAgain = [this, line](Console::Consent consent, const QString& note) {
        m_transcript->replaceLast(Voice::Note, note);
        run(line, consent);
    };
    const auto goGently = [this, caution, runAgain] {
        if (caution.gentleWay == Caution::GentleWay::PacedScan)
            runAgain(Console::Consent::Gently, tr("With SCAN instead:"));
        else if (caution.gentleWay == Caution::GentleWay::Save)
            runAgain(Console::Consent::Gently, tr("BGSAVE instead:"));
        else
            emit gentleWayChosen(m_state.database, caution);
    };
    const QString place = m_nodes->isVisible()
                              ? tr("%1, on one node only").arg(m_sourceName)
                              : tr("%1, database %2").arg(m_sourceName, QString::number(m_state.database));
    askAbout(
        this, caution, place, [runAgain] { runAgain(Console::Consent::Given, tr("Confirmed.")); }, goGently);
}

} // namespace keyscope::ui
