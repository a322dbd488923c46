#include "ui/connections/question_dialog.h"

#include "ui/widgets/form_dialog.h"

#include <QApplication>

namespace keyscope::ui {
namespace {

FormDialog* makeQuestionDialog(QWidget* parent, const Question& question) {
    const bool yesOrNo = question.kind == Question::Kind::YesOrNo;
    auto* dialog =
        new FormDialog(parent, "questionDialog", yesOrNo ? Text::tr("SSH Prompt") : Text::tr("Log In"),
                       yesOrNo ? Text::tr("Yes, Connect") : Text::tr("Log In"));
    QLabel* text = makeParagraph(question.text, nullptr, "questionText");
    text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    dialog->form()->addRow(text);
    if (yesOrNo) {
        dialog->setMinimumWidth(600);              // for a fingerprint in one piece
        dialog->acceptButton()->setDefault(false); // a stray Return must not trust a host
        dialog->onSubmit([question] {
            question.reply("yes");
            return Done{};
        });
        return dialog;
    }
    QLineEdit* secret = makeLineEdit("secret");
    secret->setEchoMode(QLineEdit::Password);
    secret->setAccessibleName(question.text);
    dialog->form()->addRow(secret);
    secret->setFocus();
    dialog->onSubmit([question, secret] {
        question.reply(secret->text().toUtf8());
        return Done{};
    });
    if (question.again)
        dialog->showProblem({ErrorKind::Login, Text::tr("That was not accepted.")});
    return dialog;
}

} // namespace

void showQuestions(Prompter& prompter, QWidget* window) {
    // Lasts as long as the prompter, but on this thread.
    auto* listener = new QObject(window);
    QObject::connect(&prompter, &QObject::destroyed, listener, &QObject::deleteLater);
    QObject::connect(&prompter, &Prompter::asked, listener, [listener, window](const Question& question) {
        QWidget* over = QApplication::activeModalWidget();

        FormDialog* dialog =
            makeQuestionDialog(over && over->objectName() != "questionDialog" ? over : window, question);
        QObject::connect(listener, &QObject::destroyed, dialog, &QDialog::reject);
        QObject::connect(dialog, &QDialog::rejected, dialog, [question] { question.reply(std::nullopt); });
        dialog->open();
    });
}

} // namespace keyscope::ui
