#include "engine/storage/settings/settings_store.h"

#include "engine/base/file_lock.h"
#include "engine/base/platform.h"
#include "engine/base/sentences.h"
#include "engine/formats/text/text_file.h"
#include "engine/storage/settings/settings_merge.h"

#include <QDateTime>
#include <QDir>

namespace keyscope {
namespace {

QString pathIn(const QString& home) {
    return home + "/settings.json";
}

} // namespace

Result<Settings> loadSettings(const QString& home) {
    const auto file = readWholeFile(pathIn(home), 64 << 20);
    if (!file)
        return file.error().kind == ErrorKind::NotFound ? Result<Settings>(Settings()) : file.error();
    auto settings = settingsFromJson(*file);
    if (!settings)
        return inFile(pathIn(home), settings.error());
    return settings;
}

Status saveSettings(const QString& home, const Settings& before, const Settings& after) {
    const auto lock = lockFile(pathIn(home));
    if (!lock)
        return lock.error();
    const auto present = QFile::exists(pathIn(home)) ? loadSettings(home) : before;
    if (!present)
        return present.error();
    return replaceFile(pathIn(home), settingsToJson(mergeSettings(before, after, *present)));
}

SettingsStore::SettingsStore(QString home) : m_home(std::move(home)) {
    m_writer.setMaxThreadCount(1);
    // The folder, because the file is replaced and not written to. An editor may do either.
    if (makePrivateFolder(m_home))
        m_watcher.addPath(m_home);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, &SettingsStore::reload);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, &SettingsStore::reload);
    if (QFile::exists(pathIn(m_home)))
        m_watcher.addPath(pathIn(m_home));
    const auto loaded = loadSettings(m_home);
    if (loaded) {
        m_settings = *loaded;
        return;
    }
    const QString aside = "settings-" + QDateTime::currentDateTime().toString("yyyyMMdd-HHmmss") + ".json";
    m_mayWrite =
        loaded.error().kind == ErrorKind::InvalidInput && QFile::rename(pathIn(m_home), m_home + '/' + aside);
    m_loadProblem = joinSentences(
        {loaded.error().message, m_mayWrite ? tr("It is kept as %1, and the defaults apply.").arg(aside)
                                            : tr("The defaults apply, and changes are not saved.")});
}

void SettingsStore::update(const std::function<void(Settings&)>& change) {
    const Settings before = m_settings;
    change(m_settings);
    if (m_settings == before)
        return;
    if (m_mayWrite && settingsToJson(m_settings) != settingsToJson(before)) {
        m_writer.start([this, before, after = m_settings] {
            if (!m_beforeUnsaved)
                m_beforeUnsaved = before;
            if (const Status saved = saveSettings(m_home, *m_beforeUnsaved, after))
                m_beforeUnsaved.reset();
            else
                emit saveFailed(saved.error().message);
        });
        reload();
    }
    emit changed();
}

void SettingsStore::update(const Settings& before, const Settings& after) {
    update([&](Settings& settings) { settings = mergeSettings(before, after, settings); });
}

void SettingsStore::reload() {
    if (!m_mayWrite)
        return;
    m_writer.start([this, request = ++m_reloads] {
        // What is missing or cannot be read lifts no protection, and what could not be stored is not taken
        // back.
        const auto loaded = loadSettings(m_home);
        if (m_beforeUnsaved || !loaded || !QFile::exists(pathIn(m_home)))
            return;
        QMetaObject::invokeMethod(this, [this, request, stored = *loaded]() mutable {
            if (m_watcher.files().isEmpty())
                m_watcher.addPath(pathIn(m_home));
            stored.aliases = m_settings.aliases;
            if (request != m_reloads || stored == m_settings)
                return;
            m_settings = stored;
            emit changed();
        });
    });
}

} // namespace keyscope
