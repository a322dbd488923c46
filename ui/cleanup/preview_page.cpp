#include "ui/cleanup/preview_page.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/values/element_columns.h"
#include "ui/widgets/layout.h"

#include <QAction>

#include <QKeyEvent>
#include <QShortcut>
#include <algorithm>

namespace keyscope::ui {

PreviewPage::PreviewPage(QWidget* parent) : QWidget(parent) {
    setObjectName("previewPage");
    hide();
    QBoxLayout* tools = row({m_filter, Gap{space::small}, m_bigOnly, Stretch()}, space::tiny);
    for (const bool ticked : {true, false}) {
        auto* action = new QAction(ticked ? tr("Tick All") : tr("Untick All"), this);
        action->setObjectName(ticked ? "tickAll" : "untickAll");
        connect(action, &QAction::triggered, this, [this, ticked] { m_model->tickAll(ticked); });
        tools->addWidget(makeToolButton(action, Qt::ToolButtonTextOnly, "link"));
    }
    setRole(m_table, "framed");
    m_content = panel(column({m_figures, tools, Grow{m_table}, m_filtered, m_explanation}));
    setLayout(column({Grow{m_content}, Grow{m_empty}, m_warnings}));

    connect(m_model, &KeyTableModel::dataChanged, this, &PreviewPage::showTotals);
    connect(m_model, &KeyTableModel::modelReset, this, &PreviewPage::showFiltered);
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, this, [this] {
        m_filter->setFocus();
        m_filter->selectAll();
    });
    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &PreviewPage::showExplanation);
    connect(m_bigOnly, &QCheckBox::toggled, this, [this](bool bigOnly) {
        m_model->setSubset(bigOnly ? std::optional(m_plan->bigKeys) : std::nullopt);
    });
}

void PreviewPage::setPlan(PlanPtr plan) {
    m_bigOnly->setChecked(false);
    m_filter->clear();
    m_plan = std::move(plan);
    m_model->setKeys(
        {m_plan, &m_plan->keys}, tr("NOTE"), [this](size_t index) { return noteOn(m_plan->keys[index]); },
        true);
    m_bigOnly->setEnabled(!m_plan->bigKeys.empty());
    m_content->setHidden(m_plan->keys.empty());
    m_empty->setVisible(m_plan->keys.empty());
    m_empty->setMessage("search", tr("No keys to work on"), tr("No existing key matches the selection."));

    const QStringList warnings = m_plan->warnings + m_plan->backupWarnings;
    if (warnings.isEmpty())
        m_warnings->clear();
    else
        m_warnings->showMessage(Banner::Kind::Warning, warnings.join('\n'));
    showTotals();
    showExplanation();
}

void PreviewPage::setDrainPreferred(bool preferred) {
    m_drainPreferred = preferred;
    showExplanation();
}

QString PreviewPage::noteOn(const ListedKey& key) const {
    QStringList parts;
    const bool big = m_plan->isBig(key);
    if (big)
        parts << tr("BIG");
    if (key.length != ListedKey::unknown && key.type != KeyType::String)
        parts << describeLength(key.type, key.length);
    if (big && m_plan->request.action.kind == KeyAction::Kind::Delete)
        parts << (m_plan->drains(key, m_drainPreferred, m_plan->capabilities.unlink)
                      ? tr("in pieces")
                      : QString(m_plan->capabilities.deleteCommand()));
    else if (key.deadline != Deadline::max())
        parts << tr("expires in %1").arg(formatDuration(key.deadline - nowMillis()));
    return parts.join(" · ");
}

void PreviewPage::keyPressEvent(QKeyEvent* event) {
    // Enter after a filter must not go on, as if only what is shown were meant.
    if (m_filter->hasFocus() && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter))
        m_table->setFocus();
    else if (event->key() == Qt::Key_Escape && !m_filter->text().isEmpty())
        m_filter->clear();
    else
        QWidget::keyPressEvent(event);
}

void PreviewPage::showFiltered() {
    m_filtered->setHidden(m_filter->text().isEmpty());
    m_filtered->setText(
        tr("The filter shows %1. It only hides the others: those that are ticked stay in the plan.")
            .arg(formatKeys(m_model->rowCount())));
}

void PreviewPage::showTotals() {
    const qint64 unticked = m_model->untickedCount();
    m_figures->set(0, formatCount(tickedCount()),
                   unticked > 0         ? tr("keys, %1 unticked").arg(formatCount(unticked))
                   : tickedCount() == 1 ? tr("key")
                                        : tr("keys"));
    m_figures->set(1, formatSize(tickedBytes()), tr("in memory"));
    const qint64 big =
        std::ranges::count_if(m_plan->bigKeys, [this](size_t index) { return !m_model->unticked()[index]; });
    m_figures->set(2, formatCount(big), big == 1 ? tr("big key") : tr("big keys"));
    if (m_plan->largestKey) {
        const ListedKey& largest = m_plan->keys[*m_plan->largestKey];
        m_figures->set(3, largest.bytes == ListedKey::unknown ? "?" : formatSize(largest.bytes),
                       tr("biggest: %1").arg(abbreviate(largest.name, 60)));
    }
    emit ticksChanged();
}

void PreviewPage::showExplanation() {
    const int row = m_table->currentIndex().row();
    const bool explains =
        m_plan && m_plan->request.action.kind == KeyAction::Kind::Delete && !m_plan->bigKeys.empty();
    m_explanation->setVisible(explains);
    if (!explains)
        return;
    const ListedKey& key =
        m_plan
            ->keys[row >= 0 && m_plan->isBig(m_plan->keys[m_model->indexAt(row)]) ? m_model->indexAt(row)
                                                                                  : m_plan->bigKeys.front()];
    m_explanation->setText(labelled(abbreviate(key.name, 60), m_plan->explainRemoval(key, m_drainPreferred)));
}

} // namespace keyscope::ui
