#pragma once

#include "ui/values/value_actions.h"
#include "ui/values/value_view.h"

#include <QTimer>

namespace keyscope::ui {

/// The value of the open key, with all that changes it. It holds on to an unsaved edit whatever the server
/// does.
class ValueEditor : public QWidget {
    Q_OBJECT
public:
    ValueEditor(Values& values, Editing& editing, ActionSet& actions);

    /// For a key that is newly selected, or whose type or existence has changed. Without facts, it is still
    /// being looked up. Another key may be opened only while there is no unsaved edit.
    void open(const KeyRef& key, const std::optional<KeyFacts>& facts);
    void closeKey();
    void reload();
    void updateActions();

    QList<QAction*> fileActions() const {
        return {m_actions.saveToFile, m_actions.saveElement, m_actions.loadFromFile};
    }

    bool hasUnsavedEdit() const;
    /// Calls `proceed` at once or, with an unsaved edit, after the user has saved or discarded it.
    void confirmLeaving(std::function<void()> proceed, std::function<void()> stay = {});

protected:
    void showEvent(QShowEvent* /*event*/) override { updateActions(); }
    void hideEvent(QHideEvent* /*event*/) override { updateActions(); }

private:
    using Ending = std::function<void(bool editEnded)>;

    void showKey();
    ValuePane* makePane();
    ContentEditor* editor() const { return m_view->pane() ? m_view->pane()->editor() : nullptr; }
    void save(const Ending& then);
    void saveBytes(const Bytes& bytes, const Ending& then);
    void endEdit(const std::optional<Bytes>& stored);
    void apply(const Edit& edit);

    void askWhereToSave(const QString& suffix, const std::function<void(const QString&)>& handler);
    void showSavedFile(const QString& path, const Result<SavedFile>& saved);
    void saveToFile();
    void saveElement();
    void loadFromFile();

    Values& m_values;
    Editing& m_editing;
    ValueActions m_actions;
    KeyRef m_key;
    std::optional<KeyFacts> m_facts;
    /// The pane is of an earlier key of this name, and stays for its edit's sake.
    bool m_paneIsStale = false;
    bool m_saving = false;
    bool m_asking = false;
    JobPtr m_fileJob;

    Banner* m_notice = new Banner("valueNotice");
    Banner* m_fileNotice = new Banner("fileNotice");
    ValueView* m_view = new ValueView;
    QFrame* m_saveBar;
};

} // namespace keyscope::ui
