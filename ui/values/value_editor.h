#pragma once

#include "engine/features/inspect/inspector.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/values/value_actions.h"
#include "ui/values/value_view.h"

#include <QAction>
#include <QTimer>

#include <functional>

namespace keyscope::ui {

/// The value of the open key, with all that changes it. It holds on to an unsaved edit whatever the server
/// does.
class ValueEditor : public QWidget, public Searchable {
    Q_OBJECT
public:
    ValueEditor(Values& values, Editing& editing, Inspector& inspector, SettingsStore& settings,
                ActionSet& actions);

    /// For a key that is newly selected, or whose type or existence has changed. Without facts, it is still
    /// being looked up. Another key may be opened only while there is no unsaved edit.
    void open(const KeyRef& key, const std::optional<KeyFacts>& facts);
    void closeKey();
    void reload();
    void updateActions();
    /// Moves the focus into this key's value, as soon as that is shown.
    void enter(const KeyRef& key);
    void startSearch() override;
    QList<QAction*> copyActions() const { return {m_actions.copyValue, m_actions.copyCommand}; }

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

    void applyDecoders();

    // In value_editor_copying.cpp.
    void copyValue();
    /// Reads the whole key, and copies what `describe` makes of it on another thread.
    void copyWholeKey(const std::function<Result<Bytes>(const KeyRecord&)>& describe);
    void copy(const Bytes& bytes, const QString& form = {});

    // In value_editor_files.cpp.
    void askWhereToSave(const QString& suffix, const std::function<void(const QString&)>& handler);
    void showSavedFile(const QString& path, const Result<SavedFile>& saved);
    void saveToFile();
    void saveElement();
    void loadFromFile();

    Values& m_values;
    Editing& m_editing;
    Inspector& m_inspector;
    SettingsStore& m_settings;
    ValueActions m_actions;
    KeyRef m_key;
    std::optional<KeyFacts> m_facts;
    std::optional<KeyRef> m_entering;
    /// The pane is of an earlier key of this name, and stays for its edit's sake.
    bool m_paneIsStale = false;
    bool m_saving = false;
    bool m_asking = false;
    JobPtr m_fileJob;

    Banner* m_notice = new Banner("valueNotice");
    Banner* m_fileNotice = new Banner("fileNotice");
    ValueView* m_view = new ValueView;
};

} // namespace keyscope::ui
