#pragma once

#include "ui/server/detail_pages.h"
#include "ui/server/server_dialogs.h"

namespace keyscope::ui {

/// CLIENT LIST, line by line or in groups.
class ClientsPage : public DetailPage {
    Q_OBJECT

public:
    /// The page enables `kill`, and answers it.
    ClientsPage(QAction* kill, ServerTarget target);

    Pipeline questions() const override { return {Command("CLIENT", "LIST")}; }
    void showSample(std::span<const NodeSample> nodes) override;
    void showAnswers(const NodeAnswers& answers) override;

signals:
    void killed(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// The clients of one row, by node.
    struct Group {
        QString title;
        QMap<QString, QList<ClientFields>> clients;
        qint64 count = 0;
    };

    void showRows();
    void updateKill();
    void askToKill();

    QAction* m_kill;
    ServerTarget m_target;
    QComboBox* m_grouping = makeComboBox(
        "clientGrouping", {tr("Each connection"), tr("By address"), tr("By name"), tr("By user")});
    std::vector<std::pair<QString, ClientFields>> m_clients;
    std::vector<Group> m_groups;
    qint64 m_limit = 0;
};

} // namespace keyscope::ui
