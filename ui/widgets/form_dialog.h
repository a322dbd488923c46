#pragma once

#include "ui/widgets/banner.h"

#include <QBoxLayout>
#include <QDialog>
#include <QFormLayout>

namespace keyscope::ui {

/// A dialog with a heading, a form, a place for an error and two buttons. It deletes itself when it closes.
/// The form scrolls where the screen is too small, and an error never moves the buttons.
class FormDialog : public QDialog {
    Q_OBJECT
public:
    FormDialog(QWidget* parent, const char* name, const QString& title, const QString& acceptText,
               const QString& explanation = {});

    QFormLayout* form() const { return m_form; }
    QPushButton* acceptButton() const { return m_accept; }
    /// An error keeps the dialog open and is shown in it.
    void onSubmit(std::function<Status()> submit) { m_submit = std::move(submit); }
    void showProblem(const Error& error);
    void setVisible(bool visible) override;
    void clearProblem() { m_problem->clear(); }
    /// At the left of the footer.
    void addFooterButton(QPushButton* button) { m_extraButtons->addWidget(button); }
    /// For a dialog that only tells something: its one button closes it.
    void makeReadOnly();

protected:
    /// Closes the dialog if the handler of onSubmit() agrees.
    virtual void submit();
    /// Puts a widget that comes and goes where errors appear, and keeps this much room for it.
    void addOutcome(QWidget* outcome, int height);
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fitContent();

    QFormLayout* m_form = makeForm();
    QWidget* m_body = nullptr;
    QBoxLayout* m_outcomes;
    QWidget* m_footer = nullptr;
    std::optional<int> m_outcomeRoom;
    int m_bodyHeight = 0;
    Banner* m_problem = new Banner("dialogProblem", Banner::Shape::Card);
    QPushButton* m_accept;
    QPushButton* m_cancel = makeButton(tr("Cancel"), "cancel");
    QBoxLayout* m_extraButtons;
    std::function<Status()> m_submit;
};

} // namespace keyscope::ui
