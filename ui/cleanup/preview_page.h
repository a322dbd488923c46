#pragma once

#include "engine/features/cleanup/plan.h"
#include "ui/cleanup/key_table.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/empty_state.h"
#include "ui/widgets/figure_cards.h"

#include <QCheckBox>

namespace keyscope::ui {

/// Every key of a plan, with a tick each.
class PreviewPage : public QWidget {
    Q_OBJECT
public:
    explicit PreviewPage(QWidget* parent);

    void setPlan(PlanPtr plan);
    /// The explanations depend on it.
    void setDrainPreferred(bool preferred);

    const std::vector<bool>& unticked() const { return m_model->unticked(); }
    qint64 tickedCount() const { return static_cast<qint64>(m_plan->keys.size()) - m_model->untickedCount(); }
    qint64 tickedBytes() const { return m_plan->bytes - m_model->untickedBytes(); }

signals:
    void ticksChanged();

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QString noteOn(const ListedKey& key) const;
    void showTotals();
    void showFiltered();
    void showExplanation();

    PlanPtr m_plan;
    bool m_drainPreferred = false;
    FigureCards* m_figures = new FigureCards("previewFigure", 4);
    Banner* m_warnings = new Banner("previewWarnings", Banner::Shape::Card);
    KeyTableModel* m_model = new KeyTableModel(this);
    QTableView* m_table = makeKeyTable("previewTable", m_model, 248);
    QCheckBox* m_bigOnly = makeCheckBox(tr("Big keys only, largest first"), "bigOnly");
    QLineEdit* m_filter =
        makeNameFilter("previewFilter", std::bind_front(&KeyTableModel::setFilter, m_model));
    QLabel* m_filtered = makeParagraph({}, "small", "previewFiltered");
    QLabel* m_explanation = makeParagraph({}, "small", "previewExplanation");
    QWidget* m_content;
    EmptyState* m_empty = new EmptyState("previewEmpty");
};

} // namespace keyscope::ui
