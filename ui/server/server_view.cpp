#include "ui/server/server_view.h"

#include "engine/base/sentences.h"
#include "engine/base/when_done.h"
#include "ui/server/alerts_dialog.h"
#include "ui/server/clients_page.h"
#include "ui/server/newer_pages.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {

ServerView::ServerView(QWidget* owner, Source& source, SettingsStore& settings, ActionSet& actions)
    : SubTabs(actions, "serverPages", tr("Server")), m_owner(owner), m_source(source) {
    QAction* memory = actions.add(Menu::Monitor, {"memorySettings", tr("Memory Settings…"), "sliders"},
                                  [this] { editMemory({}); });
    m_threshold = actions.add(Menu::Monitor, {"slowLogThreshold", tr("Slow Log Threshold…"), "clock"},
                              [this] { editSlowLogThreshold(m_owner, target()); });
    m_save = actions.add(Menu::Monitor, {"saveSnapshot", tr("Save a Snapshot…"), "download"},
                         [this] { askToSave(m_owner, target(), ServerAdmin::Save::Snapshot); });
    m_rewrite = actions.add(Menu::Monitor, {"rewriteLog", tr("Rewrite the AOF…"), "refresh"},
                            [this] { askToSave(m_owner, target(), ServerAdmin::Save::RewriteLog); });
    m_editAlerts = actions.add(Menu::Monitor, {"editAlerts", tr("Alerts…"), "bell"},
                               [this, &settings] { editAlerts(m_owner, settings); });
    actions.add(Menu::Monitor, {"eraseHistory", tr("Erase History…")}, [this] { askToErase(); });
    m_kill = actions.add(
        Menu::Monitor,
        {.name = "killClient", .text = tr("Kill Client…"), .icon = "close", .destructive = true}, [] {});
    m_kill->setEnabled(false);
    m_editAlerts->setIconText(tr("Alerts"));
    m_changing = {memory, m_threshold, m_save, m_rewrite};
    m_threshold->setIconText(tr("Threshold"));

    createPages();
    m_nodes->setAccessibleName(tr("Node"));
    m_nodes->setToolTip(tr("For all masters, latency and CPU are those of the worst, and the rest are sums"));
    m_nodes->hide();
    addControl(m_nodes);
    addControl(makeToolButton(memory, Qt::ToolButtonTextBesideIcon));
    m_problem->floatOver(this);
    m_notice->floatOver(this);

    const auto refresh = [this] {
        m_detailsDue = {};
        showSample();
    };
    connect(this, &SubTabs::pageChanged, this, refresh);
    connect(m_nodes, &QComboBox::activated, this, [this, refresh] {
        if (m_overview)
            m_overview->setNode(target().node);
        refresh();
    });
    connect(&source.recorder(), &Recorder::sampled, this, &ServerView::take);
    connect(&source.recorder().history(), &HistoryStore::problemChanged, this,
            [this](const QString& problem) {
                if (problem.isEmpty())
                    m_notice->clear();
                else
                    m_notice->showMessage(Banner::Kind::Warning, problem);
            });
}

void ServerView::createPages() {
    const auto detail = [this](const std::function<DetailPage*()>& make) {
        return [this, make] { return m_details.emplace_back(make()); };
    };
    m_pages = {
        addPage("chartsPage", tr("Overview"),
                [this] {
                    m_overview = new OverviewPage(m_source.recorder().history(), m_editAlerts);
                    m_overview->setNode(target().node);
                    connect(m_overview, &OverviewPage::eventActivated, this, &ServerView::follow);
                    return m_overview;
                }),
        addPage("topologyPage", tr("Topology"), [this] { return scrolling(m_topology = new TopologyView); }),
        addPage("commandStatsPage", tr("Commands"), detail(makeCommandsPage)),
        addPage("slowLogPage", tr("Slow Log"), detail([this] { return makeSlowLogPage(m_threshold); })),
        addPage("clientsPage", tr("Clients"), detail([this] {
                    auto* page = new ClientsPage(m_kill, target());
                    connect(page, &ClientsPage::killed, this, [this](const QString& message) {
                        m_notice->showMessage(Banner::Kind::Info, message);
                        m_detailsDue = {};
                        askForDetails();
                    });
                    return page;
                })),
        addPage("storagePage", tr("Storage"),
                [this] { return m_storage = new StoragePage(m_save, m_rewrite); })};
    addPage("memoryStatsPage", tr("Memory Stats"), detail(makeMemoryStatsPage));
    addPage("infoPage", tr("INFO"), detail(makeInfoPage));
}

void ServerView::offerOptionalPages() {
    Pipeline probes;
    for (const OptionalPage& page : optionalPages())
        probes.push_back(page.probe);
    whenDone(m_source.admin().ask(probes), this, [this](const Result<NodeAnswers>& answers) {
        m_hasProbed = answers && answers->front().replies;
        for (size_t index = 0;
             const OptionalPage& page : m_hasProbed ? optionalPages() : std::vector<OptionalPage>()) {
            const Reply& reply = (*answers->front().replies)[index++];
            if (!reply.isError() && (reply.type != Reply::Type::Bulk || !reply.bytes.trimmed().isEmpty()))
                addPage(page.name, page.title,
                        [this, make = page.make] { return m_details.emplace_back(make()); });
        }
    });
}

void ServerView::updateActions() {
    for (QAction* action : std::as_const(m_changing))
        action->setEnabled(!m_source.connection().guard().readOnly());
}

void ServerView::showEvent(QShowEvent* event) {
    SubTabs::showEvent(event);
    m_source.recorder().setWatched(true);
}

void ServerView::hideEvent(QHideEvent* event) {
    SubTabs::hideEvent(event);
    m_source.recorder().setWatched(false);
}

void ServerView::take(const Health& health, const std::vector<Alert>& alerts) {
    m_health = health;
    m_alerts = alerts;
    if (isVisible())
        showSample();
}

void ServerView::follow(const HistoryEvent& event) {
    using enum HistoryEvent::Kind;
    const auto isAbout = [&event](const char* rule) { return event.mark.startsWith(rule); };
    Page page = Page::Topology;
    if (event.kind == Job)
        return emit wantsTrash();
    if (event.kind == Eviction || isAbout("memory@"))
        return emit wantsMemory();
    if (event.kind == Slow || event.kind == Latency || event.kind == Silence || isAbout("latency@"))
        page = Page::SlowLog;
    else if (event.kind == CommandSurge || event.kind == KeyLoss)
        page = Page::Commands;
    else if (event.kind == ClientSurge || isAbout("clients@") || isAbout("rejected_clients@"))
        page = Page::Clients;
    else if (event.kind == Save || event.kind == Restart || isAbout("save_failed@"))
        page = Page::Storage;
    showPage(page);
}

void ServerView::askToErase() {
    auto* dialog = new RequestDialog(
        m_owner, "eraseDialog", tr("Erase the History?"), tr("Erase"),
        tr("All metrics and events that were recorded of %1 are removed from this computer. To stop "
           "recording, see Preferences.")
            .arg(m_source.address().displayName()));
    setRole(dialog->acceptButton(), "danger");
    dialog->request = [this]() -> Result<QFuture<Status>> { return m_source.recorder().history().erase(); };
    connect(dialog, &QDialog::accepted, this, [this] {
        if (m_overview)
            m_overview->reload();
    });
    dialog->open();
}

void ServerView::askForTopology() {
    if (!m_topology || !m_topology->isVisible() || std::exchange(m_isSurveying, true))
        return;
    whenDone(m_source.topology().look(), this, [this](const Result<Topology>& topology) {
        m_isSurveying = false;
        if (topology)
            m_topology->showTopology(*topology);
    });
}

void ServerView::listNodes() {
    QStringList names{QString()}, listed;
    for (const NodeState& node : m_health.nodes)
        names << node.sample.name;
    for (int index = 0; index < m_nodes->count(); ++index)
        listed << m_nodes->itemData(index).toString();
    if (names == listed || names.back().isEmpty())
        return;
    const QString chosen = target().node;
    m_nodes->clear();
    for (const QString& name : std::as_const(names))
        m_nodes->addItem(name.isEmpty() ? tr("All masters") : name, name);
    m_nodes->setCurrentIndex(std::max(0, m_nodes->findData(chosen)));
    m_nodes->show();
}

void ServerView::showSample() {
    listNodes();
    std::vector<NodeSample> nodes;
    QStringList problems;
    for (const NodeState& node : m_health.nodes) {
        const NodeSample& sample = node.sample;
        if (sample.problem && !sample.name.isEmpty())
            problems << tr("%1 is left out. %2").arg(sample.name, sample.problem->message);
        else if (sample.problem && !isOutOfReach(*sample.problem)) // that has a banner of its own
            problems << sample.problem->message;
        if (target().node.isEmpty() || sample.name == target().node)
            nodes.push_back(sample);
        if (!sample.problem && !std::exchange(m_hasProbed, true))
            offerOptionalPages();
    }
    problems.isEmpty() ? m_problem->clear()
                       : m_problem->showState(Banner::Kind::Warning, joinSentences(problems));
    if (m_overview && m_overview->isVisibleTo(this))
        m_overview->showHealth(m_health, m_alerts);
    askForTopology();
    if (m_storage && m_storage->isVisibleTo(this))
        m_storage->showSample(nodes);
    for (DetailPage* page : std::as_const(m_details)) {
        if (page->isVisibleTo(this) && !nodes.empty())
            page->showSample(nodes);
    }
    askForDetails();
}

void ServerView::askForDetails() {
    const auto page = std::ranges::find_if(
        m_details, [](const DetailPage* each) { return each->isVisible() && !each->questions().empty(); });
    if (page == m_details.end() || m_asking || Clock::now() < m_detailsDue)
        return;
    m_asking = true;
    m_detailsDue = Instant::max();
    whenDone(m_source.admin().ask((*page)->questions()), this,
             [this, shown = *page, start = Clock::now()](Result<NodeAnswers> answers) {
                 m_asking = false;
                 // CLIENT LIST takes long with many clients, and then comes more seldom.
                 m_detailsDue = std::min<Instant>(
                     m_detailsDue, Clock::now() + std::clamp<Micros>(100 * since(start), 2s, 30s));
                 if (answers)
                     std::erase_if(*answers, [chosen = target().node](const NodeAnswer& answer) {
                         return !chosen.isEmpty() && answer.name != chosen;
                     });
                 shown->showAnswers(answers ? *answers : NodeAnswers{{{}, answers.error()}});
             });
}

} // namespace keyscope::ui
