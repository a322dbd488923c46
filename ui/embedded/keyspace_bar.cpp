#include "ui/embedded/keyspace_bar.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/embedded/listen_dialog.h"
#include "ui/embedded/loading_bar.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {

KeyspaceBar::KeyspaceBar(EmbeddedConnection& keyspace, bool isFile, ActionSet& actions)
    : m_keyspace(keyspace) {
    auto* loading = new LoadingBar(tr("Loading the embedded keyspace…"), keyspace.loading(),
                                   LoadingBar::Cancelling::NotOffered);
    setLayout(column({loading, m_report, m_script}, 0));
    whenDone(keyspace.open(), this, [this, loading](const Result<embedded::OpenReport>& report) {
        delete loading;
        if (report) // a failure is every link's too, and shown as theirs
            showReport(*report);
    });

    if (!isFile) {
        m_listen = actions.add(Menu::File, {.name = "listen", .icon = "plug", .checkable = true},
                               [this] { toggleListening(); });
        showListening(false);
    }
    m_stopScript = actions.add(Menu::File, {"stopOverdueScript", tr("Stop Script")},
                               [this] { m_keyspace.stopScript(); });
    m_stopScript->setEnabled(false);
    connect(&keyspace, &EmbeddedConnection::scriptOverdue, this, &KeyspaceBar::showScript);
}

void KeyspaceBar::showReport(const embedded::OpenReport& report) {
    QStringList sentences;
    if (!report.problems.isEmpty())
        sentences << tr("This is only what could be read.") << report.problems;
    if (report.endedBefore)
        sentences << tr("These are the keys as they were just before the %1 at position %2. The file is "
                        "read-only. Use the File menu to compare them with a server or copy them back.")
                         .arg(abbreviate(view(report.endedBefore->command)),
                              QString::number(report.endedBefore->position));
    else if (report.savedAt)
        sentences << tr("The file is read-only. TTLs are as of %1, when it was saved. Keys that have expired "
                        "since are marked.")
                         .arg(formatMoment(report.savedAt->toMSecsSinceEpoch()));
    sentences << report.notes;
    if (!sentences.isEmpty())
        m_report->showMessage(report.savedAt && report.problems.isEmpty() ? Banner::Kind::Info
                                                                          : Banner::Kind::Warning,
                              joinSentences(sentences));
}

void KeyspaceBar::showScript(bool overdue) {
    m_stopScript->setEnabled(overdue);
    if (overdue)
        m_script->showMessage(Banner::Kind::Warning,
                              tr("A script is still running, and everything else waits for it. If you stop "
                                 "it, what it has written so far stays."),
                              m_stopScript->text(), [this] { m_stopScript->trigger(); });
    else
        m_script->clear();
}

void KeyspaceBar::toggleListening() {
    const bool wanted = m_listen->isChecked();
    showListening(false);
    if (!wanted)
        return m_keyspace.stopListening();
    auto* dialog = new ListenDialog(this, m_keyspace, m_options);
    connect(dialog, &ListenDialog::listening, this, [this](const embedded::ListenOptions& options) {
        m_options = options;
        showListening(true);
    });
    dialog->open();
}

void KeyspaceBar::showListening(bool listening) {
    const QString port = QString::number(m_options.port);
    m_listen->setChecked(listening);
    m_listen->setText(listening ? tr("Serving on Port %1").arg(port) : tr("Serve on a Port…"));
    m_listen->setIconText(listening ? tr("Port %1").arg(port) : tr("Serve"));
    m_listen->setToolTip(
        plainToolTip(listening ? tr("Serving on %1, port %2. Click to stop.").arg(m_options.address, port)
                               : tr("Let redis-cli and applications use this keyspace")));
}

} // namespace keyscope::ui
