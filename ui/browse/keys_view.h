#pragma once

#include "engine/features/analysis/analysis.h"
#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/browse/details_pane.h"
#include "ui/browse/filter_bar.h"
#include "ui/browse/key_list_view.h"
#include "ui/browse/key_tabs.h"
#include "ui/values/transfer_dialog.h"
#include "ui/widgets/action_set.h"
#include "ui/widgets/banner.h"

#include <QAction>
#include <QKeyEvent>
#include <QMenu>

namespace keyscope::ui {

/// The Keys tab: filter, tree and the selected key.
class KeysView : public QWidget {
    Q_OBJECT
public:
    /// Actions that others own and this view offers too.
    struct SharedActions {
        QAction* connect;
        QAction* loadSample; // null for a server
        /// Those that work on the selection: Delete, Set TTLs, Remove TTLs and the rest.
        QList<QAction*> cleanup;
        /// The rest of the context menu, Export and Copy first.
        QList<QAction*> others;
    };

    KeysView(Source& source, SettingsStore& settings, ActionSet& actions, SharedActions shared);

    const TreePage& page() const { return m_page; }
    QString filterDescription() const { return m_filter->describe(); }
    QAction* stopAction() const { return m_stop; }
    QAction* refreshAction() const { return m_refresh; }
    /// Drops the filter and selects a key of the current database.
    void goToKey(const Bytes& name);
    /// Filters the tree.
    void showMatching(const Bytes& glob);
    void focusFilter();
    /// Selects a key of the current database, and leaves the filter as it is.
    void openKey(const Bytes& name) { m_browser.goTo(name); }
    /// Its sizes stand in for those of folders that have not been measured. It may be null.
    void showAnalysis(AnalysisPtr analysis);
    void updateActions();
    bool hasUnsavedEdit() const { return m_value->hasUnsavedEdit(); }
    /// Calls `proceed` at once or, with an unsaved edit, after the user has saved or discarded it. If the
    /// user goes on editing, it is never called.
    void confirmLeaving(std::function<void()> proceed);

signals:
    void pageShown(const keyscope::TreePage& page);
    /// Something was asked for that needs this view in front.
    void wantsAttention();
    /// Another tab with a filter of its own may be in front.
    void findRequested();
    /// A tab was chosen, whose key may be in another database.
    void keyRequested(const keyscope::KeyRef& key);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void createKeyActions(ActionSet& actions);
    void createViewActions(ActionSet& actions);
    void createTabActions(ActionSet& actions);
    void createLayout();
    void closeTab(const KeyRef& key);
    void applyKnownSizes();

    void showPage(const TreePage& page);
    void showEmptyState();
    void showMeasurement();
    void tick();
    void applySettings();
    void sortBy(Measurement::Ranking ranking);
    void enterName(const Bytes& name);

    /// Asks the engine, because a key press may still be on its way there.
    void withSelectedKey(std::function<void(const KeyRef&)> handler);
    void copyNames();
    void editTtl(const KeyRef& key);
    void removeTtl(const KeyRef& key);
    void transfer(TransferDialog::Kind kind, const KeyRef& key);
    void createKey();
    void toggleFavourite(const KeyRef& key);
    void fillFavouritesMenu();
    void askForName();
    void askForSeparator();
    SourceSettings sourceSettings() const { return m_settings.get().of(m_source.address().identity()); }

    Source& m_source;
    Browser& m_browser;
    SettingsStore& m_settings;
    SharedActions m_shared;
    TreePage m_page;
    AnalysisPtr m_analysis;
    QTimer m_ticker; // the one timer behind every countdown

    QAction* m_copyName = nullptr;
    QAction* m_favourite = nullptr;
    QAction* m_favourites = nullptr;
    QAction* m_newKey = nullptr;
    QAction* m_rename = nullptr;
    QAction* m_duplicate = nullptr;
    QAction* m_move = nullptr;
    QAction* m_setTtl = nullptr;
    QAction* m_removeTtl = nullptr;
    QAction* m_selectAll = nullptr;
    QAction* m_measure = nullptr;
    QAction* m_refresh = nullptr;
    QAction* m_stop = nullptr;
    QAction* m_flat = nullptr;
    QAction* m_onServer = nullptr;
    QAction* m_clearFilter = nullptr;
    QAction* m_keepTab = nullptr;
    QAction* m_closeTab = nullptr;
    QAction* m_clearMeasurement = nullptr;

    QMenu* m_favouritesMenu = new QMenu(this);
    FilterBar* m_filter = nullptr;
    KeyListView* m_list;
    ValueEditor* m_value = nullptr;
    DetailsPane* m_details = nullptr;
    KeyTabs* m_tabs = new KeyTabs;
    QWidget* m_keySide = nullptr;
    Banner* m_notice = new Banner("keysNotice");
    QFrame* m_measurementBar = nullptr;
    ElidedLabel* m_measurementText = new ElidedLabel("small", "measurementText");
    EmptyState* m_empty = new EmptyState("keysEmpty");
    QStackedWidget* m_listPages = new QStackedWidget;
};

} // namespace keyscope::ui
