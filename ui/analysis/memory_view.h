#pragma once

#include "engine/features/cleanup/operation.h"
#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/analysis/analysis_page.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

/// The Memory tab: it runs analyses, and shows them and the findings.
class MemoryView : public SubTabs {
    Q_OBJECT

public:
    MemoryView(Source& source, const SettingsStore& settings, ActionSet& actions);

    QAction* findingsAction() const { return m_findingsPage; }
    void setDatabase(int database) { m_database = database; }
    /// Looks at the server itself, which takes a few commands. Not during an analysis, which is work for it.
    void checkUp();
    void takeHotKeys(const HotKeys& keys);

signals:
    void findingsChanged(const std::vector<keyscope::Finding>& findings);
    /// The latest one, or null.
    void analysisChanged(const keyscope::AnalysisPtr& analysis);
    /// One that leads out of this tab.
    void remedyChosen(const keyscope::Remedy& remedy);
    void patternChosen(int database, const keyscope::Bytes& glob);

private:
    enum class Depth { Sample, Full, AllLengths };

    void createActions(ActionSet& actions);
    QAction* addReportPage(const char* name, const QString& title, const std::function<AnalysisPage*()>& make,
                           bool needsAnalysis = true);
    void analyze(Depth depth);
    void runPass(Depth depth);
    void follow(const Remedy& remedy);
    void conclude();
    void dropDeleted(const std::shared_ptr<const DeletedKeys>& deleted);
    void showReport();
    void askToCompare();
    void sampleTraffic(Millis duration);

    Source& m_source;
    const SettingsStore& m_settings;
    int m_database = 0;
    bool m_busy = false;
    Evidence m_evidence;
    std::optional<Baseline> m_baseline;
    AnalysisReport m_report;

    QList<QAction*> m_starters; // the full pass and the estimate come first
    QList<QAction*> m_exports;
    QAction* m_traffic = nullptr;
    QAction* m_findingsPage = nullptr;
    QAction* m_prefixPage = nullptr;
    QAction* m_nodesPage = nullptr;
    QAction* m_growthPage = nullptr;
    QList<std::pair<AnalysisPage*, QStackedWidget*>> m_built; // with null for one that needs no analysis
    JobBar* m_job = new JobBar("analysisJob");
    Banner* m_notice = new Banner("memoryNotice");
    ElidedLabel* m_method = new ElidedLabel("small", "analysisMethod", Qt::ElideRight);
    QFrame* m_methodBar;
};

} // namespace keyscope::ui
