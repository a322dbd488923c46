#pragma once

#include "engine/features/browse/browser.h"
#include "ui/cleanup/cleanup_wizard.h"
#include "ui/cleanup/trash_view.h"

namespace keyscope::ui {

/// The Clean Up menu of one source: it opens the wizards, and remembers what Undo would undo.
class CleanupActions : public QObject {
    Q_OBJECT
public:
    /// `notice` is where a quick deletion offers its undo.
    CleanupActions(QWidget* owner, Source& source, const SettingsStore& settings, ActionSet& actions,
                   Banner& notice);

    /// Those that work on the tree's selection, Delete first. The tree enables them.
    const QList<QAction*>& selectionActions() const { return m_selectionActions; }
    /// `filter` is the tree's filter in words.
    void setContext(int database, const QString& filter);
    void updateActions();

    void restore(const TrashEntry& entry, const std::vector<qint64>& copies);
    void resume(const TrashEntry& entry);
    /// Opens the wizard at its preview.
    void startDeletion(int database, const KeySelection& keys);
    /// Opens it on these keys. For some that are named, it begins with the choice of the action.
    void startAction(int database, const Preselection& keys);
    /// Calls `use` with what is selected in the tree, if anything is.
    void withSelection(const std::function<void(int database, std::optional<Preselection>)>& use,
                       bool allShown = false);

signals:
    /// Before it opens.
    void wizardMade(keyscope::ui::CleanupWizard* wizard);

private:
    CleanupWizard* makeWizard(int database);
    void openOnSelection(KeyAction::Kind kind, bool allShown);
    QString describe(const SelectedRows& selected) const;
    void undoLast();
    void undo(const UndoRequest& request, bool eager);

    QWidget* m_owner;
    Source& m_source;
    const SettingsStore& m_settings;
    Banner& m_notice;
    int m_database = 0;
    QString m_filter;
    bool m_collecting = false;
    std::optional<UndoRequest> m_lastOperation;

    QList<QAction*> m_selectionActions;
    QAction* m_deleteShown;
    QAction* m_cleanUp;
    QAction* m_empty;
    QAction* m_undo;
};

} // namespace keyscope::ui
