#include "ui/cleanup/cleanup_wizard.h"

#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/features/cleanup/cleanup.h"
#include "engine/features/cleanup/key_file.h"

namespace keyscope::ui {

CleanupWizard::CleanupWizard(QWidget* parent, Source& source, const SettingsStore& settings, int database)
    : WizardFrame(parent, "cleanupWizard",
                  {tr("Choose"), tr("Preview"), tr("Options"), tr("Confirm"), tr("Run"), tr("Result")}),
      m_source(source), m_settings(settings), m_database(database),
      m_options(new OptionsPage(this, settings.get(), settings.get().paceOf(source.address().identity()))) {
    showProduction(settings.get().of(source.address().identity()).production);
    connect(m_preview, &PreviewPage::ticksChanged, this, [this] {
        if (m_preview->isVisible())
            forwardButton()->setEnabled(m_preview->tickedCount() > 0);
    });
    connect(m_confirm, &ConfirmPage::confirmationChanged, this,
            [this] { forwardButton()->setEnabled(m_confirm->isConfirmed()); });
}

void CleanupWizard::start(KeyAction::Kind kind, std::optional<Preselection> preselection,
                          ChoosePage::Scope scope, bool offersOtherActions) {
    m_quick = !offersOtherActions && kind == KeyAction::Kind::Delete &&
              scope == ChoosePage::Scope::Selection && preselection->keys.isSingleKey();
    m_choose = new ChoosePage(kind, std::move(preselection), scope);
    m_choose->setParent(this);
    m_choose->hide();
    connect(m_choose, &ChoosePage::kindChanged, this, [this] { showHeading(m_choose->kind()); });
    showHeading(kind);
    setCompact(m_quick);
    const bool chosen = !offersOtherActions &&
                        (kind == KeyAction::Kind::Delete || kind == KeyAction::Kind::Persist) &&
                        (scope == ChoosePage::Scope::Selection || scope == ChoosePage::Scope::Database);
    chosen ? makePlan() : showChoose();
    open();
}

void CleanupWizard::resume(const TrashEntry& entry) {
    showHeading(entry.action.kind);
    planResume(entry.id);
    open();
}

void CleanupWizard::planResume(const QString& trashId, bool insists) {
    PlanRequest request = baseRequest();
    request.insists = insists;
    m_choose = nullptr;
    awaitPlan(m_source.cleanup().planResume(trashId, request),
              [this, trashId] { planResume(trashId, true); });
}

PlanRequest CleanupWizard::baseRequest() const {
    const Settings& settings = m_settings.get();
    return {.database = m_database,
            .bigKeys = settings.bigKeys,
            .protectedPatterns = settings.of(m_source.address().identity()).protectedPatterns,
            .pace = settings.paceOf(m_source.address().identity())};
}

void CleanupWizard::showHeading(KeyAction::Kind kind) {
    const QStringList titles{m_quick ? tr("Delete Key") : tr("Delete Keys"), tr("Set TTL"), tr("Remove TTLs"),
                             tr("Trim Keys"), tr("Split a Key")};
    setHeading(titles[static_cast<int>(kind)],
               tr("%1, database %2").arg(m_source.address().displayName(), QString::number(m_database)));
}

void CleanupWizard::endQuickMode() {
    if (std::exchange(m_quick, false))
        setCompact(false);
}

void CleanupWizard::showChoose() {
    endQuickMode();
    showStep(Choose, m_choose, {tr("Preview"), [this] { makePlan(); }, "primary"});
}

void CleanupWizard::makePlan() {
    const auto choice = m_choose->choice();
    if (!choice)
        return showProblem(choice.error());
    PlanRequest request = baseRequest();
    request.action = choice->action;
    request.selection = choice->selection;
    request.description = choice->description;
    m_wholeDatabase = request.selection.isEverything();
    if (choice->keyFile.isEmpty())
        return awaitPlan(m_source.cleanup().plan(request));

    KeyFileOptions options = choice->keyFileOptions;
    options.database = m_database;
    const auto reading =
        inBackground([path = choice->keyFile, options] { return readKeyFile(path, options); });
    await(Preview, Running<KeyFile>{std::make_shared<Job>(), reading}, false,
          [this, request](const auto& file) {
              if (!file) {
                  showChoose();
                  return showProblem(file.error());
              }
              PlanRequest withNames = request;
              withNames.notes = file->notes;
              withNames.selection.names = file->names;
              withNames.selection.bulk = true;
              awaitPlan(m_source.cleanup().plan(withNames));
          });
}

void CleanupWizard::awaitPlan(const Running<PlanPtr>& planning, const std::function<void()>& insist) {
    await(Preview, planning, false, [this, insist](const Result<PlanPtr>& plan) {
        if (!plan) {
            m_choose ? showChoose() : showStep(Preview, new QWidget, {}, {}, tr("Close"));
            return showProblem(plan.error(), insist);
        }
        m_plan = *plan;
        m_preview->setPlan(m_plan);
        m_options->setPlan(*m_plan);
        const bool plain = m_plan->keys.size() == 1 && m_plan->bigKeys.empty() &&
                           m_plan->warnings.isEmpty() && m_plan->backupWarnings.isEmpty();
        if (m_quick && plain)
            return showConfirm();
        showPreview();
    });
}

void CleanupWizard::showPreview() {
    endQuickMode();
    m_preview->setDrainPreferred(m_options->options().drain);
    // An interrupted operation with nothing left to do still has to be closed.
    if (m_plan->keys.empty() && !m_plan->request.resumes.isEmpty())
        return showStep(Preview, m_preview, {tr("Mark as Finished"), [this] { run(); }, "primary"});
    showStep(Preview, m_preview, {tr("Next"), [this] { showOptions(); }, "primary"},
             m_choose ? Button{tr("Back"), [this] { showChoose(); }} : Button());
    forwardButton()->setEnabled(m_preview->tickedCount() > 0);
}

void CleanupWizard::showOptions() {
    showStep(Options, m_options, {tr("Next"), [this] { showConfirm(); }, "primary"},
             {tr("Back"), [this] { showPreview(); }});
}

void CleanupWizard::showConfirm() {
    const auto trial = m_options->trial();
    if (!trial)
        return showProblem(trial.error());
    const qint64 keys = *trial ? (*trial)->keysOutOf(m_preview->tickedCount()) : m_preview->tickedCount();
    const KeyAction::Kind kind = m_plan->request.action.kind;
    const Address& address = m_source.address();
    m_confirm->setPlan(*m_plan, {.sourceName = address.displayName(),
                                 .production = m_settings.get().of(address.identity()).production,
                                 .wholeDatabase = m_wholeDatabase,
                                 .backup = m_options->options().backup,
                                 .brief = m_quick,
                                 .keys = m_preview->tickedCount(),
                                 .bytes = m_preview->tickedBytes(),
                                 .trial = *trial});
    const char* role =
        kind == KeyAction::Kind::Persist || kind == KeyAction::Kind::Split ? "primary" : "danger";
    showStep(Confirm, m_confirm, {describeAction(kind, formatKeys(keys)), [this] { run(); }, role},
             m_quick ? Button{tr("Options…"), [this] { showPreview(); }}
                     : Button{tr("Back"), [this] { showOptions(); }});
    forwardButton()->setEnabled(m_confirm->isConfirmed());
}

void CleanupWizard::offerLockSites(std::vector<LockSite> sites) {
    m_lockSites = std::move(sites);
    if (!m_lockSites.empty())
        m_options->offerLockSites(std::ssize(m_lockSites));
}

void CleanupWizard::takeLock() {
    const LockSite own{m_source.address().displayName(), m_database,
                       [source = &m_source] { return &source->locks(); }};
    // It outlives the wizard by the time that releasing takes.
    m_keeper = new LockKeeper(m_options->locksAcrossSites() ? m_lockSites : std::vector{own},
                              m_options->lockName(), parent());
    connect(m_keeper, &LockKeeper::acquired, this, [this] {
        clearProblem();
        m_runsUnderLock ? showPauseState() : run();
    });
    connect(m_keeper, &LockKeeper::failed, this, [this](const QString& reason) {
        const QString name = abbreviate(view(m_keeper->lock().name()), 60);
        if (m_runsUnderLock) {
            showPauseState();
            return showProblem(
                {ErrorKind::Server,
                 tr("Paused, because the lock %1 was lost. %2 Continue takes it again.").arg(name, reason)});
        }
        releaseLock();
        showConfirm();
        showProblem({ErrorKind::Server,
                     tr("Nothing was done, because the lock %1 could not be taken. %2").arg(name, reason)});
    });
    showStep(Confirm, m_confirm, {tr("Taking the lock…"), [] {}, "primary"});
    forwardButton()->setEnabled(false);
    m_keeper->acquire();
}

void CleanupWizard::releaseLock() {
    m_runsUnderLock = false;
    if (LockKeeper* keeper = std::exchange(m_keeper, nullptr)) {
        keeper->disconnect(this);
        keeper->finish();
    }
}

void CleanupWizard::continueJob(Job& job) {
    if (!m_keeper || m_keeper->lock().state().isHeld())
        job.setPaused(false);
    else if (!m_keeper->lock().state().busy)
        m_keeper->acquire();
}

void CleanupWizard::run() {
    if (!m_keeper && !m_options->lockName().isEmpty())
        return takeLock();
    RunOptions options = m_options->options();
    options.excluded = m_preview->unticked();
    options.trial = *m_options->trial();
    options.protectedPatterns = m_settings.get().of(m_source.address().identity()).protectedPatterns;
    const Running<CleanupReport> running = m_source.cleanup().run(m_plan, std::move(options));
    m_runsUnderLock = m_keeper != nullptr;
    if (m_keeper)
        m_keeper->guard(running.job);
    await(Run, running, true, [this](const Result<CleanupReport>& report) {
        releaseLock();
        if (report)
            return showResult(*report);
        showConfirm();
        showProblem(report.error());
    });
}

void CleanupWizard::showResult(const CleanupReport& report) {
    const KeyAction::Kind kind = m_plan->request.action.kind;
    emit ran(report.trashId);
    if (m_quick && report.done == 1 && report.notes.isEmpty()) {
        emit deletedQuietly(tr("Deleted “%1”.").arg(abbreviate(m_plan->keys[0].name, 60)));
        return accept();
    }
    endQuickMode();

    const QString missing = m_plan->notFound > 0 ? describeNotFound(m_plan->notFound) : QString();
    m_result->setReport(report, joinSentences({asSentence(describeDone(kind, report.done)), missing}),
                        kind == KeyAction::Kind::Delete ? tr("deleted") : tr("done"));
    const auto undo = [this] {
        accept();
        emit undoRequested();
    };
    showStep(Outcome, m_result, {tr("Done"), [this] { accept(); }, "primary"},
             report.trashId.isEmpty() ? Button() : Button{tr("Undo"), undo}, {});

    if (report.trial)
        m_result->setFindings(report.trial->describe());
    if (report.trial && report.trial->remaining > 0) {
        m_result->offer().showMessage(
            Banner::Kind::Info,
            tr("That was a trial, and %1 are left. You can also decide later, under Trash.")
                .arg(formatKeys(report.trial->remaining)),
            tr("Delete the Rest…"), [this, id = report.trashId] { planResume(id); });
    } else if (kind == KeyAction::Kind::Split && report.done == 1) {
        m_result->offer().showMessage(
            Banner::Kind::Info,
            tr("The original is still there. Delete it once your application uses the parts."),
            tr("Delete Original…"),
            [this] { followUp({toBytes(m_plan->keys[0].name)}, tr("the original of a split"), false); });
    } else if (!report.busyKeys.empty()) {
        m_result->offer().showMessage(
            Banner::Kind::Info,
            tr("%1 kept changing during the backup. Renaming a key first stops clients from writing to it.")
                .arg(formatKeys(std::ssize(report.busyKeys))),
            tr("Rename and Delete…"),
            [this, names = report.busyKeys] { followUp(names, tr("keys that kept changing"), true); });
    }
}

void CleanupWizard::followUp(const std::vector<Bytes>& names, const QString& description, bool detach) {
    PlanRequest request = baseRequest();
    request.selection = KeySelection::ofNames(names);
    request.description = description;
    m_choose = nullptr;
    m_wholeDatabase = false;
    m_options->setDetachBusy(detach);
    showHeading(KeyAction::Kind::Delete);
    awaitPlan(m_source.cleanup().plan(request));
}

} // namespace keyscope::ui
