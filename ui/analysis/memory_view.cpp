#include "ui/analysis/memory_view.h"

#include "engine/base/language.h"
#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/when_done.h"
#include "engine/features/analysis/analyzer.h"
#include "engine/features/analysis/remainder.h"
#include "engine/features/cleanup/cleanup.h"
#include "engine/storage/trash/trash.h"
#include "ui/analysis/findings_page.h"
#include "ui/analysis/prefix_page.h"
#include "ui/analysis/table_pages.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/monitor_dialog.h"

#include <QJsonDocument>

namespace keyscope::ui {

MemoryView::MemoryView(Source& source, const SettingsStore& settings, ActionSet& actions)
    : SubTabs(actions, "memoryPages", tr("Memory")), m_source(source), m_settings(settings),
      m_methodBar(panel(row({Grow{m_method}}, 0, padding(14, 6)), "bar")) {
    createActions(actions);
    m_findingsPage = addReportPage(
        "findingsPage", tr("Findings"), [this] { return new FindingsPage(m_starters.first(2)); }, false);
    m_prefixPage = addReportPage("prefixPage", tr("Prefixes"), [this] { return new PrefixPage(m_traffic); });
    addReportPage("bigKeysPage", tr("Biggest Keys"), makeBiggestKeysPage);
    addReportPage("breakdownPage", tr("Types and TTLs"), makeBreakdownPage);
    m_nodesPage = addReportPage("nodesPage", tr("Nodes"), makeNodesPage);
    m_growthPage = addReportPage("growthPage", tr("Growth"), makeGrowthPage);
    for (QWidget* strip : std::initializer_list<QWidget*>{m_job, m_methodBar})
        addStrip(strip);
    m_notice->floatOver(this);

    connect(this, &SubTabs::pageChanged, this, &MemoryView::showReport);
    connect(&source.analyzer(), &Analyzer::progressed, this,
            [this](const JobPtr& job, const AnalysisPtr& analysis) {
                if (job != m_job->job())
                    return;
                m_evidence.analysis = analysis;
                conclude();
            });
    connect(&source.cleanup(), &Cleanup::deleted, this, &MemoryView::dropDeleted);
    connect(&source.trash(), &Trash::changed, this, [this] {
        if (m_evidence.analysis && !m_busy)
            m_notice->showMessage(Banner::Kind::Info, tr("You have changed the server since this analysis."),
                                  tr("Analyze Again"), [this] { analyze(Depth::Full); });
        if (!m_report.findings.empty())
            checkUp();
    });
    showReport();
}

void MemoryView::createActions(ActionSet& actions) {
    const auto start = [this](Depth depth) { return [this, depth] { analyze(depth); }; };
    m_starters = {actions.add(Menu::Monitor,
                              {"analyze", tr("Analyze Memory"), "chart", Qt::CTRL | Qt::SHIFT | Qt::Key_M},
                              start(Depth::Full)),
                  actions.add(Menu::Monitor, {"estimate", tr("Quick Estimate")}, start(Depth::Sample)),
                  actions.add(Menu::Monitor, {"analyzeLengths", tr("Analyze with All Lengths")},
                              start(Depth::AllLengths))};
    m_traffic =
        actions.add(Menu::Monitor, {"sampleKeyTraffic", tr("Sample Reads and Writes…"), "pulse"}, [this] {
            m_prefixPage->trigger();
            askToMonitor(this, {m_source.address().displayName(), "10s", longestTrafficSample},
                         [this](Millis duration, const Bytes&) { sampleTraffic(duration); });
        });
    m_traffic->setIconText(tr("Reads and Writes…"));
    m_traffic->setToolTip(tr("Count each pattern's reads and writes in a short run of MONITOR"));
    m_traffic->setVisible(m_source.address().kind != Address::Kind::File);
    m_starters[0]->setIconText(tr("Analyze"));
    m_starters[2]->setToolTip(
        tr("Asking for a length counts as an access, so this resets every key's idle time"));

    const auto save = [this](const QString& suffix, const QString& filter,
                             Bytes (*encode)(const AnalysisReport&, const Evidence&)) {
        return [=, this] {
            emit wantsAttention();
            askToSaveFile(m_notice,
                          {tr("Save the Analysis"),
                           FileQuestion::Purpose::Save,
                           {filter},
                           suggestFileName(m_source.address().displayName(), suffix)},
                          std::bind_front(encode, m_report, m_evidence));
        };
    };
    const auto asJson = [](const AnalysisReport& report, const Evidence& evidence) {
        const InEnglish forPrograms;
        return QJsonDocument(analysisToJson({report.analysis, diagnose(evidence), report.growth})).toJson();
    };
    const auto asCsv = [](const AnalysisReport& report, const Evidence& evidence) {
        const InEnglish forPrograms;
        return analysisToCsv({report.analysis, diagnose(evidence), report.growth});
    };
    const auto asHtml = [](const AnalysisReport& report, const Evidence&) { return analysisToHtml(report); };
    m_exports = {actions.add(Menu::Monitor, {"compareAnalysis", tr("Compare with a Saved Analysis…")},
                             [this] { askToCompare(); }),
                 actions.add(Menu::Monitor, {"saveAnalysis", tr("Save Analysis as JSON…")},
                             save("json", tr("Analyses (*.json)"), asJson)),
                 actions.add(Menu::Monitor, {"analysisToCsv", tr("Export Analysis as CSV…")},
                             save("csv", tr("Tables (*.csv)"), asCsv)),
                 actions.add(Menu::Monitor, {"analysisToHtml", tr("Export Analysis as HTML…")},
                             save("html", tr("Pages (*.html)"), asHtml))};

    auto* more = new QAction(icon("more"), tr("More"), this);
    auto* menu = new QMenu(this);
    menu->addAction(m_starters[2]);
    menu->addSeparator();
    menu->addActions(m_exports);
    menu->setToolTipsVisible(true);
    more->setMenu(menu);
    QToolButton* moreButton = makeToolButton(more);
    moreButton->setPopupMode(QToolButton::InstantPopup);
    addControl(makeToolButton(m_starters[1], Qt::ToolButtonTextOnly));
    addControl(makeToolButton(m_starters[0], Qt::ToolButtonTextBesideIcon));
    addControl(moreButton);
}

QAction* MemoryView::addReportPage(const char* name, const QString& title,
                                   const std::function<AnalysisPage*()>& make, bool needsAnalysis) {
    return addPage(name, title, [=, this]() -> QWidget* {
        AnalysisPage* page = make();
        connect(page, &AnalysisPage::remedyChosen, this, &MemoryView::follow);
        connect(page, &AnalysisPage::patternChosen, this, &MemoryView::patternChosen);
        QStackedWidget* stack =
            m_built.emplace_back(page, needsAnalysis ? new QStackedWidget : nullptr).second;
        if (!stack)
            return page;
        auto* empty = new EmptyState("analysisEmpty");
        empty->setMessage("chart", tr("No analysis yet"), tr("Results appear here while it runs."),
                          m_starters.first(2));
        stack->addWidget(empty);
        stack->addWidget(page);
        return stack;
    });
}

void MemoryView::checkUp() {
    if (m_busy || m_source.address().kind == Address::Kind::File)
        return;
    whenDone(m_source.admin().checkUp(), this, [this](const Result<Checkup>& checkup) {
        if (m_busy)
            return;
        m_evidence.checkup = checkup ? std::optional(*checkup) : std::nullopt;
        conclude();
    });
}

void MemoryView::takeHotKeys(const HotKeys& keys) {
    m_evidence.hotKeys = keys;
    conclude();
}

void MemoryView::analyze(Depth depth) {
    if (std::exchange(m_busy, true))
        return;
    emit wantsAttention();
    m_notice->clear();
    showReport();
    if (m_source.address().kind == Address::Kind::File)
        return runPass(depth);
    const auto waiting = std::make_shared<Job>();
    waiting->beginPhase(tr("Looking at the server"), 0);
    m_job->follow(waiting, JobBar::Measure::Time);
    whenDone(m_source.admin().checkUp(), this, [this, depth, waiting](const Result<Checkup>& checkup) {
        m_evidence.checkup = checkup ? std::optional(*checkup) : std::nullopt;
        m_busy = !waiting->cancelled();
        m_busy ? runPass(depth) : m_job->follow(nullptr);
        conclude();
    });
}

void MemoryView::runPass(Depth depth) {
    const Settings& settings = m_settings.get();
    const Address& address = m_source.address();
    const auto running = m_source.analyzer().analyze({.database = m_database,
                                                      .sampled = depth == Depth::Sample,
                                                      .allLengths = depth == Depth::AllLengths,
                                                      .separator = settings.of(address.identity()).separator,
                                                      .bigKeys = settings.bigKeys,
                                                      .pace = settings.paceOf(address.identity())});
    m_job->follow(running.job, address.kind == Address::Kind::File && address.path.endsWith(".rdb")
                                   ? JobBar::Measure::Bytes
                                   : JobBar::Measure::Keys);
    whenDone(running.result, this, [this](const Result<AnalysisPtr>& analysis) {
        m_busy = false;
        m_job->follow(nullptr);
        if (!analysis)
            m_notice->showError(analysis.error());
        else if (m_evidence.analysis = *analysis; !(*analysis)->notes.isEmpty())
            m_notice->showMessage(Banner::Kind::Warning, joinSentences((*analysis)->notes));
        conclude();
    });
}

void MemoryView::sampleTraffic(Millis duration) {
    m_busy = true;
    m_notice->clear();
    showReport();
    const auto running = m_source.analyzer().addTraffic(m_evidence.analysis, duration);
    m_job->follow(running.job, JobBar::Measure::Time);
    whenDone(running.result, this, [this](const Result<AnalysisPtr>& analysis) {
        m_busy = false;
        m_job->follow(nullptr);
        if (analysis) {
            m_evidence.analysis = *analysis;
            m_notice->showMessage(Banner::Kind::Info, (*analysis)->describeTraffic());
        } else {
            m_notice->showError(analysis.error());
        }
        conclude();
    });
}

void MemoryView::follow(const Remedy& remedy) {
    if (remedy.kind != Remedy::Kind::Prefixes && remedy.kind != Remedy::Kind::Nodes) {
        emit remedyChosen(remedy);
        return;
    }
    (remedy.kind == Remedy::Kind::Nodes ? m_nodesPage : m_prefixPage)->trigger();
    if (!m_evidence.analysis)
        analyze(Depth::Full);
}

void MemoryView::dropDeleted(const std::shared_ptr<const DeletedKeys>& deleted) {
    const AnalysisPtr before = m_evidence.analysis;
    if (!before || m_busy || before->database != deleted->plan->request.database)
        return;
    const Deadline analysed = nowMillis() - Millis(before->time.msecsTo(QDateTime::currentDateTime()));
    const auto reduce = [before, deleted, analysed] {
        const PlanRequest& request = deleted->plan->request;
        Remainder remainder(*before, request.bigKeys);
        for (const auto& [key, node] : deleted->keys)
            remainder.drop(
                {key->name, key->type, key->knownBytes(), key->length,
                 key->deadline == Deadline::max() ? std::nullopt : std::optional(key->deadline - analysed),
                 request.selection.filter.idleFor},
                node);
        return AnalysisPtr(std::make_shared<Analysis>(remainder.result()));
    };
    whenDone(inBackground(reduce), this, [this, before, deleted](const AnalysisPtr& after) {
        if (m_evidence.analysis == before) {
            m_evidence.analysis = after;
            conclude();
        } else if (m_evidence.analysis &&
                   m_evidence.analysis->time == before->time) { // another deletion came first
            dropDeleted(deleted);
        }
    });
}

void MemoryView::conclude() {
    m_report = {m_evidence.analysis, diagnose(m_evidence)};
    if (m_baseline && m_report.analysis && !m_busy)
        m_report.growth = growthSince(*m_baseline, *m_report.analysis);
    showReport();
    emit findingsChanged(m_report.findings);
    emit analysisChanged(m_report.analysis);
}

void MemoryView::showReport() {
    const AnalysisPtr& analysis = m_report.analysis;
    for (QAction* action : std::as_const(m_starters))
        action->setEnabled(!m_busy);
    for (QAction* action : std::as_const(m_exports))
        action->setEnabled(analysis && !m_busy);
    m_traffic->setEnabled(analysis && !m_busy);
    m_nodesPage->setVisible(m_source.connection().isSharded() || (analysis && !analysis->nodes.empty()));
    m_growthPage->setVisible(m_baseline.has_value());
    m_methodBar->setVisible(analysis && !m_busy);
    if (analysis)
        m_method->setText(
            tr("Database %1. %2").arg(QString::number(analysis->database), analysis->describeMethod()));
    for (const auto& [page, stack] : std::as_const(m_built)) {
        if (stack)
            stack->setCurrentIndex(analysis ? 1 : 0);
        if (page->isVisibleTo(this))
            page->showReport(m_report);
    }
}

void MemoryView::askToCompare() {
    emit wantsAttention();
    askForPath(this, {.title = tr("Compare with a Saved Analysis"), .filters = {tr("Analyses (*.json)")}},
               [this](const QString& path) {
                   whenDone(inBackground([path] { return readBaseline(path); }), this,
                            [this](const Result<Baseline>& baseline) {
                                if (!baseline)
                                    return m_notice->showError(baseline.error());
                                m_notice->clear();
                                m_baseline = *baseline;
                                conclude();
                                m_growthPage->trigger();
                            });
               });
}

} // namespace keyscope::ui
