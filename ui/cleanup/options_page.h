#pragma once

#include "engine/features/cleanup/operation.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>

namespace keyscope::ui {

/// Backup, pace, and what to do about big and busy keys.
class OptionsPage : public QWidget {
    Q_OBJECT
public:
    OptionsPage(QWidget* parent, const Settings& settings, Pace pace);

    void setPlan(const Plan& plan);
    void setDetachBusy(bool detach) { m_detach->setChecked(detach); }
    RunOptions options() const;
    /// None unless a trial is asked for.
    Result<std::optional<TrialOptions>> trial() const;

    /// Offers to take the lock on that many other servers.
    void offerLockSites(qsizetype count);
    /// Empty if no lock is to be held.
    Bytes lockName() const;
    bool locksAcrossSites() const { return m_lockScope->currentIndex() > 0; }

private:
    TrashLimits m_limits;
    BrakeOptions m_brakes;
    QCheckBox* m_backup =
        makeCheckBox(tr("Keep a backup in the trash, so that this can be undone"), "backup");
    QCheckBox* m_drain = makeCheckBox(tr("Empty big collections piece by piece instead of UNLINK"), "drain");
    QCheckBox* m_detach = makeCheckBox(tr("Rename constantly written keys before deleting them"), "detach");
    QComboBox* m_pace;
    QCheckBox* m_holdLock = makeCheckBox(tr("Hold"), "holdLock");
    BytesEdit* m_lockName = new BytesEdit("cleanupLock", "lock:cleanup", "lock:cleanup");
    QComboBox* m_lockScope = makeComboBox("lockScope", {tr("on this server")});
    QWidget* m_deletionOptions;
    QCheckBox* m_trial = makeCheckBox(tr("Delete only a random"), "trial");
    QLineEdit* m_trialShare = makeLineEdit("trialShare", {}, "1%");
    QLineEdit* m_trialTime = makeLineEdit("trialTime", {}, "1m");
    QWidget* m_trialOptions;
};

} // namespace keyscope::ui
