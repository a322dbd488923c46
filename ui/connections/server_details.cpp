#include "ui/connections/server_details.h"

#include "engine/base/units.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"

#include <QHeaderView>
#include <QTableWidget>

namespace keyscope::ui {
namespace {

QTableWidget* makeNodeTable(const std::vector<NodeInfo>& nodes) {
    constexpr int mostRowsShown = 6;
    auto* table = new QTableWidget(static_cast<int>(nodes.size()), 3);
    table->setObjectName("nodeTable");
    table->setAccessibleName(Text::tr("Masters"));
    styleTable(table);
    setRole(table, "framed");
    table->setHorizontalHeaderLabels({Text::tr("MASTER"), Text::tr("SLOTS"), Text::tr("KEYS")});
    table->horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    table->horizontalHeader()->setDefaultSectionSize(120);
    table->setFixedHeight((std::min(table->rowCount(), mostRowsShown) + 1) * space::row + 2);
    for (int row = 0; const NodeInfo& node : nodes) {
        const QStringList cells{node.name, formatCount(node.slotsOwned),
                                node.problem ? Text::tr("unreachable")
                                : node.keys  ? formatCount(*node.keys)
                                             : QString()};
        for (int column = 0; column < cells.size(); ++column) {
            const Qt::Alignment alignment = Qt::AlignVCenter | (column == 0 ? Qt::AlignLeft : Qt::AlignRight);
            auto* item = new QTableWidgetItem(cells[column]);
            item->setTextAlignment(alignment);
            item->setToolTip(plainToolTip(node.problem ? node.problem->message : QString()));
            table->setItem(row, column, item);
            table->horizontalHeaderItem(column)->setTextAlignment(alignment);
        }
        ++row;
    }
    return table;
}

} // namespace

void openServerDetails(QWidget* parent, const Address& address, const ServerInfo& info) {
    auto* dialog = new FormDialog(parent, "serverDetails", Text::tr("Server Details"), Text::tr("Close"));
    dialog->makeReadOnly();
    dialog->setMinimumWidth(560);
    QFormLayout* form = dialog->form();
    form->addRow(Text::tr("Address"), makeParagraph(address.identity()));
    if (!info.product.isEmpty())
        form->addRow(Text::tr("Product"), makeParagraph(info.product));
    if (address.sentinel.enabled())
        form->addRow(Text::tr("Master"), makeParagraph(info.nodes.front().name));
    if (info.cluster)
        form->addRow(makeNodeTable(info.nodes));

    addFormHeading(form, Text::tr("RESTRICTIONS"));
    for (const auto& [capability, refusal] : info.missing)
        form->addRow(column({makeParagraph(describeLoss(capability), nullptr, "restriction"),
                             makeParagraph(refusal.message, "small")},
                            2));
    form->addRow(makeParagraph(
        info.missing.empty()
            ? Text::tr("None for browsing. A cleanup checks what it needs in its preview.")
            : Text::tr("If a command was renamed, give its alias under Mapping when you connect."),
        "muted"));
    dialog->open();
}

} // namespace keyscope::ui
