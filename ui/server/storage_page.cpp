#include "ui/server/storage_page.h"

#include "engine/base/units.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {
namespace {

Badge saveState(const NodeSample& node, const Bytes& running, const QList<Bytes>& outcomes) {
    if (node.fields.value(running) == "1")
        return {StoragePage::tr("RUNNING"), &Colors::accent};
    if (std::ranges::any_of(outcomes,
                            [&node](const Bytes& field) { return node.fields.value(field) == "err"; }))
        return {StoragePage::tr("FAILED"), &Colors::danger};
    return {StoragePage::tr("OK"), &Colors::success};
}

TextRow snapshotRow(const NodeSample& node) {
    const qint64 savedAt = node.fields.value("rdb_last_save_time").toUInt();
    const QString changes =
        formatAmount(node.fields.value("rdb_changes_since_last_save").toLongLong(), Noun::Change);
    return {{StoragePage::tr("Snapshot (RDB)"),
             saveState(node, "rdb_bgsave_in_progress", {"rdb_last_bgsave_status"}),
             savedAt == 0 ? StoragePage::tr("Not saved yet; %1").arg(changes)
                          : StoragePage::tr("%1 since the last save or start, at %2")
                                .arg(changes, formatMoment(savedAt * 1000)),
             node.name}};
}

TextRow logRow(const NodeSample& node) {
    const Badge state =
        saveState(node, "aof_rewrite_in_progress", {"aof_last_bgrewrite_status", "aof_last_write_status"});
    const bool enabled = node.fields.value("aof_enabled") == "1";
    return {{StoragePage::tr("Log (AOF)"),
             enabled || state.color != &Colors::success ? state : Badge{StoragePage::tr("OFF")},
             !enabled ? StoragePage::tr("Changes since the last snapshot are lost in a crash")
                      : StoragePage::tr("%1 now; it was %2 after the last rewrite")
                            .arg(formatSize(node.fields.value("aof_current_size").toLongLong()),
                                 formatSize(node.fields.value("aof_base_size").toLongLong())),
             node.name}};
}

} // namespace

StoragePage::StoragePage(QAction* save, QAction* rewrite)
    : m_databases(new TextTable("databaseTable", tr("Keys per database"),
                                {{tr("DATABASE")},
                                 {tr("KEYS"), 140, TextColumn::Look::Number},
                                 {tr("WITH A TTL"), 140, TextColumn::Look::Number},
                                 {tr("SHARE OF KEYS"), 240, TextColumn::Look::Share}})),
      m_persistence(new TextTable("persistenceTable", tr("Persistence"),
                                  {{tr("KIND"), 150},
                                   {tr("STATE"), 110, TextColumn::Look::Tag},
                                   {tr("DETAILS"), 0, TextColumn::Look::Muted},
                                   {tr("NODE"), 150, TextColumn::Look::Muted}})) {
    m_databases->setPlaceholder(tr("There are no keys."));
    QFrame* strip = toolStrip(row({makeLabel(tr("Persistence"), "strong"), Stretch(),
                                   makeToolButton(save, Qt::ToolButtonTextBesideIcon),
                                   makeToolButton(rewrite, Qt::ToolButtonTextBesideIcon)},
                                  space::tiny));
    setLayout(column({splitter(Qt::Vertical, {{panel(column({strip, Grow{m_persistence}}, 0)), 45},
                                              {captioned(tr("Keys per database"), m_databases), 55}})}));
}

void StoragePage::showSample(std::span<const NodeSample> nodes) {
    const QMap<int, DatabaseStats> databases = databasesOf(nodes);
    qint64 keys = 0;
    for (const DatabaseStats& database : databases)
        keys += database.keys;
    std::vector<TextRow> rows;
    for (auto database = databases.begin(); database != databases.end(); ++database)
        rows.push_back(
            {{TextCell(tr("db %1").arg(database.key()), database.key()), TextCell::ofCount(database->keys),
              TextCell::ofCount(database->expiring), TextCell::ofShare(database->keys, keys)}});
    m_databases->setRows(std::exchange(rows, {}));

    for (const NodeSample& node : nodes) {
        if (!node.problem)
            rows.insert(rows.end(), {snapshotRow(node), logRow(node)});
    }
    m_persistence->setColumnHidden(m_persistence->model()->columnCount() - 1, nodes.size() < 2);
    m_persistence->setRows(std::move(rows));
}

} // namespace keyscope::ui
