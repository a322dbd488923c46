#include "ui/locks/redlock_pane.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"

#include <QHeaderView>

namespace keyscope::ui {
namespace {

QString describeVote(const RedlockState::Vote& vote) {
    using Kind = RedlockState::Vote::Kind;
    return vote.kind == Kind::Waiting ? RedlockPane::tr("no answer yet")
           : vote.kind == Kind::Held  ? RedlockPane::tr("you")
           : vote.kind == Kind::Free  ? RedlockPane::tr("nobody")
                                      : vote.detail;
}

} // namespace

RedlockPane::RedlockPane(LockSites& sites, ActionSet& actions) : m_sites(sites) {
    actions.addSeparator(Menu::Console);
    m_acquire = actions.add(Menu::Console, {"acquireRedlock", tr("Acquire Across Servers"), "lock"},
                            [this] { begin(false); });
    m_extend = actions.add(Menu::Console, {"extendRedlock", tr("Extend Across Servers"), "clock"},
                           [this] { begin(true); });
    m_release = actions.add(Menu::Console, {"releaseRedlock", tr("Release Across Servers"), "unlock"},
                            [this] { m_lock->release(); });
    m_acquire->setIconText(tr("Acquire"));
    m_extend->setIconText(tr("Extend"));
    m_release->setIconText(tr("Release"));

    m_name->setFont(monoFont());
    m_name->setAccessibleName(tr("Name of the lock"));
    m_ttl->setAccessibleName(tr("Duration"));
    m_ttl->setFixedWidth(80);
    styleTable(m_table);
    setRole(m_table, "framed");
    m_table->setObjectName("lockSites");
    m_table->setAccessibleName(tr("Servers"));
    m_table->setHorizontalHeaderLabels({tr("SERVER"), tr("HOLDER")});
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);

    auto* title = new ElidedLabel("strong", "", Qt::ElideRight);
    title->setText(tr("Across servers"));
    QFrame* bar = panel(row({Grow{title}, makeToolButton(m_acquire, Qt::ToolButtonTextBesideIcon),
                             makeToolButton(m_extend, Qt::ToolButtonTextBesideIcon),
                             makeToolButton(m_release, Qt::ToolButtonTextBesideIcon)},
                            2, {space::medium, 0, 12, 0}),
                        "bar");
    bar->setFixedHeight(space::bar);
    setLayout(column(
        {bar,
         Grow{column({makeParagraph(tr("Redlock: you hold the lock while a majority of the chosen servers "
                                       "grant it. Choose three or five independent masters."),
                                    "muted"),
                      row({Grow{m_name}, makeLabel(tr("for")), m_ttl}), Grow{m_table}, m_problem, m_status},
                     12, padding(space::medium, space::medium))}},
        0));

    connect(m_table, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* item) {
        m_problem->clear();
        const Status chosen =
            m_sites.setChosen(item->data(Qt::UserRole).toString(), item->checkState() == Qt::Checked);
        if (!chosen) {
            m_problem->showError(chosen.error());
            QMetaObject::invokeMethod(this, &RedlockPane::listSites, Qt::QueuedConnection);
        }
    });
    // Queued: the item that was ticked must outlive its own signal.
    connect(&sites, &LockSites::changed, this, &RedlockPane::listSites, Qt::QueuedConnection);
    connect(m_name, &QLineEdit::textChanged, this, &RedlockPane::showState);
    connect(&m_countdown, &QTimer::timeout, this, &RedlockPane::showState);
    listSites();
}

void RedlockPane::listSites() {
    const std::vector<LockSites::Choice> choices = m_sites.choices();
    {
        const QSignalBlocker quiet(m_table);
        m_table->setRowCount(static_cast<int>(choices.size()));
        for (int row = 0; const LockSites::Choice& choice : choices) {
            auto* server = new QTableWidgetItem(choice.address.displayName());
            server->setData(Qt::UserRole, choice.key);
            server->setCheckState(choice.chosen ? Qt::Checked : Qt::Unchecked);
            m_table->setItem(row, 0, server);
            m_table->setItem(row++, 1, new QTableWidgetItem);
        }
    }
    showState();
}

void RedlockPane::begin(bool extends) {
    m_problem->clear();
    const auto ttl = parseDuration(m_ttl->text());
    if (!ttl)
        return m_problem->showError(ttl.error());
    if (extends)
        return m_lock->extend(*ttl);

    m_voters.clear();
    for (const LockSites::Choice& choice : m_sites.choices()) {
        if (choice.chosen)
            m_voters << choice.key;
    }
    m_lock = std::make_unique<Redlock>(m_sites.chosen(), m_name->bytes());
    connect(m_lock.get(), &Redlock::changed, this, &RedlockPane::showState);
    connect(m_lock.get(), &Redlock::settled, this, [this] {
        if (!m_lock->state().problem.isEmpty())
            m_problem->showMessage(Banner::Kind::Warning,
                                   tr("The lock is not yours, and was released wherever you had it. %1")
                                       .arg(m_lock->state().problem));
        emit settled();
    });
    m_lock->acquire(*ttl);
}

void RedlockPane::showState() {
    const RedlockState state = m_lock ? m_lock->state() : RedlockState();
    const bool inUse = state.isHeld() || state.busy;
    const QSignalBlocker quiet(m_table);
    qsizetype chosen = 0;
    for (int row = 0; row < m_table->rowCount(); ++row) {
        QTableWidgetItem* server = m_table->item(row, 0);
        chosen += server->checkState() == Qt::Checked ? 1 : 0;
        server->setFlags(server->flags().setFlag(Qt::ItemIsUserCheckable, !inUse));
        // What a server said of a lock that has since run out is no longer so.
        const qsizetype voter = m_voters.indexOf(server->data(Qt::UserRole).toString());
        const QString holder =
            voter < 0 || (state.validUntil && !inUse) ? QString() : describeVote(state.votes[voter]);
        m_table->item(row, 1)->setText(holder);
        m_table->item(row, 1)->setToolTip(plainToolTip(holder));
    }

    if (state.isHeld())
        m_status->setText(tr("Held on %1 of %2, quorum %3. Valid for %4, after clock drift.")
                              .arg(state.held())
                              .arg(state.votes.size())
                              .arg(state.quorum())
                              .arg(formatDuration(std::chrono::floor<std::chrono::seconds>(*state.validUntil -
                                                                                           Clock::now()))));
    else
        m_status->setText(state.busy         ? tr("Asking the servers…")
                          : state.validUntil ? tr("The lock has run out.")
                          : chosen == 0
                              ? tr("Tick the servers to use.")
                              : tr("Not held. The quorum is %1 of %2.").arg(chosen / 2 + 1).arg(chosen));
    m_name->setReadOnly(inUse);
    m_acquire->setEnabled(!inUse && chosen > 0 && !m_name->text().isEmpty());
    m_extend->setEnabled(state.isHeld() && !state.busy);
    m_release->setEnabled(state.isHeld() && !state.busy);
    state.isHeld() ? m_countdown.start(250ms) : m_countdown.stop();
}

} // namespace keyscope::ui
