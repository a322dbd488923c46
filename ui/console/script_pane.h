#pragma once

#include "engine/features/console/batch.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/console/transcript.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/controls.h"

namespace keyscope::ui {

/// An editor for a Lua script, with its KEYS and ARGV, and the scripts that have been saved.
class ScriptPane : public QWidget {
    Q_OBJECT
public:
    ScriptPane(Batches& batches, SettingsStore& settings, std::function<int()> database, ActionSet& actions);

signals:
    void wantsAttention();

private:
    QString source() const;
    void run();
    void setRunning(JobPtr job);
    void listScripts();
    void load(const QString& name);
    void askToSave();
    void askToDelete();

    Batches& m_batches;
    SettingsStore& m_settings;
    std::function<int()> m_database;
    JobPtr m_running;
    QString m_name; // of the saved script in the editor

    QAction* m_run;
    QAction* m_stop;
    QAction* m_delete;
    QComboBox* m_saved = makeComboBox("savedScripts");
    QPlainTextEdit* m_editor =
        makeLinesEdit("scriptEditor", tr("Script"), "return redis.call('GET', KEYS[1])");
    QLineEdit* m_keys = makeLineEdit("scriptKeys", tr("Names, with spaces between"));
    QLineEdit* m_arguments = makeLineEdit("scriptArguments", tr("Quoted as in the console"));
    Transcript* m_output = new Transcript("scriptOutput");
};

} // namespace keyscope::ui
