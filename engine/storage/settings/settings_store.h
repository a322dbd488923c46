#pragma once

#include "engine/storage/settings/settings.h"

#include <QObject>
#include <QThreadPool>

#include <functional>

namespace keyscope {

/// The settings in `home`; the defaults if there are none yet.
Result<Settings> loadSettings(const QString& home);
Status saveSettings(const QString& home, const Settings& settings);

/// The window's settings. Changes are written in the background, atomically and in order.
class SettingsStore : public QObject {
    Q_OBJECT
public:
    /// A file that cannot be read is kept under another name, and loadProblem() says so.
    explicit SettingsStore(QString home);

    const QString& home() const { return m_home; }
    const QString& loadProblem() const { return m_loadProblem; }
    const Settings& get() const { return m_settings; }
    void update(const std::function<void(Settings&)>& change);

signals:
    void changed();
    void saveFailed(const QString& message);

private:
    QString m_home;
    QString m_loadProblem;
    Settings m_settings;
    bool m_mayWrite = true;
    QThreadPool m_writer; // last: its destructor waits for the pending writes
};

} // namespace keyscope
