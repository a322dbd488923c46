#include "ui/widgets/monitor_dialog.h"

#include "engine/base/units.h"
#include "ui/widgets/bytes_edit.h"
#include "ui/widgets/form_dialog.h"

namespace keyscope::ui {

void askToMonitor(QWidget* parent, const MonitorQuestion& question,
                  const std::function<void(Millis, const Bytes&)>& start) {
    auto* dialog = new FormDialog(
        parent, "monitorDialog", Text::tr("Run MONITOR?"), Text::tr("Run"),
        Text::tr("%1 then sends Keyscope every command that it runs, with its arguments. That can halve "
                 "the throughput of a busy server.")
            .arg(question.sourceName));
    QLineEdit* duration = makeLineEdit("monitorDuration", {}, question.suggestedTime);
    dialog->form()->addRow(Text::tr("Stop after"), duration);
    BytesEdit* text = question.asksForText
                          ? new BytesEdit("monitorText", Text::tr("any text; empty for all commands"))
                          : nullptr;
    if (text)
        dialog->form()->addRow(Text::tr("Filter"), text);
    dialog->onSubmit([=]() -> Status {
        const auto time = parseDuration(duration->text());
        if (!time || *time > question.longest)
            return time ? Error{ErrorKind::InvalidInput,
                                Text::tr("It can run for %1 at most.").arg(formatDuration(question.longest))}
                        : time.error();
        start(*time, text ? text->bytes() : Bytes());
        return Done{};
    });
    duration->setFocus();
    dialog->open();
}

} // namespace keyscope::ui
