#pragma once

#include "engine/storage/settings/settings.h"

#include <QObject>
#include <QThreadPool>

#include <QFileSystemWatcher>
#include <functional>

namespace keyscope {

/// The settings in `home`; the defaults if there are none yet.
Result<Settings> loadSettings(const QString& home);
/// Stores the changes that lead from `before` to `after`, and keeps those that other programs have made.
Status saveSettings(const QString& home, const Settings& before, const Settings& after);

/// The window's settings. Changes are written in the background, atomically and in order. Those of other
/// programs are taken up.
class SettingsStore : public QObject {
    Q_OBJECT
public:
    /// A file that cannot be read is kept under another name, and loadProblem() says so.
    explicit SettingsStore(QString home);

    const QString& home() const { return m_home; }
    const QString& loadProblem() const { return m_loadProblem; }
    const Settings& get() const { return m_settings; }
    void update(const std::function<void(Settings&)>& change);
    /// For a dialog, which has changed a copy while the settings themselves may have changed too.
    void update(const Settings& before, const Settings& after);

signals:
    void changed();
    void saveFailed(const QString& message);

private:
    void reload();

    QString m_home;
    QString m_loadProblem;
    Settings m_settings;
    bool m_mayWrite = true;
    QFileSystemWatcher m_watcher;
    quint64 m_reloads = 0;
    /// On the writer's thread: the settings before the first change that could not be stored.
    std::optional<Settings> m_beforeUnsaved;
    QThreadPool m_writer; // last: its destructor waits for the pending writes
};

} // namespace keyscope
