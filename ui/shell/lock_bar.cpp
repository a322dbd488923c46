#include "ui/shell/lock_bar.h"

#include "engine/client/connection/connection.h"
#include "ui/widgets/layout.h"

#include <QRegularExpression>

namespace keyscope::ui {

LockBar::LockBar(Source& source, const SettingsStore& settings, ActionSet& actions)
    : m_source(source), m_settings(settings) {
    m_readOnly = actions.add(
        Menu::File, {"readOnly", tr("Read-Only"), "unlock", Qt::CTRL | Qt::SHIFT | Qt::Key_L, true}, [this] {
            const Guard& guard = m_source.connection().guard();
            if (guard.isSealed())
                emit noticed(guard.checkWritable().error().message);
            m_source.setReadOnly(m_readOnly->isChecked());
        });
    m_badge->setObjectName("productionBadge");
    m_badge->setBadge(Badge::production());
    m_badge->hide();
    setLayout(row({m_badge, m_countdown, makeToolButton(m_readOnly)}, space::small));
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &LockBar::countDown);
    connect(&source, &Source::readOnlyChanged, this, &LockBar::followGuard);
    connect(&settings, &SettingsStore::changed, this, &LockBar::applySettings);
    applySettings();
}

void LockBar::applySettings() {
    const bool wasProduction =
        std::exchange(m_production, m_settings.get().of(m_source.address().identity()).production);
    m_badge->setVisible(m_production);
    if (m_production && !wasProduction)
        m_source.setReadOnly(true);
    else
        followGuard();
}

void LockBar::followGuard() {
    const bool locked = m_source.connection().guard().readOnly();
    m_readOnly->setChecked(locked);
    m_readOnly->setIcon(icon(locked ? "lock" : "unlock"));
    m_countdown->setVisible(m_production && !locked);
    if (locked || !m_production) {
        m_unlockedAt.reset();
        return m_timer.stop();
    }
    if (!m_unlockedAt) {
        m_unlockedAt = Clock::now();
        m_timer.start(1s);
    }
    countDown();
}

void LockBar::countDown() {
    const auto left = std::chrono::round<std::chrono::seconds>(-since(*m_unlockedAt)).count() +
                      m_settings.get().unlockSeconds;
    if (left > 0) {
        // As wide as its widest digits, so that what is beside it stands still.
        const QString text = tr("Locks in %1:%2").arg(left / 60).arg(left % 60, 2, 10, QChar('0'));
        m_countdown->setText(text);
        m_countdown->setMinimumWidth(m_countdown->fontMetrics().horizontalAdvance(
                                         QString(text).replace(QRegularExpression("\\d"), "0")) +
                                     2);
    } else if (m_source.connection().guard().lockIfIdle()) {
        m_source.setReadOnly(true);
        emit noticed(
            tr("The unlock has timed out, so %1 is read-only again.").arg(m_source.address().displayName()));
    } else {
        m_countdown->setText(tr("Locks when the job ends"));
    }
}

} // namespace keyscope::ui
