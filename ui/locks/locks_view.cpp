#include "ui/locks/locks_view.h"

#include "engine/base/glob.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"
#include "ui/widgets/type_badge.h"

#include <QHeaderView>

#include <algorithm>

namespace keyscope::ui {
namespace {

/// An error, which says who holds the lock, if the server does not do as asked.
QFuture<Status> outcomeOf(QFuture<Result<LockAnswer>> claim) {
    return claim.then([](const Result<LockAnswer>& answer) -> Status {
        if (!answer || answer->done)
            return answer ? Status(Done{}) : answer.error();
        return Error{ErrorKind::Server, answer->holder
                                            ? LocksView::tr("It is held by “%1” now, and was left alone.")
                                                  .arg(abbreviate(view(*answer->holder), 80))
                                            : LocksView::tr("Nobody holds it any more.")};
    });
}

QLineEdit* addDuration(FormDialog* dialog) {
    QLineEdit* field = makeLineEdit("lockTtl", {}, "30s");
    dialog->form()->addRow(LocksView::tr("Expires in"), field);
    return field;
}

} // namespace

LocksView::LocksView(QWidget* owner, Source& source, const SettingsStore& settings, LockSites& sites,
                     ActionSet& actions)
    : m_owner(owner), m_source(source), m_settings(settings) {
    actions.addSeparator(Menu::Console);
    m_refresh = actions.add(Menu::Console, {"findLocks", tr("Find Locks"), "refresh"}, [this] { scan(); });
    m_acquire =
        actions.add(Menu::Console, {"acquireLock", tr("Acquire Lock…"), "lock"}, [this] { askToAcquire(); });
    m_extend = actions.add(Menu::Console, {"extendLock", tr("Extend Lock…"), "clock"},
                           [this] { askToChange(false); });
    m_release = actions.add(Menu::Console, {"releaseLock", tr("Release Lock…"), "unlock"},
                            [this] { askToChange(true); });
    m_acquire->setIconText(tr("Acquire"));
    m_extend->setIconText(tr("Extend"));
    m_release->setIconText(tr("Release"));
    auto* redlock = new RedlockPane(sites, actions);

    m_pattern->setFont(monoFont());
    m_pattern->setAccessibleName(tr("Pattern"));
    styleTable(m_table);
    m_table->setObjectName("lockTable");
    m_table->setAccessibleName(tr("Locks"));
    m_table->setModel(m_model);
    m_table->setItemDelegateForColumn(LockModel::Flag, new BadgeDelegate(this));
    for (const int column : {LockModel::Name, LockModel::Holder})
        m_table->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
    m_pages->addWidget(m_empty);
    m_pages->addWidget(m_table);
    QFrame* bar = panel(row({Grow{m_pattern}, makeToolButton(m_refresh), Gap{space::small},
                             makeToolButton(m_acquire, Qt::ToolButtonTextBesideIcon),
                             makeToolButton(m_extend, Qt::ToolButtonTextBesideIcon),
                             makeToolButton(m_release, Qt::ToolButtonTextBesideIcon)},
                            2, padding(12, 0)),
                        "bar");
    bar->setFixedHeight(space::bar);
    setLayout(
        column({splitter(Qt::Horizontal, {{panel(column({bar, Grow{m_pages}}, 0)), 58}, {redlock, 42}})}));
    m_notice->floatOver(this);
    markAsSearchField(m_pattern);
    setFocusProxy(m_pattern);

    connect(m_pattern, &QLineEdit::returnPressed, this, &LocksView::scan);
    connect(redlock, &RedlockPane::settled, this, &LocksView::poll);
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &LocksView::updateActions);
    connect(&m_ticker, &QTimer::timeout, this, [this, ticks = 0]() mutable {
        m_model->tick();
        if (++ticks % 4 == 0)
            poll();
    });
    updateActions();
}

void LocksView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    m_ticker.start(500ms);
    scan();
    updateActions();
}

void LocksView::hideEvent(QHideEvent* event) {
    QWidget::hideEvent(event);
    m_ticker.stop();
    if (m_scanning)
        std::exchange(m_scanning, nullptr)->cancel();
    updateActions();
}

void LocksView::setDatabase(int database) {
    if (std::exchange(m_database, database) == database)
        return;
    showRows({});
    if (isVisible())
        scan();
}

void LocksView::scan() {
    if (m_scanning)
        m_scanning->cancel();
    const Bytes pattern =
        m_pattern->text().isEmpty() ? m_pattern->placeholderText().toUtf8() : m_pattern->glob();
    m_pattern->setModified(false);
    if (!m_scanIsCheap)
        m_empty->setMessage("search", tr("Looking for locks…"), tr("This takes one pass over the database."));
    const auto running =
        m_source.locks().list(m_database, pattern, m_settings.get().paceOf(m_source.address().identity()));
    m_scanning = running.job;
    whenDone(running.result, this,
             [this, job = running.job, pattern, start = Clock::now()](const Result<LockList>& list) {
                 if (job != m_scanning)
                     return;
                 m_scanning.reset();
                 m_scanIsCheap = list && Clock::now() - start < 100ms;
                 if (!list)
                     m_empty->setMessage("warning", tr("The locks cannot be listed"), list.error().message,
                                         {m_refresh});
                 else
                     m_empty->setMessage(
                         "lock", tr("No locks"),
                         tr("No key in database %1 matches %2.").arg(QString::number(m_database), pattern));
                 if (list && list->matches > static_cast<qint64>(Locks::mostListed))
                     m_notice->showState(Banner::Kind::Warning,
                                         tr("Only %1 of the matching keys are listed. Narrow the pattern.")
                                             .arg(formatCount(Locks::mostListed)));
                 else
                     m_notice->clear();
                 showRows(list ? list->rows : std::vector<LockRow>());
             });
}

/// A large database is scanned only when the user asks; until then the listed locks are kept up to date.
void LocksView::poll() {
    if (m_scanning || m_looking || !isVisible())
        return;
    if (m_scanIsCheap && !m_pattern->isModified())
        return scan();
    std::vector<Bytes> names;
    for (const LockRow& row : m_model->rows())
        names.push_back(row.name);
    m_looking = true;
    whenDone(m_source.locks().look(m_database, names), this,
             [this, names, database = m_database](const Result<std::vector<LockRow>>& rows) {
                 m_looking = false;
                 if (rows && database == m_database &&
                     std::ranges::equal(names, m_model->rows(), {}, {}, &LockRow::name))
                     showRows(*rows);
             });
}

void LocksView::showRows(std::vector<LockRow> rows) {
    const auto selected = currentLock();
    m_model->setRows(std::move(rows));
    const auto found =
        selected ? std::ranges::find(m_model->rows(), selected->name, &LockRow::name) : m_model->rows().end();
    if (found != m_model->rows().end() && !currentLock())
        m_table->selectRow(static_cast<int>(found - m_model->rows().begin()));
    m_pages->setCurrentIndex(m_model->rows().empty() ? 0 : 1);
    updateActions();
}

std::optional<LockRow> LocksView::currentLock() const {
    const QModelIndexList selected = m_table->selectionModel()->selectedRows();
    return selected.isEmpty() ? std::nullopt : std::optional(m_model->rows()[selected.front().row()]);
}

void LocksView::updateActions() {
    const bool writable = !m_source.connection().guard().readOnly();
    const auto lock = isVisible() ? currentLock() : std::nullopt;
    const bool changeable = writable && lock && lock->token && lock->token->size() < Locks::longestToken;
    m_refresh->setEnabled(isVisible());
    m_acquire->setEnabled(writable);
    m_extend->setEnabled(changeable);
    m_release->setEnabled(changeable);
}

void LocksView::askToAcquire() {
    auto* dialog = new RequestDialog(m_owner, "acquireDialog", tr("Acquire a Lock"), tr("Acquire"),
                                     tr("It is set to a random token, unless somebody holds it."));
    auto* name = new BytesEdit("lockName", {}, m_pattern->bytes().split('*').front());
    name->setFont(monoFont());
    dialog->form()->addRow(tr("Name"), name);
    QLineEdit* duration = addDuration(dialog);
    name->setFocus();
    dialog->request = [this, name, duration]() -> Result<QFuture<Status>> {
        const auto ttl = parseDuration(duration->text());
        if (!ttl || name->text().isEmpty())
            return ttl ? Error{ErrorKind::InvalidInput, tr("The lock needs a name.")} : ttl.error();
        const LockClaim claim{m_database, name->bytes(), Locks::newToken(), *ttl};
        m_model->addOwnToken(claim.token);
        return outcomeOf(m_source.locks().acquire(claim));
    };
    connect(dialog, &QDialog::accepted, this, &LocksView::scan);
    dialog->open();
}

void LocksView::askToChange(bool releases) {
    const LockRow lock = *currentLock();
    const QString name = abbreviate(view(lock.name), 80);
    const QString holder =
        m_model->isOwn(lock)
            ? tr("You hold %1.").arg(name)
            : tr("%1 is held by “%2”, who will not be told.").arg(name, abbreviate(view(*lock.token), 80));
    auto* dialog = new RequestDialog(
        m_owner, "changeLockDialog", releases ? tr("Release the Lock?") : tr("Extend the Lock"),
        releases ? tr("Release") : tr("Extend"),
        joinSentences({holder, tr("If it has changed hands since, it is left alone.")}));
    QLineEdit* duration = releases ? nullptr : addDuration(dialog);
    if (releases && !m_model->isOwn(lock))
        setRole(dialog->acceptButton(), "danger");
    dialog->request = [this, lock, duration, database = m_database]() -> Result<QFuture<Status>> {
        if (!duration)
            return outcomeOf(m_source.locks().release({database, lock.name, *lock.token}));
        const auto ttl = parseDuration(duration->text());
        if (!ttl)
            return ttl.error();
        return outcomeOf(m_source.locks().extend({database, lock.name, *lock.token, *ttl}));
    };
    connect(dialog, &QDialog::finished, this, &LocksView::poll);
    dialog->open();
}

} // namespace keyscope::ui
