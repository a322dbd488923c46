#pragma once

#include "engine/features/cleanup/restorer.h"
#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/cleanup/key_table.h"
#include "ui/cleanup/result_page.h"
#include "ui/cleanup/wizard_frame.h"

#include <QCheckBox>
#include <QSpinBox>

namespace keyscope::ui {

/// Brings an operation, or some of its keys, back into a source.
class UndoWizard : public WizardFrame {
    Q_OBJECT
public:
    UndoWizard(QWidget* parent, Source& source, const SettingsStore& settings, UndoRequest request);

    /// With `eager`, it asks nothing for a handful of keys that fit, unless a name is taken or a key has
    /// expired.
    void start(bool eager);

signals:
    void undoneQuietly(const QString& message);

private:
    enum Step { Preview, Run, Outcome };

    void makePlan();
    /// Plans again, for the server that the address leads to now.
    void insist();
    void showPreview();
    void showEditPreview();
    void showConsequences();
    /// Of the keys that the options let it restore.
    void showCount();
    QString noteOn(size_t index) const;
    void run();

    Source& m_source;
    const SettingsStore& m_settings;
    UndoRequest m_request;
    UndoPlanPtr m_plan;
    bool m_eager = false;

    QWidget* m_page;
    FigureCards* m_figures = new FigureCards("undoFigure", 4);
    KeyTableModel* m_model = new KeyTableModel(this);
    QTableView* m_table = makeKeyTable("undoTable", m_model, 248);
    QSpinBox* m_database = new QSpinBox;
    QComboBox* m_onConflict;
    QCheckBox* m_force = makeCheckBox(tr("Undo anyway, and keep the current value in the trash"), "force");
    QCheckBox* m_revive = makeCheckBox(tr("Bring them back without an expiry"), "revive");
    QFormLayout* m_form = makeForm();
    Banner* m_remark = new Banner("undoRemark", Banner::Shape::Card);
    ResultPage* m_result = new ResultPage(this);
};

} // namespace keyscope::ui
