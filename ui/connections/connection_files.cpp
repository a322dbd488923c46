#include "ui/connections/connection_files.h"

#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/storage/importers/imported_connection.h"
#include "ui/widgets/file_picker.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"

#include <QHeaderView>
#include <QTableWidget>

namespace keyscope::ui {
namespace {

QTableWidget* makeConnectionTable(const ConnectionFile& file) {
    auto* table = new QTableWidget(static_cast<int>(file.connections.size()), 3);
    table->setObjectName("importedConnections");
    table->setAccessibleName(Text::tr("Connections"));
    styleTable(table);
    setRole(table, "framed");
    table->setHorizontalHeaderLabels({Text::tr("NAME"), Text::tr("ADDRESS"), Text::tr("NOTE")});
    table->setColumnWidth(0, 200);
    table->setColumnWidth(1, 260);
    table->horizontalHeader()->setStretchLastSection(true);
    table->setFixedHeight((std::clamp(table->rowCount(), 3, 10) + 1) * space::row + 2);
    for (int row = 0; const ImportedConnection& connection : file.connections) {
        const Address& address = connection.saved.address;
        const QStringList cells{
            connection.saved.group.isEmpty() ? address.name : connection.saved.group + " › " + address.name,
            address.url(),
            connection.problem ? connection.problem->message : joinSentences(connection.notes)};
        for (int column = 0; column < cells.size(); ++column) {
            auto* item = new QTableWidgetItem(cells[column]);
            item->setToolTip(plainToolTip(cells[column]));
            item->setFlags(connection.problem ? Qt::NoItemFlags : item->flags());
            table->setItem(row, column, item);
        }
        table->item(row++, 0)->setCheckState(connection.problem ? Qt::Unchecked : Qt::Checked);
    }
    return table;
}

void saveAll(Connections& connections, Banner* notice, std::vector<ImportedConnection> chosen) {
    std::vector<ImportedConnection> adopted;
    connections.settings().update([&](Settings& settings) {
        for (ImportedConnection& connection : chosen) {
            if (saveImported(settings, connection))
                adopted.push_back(connection);
        }
    });
    QStringList sentences{Text::tr("Imported %1.").arg(formatAmount(std::ssize(adopted), Noun::Connection))};
    if (adopted.size() < chosen.size())
        sentences
            << Text::tr("Already saved: %1.").arg(formatCount(std::ssize(chosen) - std::ssize(adopted)));
    if (std::ranges::any_of(adopted, [](const ImportedConnection& each) {
            return !each.saved.address.allSecrets().isEmpty();
        }))
        sentences << Text::tr("The file has their passwords in the clear, so delete it once they work.");
    notice->showMessage(Banner::Kind::Info, joinSentences(sentences));
    for (const ImportedConnection& connection : adopted)
        connections.storeSecrets(connection.saved);
}

void offerConnections(Connections& connections, Banner* notice, const ConnectionFile& file) {
    auto* dialog = new FormDialog(
        notice->window(), "importConnectionsDialog", Text::tr("Import Connections"), Text::tr("Import"),
        Text::tr("From %1. Passwords and private keys go to the system's keychain.").arg(file.product));
    dialog->setMinimumWidth(820);
    QTableWidget* table = makeConnectionTable(file);
    QLabel* note = makeParagraph({}, "small");
    dialog->form()->addRow(table);
    dialog->form()->addRow(note);
    QObject::connect(table, &QTableWidget::currentCellChanged, note, [table, note](int row) {
        note->setText(row < 0 ? QString() : table->item(row, 2)->text());
    });
    dialog->onSubmit([=, &connections]() -> Status {
        std::vector<ImportedConnection> chosen;
        for (int row = 0; row < table->rowCount(); ++row) {
            if (table->item(row, 0)->checkState() == Qt::Checked)
                chosen.push_back(file.connections[static_cast<size_t>(row)]);
        }
        if (chosen.empty())
            return Error{ErrorKind::InvalidInput, Text::tr("Tick at least one.")};
        const auto store =
            [chosen, home = connections.settings().home()]() -> Result<std::vector<ImportedConnection>> {
            std::vector<ImportedConnection> stored = chosen;
            Status status = Done{};
            for (ImportedConnection& connection : stored)
                keepFirstError(status, storeCertificates(connection, home));
            return status ? Result<std::vector<ImportedConnection>>(stored) : status.error();
        };
        whenDone(inBackground(store), &connections, [notice, &connections](const auto& stored) {
            stored ? saveAll(connections, notice, *stored) : notice->showError(stored.error());
        });
        return Done{};
    });
    dialog->open();
}

} // namespace

void importConnections(Connections& connections, Banner* notice) {
    askForPath(notice,
               {.title = Text::tr("Import Connections"),
                .filters = {Text::tr("Connections (*.json *.ano *.zip *.yaml)")}},
               [notice, &connections](const QString& path) {
                   whenDone(inBackground([path] { return readConnectionFile(path); }), &connections,
                            [notice, &connections](const Result<ConnectionFile>& file) {
                                file ? offerConnections(connections, notice, *file)
                                     : notice->showError(file.error());
                            });
               });
}

void exportConnections(const SettingsStore& settings, Banner* notice) {
    askToSaveFile(notice,
                  {Text::tr("Export Connections (Without Secrets)"),
                   FileQuestion::Purpose::Save,
                   {Text::tr("Connections (*.json)")},
                   suggestFileName("connections", "json")},
                  [now = settings.get()] { return keyscope::exportConnections(now); });
}

} // namespace keyscope::ui
