#include "ui/server/server_view.h"

#include "engine/base/when_done.h"
#include "ui/server/newer_pages.h"

namespace keyscope::ui {

ServerView::ServerView(QWidget* owner, Source& source, ActionSet& actions)
    : SubTabs(actions, "serverPages", tr("Server")), m_owner(owner), m_source(source) {
    QAction* memory = actions.add(Menu::Monitor, {"memorySettings", tr("Memory Settings…"), "sliders"},
                                  [this] { editMemory({}); });
    m_threshold = actions.add(Menu::Monitor, {"slowLogThreshold", tr("Slow Log Threshold…"), "clock"},
                              [this] { editSlowLogThreshold(m_owner, target()); });
    m_save = actions.add(Menu::Monitor, {"saveSnapshot", tr("Save a Snapshot…"), "download"},
                         [this] { askToSave(m_owner, target(), ServerAdmin::Save::Snapshot); });
    m_rewrite = actions.add(Menu::Monitor, {"rewriteLog", tr("Rewrite the Log…"), "refresh"},
                            [this] { askToSave(m_owner, target(), ServerAdmin::Save::RewriteLog); });
    m_changing = {memory, m_threshold, m_save, m_rewrite};
    m_threshold->setIconText(tr("Threshold"));

    createPages();
    m_nodes->setAccessibleName(tr("Node"));
    m_nodes->setToolTip(tr("For all masters, latency and CPU are those of the worst, and the rest are sums"));
    m_nodes->hide();
    addControl(m_nodes);
    addControl(makeToolButton(memory, Qt::ToolButtonTextBesideIcon));
    addStrip(m_problem);

    const auto refresh = [this] {
        m_detailsDue = {};
        showSample();
    };
    connect(this, &SubTabs::pageChanged, this, refresh);
    connect(m_nodes, &QComboBox::activated, this, [this, refresh] {
        fillCharts();
        refresh();
    });
    connect(&m_timer, &QTimer::timeout, this, &ServerView::poll);
}

void ServerView::createPages() {
    const auto detail = [this](const std::function<DetailPage*()>& make) {
        return [this, make] { return m_details.emplace_back(make()); };
    };
    m_pages = {
        addPage("chartsPage", tr("Charts"),
                [this] {
                    m_charts = new ChartsPage;
                    fillCharts();
                    return m_charts;
                }),
        addPage("commandStatsPage", tr("Commands"), detail(makeCommandsPage)),
        addPage("slowLogPage", tr("Slow Log"), detail([this] { return makeSlowLogPage(m_threshold); })),
        addPage("clientsPage", tr("Clients"), detail(makeClientsPage))};
    addPage("storagePage", tr("Storage"), [this] { return m_storage = new StoragePage(m_save, m_rewrite); });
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
    m_timer.start(1s);
    poll();
}

void ServerView::hideEvent(QHideEvent* event) {
    SubTabs::hideEvent(event);
    m_timer.stop();
}

void ServerView::poll() {
    if (!std::exchange(m_polling, true))
        whenDone(m_source.admin().sample(), this,
                 [this](const Result<ServerSample>& sample) { take(sample); });
}

void ServerView::take(const Result<ServerSample>& sample) {
    m_polling = false;
    Moment moment{QDateTime::currentMSecsSinceEpoch()};
    QStringList problems;
    if (sample) {
        if (sample->unixMillis - m_latest.unixMillis >
            10'000) // an average over that time would pass for the present
            m_latest = {};
        const std::vector<Metrics> metrics = metricsBetween(m_latest, *sample);
        std::vector<Metrics> reachable;
        for (size_t index = 0; index < metrics.size(); ++index) {
            const NodeSample& node = sample->nodes[index];
            moment.metrics.insert(node.name, metrics[index]);
            if (node.problem)
                problems << tr("%1 is left out. %2").arg(node.name, node.problem->message);
            else
                reachable.push_back(metrics[index]);
        }
        moment.metrics.insert({}, Metrics::sum(reachable));
        m_latest = *sample;
        listNodes();
        if (!std::exchange(m_hasProbed, true))
            offerOptionalPages();
    } else if (!isOutOfReach(sample.error())) { // that has a banner of its own
        problems << sample.error().message;
    }
    problems.isEmpty() ? m_problem->clear() : m_problem->showState(Banner::Kind::Warning, problems.join(' '));

    m_history.push_back(moment);
    while (m_history.front().unixMillis < moment.unixMillis - TimeChart::longestSpan.count())
        m_history.pop_front();
    if (m_charts)
        m_charts->add(moment.unixMillis, moment.metrics.value(target().node));
    showSample();
}

void ServerView::listNodes() {
    QStringList names{QString()}, listed;
    for (const NodeSample& node : m_latest.nodes)
        names << node.name;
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

void ServerView::fillCharts() {
    if (!m_charts)
        return;
    m_charts->clear();
    for (const Moment& moment : m_history)
        m_charts->add(moment.unixMillis, moment.metrics.value(target().node));
}

void ServerView::showSample() {
    std::vector<NodeSample> nodes = m_latest.nodes;
    std::erase_if(nodes, [chosen = target().node](const NodeSample& node) {
        return !chosen.isEmpty() && node.name != chosen;
    });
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
