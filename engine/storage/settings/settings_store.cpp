#include "engine/storage/settings/settings_store.h"

#include "engine/base/platform.h"
#include "engine/formats/text/text_file.h"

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

Status saveSettings(const QString& home, const Settings& settings) {
    return replaceFile(pathIn(home), settingsToJson(settings));
}

SettingsStore::SettingsStore(QString home) : m_home(std::move(home)) {
    m_writer.setMaxThreadCount(1);
    const auto loaded = loadSettings(m_home);
    if (loaded) {
        m_settings = *loaded;
        return;
    }
    const QString aside = "settings-" + QDateTime::currentDateTime().toString("yyyyMMdd-HHmmss") + ".json";
    m_mayWrite =
        loaded.error().kind == ErrorKind::InvalidInput && QFile::rename(pathIn(m_home), m_home + '/' + aside);
    m_loadProblem = loaded.error().message + ' ' +
                    (m_mayWrite ? tr("It is kept as %1, and the defaults apply.").arg(aside)
                                : tr("The defaults apply, and changes are not saved."));
}

void SettingsStore::update(const std::function<void(Settings&)>& change) {
    const Settings before = m_settings;
    change(m_settings);
    if (m_settings == before)
        return;
    if (m_mayWrite) {
        m_writer.start([this, settings = m_settings] {
            if (const Status saved = saveSettings(m_home, settings); !saved)
                emit saveFailed(saved.error().message);
        });
    }
    emit changed();
}

} // namespace keyscope
