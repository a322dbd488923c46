#pragma once

#include "ui/analysis/analysis_page.h"
#include "ui/widgets/empty_state.h"
#include "ui/widgets/figure_cards.h"

namespace keyscope::ui {

/// What is wrong, worst first, each with the button to its action.
class FindingsPage : public AnalysisPage {
    Q_OBJECT

public:
    /// The actions that start an analysis.
    explicit FindingsPage(QList<QAction*> analyze);

    void showReport(const AnalysisReport& report) override;

private:
    QWidget* makeCard(const Finding& finding, size_t index);
    void showEmptyState(const Analysis* analysis);

    QList<QAction*> m_analyze;
    std::vector<Finding> m_findings;
    FigureCards* m_figures = new FigureCards("memoryFigure", 4);
    QBoxLayout* m_cards;
    EmptyState* m_empty = new EmptyState("findingsEmpty");
};

} // namespace keyscope::ui
