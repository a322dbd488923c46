#pragma once

#include "engine/client/connection/address.h"
#include "engine/source/embedded_connection.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/text_table.h"

namespace keyscope::ui {

/// The flushes and bursts of deletions of an opened AOF. Hidden for any other file.
class RewindPane : public QFrame {
    Q_OBJECT
public:
    RewindPane(EmbeddedConnection& keyspace, Address address, ActionSet& actions);

signals:
    void openRequested(const keyscope::Address& address);

private:
    void showLosses(const embedded::OpenReport& report);
    void openBefore(int index);

    Address m_address;
    std::vector<embedded::Loss> m_losses;
    QAction* m_show;
    QPushButton* m_open = makeButton(tr("Open the Keys as They Were Before"), "openBefore", "primary");
    TextTable* m_table;
};

} // namespace keyscope::ui
