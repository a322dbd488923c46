#include "ui/console/caution_dialog.h"

#include "ui/widgets/form_dialog.h"

namespace keyscope::ui {

void askAbout(QWidget* parent, const Caution& caution, const QString& place,
              const std::function<void()>& goOn, const std::function<void()>& goGently) {
    const QStringList gentleWays{Text::tr("Do Not Run"), Text::tr("Use SCAN"), Text::tr("Delete Safely…"),
                                 Text::tr("Open the Key"), Text::tr("Only Save (BGSAVE)")};
    const bool hasGentleWay = goGently && caution.gentleWay != Caution::GentleWay::None;
    auto* dialog = new FormDialog(parent, "cautionDialog", Text::tr("Run This?"),
                                  gentleWays[hasGentleWay ? static_cast<int>(caution.gentleWay) : 0], place);
    dialog->form()->addRow(makeParagraph(caution.message, nullptr, "cautionText"));
    if (hasGentleWay)
        QObject::connect(dialog, &QDialog::accepted, parent, goGently, Qt::QueuedConnection);
    else
        dialog->makeReadOnly();
    dialog->onSubmit([] { return Done{}; });

    QPushButton* anyway = makeButton(Text::tr("Run Anyway"), "runAnyway", "danger");
    dialog->addFooterButton(anyway);
    QObject::connect(anyway, &QPushButton::clicked, dialog, [dialog, goOn] {
        dialog->reject();
        goOn();
    });
    dialog->acceptButton()->setFocus();
    dialog->open();
}

} // namespace keyscope::ui
