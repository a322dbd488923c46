#pragma once

#include "engine/base/job.h"
#include "engine/base/when_done.h"
#include "ui/cleanup/progress_page.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/type_badge.h"

#include <QDialog>
#include <QStackedWidget>

namespace keyscope::ui {

struct WizardButton {
    QString text;
    std::function<void()> onClick;
    const char* role = nullptr;
};

/// What the wizards share: a heading with the steps, pages, a row of buttons, and the
/// waiting for a job. It deletes itself when it closes.
class WizardFrame : public QDialog {
    Q_OBJECT
public:
    /// While a job that changes keys is running, this cancels it and the wizard stays to show the result.
    void reject() override;

protected:
    using Button = WizardButton;

    WizardFrame(QWidget* parent, const char* name, const QStringList& steps);

    void setHeading(const QString& title, const QString& subtitle);
    void showProduction(bool production) { m_production->setVisible(production); }
    /// A compact wizard is a plain confirmation, without the steps.
    void setCompact(bool compact);
    /// A button without text is hidden.
    void showStep(int step, QWidget* page, const Button& forward, const Button& back = {},
                  const QString& closeText = tr("Cancel"));
    void showProblem(const Error& error) { m_problem->showError(error); }
    /// The same, with a way to go on all the same if the address leads to another server than it did.
    void showProblem(const Error& error, std::function<void()> insist);
    QPushButton* forwardButton() const { return m_forward; }
    void clearProblem() { m_problem->clear(); }
    /// The user wants a paused job to go on.
    virtual void continueJob(Job& job) { job.setPaused(false); }
    /// After the job was paused or continued.
    void showPauseState();

    template <typename T, typename Handler>
    void await(int step, const Running<T>& running, bool changesKeys, Handler handler) {
        beginJob(step, running.job, changesKeys);
        whenDone(running.result, this, [this, handler = std::move(handler)](const Result<T>& result) {
            m_job.reset();
            m_progress->follow(nullptr);
            if (isVisible())
                handler(result);
        });
    }

private:
    void beginJob(int step, const JobPtr& job, bool changesKeys);

    JobPtr m_job;
    bool m_changesKeys = false;
    Button m_forwardSpec;
    Button m_backSpec;

    ElidedLabel* m_title = new ElidedLabel("title", "wizardTitle");
    ElidedLabel* m_subtitle = new ElidedLabel("muted", "wizardSubtitle");
    BadgeLabel* m_production = new BadgeLabel;
    QList<QLabel*> m_steps;
    QWidget* m_stepRow;
    QStackedWidget* m_pages = new QStackedWidget;
    ProgressPage* m_progress = new ProgressPage;
    Banner* m_problem = new Banner("wizardProblem", Banner::Shape::Card);
    QPushButton* m_back = makeButton({}, "back");
    QPushButton* m_close = makeButton({}, "close");
    QPushButton* m_forward = makeButton({}, "forward");
};

} // namespace keyscope::ui
