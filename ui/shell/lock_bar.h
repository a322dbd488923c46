#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/type_badge.h"

#include <QTimer>

namespace keyscope::ui {

/// A source's production badge and its lock. It locks production again when the time of an unlock is up and
/// no job is writing.
class LockBar : public QWidget {
    Q_OBJECT
public:
    LockBar(Source& source, const SettingsStore& settings, ActionSet& actions);

signals:
    void noticed(const QString& message);

private:
    void applySettings();
    void followGuard();
    void countDown();

    Source& m_source;
    const SettingsStore& m_settings;
    bool m_production = false;
    /// None unless it is production and unlocked.
    std::optional<Instant> m_unlockedAt;
    QTimer m_timer;
    QAction* m_readOnly;
    BadgeLabel* m_badge = new BadgeLabel;
    QLabel* m_countdown = makeLabel({}, "small", "unlockCountdown");
};

} // namespace keyscope::ui
