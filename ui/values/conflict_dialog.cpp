#include "ui/values/conflict_dialog.h"

#include "engine/base/sentences.h"
#include "engine/base/when_done.h"
#include "ui/values/content_editor.h"
#include "ui/values/edit_dialog.h"
#include "ui/widgets/layout.h"

namespace keyscope::ui {
namespace {

using Kind = Conflict::Kind;

QLayout* versionColumn(const char* name, const QString& title, const PartState& state,
                       const QString& absence) {
    auto* content = new ContentEditor(name);
    if (state)
        content->showBytes(QByteArrayList(state->begin(), state->end()).join('\n'));
    else
        content->showMessage({}, {}, absence);
    QFrame* frame = panel(column({content}, 0, {1, 1, 1, 1}), "outline");
    frame->setFixedHeight(272);
    return column({makeLabel(title, "caption"), frame}, space::tiny);
}

QString acceptText(const Conflict& conflict) {
    if (conflict.movedTo)
        return conflict.mine ? EditDialog::tr("Save at New Index") : EditDialog::tr("Remove at New Index");
    if (conflict.kind == Kind::Taken)
        return EditDialog::tr("Replace");
    if (!conflict.mine)
        return EditDialog::tr("Remove Anyway");
    return conflict.theirs ? EditDialog::tr("Overwrite with Mine") : EditDialog::tr("Save Mine");
}

FormDialog* makeConflictDialog(QWidget* parent, const Conflict& conflict) {
    QString explanation = joinSentences({conflict.explanation, EditDialog::tr("Nothing has been written.")});
    if (conflict.anyway && conflict.anyway->expects == Edit::Key::MayBeNew)
        explanation = joinSentences(
            {explanation, EditDialog::tr("Saving makes the key again, with only this in it and no TTL.")});
    else if (conflict.anyway && conflict.theirs && !conflict.movedTo)
        explanation = joinSentences({explanation, EditDialog::tr("What you replace goes to the trash.")});
    auto* dialog = new FormDialog(parent, "conflictDialog",
                                  conflict.kind == Kind::Taken ? EditDialog::tr("Replace It?")
                                                               : EditDialog::tr("Changed on the Server"),
                                  acceptText(conflict), explanation);
    dialog->setMinimumWidth(880);
    dialog->form()->addRow(
        row({Grow{versionColumn("theirs", EditDialog::tr("ON THE SERVER NOW"), conflict.theirs,
                                EditDialog::tr("Nothing"))},
             Grow{versionColumn("mine", EditDialog::tr("YOURS"), conflict.mine, EditDialog::tr("Removed"))}},
            space::medium));
    dialog->acceptButton()->setObjectName("saveMine");
    dialog->acceptButton()->setVisible(conflict.anyway.has_value());
    dialog->acceptButton()->setDefault(false); // a Return that was meant for the editor decides nothing
    if (conflict.theirs && !conflict.movedTo)
        setRole(dialog->acceptButton(), "danger");
    dialog->onSubmit([] { return Done{}; });
    return dialog;
}

} // namespace

void saveEdit(QWidget* parent, Editing& editing, const Edit& edit, bool discardable,
              const std::function<void(const Result<SaveEnd>&)>& done) {
    whenDone(editing.apply(edit), parent, [=, &editing](const Result<EditOutcome>& outcome) {
        if (!outcome || !outcome->conflict)
            return done(outcome ? Result(SaveEnd::Saved) : outcome.error());
        const Conflict& conflict = *outcome->conflict;
        if (!conflict.anyway && !discardable) // there is nothing to choose
            return done(Error{ErrorKind::InvalidInput, conflict.explanation});

        FormDialog* dialog = makeConflictDialog(parent, conflict);
        if (discardable)
            addChoice(dialog, "takeTheirs", EditDialog::tr("Discard Mine"));
        QObject::connect(dialog, &QDialog::finished, parent,
                         [=, &editing, anyway = conflict.anyway](int choice) {
                             if (choice == QDialog::Accepted)
                                 saveEdit(parent, editing, *anyway, discardable, done);
                             else
                                 done(choice == thirdChoice ? SaveEnd::Discarded : SaveEnd::Cancelled);
                         });
        dialog->open();
    });
}

} // namespace keyscope::ui
