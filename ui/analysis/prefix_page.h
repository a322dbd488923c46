#pragma once

#include "ui/analysis/analysis_page.h"
#include "ui/analysis/treemap_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {

/// The treemap, and below it the patterns that it shows.
class PrefixPage : public AnalysisPage {
    Q_OBJECT

public:
    explicit PrefixPage(QAction* sampleTraffic);

    void showReport(const AnalysisReport& report) override;

private:
    const PrefixRow& prefix(int row) const { return m_analysis->prefixes[static_cast<size_t>(row)]; }
    void zoomTo(int row);
    void choose(int row);
    void activate(int row);
    void action(KeyAction::Kind kind);
    /// The row that has the same pattern in another analysis, or -1.
    int findAgain(int row, const Analysis& later) const;

    AnalysisPtr m_analysis;
    int m_zoom = 0;
    int m_chosen = -1;
    bool m_choosing = false;
    TreemapView* m_map = new TreemapView;
    TextTable* m_table;
    QPushButton* m_up = makeButton(tr("Zoom Out"), "zoomOut");
    ElidedLabel* m_place = new ElidedLabel(nullptr, "prefixPlace");
    QComboBox* m_colouring = makeComboBox("treemapColours", {tr("Colour by type"), tr("Colour by reads")});
    QPushButton* m_show = makeButton(tr("Show Keys"), "showPrefixKeys");
    QPushButton* m_expire = makeButton(tr("Set TTL…"), "expirePrefix");
    QPushButton* m_delete = makeButton(tr("Delete…"), "deletePrefix", "destructive");
};

} // namespace keyscope::ui
