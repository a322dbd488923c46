// The part of SourceView that leads from one tab to another, and to the wizards.
#include "engine/base/sentences.h"
#include "ui/monitor/notification_dialogs.h"
#include "ui/shell/source_view.h"
#include "ui/transfer/transfer_wizards.h"

namespace keyscope::ui {

void SourceView::connectTabs() {
    for (SubTabs* view : std::initializer_list<SubTabs*>{m_activity, m_memory, m_server})
        connect(view, &SubTabs::wantsAttention, this, [this, view] { showTab(view); });
    connect(m_keys, &KeysView::wantsAttention, this, [this] { showTab(m_keys); });
    connect(m_console, &ConsoleView::wantsAttention, this, [this] { showTab(m_console); });

    const auto showKey = [this](int database, const Bytes& name) {
        switchDatabase(database == KeyEvent::anyDatabase ? m_database : database,
                       [this, name] { m_keys->goToKey(name); });
    };
    connect(m_activity, &ActivityView::keyActivated, this, showKey);
    connect(m_activity, &ActivityView::hotKeysFound, m_memory, &MemoryView::takeHotKeys);
    connect(m_activity, &ActivityView::watchSeen, this, [this](const QString& text) {
        m_notice->showMessage(Banner::Kind::Info, text);
        emit watchSeen(text);
    });
    connect(m_server, &ServerView::wantsMemory, m_memory->findingsAction(), &QAction::trigger);
    connect(m_server, &ServerView::wantsTrash, this, [this] { showTab(m_trash); });
    connect(&m_source->recorder(), &Recorder::sampled, m_status,
            [this](const Health&, const std::vector<Alert>& alerts) { m_status->showAlerts(alerts); });
    connect(&m_source->recorder(), &Recorder::happened, this, [this](const HistoryEvent& event) {
        if (event.kind == HistoryEvent::Kind::Alert && !event.node.isEmpty())
            emit alerted(labelled(event.node, event.describe()));
        else if (event.kind == HistoryEvent::Kind::Alert || event.kind == HistoryEvent::Kind::Recovery)
            emit alerted(event.describe());
    });
    connect(m_keys, &KeysView::keyRequested, this, &SourceView::openKey);
    connect(m_memory, &MemoryView::analysisChanged, m_keys, &KeysView::showAnalysis);
    connect(m_memory, &MemoryView::remedyChosen, this, &SourceView::follow);
    connect(m_memory, &MemoryView::patternChosen, this, [this](int database, const Bytes& glob) {
        switchDatabase(database, [this, glob] { m_keys->showMatching(glob); });
    });
    connect(m_memory, &MemoryView::findingsChanged, m_status, &StatusBar::showFindings);
    connect(m_console, &ConsoleView::gentleWayChosen, this,
            [this, showKey](int database, const Caution& caution) {
                if (caution.gentleWay == Caution::GentleWay::OpenKey)
                    return showKey(database, caution.keys.front());
                m_cleanup->startDeletion(database, caution.keys.empty()
                                                       ? KeySelection{.prefixes = {""}}
                                                       : KeySelection::ofNames(caution.keys));
            });
    connect(m_trash, &TrashView::restoreRequested, m_cleanup, &CleanupActions::restore);
    connect(m_trash, &TrashView::resumeRequested, m_cleanup, &CleanupActions::resume);
    connect(m_keys, &KeysView::findRequested, this, [this] {
        if (!startSearchIn(m_pages->currentWidget()))
            m_keys->focusFilter();
    });
}

void SourceView::openKey(const KeyRef& key) {
    showTab(m_keys);
    switchDatabase(key.database, [this, key] { m_keys->openKey(key.name); });
}

void SourceView::follow(const Remedy& remedy) {
    using enum Remedy::Kind;
    const Status writable = m_source->connection().guard().checkWritable();
    if (!writable && (remedy.kind == Wizard || remedy.kind == MemorySettings))
        return m_notice->showError(writable.error());
    switch (remedy.kind) {
    case Wizard:
        return m_cleanup->startAction(remedy.database, {remedy.keys, remedy.description, remedy.action});
    case MemorySettings:
        return m_server->editMemory(remedy.settings);
    case Key:
        return switchDatabase(
            remedy.database, [this, name = toBytes((*remedy.keys.names)[0].name)] { m_keys->goToKey(name); });
    default:
        m_server->showPage(remedy.kind == SlowLog   ? ServerView::Page::SlowLog
                           : remedy.kind == Clients ? ServerView::Page::Clients
                                                    : ServerView::Page::Commands);
    }
}

QList<QAction*> SourceView::createTransferActions() {
    const auto opening = [this](const std::function<void(const TransferContext&)>& open) {
        return [this, open] {
            m_cleanup->withSelection([this, open](int database, const std::optional<Preselection>& selected) {
                QList<Source*> sources;
                for (const auto& [key, source] : m_openSources())
                    sources << source;
                open({this, m_source.get(), &m_settings, database,
                      m_keys->isVisible() ? selected : std::nullopt, sources});
            });
        };
    };
    const auto compare = [this](const TransferContext& context) {
        openComparison(context, std::bind_front(&KeysView::goToKey, m_keys));
    };
    m_actions->addSeparator(Menu::File);
    m_import =
        m_actions->add(Menu::File, {"importKeys", tr("Import Keys…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_I},
                       opening(openImport));
    QList<QAction*> onSelection{
        m_actions->add(Menu::File, {"exportKeys", tr("Export Keys…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_E},
                       opening(openExport)),
        m_actions->add(Menu::File, {"copyKeys", tr("Copy Keys to…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_C},
                       opening(openCopy)),
        m_actions->add(Menu::File, {"compareKeys", tr("Compare Keys with…")}, opening(compare))};
    m_actions->addSeparator(Menu::File);

    const FoundKeyHandlers onFound{[this](int database, const Bytes& name) { openKey({database, name}); },
                                   std::bind_front(&CleanupActions::startAction, m_cleanup)};
    const auto findByValue = [this, onFound] {
        // A selected folder or several rows are what is meant. Else it is all that the filter shows.
        const TreePage& page = m_keys->page();
        const bool hasScope = page.selectedCount > 1 || (page.onlySelected && page.onlySelected->id.isFolder);
        m_cleanup->withSelection(
            [this, onFound, isScoped = hasScope || page.filtered](
                int database, const std::optional<Preselection>& selected) {
                openValueSearch(
                    {this, m_source.get(), &m_settings, database, isScoped ? selected : std::nullopt},
                    onFound);
            },
            !hasScope && page.filtered);
    };
    onSelection << m_actions->add(Menu::Keys, {"compareTwoKeys", tr("Compare Two Keys…")},
                                  opening(openKeyComparison))
                << m_actions->add(
                       Menu::Keys,
                       {"findByValue", tr("Find Keys by Value…"), {}, Qt::CTRL | Qt::ALT | Qt::Key_F},
                       findByValue);
    m_actions->addSeparator(Menu::Keys);
    return onSelection;
}

bool SourceView::hasSettingToSettle() const {
    // The embedded keyspace forgets its settings anyway.
    return !m_source->embedded() && m_source->notifications().hasChangedSetting() && !m_settingSettled;
}

bool SourceView::hasQuestionsBeforeClosing() const {
    return m_keys->hasUnsavedEdit() || hasSettingToSettle();
}

void SourceView::confirmClosing(const std::function<void()>& proceed) {
    m_keys->confirmLeaving([this, proceed] {
        if (!hasSettingToSettle())
            return proceed();
        offerToPutBack(this, *m_source, [this, proceed] {
            m_settingSettled = true;
            proceed();
        });
    });
}

} // namespace keyscope::ui
