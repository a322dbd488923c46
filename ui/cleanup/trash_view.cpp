#include "ui/cleanup/trash_view.h"

#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"
#include "ui/widgets/type_badge.h"

#include <QHeaderView>

#include <algorithm>

namespace keyscope::ui {
namespace {

class PurgeDialog : public PendingDialog {
public:
    PurgeDialog(QWidget* parent, const Trash& trash, const TrashEntry& entry)
        : PendingDialog(parent, "purgeDialog", TrashView::tr("Purge from the Trash?"), TrashView::tr("Purge"),
                        TrashView::tr("The backup of “%1” (%2) is erased, and the operation can no longer be "
                                      "undone. The log keeps its record.")
                            .arg(entry.description, formatSize(entry.fileBytes))),
          m_store(trash.store()), m_log(trash.log()), m_id(entry.id) {
        setRole(acceptButton(), "danger");
    }

protected:
    void submit() override {
        await(inBackground(
                  [store = m_store, log = m_log, id = m_id] { return purgeOperation(store, log, id); }),
              [](Done) {});
    }

private:
    TrashStore m_store;
    ChangeLog m_log;
    QString m_id;
};

/// Waits for the disk.
bool holdsName(const TrashStore& store, const TrashEntry& entry, const NameFilter& filter) {
    const auto contents = readContents(store.dataPath(entry.id));
    if (!contents)
        return false;
    const TrashContents& all = **contents;
    return (all.edit && filter.matches(view(all.edit->key.name))) ||
           std::ranges::any_of(all.created,
                               [&filter](const Bytes& name) { return filter.matches(view(name)); }) ||
           std::any_of(all.keys.begin(), all.keys.end(),
                       [&filter](const ListedKey& key) { return filter.matches(key.name); });
}

} // namespace

TrashView::TrashView(Source& source, const SettingsStore& settings, ActionSet& actions)
    : m_source(source), m_settings(settings) {
    m_restore = actions.add(Menu::Cleanup, {"restore", tr("Restore All…"), "undo"},
                            [this] { emit restoreRequested(*current(), {}); });
    m_restoreKeys = actions.add(Menu::Cleanup, {"restoreKeys", tr("Restore Selected Keys…"), "key"},
                                [this] { restoreSelectedKeys(); });
    m_resume = actions.add(Menu::Cleanup, {"resume", tr("Resume…"), "play"},
                           [this] { emit resumeRequested(*current()); });
    m_purge = actions.add(Menu::Cleanup,
                          {.name = "purge", .text = tr("Purge…"), .icon = "trash", .destructive = true},
                          [this] { askToPurge(); });
    m_showLog =
        actions.add(Menu::Cleanup, {.name = "showLog", .text = tr("Log"), .icon = "list", .checkable = true},
                    [this] { showPage(); });
    createLayout();

    connect(&source.trash(), &Trash::changed, this, &TrashView::reload);
    connect(&settings, &SettingsStore::changed, this, &TrashView::showPage);
    connect(m_keys, &KeyTableModel::modelReset, this, [this] {
        m_keyTable->selectRow(0);
        showValue();
        updateActions();
    });
    connect(m_operationTable->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &TrashView::openOperation);
    connect(m_keyTable->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &TrashView::showValue);
    connect(m_keyTable->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &TrashView::updateActions);
    showPage();
}

void TrashView::createLayout() {
    for (QTableView* table : {m_operationTable, m_logTable}) {
        styleTable(table);
        table->setModel(table == m_logTable ? static_cast<QAbstractItemModel*>(m_log) : m_operations);
        table->setObjectName(table == m_logTable ? "changeLog" : "trashOperations");
        table->setAccessibleName(table == m_logTable ? tr("Log") : tr("Operations"));
        table->setColumnWidth(OperationModel::Time, 168);
        table->setColumnWidth(OperationModel::Source, 184);
        table->horizontalHeader()->setSectionResizeMode(OperationModel::What, QHeaderView::Stretch);
    }
    m_operationTable->setItemDelegateForColumn(OperationModel::State, new BadgeDelegate(this));
    m_operationTable->setColumnWidth(OperationModel::Keys, 112);
    m_operationTable->setColumnWidth(OperationModel::Size, 96);
    m_operationTable->setColumnWidth(OperationModel::State, 120);
    m_keyTable->setSelectionMode(QAbstractItemView::ExtendedSelection);

    QSplitter* inside = splitter(Qt::Horizontal, {{m_keyTable, 56}, {m_value, 44}});
    m_browsePage = remembered("trash", splitter(Qt::Vertical, {{m_operationTable, 35}, {inside, 65}}));
    for (QWidget* page : std::initializer_list<QWidget*>{m_empty, m_browsePage, m_logTable})
        m_pages->addWidget(page);

    QBoxLayout* tools = row({m_filterField, Gap{space::small}, Grow{m_usage}}, space::tiny,
                            {space::medium, space::small, 12, space::small});
    for (QAction* action : {m_resume, m_restore, m_restoreKeys, m_purge, m_showLog})
        tools->addWidget(
            makeToolButton(action, Qt::ToolButtonTextBesideIcon, action == m_purge ? "danger" : nullptr));
    setLayout(column({panel(tools, "bar"), Grow{m_pages}}, 0));
    m_banner->floatOver(this);
}

void TrashView::showEvent(QShowEvent* /*event*/) {
    reload();
}

void TrashView::hideEvent(QHideEvent* /*event*/) {
    // The contents of a large operation are not worth their memory while nobody looks.
    ++m_contentsRequest;
    showContents(nullptr);
}

void TrashView::showOperation(const QString& trashId) {
    m_wantedId = trashId;
    m_showLog->setChecked(false);
    reload();
}

void TrashView::applyFilter(const NameFilter& filter) {
    m_filter = filter;
    m_keys->setFilter(filter);
    reload();
}

void TrashView::reload() {
    if (!isVisible())
        return;
    struct Listing {
        std::vector<TrashEntry> entries;
        std::vector<Change> changes;
        qint64 bytes = 0;
    };
    const quint64 request = ++*m_listRequest;
    const auto read = [store = m_source.trash().store(), log = m_source.trash().log(), filter = m_filter,
                       latest = m_listRequest, request] {
        Listing found{store.list(), log.latest()};
        for (const TrashEntry& entry : found.entries)
            found.bytes += entry.fileBytes;
        std::erase_if(found.entries, [&](const TrashEntry& entry) {
            return !filter.matchesAll() && (*latest != request || !holdsName(store, entry, filter));
        });
        return found;
    };
    whenDone(inBackground(read), this, [this, request](const Listing& found) {
        if (request != *m_listRequest)
            return;
        m_usedBytes = found.bytes;
        m_log->setChanges(found.changes);
        showEntries(found.entries);
    });
}

void TrashView::showEntries(std::vector<TrashEntry> entries) {
    // An unchanged list keeps the user's place in it.
    const auto same = [](const TrashEntry& left, const TrashEntry& right) {
        return left.id == right.id && left.state == right.state && left.fileBytes == right.fileBytes;
    };
    if (m_contents && current() && current()->id == m_wantedId &&
        std::ranges::equal(entries, m_operations->entries(), same))
        return showPage();
    const auto wanted = std::ranges::find(entries, m_wantedId, &TrashEntry::id);
    const int row = wanted == entries.end() ? 0 : static_cast<int>(wanted - entries.begin());
    m_operations->setEntries(std::move(entries));
    if (m_operations->rowCount() > 0)
        m_operationTable->selectRow(row);
    else
        openOperation();
    showPage();
}

void TrashView::showPage() {
    const TrashLimits limits = m_settings.get().trash;
    m_usage->setText(
        tr("%1 of %2 · kept for %3")
            .arg(formatSize(m_usedBytes), formatSize(limits.bytes), describeRetention(limits.days)));
    m_usage->setToolTip(
        tr("Past a limit the oldest operations are purged. Change the limits in Preferences."));

    const bool log = m_showLog->isChecked();
    if (log)
        m_empty->setMessage(
            "list", tr("Nothing has been changed yet"),
            tr("Every change that Keyscope makes is logged here, and stays when the trash is purged."));
    else if (!m_filter.matchesAll())
        m_empty->setMessage("search", tr("No key matches"),
                            tr("No operation in the trash holds a key with such a name."));
    else
        m_empty->setMessage(
            "trash", tr("The trash is empty"),
            tr("Keys that you delete, edit, expire or trim are kept here, so that you can look at "
               "them and bring them back."));
    const bool empty = log ? m_log->rowCount() == 0 : m_operations->rowCount() == 0;
    m_filterField->setVisible(!log &&
                              (!empty || !m_filterField->text().isEmpty() || m_filterField->hasFocus()));
    m_pages->setCurrentWidget(empty ? m_empty : log ? m_logTable : m_browsePage);
    updateActions();
}

const TrashEntry* TrashView::current() const {
    const int row = m_operationTable->currentIndex().row();
    return row < 0 ? nullptr : &m_operations->entries()[static_cast<size_t>(row)];
}

void TrashView::updateActions() {
    const TrashEntry* entry = isVisible() && !m_showLog->isChecked() ? current() : nullptr;
    const bool idle = entry && !entry->isBusy();
    const bool writable = !m_source.connection().guard().readOnly();
    m_restore->setEnabled(idle && writable);
    m_restoreKeys->setEnabled(idle && writable && m_contents && !m_contents->copies.empty() &&
                              m_keyTable->selectionModel()->hasSelection());
    m_resume->setEnabled(idle && writable && entry->canResume() &&
                         isSameServer(entry->source, m_source.address().identity()));
    m_purge->setEnabled(idle);
    m_showLog->setEnabled(isVisible());
}

void TrashView::openOperation() {
    const quint64 request = ++m_contentsRequest;
    // An operation is read again when it has changed on disk, which must not move the user to another key.
    const int keyRow = current() && current()->id == m_wantedId ? m_keyTable->currentIndex().row() : 0;
    showContents(nullptr);
    m_banner->clear();
    const TrashEntry* entry = current();
    if (!entry)
        return;
    m_wantedId = entry->id;
    if (entry->isTrial())
        m_banner->showMessage(
            Banner::Kind::Info,
            tr("This was a trial. Resume deletes the other keys, and Restore All undoes it."));
    if (entry->needsAttention()) {
        const bool here = isSameServer(entry->source, m_source.address().identity());
        m_banner->showMessage(
            Banner::Kind::Warning,
            joinSentences({tr("This operation was interrupted. Every key is whole, on the server or here."),
                           !here                ? tr("Connect to %1 to resume or undo it.")
                                                      .arg(sourceName(m_settings.get(), entry->source))
                           : entry->canResume() ? tr("Resume does the rest, and Restore All undoes it.")
                                                : tr("Restore All undoes it.")}));
    }
    whenDone(
        inBackground([path = m_source.trash().store().dataPath(entry->id)] { return readContents(path); }),
        this, [this, request, keyRow](const Result<TrashContentsPtr>& contents) {
            if (request != m_contentsRequest)
                return;
            if (!contents || (*contents)->damage)
                m_banner->showError(contents ? *(*contents)->damage : contents.error());
            if (contents) {
                showContents(*contents);
                m_keyTable->selectRow(m_keyTable->model()->hasIndex(keyRow, 0) ? keyRow : 0);
            }
        });
}

void TrashView::showContents(const TrashContentsPtr& contents) {
    m_contents = contents;
    if (contents && contents->copies.empty() && contents->edit) {
        m_keys->setKeys(KeySelection::ofNames({contents->edit->key.name}).names, tr("NOTE"),
                        [](size_t) { return tr("before the edit"); });
    } else if (contents && contents->copies.empty() && !contents->created.empty()) {
        m_keys->setKeys(KeySelection::ofNames(contents->created).names, tr("NOTE"),
                        [](size_t) { return tr("newly created"); });
    } else {
        m_keys->setKeys(contents ? std::shared_ptr<const KeyList>(contents, &contents->keys) : nullptr,
                        tr("EXPIRY"), [contents](size_t index) {
                            const qint64 expiresAt = contents->copies[index].expiresAt;
                            return expiresAt == 0 ? QString("–") : formatMoment(expiresAt);
                        });
    }
    showValue();
    updateActions();
}

void TrashView::showValue() {
    const int row = m_keyTable->currentIndex().row();
    if (row < 0 || !m_contents || !current())
        return m_value->showMessage("key", tr("No key selected"),
                                    tr("Select a key to see the value that was saved."));
    if (const auto earlier = m_contents->edit ? m_contents->edit->earlierContent() : std::nullopt) {
        const KeyType type = m_contents->edit->type();
        return m_value->showValue(type == KeyType::Module ? KeyType::String : type,
                                  [earlier](const ValueCursor&, const ValueQuery&) {
                                      return inBackground([earlier] { return Result(*earlier); });
                                  });
    }
    const size_t index = m_keys->indexAt(row);
    if (m_contents->copies.empty() || !lengthCommand(m_contents->keys[index].type)) {
        const bool module = !m_contents->copies.empty() && m_contents->keys[index].type == KeyType::Module;
        return m_value->showMessage("box", tr("No value to show"),
                                    module ? tr("A module's value is kept as the server dumped it.")
                                           : tr("This operation did not replace or remove a value."));
    }
    const KeyType type = m_contents->keys[index].type;
    m_value->showValue(type, [type, path = m_source.trash().store().dataPath(current()->id),
                              id = m_contents->copies[index].id, length = m_contents->keys[index].length](
                                 const ValueCursor& cursor, const ValueQuery& query) {
        return inBackground([=] {
            return type == KeyType::String ? readCopyBytes(path, id, length, cursor.offset, query.wholeUpTo)
                                           : readCopyPage(path, id, length, cursor);
        });
    });
}

void TrashView::restoreSelectedKeys() {
    std::vector<qint64> copies;
    for (const QItemSelectionRange& range : m_keyTable->selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            copies.push_back(m_contents->copies[m_keys->indexAt(row)].id);
    }
    emit restoreRequested(*current(), copies);
}

void TrashView::askToPurge() {
    auto* dialog = new PurgeDialog(this, m_source.trash(), *current());
    connect(dialog, &QDialog::finished, this, &TrashView::reload);
    dialog->open();
}

} // namespace keyscope::ui
