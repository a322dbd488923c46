#pragma once

#include "engine/features/console/batch.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/banner.h"

#include <QSpinBox>

namespace keyscope::ui {

class BatchModel;

/// An editor for many commands, and their replies.
class BatchPane : public QWidget {
    Q_OBJECT
public:
    /// `place` gives the database and the pace at the time of a run.
    BatchPane(Batches& batches, QString sourceName, std::function<BatchRequest()> place, ActionSet& actions);

    void append(const QString& lines) { m_editor->appendPlainText(lines); }

signals:
    void gentleWayChosen(int database, const keyscope::Caution& caution);
    void wantsAttention();

private:
    void start();
    void run(const BatchRequest& request);
    void showReport(const BatchRequest& request, const BatchReport& report);
    void setRunning(JobPtr job);

    Batches& m_batches;
    QString m_sourceName;
    std::function<BatchRequest()> m_place;
    JobPtr m_running;
    QTimer m_progress;

    QAction* m_run;
    QAction* m_stop;
    QPlainTextEdit* m_editor = makeLinesEdit("batchEditor", tr("Commands"), "SET greeting \"hello there\"");
    QComboBox* m_mode = makeComboBox("batchMode", {tr("One by one"), tr("Pipeline"), tr("Transaction")});
    QLineEdit* m_watched = makeLineEdit("watchedKeys", tr("Keys to watch"));
    QSpinBox* m_retries = new QSpinBox;
    ElidedLabel* m_summary = new ElidedLabel("small", "batchSummary", Qt::ElideRight);
    Banner* m_problem = new Banner("batchProblem");
    BatchModel* m_model;
};

} // namespace keyscope::ui
