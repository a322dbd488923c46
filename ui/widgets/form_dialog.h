#pragma once

#include "ui/widgets/banner.h"

#include <QDialog>

namespace keyscope::ui {

/// A dialog with a heading, a form, a place for an error and two buttons. It deletes itself when it closes.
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
    QSize sizeHint() const override;
    void clearProblem() { m_problem->clear(); }
    /// At the left of the footer.
    void addFooterButton(QPushButton* button) { m_extraButtons->addWidget(button); }
    /// For a dialog that only tells something: its one button closes it.
    void makeReadOnly();

protected:
    /// Closes the dialog if the handler of onSubmit() agrees.
    virtual void submit();
    /// After the form has grown.
    void fitContent();

private:
    QFormLayout* m_form = makeForm();
    Banner* m_problem = new Banner("dialogProblem", Banner::Shape::Card);
    QPushButton* m_accept;
    QPushButton* m_cancel = makeButton(tr("Cancel"), "cancel");
    QBoxLayout* m_extraButtons;
    std::function<Status()> m_submit;
};

} // namespace keyscope::ui
