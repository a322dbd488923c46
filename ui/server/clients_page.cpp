#include "ui/server/clients_page.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {
namespace {

enum class Grouping { None, Address, Name, User };

QString titleOf(const ClientFields& client, Grouping grouping) {
    const auto text = [&client](const char* field) { return escapeBytes(view(client.value(field))); };
    switch (grouping) {
    case Grouping::Address:
        return text("addr").section(':', 0, -2);
    case Grouping::Name:
        return text("name").isEmpty() ? ClientsPage::tr("(no name)") : text("name");
    case Grouping::User:
        return text("user").isEmpty() ? ClientsPage::tr("(no user)") : text("user");
    case Grouping::None:
        break;
    }
    return text("addr") + " #" + text("id");
}

/// What the clients of a row have in common, or else how many values there are.
QString commonText(const QList<ClientFields>& clients, const char* field) {
    QSet<Bytes> values;
    for (const ClientFields& client : clients)
        values << client.value(field);
    return values.size() == 1 ? escapeBytes(view(*values.begin()))
                              : ClientsPage::tr("%1 different").arg(values.size());
}

} // namespace

ClientsPage::ClientsPage(QAction* kill, ServerTarget target)
    : DetailPage("clientList", tr("Clients"),
                 {{tr("CLIENT"), 0, TextColumn::Look::Mono},
                  {tr("COUNT"), 80, TextColumn::Look::Number},
                  {tr("NAME"), 130},
                  {tr("USER"), 100, TextColumn::Look::Muted},
                  {tr("DB"), 52, TextColumn::Look::Muted},
                  {tr("LAST COMMAND"), 140},
                  {tr("AGE"), 92, TextColumn::Look::Number},
                  {tr("IDLE"), 92, TextColumn::Look::Number},
                  {tr("MEMORY"), 92, TextColumn::Look::Number},
                  {tr("NODE"), 150, TextColumn::Look::Muted}},
                 kill),
      m_kill(kill), m_target(std::move(target)) {
    m_grouping->setAccessibleName(tr("Group the clients"));
    addControl(m_grouping);
    connect(m_grouping, &QComboBox::currentIndexChanged, this, [this] {
        table().clearSelection();
        showRows();
    });
    connect(&table(), &TextTable::chosenChanged, this, &ClientsPage::updateKill);
    connect(kill, &QAction::triggered, this, &ClientsPage::askToKill);
    showRows();
}

void ClientsPage::showSample(std::span<const NodeSample> nodes) {
    double limit = 0;
    for (const NodeSample& node : nodes)
        limit += node.number("maxclients");
    m_limit = limit > 0 ? qRound64(limit) : 0;
}

void ClientsPage::showAnswers(const NodeAnswers& answers) {
    constexpr qsizetype mostText = 1 << 20; // some 3,000 clients
    m_clients.clear();
    qint64 count = 0;
    const auto lists = usable(answers, {});
    for (const auto& [node, replies] : lists) {
        const Bytes& list = replies->front().bytes;
        count += list.count('\n');
        const Bytes start = list.left(mostText / std::ssize(lists));
        for (const ClientFields& client : readClientList(start.left(start.lastIndexOf('\n'))))
            m_clients.emplace_back(node, client);
    }
    QString summary = formatAmount(count, Noun::Connection);
    if (m_limit > 0)
        summary = tr("%1 of at most %2").arg(summary, formatCount(m_limit));
    if (count > std::ssize(m_clients))
        summary += " · " + tr("the first %1 are listed").arg(formatCount(std::ssize(m_clients)));
    setSummary(summary);
    showRows();
}

void ClientsPage::showRows() {
    const auto grouping = static_cast<Grouping>(m_grouping->currentIndex());
    m_groups.clear();
    QHash<QString, size_t> places;
    for (const auto& [node, client] : m_clients) {
        const QString title = titleOf(client, grouping);
        if (grouping == Grouping::None || !places.contains(title)) {
            places[title] = m_groups.size();
            m_groups.push_back({title});
        }
        Group& group = m_groups[places[title]];
        group.clients[node] << client;
        ++group.count;
    }
    std::ranges::stable_sort(m_groups, std::greater(), &Group::count);

    std::vector<TextRow> rows;
    for (const Group& group : m_groups) {
        QList<ClientFields> clients;
        for (const QList<ClientFields>& ofNode : group.clients)
            clients << ofNode;
        qint64 oldest = 0, leastIdle = std::numeric_limits<int>::max(), memory = 0;
        for (const ClientFields& client : std::as_const(clients)) {
            oldest = std::max<qint64>(oldest, client.value("age").toInt());
            leastIdle = std::min<qint64>(leastIdle, client.value("idle").toInt());
            memory += client.value("tot-mem").toLongLong();
        }
        const auto time = [](qint64 seconds) {
            return TextCell(formatDuration(std::chrono::seconds(seconds)), double(seconds));
        };
        QString command = commonText(clients, "cmd");
        if (!command.contains(' '))
            command = command.replace('|', ' ').toUpper().remove("NULL");
        rows.push_back(
            {{group.title, TextCell::ofCount(group.count), commonText(clients, "name"),
              commonText(clients, "user"),
              commonText(clients, "db").contains(' ') ? QString("…") : commonText(clients, "db"), command,
              time(oldest), time(leastIdle), TextCell::ofSize(memory), group.clients.keys().join(", ")},
             static_cast<int>(rows.size())});
    }
    table().setColumnHidden(1, grouping == Grouping::None);
    table().setRows(std::move(rows));
    updateKill();
}

void ClientsPage::updateKill() {
    m_kill->setEnabled(isVisible() && table().chosen());
}

void ClientsPage::showEvent(QShowEvent* event) {
    DetailPage::showEvent(event);
    updateKill();
}

void ClientsPage::hideEvent(QHideEvent* event) {
    DetailPage::hideEvent(event);
    m_kill->setEnabled(false);
}

void ClientsPage::askToKill() {
    const Group group = m_groups[static_cast<size_t>(*table().chosen())];
    QString text = tr("%1 closes %2: %3. Pending replies are lost, and most clients reconnect automatically.")
                       .arg(m_target.sourceName, formatAmount(group.count, Noun::Connection), group.title);
    const auto hasAny = [&group](const std::function<bool(const ClientFields&)>& test) {
        return std::ranges::any_of(group.clients, [&test](const QList<ClientFields>& clients) {
            return std::ranges::any_of(clients, test);
        });
    };
    if (hasAny([](const ClientFields& client) {
            return client.value("flags").contains('S') || client.value("flags").contains('M');
        }))
        text += "\n\n" + tr("This interrupts replication, and a replica may have to fetch all keys again.");
    if (hasAny([](const ClientFields& client) { return client.value("name") == "keyscope"; }))
        text += "\n\n" + tr("Keyscope's own connections are among them, so a running job may fail.");
    auto* dialog = new RequestDialog(this, "killDialog",
                                     group.count == 1 ? tr("Kill the Client?") : tr("Kill the Clients?"),
                                     "CLIENT KILL", text);
    setRole(dialog->acceptButton(), "danger");
    const auto closed = std::make_shared<std::atomic<qint64>>(0);
    dialog->request = [admin = m_target.admin, group, closed]() -> Result<QFuture<Status>> {
        return admin->killClients(group.clients).then([closed](const Result<qint64>& count) {
            *closed = count ? *count : 0;
            return count ? Status(Done{}) : count.error();
        });
    };
    connect(dialog, &QDialog::accepted, this, [this, closed, asked = group.count] {
        const QString message = tr("Closed %1.").arg(formatAmount(*closed, Noun::Connection));
        emit killed(
            *closed == asked
                ? message
                : tr("%1 Not closed: %2. They had gone already, or are the connection that sent the command.")
                      .arg(message, formatCount(asked - *closed)));
    });
    dialog->open();
}

} // namespace keyscope::ui
