// The part of MainWindow that lists, shows and closes sources.

#include "ui/shell/main_window.h"

#include "engine/base/sentences.h"
#include "ui/widgets/layout.h"

#include <QMenu>

#include <algorithm>

namespace keyscope::ui {

QWidget* MainWindow::createSidebar() {
    m_sourceList->addActions({m_edit, m_safety, m_close, m_remove});
    connect(m_sourceList, &SourceList::currentKeyChanged, this, &MainWindow::followList);
    // Queued: opening a source rebuilds the list, which is still handling the click.
    connect(m_sourceList, &SourceList::chosen, this, &MainWindow::choose, Qt::QueuedConnection);
    connect(&m_settings, &SettingsStore::changed, this, &MainWindow::listSources);
    connect(m_connections.get(), &Connections::openingChanged, this, &MainWindow::showOpening);

    m_sidebar = new Sidebar(m_sourceList, m_connect);
    return m_sidebar;
}

void MainWindow::resizeEvent(QResizeEvent* event) {
    m_sidebar->fitWindow(width());
    QMainWindow::resizeEvent(event);
}

QList<SourceView*> MainWindow::openViews() const {
    QList<SourceView*> views;
    for (int index = 0; index < m_views->count(); ++index)
        views << static_cast<SourceView*>(m_views->widget(index));
    return views;
}

QList<std::pair<QString, Source*>> MainWindow::openSources() const {
    QList<std::pair<QString, Source*>> sources;
    for (const SourceView* view : openViews())
        sources.emplace_back(view->key(), &view->source());
    return sources;
}

SourceView* MainWindow::viewWithKey(const QString& key) const {
    const QList<SourceView*> views = openViews();
    const auto found = std::ranges::find(views, key, &SourceView::key);
    return found == views.end() ? nullptr : *found;
}

void MainWindow::listSources() {
    const Settings& settings = m_settings.get();
    std::vector<SourceList::Entry> entries;
    for (const SourceView* view : openViews()) {
        if (!settings.connectionWithId(view->key()))
            entries.push_back({view->key(), view->source().address(), true});
    }
    for (const SavedConnection& saved : settings.connections)
        entries.push_back(
            {saved.id, saved.address, viewWithKey(saved.id) != nullptr, true, saved.group, saved.colour});
    m_sourceList->setEntries(std::move(entries));
    emit m_lockSites->changed();
    if (m_sourceList->currentKey().isEmpty() && currentView())
        m_sourceList->setCurrentKey(currentView()->key());
    followList();
}

void MainWindow::followList() {
    SourceView* view = viewWithKey(m_sourceList->currentKey());
    m_close->setEnabled(view && view->source().address().kind != Address::Kind::Embedded);
    m_close->setText(view && view->source().address().kind == Address::Kind::File ? tr("Close File")
                                                                                  : tr("Disconnect"));
    m_safety->setEnabled(view != nullptr);
    m_edit->setEnabled(currentConnection() != nullptr);
    m_remove->setEnabled(currentConnection() != nullptr);
    if (view && view != currentView())
        showSource(view);
}

void MainWindow::choose(const QString& key) {
    const SavedConnection* saved = m_settings.get().connectionWithId(key);
    if (saved && !viewWithKey(key) &&
        std::ranges::count(m_connections->opening(), key, &SavedConnection::id) == 0)
        m_connections->open(*saved);
}

void MainWindow::showOpening() {
    QStringList names;
    for (const SavedConnection& connection : m_connections->opening())
        names << connection.address.displayName();
    if (names.isEmpty()) {
        m_opening->clear();
        return m_sourceList->setCurrentKey(currentView() ? currentView()->key() : QString());
    }
    m_opening->showState(Banner::Kind::Info, tr("Connecting to %1…").arg(listOf(names)), tr("Cancel"),
                         [this] {
                             m_connections->cancelOpening();
                             showOpening();
                         });
}

void MainWindow::addSource(std::unique_ptr<Source> source, const QString& connectionId,
                           const std::optional<ServerInfo>& info) {
    const QString identity = source->address().identity();
    const bool isNew = !connectionId.isEmpty() && !viewWithKey(connectionId);
    auto* view = new SourceView(std::move(source), isNew ? connectionId : SavedConnection::newId(), info,
                                {m_settings, *m_lockSites, m_connect, [this] { return openSources(); }});
    for (const auto signal : {&SourceView::watchSeen, &SourceView::alerted})
        connect(view, signal, this, [this, view](const QString& text) {
            m_desktop->notify(view->source().address().displayName(), text);
        });
    connect(view, &SourceView::fileRequested, m_files, &FileOpener::open);
    m_views->addWidget(view);
    listSources();
    if (restorePlace(view)) {
        showSource(view);
        view->setFocus();
    }
    if (m_underReview && isSameServer(m_underReview->source, identity))
        review(TrashEntry(*m_underReview));
}

void MainWindow::closeSource(SourceView* view) {
    // There is one before it: the embedded keyspace comes first and stays.
    showSource(openViews().at(m_views->indexOf(view) - 1));
    m_views->removeWidget(view);
    view->deleteLater();
    listSources();
}

void MainWindow::showSource(SourceView* view) {
    m_views->setCurrentWidget(view);
    m_sourceList->setCurrentKey(view->key());
    setWindowTitle(tr("%1 – Keyscope").arg(view->source().address().displayName()));
    for (const auto& [id, menu] : m_menus) {
        menu->clear();
        for (ActionSet* actions : {m_leadingActions, &view->actionSet(), m_trailingActions})
            menu->addActions(actions->actionsIn(id));
    }
}

} // namespace keyscope::ui
