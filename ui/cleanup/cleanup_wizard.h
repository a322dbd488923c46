#pragma once

#include "engine/features/locks/redlock.h"
#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/cleanup/choose_page.h"
#include "ui/cleanup/confirm_page.h"
#include "ui/cleanup/options_page.h"
#include "ui/cleanup/preview_page.h"
#include "ui/cleanup/result_page.h"
#include "ui/cleanup/wizard_frame.h"

#include <QPointer>

namespace keyscope::ui {

/// Choose, preview, options, confirm, progress, result: for deleting and for every other action.
class CleanupWizard : public WizardFrame {
    Q_OBJECT
public:
    CleanupWizard(QWidget* parent, Source& source, const SettingsStore& settings, int database);
    ~CleanupWizard() override { releaseLock(); }

    /// Where else than on its own source it can hold a lock.
    void offerLockSites(std::vector<LockSite> sites);

    /// Opens at the preview where there is nothing left to choose. One small key to delete needs only the
    /// confirmation.
    void start(KeyAction::Kind kind, std::optional<Preselection> preselection, ChoosePage::Scope scope,
               bool offersOtherActions = false);
    void resume(const TrashEntry& entry);

signals:
    /// The id is empty if there is nothing to undo.
    void ran(const QString& trashId);
    void undoRequested();
    /// A single key was deleted and the wizard has closed without a result page.
    void deletedQuietly(const QString& message);

protected:
    void continueJob(Job& job) override;

private:
    enum Step { Choose, Preview, Options, Confirm, Run, Outcome };

    PlanRequest baseRequest() const;
    void showHeading(KeyAction::Kind kind);
    void endQuickMode();
    void showChoose();
    void makePlan();
    void awaitPlan(const Running<PlanPtr>& planning, const std::function<void()>& insist = {});
    void showPreview();
    void showOptions();
    void showConfirm();
    void run();
    void takeLock();
    void releaseLock();
    void showResult(const CleanupReport& report);
    void planResume(const QString& trashId, bool insists = false);
    void followUp(const std::vector<Bytes>& names, const QString& description, bool detach);

    Source& m_source;
    const SettingsStore& m_settings;
    int m_database;
    /// One key to delete: the wizard is a plain confirmation until there is more to show.
    bool m_quick = false;
    bool m_wholeDatabase = false;
    PlanPtr m_plan;
    std::vector<LockSite> m_lockSites;
    QPointer<LockKeeper> m_keeper;
    bool m_runsUnderLock = false;

    ChoosePage* m_choose = nullptr; // null for a resumed operation or a follow-up
    PreviewPage* m_preview = new PreviewPage(this);
    OptionsPage* m_options;
    ConfirmPage* m_confirm = new ConfirmPage(this);
    ResultPage* m_result = new ResultPage(this);
};

} // namespace keyscope::ui
