#include "ui/console/script_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/console/command_line.h"
#include "ui/console/highlighters.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

ScriptPane::ScriptPane(Batches& batches, SettingsStore& settings, std::function<int()> database,
                       ActionSet& actions)
    : m_batches(batches), m_settings(settings), m_database(std::move(database)) {
    actions.addSeparator(Menu::Console);
    m_run = actions.add(Menu::Console, {"runScript", tr("Run Script"), "play", Qt::CTRL | Qt::Key_Return},
                        [this] { run(); });
    m_stop = actions.add(Menu::Console, {"stopScript", tr("Stop Script"), "close"}, [this] {
        m_running->cancel();
        m_output->add(Transcript::Voice::Note,
                      tr("Stopping. The server accepts SCRIPT KILL only after a script has run for 5 s."));
    });
    QAction* save =
        actions.add(Menu::Console, {"saveScript", tr("Save Script…"), "star"}, [this] { askToSave(); });
    m_delete = actions.add(Menu::Console, {"deleteScript", tr("Delete Saved Script…"), "trash"},
                           [this] { askToDelete(); });
    m_run->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    addAction(m_run);

    setRole(m_editor, nullptr);
    m_editor->setLineWrapMode(QPlainTextEdit::NoWrap);
    new LuaHighlighter(m_editor);
    m_saved->setAccessibleName(tr("Saved scripts"));
    m_saved->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_output->setAccessibleName(tr("Reply"));
    m_output->setPlaceholderText(tr("The reply appears here."));
    QFormLayout* inputs = makeForm();
    for (const auto& [label, field] : {std::pair("KEYS", m_keys), std::pair("ARGV", m_arguments)}) {
        field->setFont(monoFont());
        inputs->addRow(label, field);
    }
    QFrame* controls =
        panel(column({inputs,
                      row({Grow{m_saved}, makeToolButton(save), makeToolButton(m_delete), Gap{space::medium},
                           makeToolButton(m_stop), makeToolButton(m_run, Qt::ToolButtonTextBesideIcon)},
                          space::tiny)},
                     space::small, padding(12, space::small)),
              "footer");
    setLayout(column(
        {splitter(Qt::Vertical, {{panel(column({Grow{m_editor}, controls}, 0)), 70}, {m_output, 30}})}));
    setFocusProxy(m_editor);

    connect(m_saved, &QComboBox::activated, this, [this] { load(m_saved->currentData().toString()); });
    connect(&settings, &SettingsStore::changed, this, &ScriptPane::listScripts);
    listScripts();
    setRunning(nullptr);
}

QString ScriptPane::source() const {
    return typedText(*m_editor);
}

void ScriptPane::setRunning(JobPtr job) {
    m_running = std::move(job);
    m_run->setEnabled(!m_running);
    m_stop->setEnabled(m_running != nullptr);
}

void ScriptPane::run() {
    if (!isVisible()) // from the menu: first show what it would run
        return emit wantsAttention();
    m_output->clear();
    const auto keys = splitCommandLine(m_keys->text());
    const auto arguments = splitCommandLine(m_arguments->text());
    if (!keys || !arguments)
        return m_output->add(Transcript::Voice::Failure,
                             (keys ? "ARGV: " + arguments.error().message : "KEYS: " + keys.error().message));

    const Running<ScriptReport> running =
        m_batches.runScript({m_database(), source().toUtf8(), *keys, *arguments});
    setRunning(running.job);
    whenDone(running.result, this, [this](const Result<ScriptReport>& report) {
        setRunning(nullptr);
        if (!report)
            return m_output->add(Transcript::Voice::Failure, report.error().message);
        m_output->add(report->isError ? Transcript::Voice::Failure : Transcript::Voice::Reply, report->reply);
        m_output->add(Transcript::Voice::Note,
                      QStringList{formatLatency(report->elapsed), report->cached ? "EVALSHA" : "EVAL",
                                  QString::fromLatin1(report->sha1)}
                          .join(" · "));
    });
}

void ScriptPane::listScripts() {
    const QStringList names = m_settings.get().scripts.keys();
    m_saved->clear();
    m_saved->addItem(tr("New script"), QString());
    for (const QString& name : names)
        m_saved->addItem(name, name);
    m_saved->setCurrentIndex(static_cast<int>(names.indexOf(m_name)) + 1);
    m_delete->setEnabled(names.contains(m_name));
}

void ScriptPane::load(const QString& name) {
    const auto replace = [this, name] {
        m_name = name;
        m_editor->setPlainText(m_settings.get().scripts.value(name));
        listScripts();
        return Done{};
    };
    if (source().trimmed().isEmpty() || source() == m_settings.get().scripts.value(m_name)) {
        replace();
        return;
    }
    listScripts();
    auto* dialog = new FormDialog(this, "discardScriptDialog", tr("Discard the Script?"), tr("Discard"),
                                  tr("What is in the editor has not been saved."));
    setRole(dialog->acceptButton(), "danger");
    dialog->onSubmit(replace);
    dialog->open();
}

void ScriptPane::askToSave() {
    if (!isVisible())
        emit wantsAttention();
    auto* dialog = new FormDialog(this, "saveScriptDialog", tr("Save Script"), tr("Save"),
                                  tr("Saved scripts are available in every connection."));
    QLineEdit* field = makeLineEdit("scriptName", {}, m_name);
    dialog->form()->addRow(tr("Name"), field);
    field->setFocus();
    dialog->onSubmit([this, field]() -> Status {
        const QString name = field->text().trimmed();
        if (name.isEmpty() || (name != m_name && m_settings.get().scripts.contains(name)))
            return Error{ErrorKind::InvalidInput, tr("Give it a name that no other script has.")};
        m_name = name;
        m_settings.update([this](Settings& settings) { settings.scripts.insert(m_name, source()); });
        return Done{};
    });
    dialog->open();
}

void ScriptPane::askToDelete() {
    auto* dialog =
        new FormDialog(this, "deleteScriptDialog", tr("Delete the Saved Script?"), tr("Delete"),
                       tr("“%1” leaves the list. Its text stays in the editor for now.").arg(m_name));
    setRole(dialog->acceptButton(), "danger");
    dialog->onSubmit([this] {
        m_settings.update([this](Settings& settings) { settings.scripts.remove(m_name); });
        return Done{};
    });
    dialog->open();
}

} // namespace keyscope::ui
