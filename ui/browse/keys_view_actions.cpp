// The actions of KeysView and what they do.

#include "ui/browse/keys_view.h"

#include "engine/client/connection/connection.h"
#include "ui/values/new_key_dialog.h"
#include "ui/values/ttl_dialog.h"
#include "ui/widgets/clipboard.h"

#include <QAction>
#include <QGuiApplication>

namespace keyscope::ui {

void KeysView::createKeyActions(ActionSet& actions) {
    const auto onKey = [this](void (KeysView::*handler)(const KeyRef&)) {
        return [this, handler] { withSelectedKey(std::bind_front(handler, this)); };
    };
    actions.add(Menu::Keys, {"find", tr("Find"), {}, QKeySequence::Find}, [this] { emit findRequested(); });
    m_clearFilter =
        actions.add(Menu::Keys, {"clearFilter", tr("Clear Filter")}, [this] { m_filter->reset(); });
    m_onServer = actions.add(
        Menu::Keys, {.name = "matchOnServer", .text = tr("Match on Server"), .checkable = true}, [] {});
    m_onServer->setToolTip(tr("Load only the names that match, for a keyspace too big to load whole."));
    actions.add(Menu::Keys, {"goToKey", tr("Go to Key…"), {}, Qt::CTRL | Qt::Key_G},
                [this] { askForName(); });
    m_favourites = actions.add(Menu::Keys, {"favourites", tr("Favourites"), "star"}, [] {});
    m_favourites->setMenu(m_favouritesMenu);
    connect(m_favouritesMenu, &QMenu::aboutToShow, this, &KeysView::fillFavouritesMenu);

    actions.addSeparator(Menu::Keys);
    m_newKey = actions.add(Menu::Keys, {"newKey", tr("New Key…"), "plus", Qt::CTRL | Qt::SHIFT | Qt::Key_N},
                           [this] { confirmLeaving([this] { createKey(); }); });
    m_selectAll = actions.add(Menu::Keys, {"selectAll", tr("Select All"), {}, QKeySequence::SelectAll},
                              [this] { m_browser.selectAll(); });
    m_copyName = actions.add(Menu::Keys, {"copyName", tr("Copy Name"), "copy", QKeySequence::Copy},
                             [this] { copyNames(); });
    m_favourite = actions.add(Menu::Keys, {"favourite", tr("Favourite"), "star", Qt::CTRL | Qt::Key_D, true},
                              onKey(&KeysView::toggleFavourite));
    const auto transferring = [this](TransferDialog::Kind kind) {
        return [this, kind] {
            confirmLeaving(
                [this, kind] { withSelectedKey(std::bind_front(&KeysView::transfer, this, kind)); });
        };
    };
    m_rename = actions.add(Menu::Keys, {"rename", tr("Rename…"), "edit", Qt::Key_F2},
                           transferring(TransferDialog::Kind::Rename));
    m_duplicate = actions.add(Menu::Keys, {"duplicate", tr("Duplicate…")},
                              transferring(TransferDialog::Kind::Duplicate));
    m_move = actions.add(Menu::Keys, {"move", tr("Move to Another Database…")},
                         transferring(TransferDialog::Kind::Move));
    // For more than one key they open the wizard, which has a preview.
    const auto onKeyOrMany = [this](void (KeysView::*handler)(const KeyRef&), QAction* onMany) {
        return [this, handler, onMany] {
            whenDone(m_browser.selectedRows(), this,
                     [this, handler, onMany](const Result<SelectedRows>& selected) {
                         if (selected && selected->rows.size() == 1 && !selected->rows.front().isFolder)
                             (this->*handler)({selected->database, selected->rows.front().name});
                         else if (selected)
                             onMany->trigger();
                     });
        };
    };
    m_setTtl = actions.add(Menu::Keys, {"setTtl", tr("Set TTL…"), "clock", Qt::CTRL | Qt::Key_T},
                           onKeyOrMany(&KeysView::editTtl, m_shared.cleanup.at(1)));
    m_removeTtl = actions.add(Menu::Keys, {"removeTtl", tr("Remove TTL")},
                              onKeyOrMany(&KeysView::removeTtl, m_shared.cleanup.at(2)));
}

void KeysView::createViewActions(ActionSet& actions) {
    m_refresh = actions.add(Menu::View, {"refresh", tr("Refresh"), "refresh", Qt::Key_F5}, [this] {
        m_browser.refresh();
        m_value->reload();
    });
    m_stop = actions.add(Menu::View, {"stop", tr("Stop"), {}, Qt::CTRL | Qt::Key_Period},
                         [this] { m_browser.stop(); });

    actions.addSeparator(Menu::View);
    m_flat = actions.add(Menu::View, {"flatList", tr("Flat List"), "list", Qt::CTRL | Qt::Key_L, true},
                         [this] { applySettings(); });
    actions.add(Menu::View, {"separator", tr("Separator…")}, [this] { askForSeparator(); });
    actions.add(Menu::View, {"expandAll", tr("Expand All"), {}, Qt::CTRL | Qt::Key_BracketRight},
                [this] { m_browser.setAllExpanded(true); });
    actions.add(Menu::View, {"collapseAll", tr("Collapse All"), {}, Qt::CTRL | Qt::Key_BracketLeft},
                [this] { m_browser.setAllExpanded(false); });

    actions.addSeparator(Menu::View);
    m_measure = actions.add(Menu::View, {"measure", tr("Measure"), "ruler", Qt::CTRL | Qt::Key_U},
                            [this] { m_browser.measure(Measurement::Ranking::None); });
    actions.add(Menu::View, {"sortBySize", tr("Sort by Size")},
                [this] { sortBy(Measurement::Ranking::BySize); });
    actions.add(Menu::View, {"sortByTtl", tr("Sort by TTL")},
                [this] { sortBy(Measurement::Ranking::ByTtl); });
    m_clearMeasurement = actions.add(Menu::View, {"clearMeasurement", tr("Clear Measurement"), "close"},
                                     [this] { m_browser.clearMeasurement(); });
}

void KeysView::createTabActions(ActionSet& actions) {
    actions.addSeparator(Menu::View);
    m_keepTab = actions.add(Menu::View, {"keepTab", tr("Keep Tab"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_K},
                            [this] { m_tabs->keep(*m_tabs->shownKey()); });
    // On macOS, Qt's CTRL is Cmd, and Cmd+Tab is the system's. Its META is the Control key.
    const Qt::Modifier tabKey = QSysInfo::productType() == "macos" ? Qt::META : Qt::CTRL;
    actions.add(Menu::View, {"nextTab", tr("Next Tab"), {}, tabKey | Qt::Key_Tab},
                [this] { m_tabs->chooseNeighbour(1); });
    actions.add(Menu::View, {"previousTab", tr("Previous Tab"), {}, tabKey | Qt::SHIFT | Qt::Key_Tab},
                [this] { m_tabs->chooseNeighbour(-1); });
    m_closeTab = actions.add(Menu::View, {"closeTab", tr("Close Tab"), {}, Qt::CTRL | Qt::Key_W},
                             [this] { closeTab(KeyRef(*m_tabs->shownKey())); });
}

void KeysView::updateActions() {
    const std::optional<Row>& only = m_page.onlySelected;
    const bool key = isVisible() && only && !only->id.isFolder;
    const bool gone = key && only->facts && !only->facts->exists;
    const bool writable = !m_source.connection().guard().readOnly();
    const bool selection = isVisible() && m_page.selectedCount > 0;

    m_copyName->setEnabled(selection);
    m_favourite->setEnabled(key);
    m_favourite->setChecked(key &&
                            sourceSettings().favourites.value(m_page.database).contains(only->id.name));
    m_newKey->setEnabled(writable);
    for (QAction* action : {m_rename, m_duplicate})
        action->setEnabled(key && !gone && writable);
    for (QAction* action : {m_keepTab, m_closeTab})
        action->setEnabled(isVisible() && m_tabs->shownKey());
    m_setTtl->setEnabled(selection && !gone && writable);
    m_move->setEnabled(m_rename->isEnabled() && m_source.editing().hasDatabases());
    m_value->updateActions();
    m_removeTtl->setEnabled(selection && writable && (!key || (only->facts && only->facts->deadline)));
    for (QAction* action : std::as_const(m_shared.cleanup))
        action->setEnabled(selection && !gone && writable);
    m_measure->setEnabled(m_page.shownKeys > 0);
    m_clearMeasurement->setEnabled(m_page.measurement.has_value());
    m_clearFilter->setEnabled(m_page.filtered);
    m_stop->setEnabled(m_page.scan || m_page.measuring);
}

void KeysView::withSelectedKey(std::function<void(const KeyRef&)> handler) {
    whenDone(m_browser.selectedRows(), this,
             [handler = std::move(handler)](const Result<SelectedRows>& selected) {
                 if (selected && selected->rows.size() == 1 && !selected->rows.front().isFolder)
                     handler({selected->database, selected->rows.front().name});
             });
}

void KeysView::copyNames() {
    whenDone(m_browser.selectedRows(), this, [](const Result<SelectedRows>& selected) {
        if (!selected)
            return;
        QByteArrayList names;
        for (const RowId& id : selected->rows)
            names << id.name;
        copyBytes(names.join('\n'));
    });
}

void KeysView::editTtl(const KeyRef& key) {
    (new TtlDialog(this, key.name, std::bind_front(&Editing::setTtl, &m_source.editing(), key)))->open();
}

void KeysView::removeTtl(const KeyRef& key) {
    whenDone(m_source.editing().setTtl(key, std::nullopt), this, [this](const Result<EditOutcome>& done) {
        if (!done)
            m_notice->showError(done.error());
    });
}

void KeysView::transfer(TransferDialog::Kind kind, const KeyRef& key) {
    auto* dialog = new TransferDialog(this, m_source.editing(), kind, key);
    connect(dialog, &QDialog::accepted, this, [this, dialog, kind, key] {
        const KeyRef target = dialog->target();
        if (kind != TransferDialog::Kind::Duplicate)
            m_tabs->rename(key, target);
        // A live tree follows a rename by itself, and in order with whatever happens to the key next.
        const bool followed = kind == TransferDialog::Kind::Rename && m_page.freshness == Freshness::Live &&
                              m_source.connection().sameSlot(view(key.name), view(target.name));
        if (target.database == m_page.database && !followed)
            enterName(target.name);
    });
    dialog->open();
}

void KeysView::createKey() {
    const std::optional<Row>& only = m_page.onlySelected;
    auto* dialog = new NewKeyDialog(this, m_source.editing(), m_page.database,
                                    only && only->id.isFolder ? only->id.name : Bytes());
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        emit wantsAttention();
        enterName(dialog->name());
    });
}

void KeysView::toggleFavourite(const KeyRef& key) {
    m_settings.update([&](Settings& settings) {
        QList<Bytes>& names = settings.edit(m_source.address().identity()).favourites[key.database];
        if (!names.removeOne(key.name))
            names.append(key.name);
    });
}

void KeysView::fillFavouritesMenu() {
    m_favouritesMenu->clear();
    const QList<Bytes> names = sourceSettings().favourites.value(m_page.database);
    const auto textOf = [](const Bytes& name) {
        return name.isEmpty() ? tr("(empty)") : plainMenuText(abbreviate(view(name), 80));
    };
    for (const Bytes& name : names)
        m_favouritesMenu->addAction(textOf(name), this, [this, name] { goToKey(name); });
    if (names.isEmpty()) {
        m_favouritesMenu->addAction(tr("Star a key to list it here"))->setEnabled(false);
        return;
    }
    // A key that no longer exists cannot be selected to take its star away.
    m_favouritesMenu->addSeparator();
    QMenu* forget = m_favouritesMenu->addMenu(tr("Remove from Favourites"));
    connect(m_favouritesMenu, &QMenu::aboutToShow, forget, &QObject::deleteLater);
    for (const Bytes& name : names)
        forget->addAction(textOf(name), this, [this, name] { toggleFavourite({m_page.database, name}); });
}

void KeysView::askForName() {
    auto* dialog = new FormDialog(this, "goToDialog", tr("Go to Key"), tr("Go"),
                                  tr("The exact name. It opens even if the scan has not come to it."));
    BytesEdit* name = makeBytesEdit("keyToFind");
    dialog->form()->addRow(tr("Name"), name);
    dialog->onSubmit([this, name] {
        goToKey(name->bytes());
        return Done{};
    });
    name->setFocus();
    dialog->open();
}

void KeysView::askForSeparator() {
    auto* dialog = new FormDialog(
        this, "separatorDialog", tr("Separator"), tr("Apply"),
        tr("The text that splits key names into folders for this connection, such as “:” or “/”."));
    BytesEdit* separator = makeBytesEdit("separatorText", sourceSettings().separator);
    dialog->form()->addRow(tr("Separator"), separator);
    dialog->onSubmit([this, separator]() -> Status {
        if (separator->text().isEmpty())
            return Error{ErrorKind::InvalidInput,
                         tr("Type at least one character. For no folders, choose Flat List.")};
        m_flat->setChecked(false);
        m_settings.update([&](Settings& settings) {
            settings.edit(m_source.address().identity()).separator = separator->bytes();
        });
        applySettings();
        return Done{};
    });
    separator->selectAll();
    separator->setFocus();
    dialog->open();
}

void KeysView::focusFilter() {
    emit wantsAttention();
    m_filter->focusText();
}

} // namespace keyscope::ui
