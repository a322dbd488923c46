#include "ui/cleanup/cleanup_actions.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/editing/editing.h"
#include "ui/cleanup/undo_wizard.h"

namespace keyscope::ui {

using Scope = ChoosePage::Scope;

CleanupActions::CleanupActions(QWidget* owner, Source& source, const SettingsStore& settings,
                               ActionSet& actions, Banner& notice)
    : QObject(owner), m_owner(owner), m_source(source), m_settings(settings), m_notice(notice) {
    const auto onSelection = [&](KeyAction::Kind kind, const ActionSet::Spec& spec) {
        m_selectionActions.append(
            actions.add(Menu::Cleanup, spec, [this, kind] { openOnSelection(kind, false); }));
    };
    onSelection(KeyAction::Kind::Delete, {.name = "delete",
                                          .text = tr("Delete…"),
                                          .icon = "trash",
                                          .shortcut = QKeySequence::Delete,
                                          .destructive = true});
    onSelection(KeyAction::Kind::Expire, {"expire", tr("Set TTLs…")});
    onSelection(KeyAction::Kind::Persist, {"persist", tr("Remove TTLs…")});
    onSelection(KeyAction::Kind::Trim, {"trim", tr("Trim…")});
    onSelection(KeyAction::Kind::Split, {"split", tr("Split…")});

    actions.addSeparator(Menu::Cleanup);
    m_deleteShown = actions.add(Menu::Cleanup, {"deleteShown", tr("Delete All Filtered Keys…")},
                                [this] { openOnSelection(KeyAction::Kind::Delete, true); });
    m_cleanUp = actions.add(
        Menu::Cleanup, {"cleanUp", tr("By Pattern or List…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_D},
        [this] { makeWizard(m_database)->start(KeyAction::Kind::Delete, std::nullopt, Scope::Pattern); });
    m_empty = actions.add(Menu::Cleanup, {"emptyDatabase", tr("Empty Database…")}, [this] {
        makeWizard(m_database)->start(KeyAction::Kind::Delete, std::nullopt, Scope::Database);
    });

    actions.addSeparator(Menu::Cleanup);
    m_undo = actions.add(Menu::Cleanup, {"undo", tr("Undo Last Change"), "undo", QKeySequence::Undo},
                         [this] { undoLast(); });
    connect(
        &source.editing(), &Editing::edited, this,
        [this](int database, const QString& description, const QString& trashId, const QStringList& caveats) {
            m_lastOperation = {trashId, database};
            updateActions();
            m_notice.showMessage(caveats.isEmpty() ? Banner::Kind::Info : Banner::Kind::Warning,
                                 joinSentences(QStringList(asSentence(description)) + caveats), tr("Undo"),
                                 [this] { undoLast(); });
        });
    updateActions();
}

void CleanupActions::setContext(int database, const QString& filter) {
    m_database = database;
    m_filter = filter;
    updateActions();
}

void CleanupActions::updateActions() {
    const bool writable = !m_source.connection().guard().readOnly();
    m_deleteShown->setEnabled(writable && !m_filter.isEmpty());
    m_cleanUp->setEnabled(writable);
    m_empty->setEnabled(writable);
    m_undo->setEnabled(writable && m_lastOperation);
}

CleanupWizard* CleanupActions::makeWizard(int database) {
    m_notice.clear();
    auto* wizard = new CleanupWizard(m_owner, m_source, m_settings, database);
    connect(wizard, &CleanupWizard::ran, this, [this, database](const QString& trashId) {
        m_lastOperation = trashId.isEmpty() ? std::nullopt : std::optional(UndoRequest{trashId, database});
        updateActions();
    });
    connect(wizard, &CleanupWizard::undoRequested, this, &CleanupActions::undoLast);
    connect(wizard, &CleanupWizard::deletedQuietly, this, [this](const QString& message) {
        m_notice.showMessage(Banner::Kind::Info, message, tr("Undo"), [this] { undoLast(); });
    });
    emit wizardMade(wizard);
    return wizard;
}

QString CleanupActions::describe(const SelectedRows& selected) const {
    const RowId& first = selected.rows.front();
    const QString name = abbreviate(view(first.name), 60);
    const QString rows = selected.rows.size() > 1
                             ? tr("%1 and %2 more").arg(name, formatCount(std::ssize(selected.rows) - 1))
                         : !first.isFolder      ? name
                         : first.name.isEmpty() ? tr("all keys")
                                                : tr("folder %1").arg(name);
    return selected.keys.bulk && !m_filter.isEmpty() ? tr("%1, filtered: %2").arg(rows, m_filter) : rows;
}

void CleanupActions::withSelection(const std::function<void(int, std::optional<Preselection>)>& use,
                                   bool allShown) {
    if (std::exchange(m_collecting, true)) // a second key press must not open a second wizard
        return;
    whenDone(m_source.browser().selectedKeys(allShown), this,
             [this, use](const Result<SelectedRows>& selected) {
                 m_collecting = false;
                 if (selected)
                     use(selected->database,
                         selected->rows.empty()
                             ? std::nullopt
                             : std::optional(Preselection{selected->keys, describe(*selected)}));
             });
}

void CleanupActions::openOnSelection(KeyAction::Kind kind, bool allShown) {
    withSelection(
        [this, kind](int database, const std::optional<Preselection>& selected) {
            if (selected)
                makeWizard(database)->start(kind, selected, Scope::Selection);
        },
        allShown);
}

void CleanupActions::startAction(int database, const Preselection& keys) {
    makeWizard(database)->start(keys.action.kind, keys, Scope::Selection, keys.keys.names != nullptr);
}

void CleanupActions::startDeletion(int database, const KeySelection& keys) {
    makeWizard(database)->start(KeyAction::Kind::Delete, Preselection{keys, keys.describeNames()},
                                Scope::Selection);
}

void CleanupActions::restore(const TrashEntry& entry, const std::vector<qint64>& copies) {
    undo({entry.id, isSameServer(entry.source, m_source.address().identity()) ? entry.database : m_database,
          copies},
         false);
}

void CleanupActions::resume(const TrashEntry& entry) {
    makeWizard(entry.database)->resume(entry);
}

void CleanupActions::undoLast() {
    if (const Status writable = m_source.connection().guard().checkWritable(); !writable)
        m_notice.showError(writable.error());
    else if (m_lastOperation)
        undo(*m_lastOperation, true);
}

void CleanupActions::undo(const UndoRequest& request, bool eager) {
    m_notice.clear();
    auto* wizard = new UndoWizard(m_owner, m_source, m_settings, request);
    connect(wizard, &UndoWizard::undoneQuietly, this,
            [this](const QString& message) { m_notice.showMessage(Banner::Kind::Info, message); });
    connect(wizard, &QDialog::accepted, this, [this, id = request.trashId] {
        if (m_lastOperation && m_lastOperation->trashId == id)
            m_lastOperation.reset();
        updateActions();
    });
    wizard->start(eager);
}

} // namespace keyscope::ui
