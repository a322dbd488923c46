#pragma once

#include "engine/storage/settings/settings_store.h"
#include "ui/cleanup/result_page.h"
#include "ui/cleanup/wizard_frame.h"
#include "ui/transfer/transfer_fields.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {

/// Choose, preview, progress, result: for an import and for a copy.
class WriteWizard : public WizardFrame, public Unlockable {
    Q_OBJECT

public:
    /// What the form says.
    struct Request {
        Source* target = nullptr;
        WriteOptions options;
        /// Called once for the preview, and once for the run.
        std::function<Running<TransferReport>(const WriteOptions&)> start;
    };

    /// `verb` is such as "Import %1". `read` reads the form.
    WriteWizard(QWidget* parent, const SettingsStore& settings, const QString& title, const QString& subtitle,
                QString verb, QWidget* form, std::function<Result<Request>()> read);

    /// After a change in the form, which may have mended it.
    using WizardFrame::clearProblem;

    /// The target.
    bool canUnlock() const override;
    void unlock() override;

private:
    enum Step { Choose, Preview, Run, Outcome };

    void showForm();
    void preview();
    void showPreview(const TransferReport& report);
    void listSample(const TransferReport& report);
    void run();

    const SettingsStore& m_settings;
    QString m_verb;
    QWidget* m_form;
    std::function<Result<Request>()> m_read;
    Request m_request;
    bool m_hasWork = false;

    QLabel* m_place = makeParagraph({}, "question", "transferPlace");
    FigureCards* m_figures = new FigureCards("transferFigure", 4);
    TextTable* m_sample;
    Banner* m_notes = new Banner("transferNotes", Banner::Shape::Card);
    QLineEdit* m_name = makeLineEdit("confirmName");
    QWidget* m_namePanel;
    QWidget* m_preview;
    ResultPage* m_result = new ResultPage(this);
};

} // namespace keyscope::ui
