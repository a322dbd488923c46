#pragma once

#include "engine/features/browse/change_marks.h"
#include "engine/features/browse/drift_watch.h"
#include "engine/features/browse/row_watcher.h"
#include "engine/features/browse/tree_filter.h"
#include "engine/features/browse/tree_page.h"
#include "engine/features/browse/viewport.h"
#include "engine/keyspace/key_selection.h"

namespace keyscope {

struct FilterCriteria {
    NameFilter names;
    FactFilter facts;
    /// Load only the matching names, with SCAN MATCH.
    bool onServer = false;
};

/// The rows that an action was asked for, and the keys that they stand for.
struct SelectedRows {
    int database = 0;
    std::vector<RowId> rows;
    KeySelection keys;
};

/// The key tree of one source. It lives on the engine thread; its public functions may be called from
/// any thread and take effect in the order of the calls. What to draw comes back through pageChanged().
class Browser : public QObject {
    Q_OBJECT
public:
    enum class Step { In, Out, Toggle };

    Browser(Connection& connection, Notifications& notifications, int database);

    void openDatabase(int database);
    void refresh();
    /// Stops a measurement, or else the scan.
    void stop();
    void setFilter(FilterCriteria filter);
    /// An empty separator gives a flat list.
    void setSeparator(const Bytes& separator);
    void setMemoryLimit(qint64 bytes);
    void setPace(Pace pace);

    /// How many rows fit on screen; 0 while the list is hidden, which also ends the polling.
    void setHeight(int rows);
    void scrollTo(qint64 row);
    void scrollBy(qint64 rows);
    void select(const RowId& id, SelectMode mode);
    /// Selects a key and opens the folders above it. Unlike reveal(), it leaves alone what the filter shows.
    void goTo(const Bytes& key);
    void moveCurrent(qint64 rows, SelectMode mode);
    void selectAll();
    void clearSelection();
    void setExpanded(const Bytes& folder, bool expanded);
    void setAllExpanded(bool expanded);
    /// Right, Left and Return on the current row.
    void step(Step step);
    /// Asks the server for this very key and selects it, even if the scan has not come to it.
    QFuture<Status> reveal(const Bytes& key);

    /// Measures the selected folder, or else all that is shown, and then ranks the keys as asked.
    void measure(Measurement::Ranking ranking);
    void setRanking(Measurement::Ranking ranking);
    void clearMeasurement();

    /// Without their keys.
    QFuture<Result<SelectedRows>> selectedRows();
    /// A folder stands for the keys that the filter shows in it. `allShown` ignores the selection.
    QFuture<Result<SelectedRows>> selectedKeys(bool allShown = false);

    // Engine thread.
    void start();
    /// Tells of a change that Keyscope made itself, of which no notification may come.
    void noteOwnChange(int database, ByteView key, bool exists);

signals:
    void pageChanged(const keyscope::TreePage& page);
    /// Something asked for was not done, or only in part.
    void noticed(const QString& message);

private:
    /// Runs `change` on the engine thread and shows its effect without the usual wait.
    void act(std::function<void()> change);
    void reload();
    void applyEvents(const std::vector<KeyEvent>& events);
    void applyFilter(const FilterCriteria& filter);
    void filterSettled();
    /// Nothing matches in a tree that may be out of date, so it is scanned again.
    void askServerForMatches();
    void expandTo(const RowId& id);
    void warnIfCut(bool whole);

    Task<Status> revealKey(Bytes key);
    Task<> runMeasurement(JobPtr job, Bytes folder, Measurement::Ranking ranking);
    Task<> rank(std::shared_ptr<Measurement> measurement, Measurement::Ranking ranking);
    void dropMeasurement();
    Task<Result<SelectedRows>> collectRows();
    Task<Result<SelectedRows>> collectKeys(bool allShown);

    const RowSource& rows() const;
    void publishWithin(Millis delay);
    void publish();
    void fillRows(TreePage& page);

    Notifications& m_notifications;
    BrowseState m_state;
    TreeLoader m_loader{m_state};
    ChangeCheck m_changes;
    DriftWatch m_drift;
    TreeFilter m_treeFilter{m_state};
    RowWatcher m_watcher{m_state, this};
    Viewport m_viewport{m_state.tree};
    ChangeMarks m_marks;

    bool m_started = false;
    bool m_filterAwaitsScan = false; // how many keys match is not known yet
    Instant m_filteredAt;
    std::optional<Expansion> m_unfilteredExpansion; // put aside while a filter has its own
    Bytes m_renamedFrom;
    JobPtr m_measuring;
    std::shared_ptr<Measurement> m_measurement;
    QTimer m_publish{this};
    Instant m_publishedAt;
    Instant m_holdUntil;
    qint64 m_publishedRows = 0;
};

} // namespace keyscope
