#pragma once

#include "ui/values/element_model.h"
#include "ui/values/reload_gate.h"

#include <QFuture>

#include <deque>
#include <functional>

namespace keyscope::ui {

/// Keeps in a model the pages around the rows on screen, so that memory does not grow with scrolling.
class ElementPager : public QObject {
    Q_OBJECT
public:
    using Reader = std::function<QFuture<Result<ValuePage>>(const ValueCursor&)>;

    /// A search that fetches what it looks through pauses after this many elements.
    static constexpr qint64 searchStretch = 100'000;
    enum class Search { None, OnServer, Fetching };

    ElementPager(ElementModel& model, QObject* parent) : QObject(parent), m_model(model) {}

    void open(Reader reader, Search search);
    /// Reads or drops pages as these rows need.
    void follow(int firstVisible, int lastVisible);
    /// Reads the pages that it holds again.
    void reload();
    void resumeSearch();

    bool hasLoaded() const { return m_loaded; }

    bool isPaused() const { return m_search == Search::Fetching && m_next && m_next->offset >= m_pauseAt; }
    /// The collection is too large to be sorted as it was asked.
    bool isUnsorted() const { return m_isUnsorted; }
    bool hasMore() const { return m_next.has_value(); }
    Search search() const { return m_search; }
    qint64 length() const { return m_length; }
    qint64 examined() const { return m_next ? m_next->offset : m_length; }
    /// Rows before those in the model; none if that is not known.
    std::optional<qint64> rowsBefore() const;

signals:
    /// `shift` rows were added at the top, or removed if it is negative.
    void loaded(int shift);
    void failed(const keyscope::Error& error);

private:
    struct Page {
        ValueCursor start;
        int rows = 0;
        std::optional<qint64> first;
    };
    /// The pages of a reload that have arrived so far.
    struct Reloaded {
        std::deque<Page> pages;
        ElementModel::Rows rows;
        size_t requests = 0;
        qint64 bytes = 0;
    };

    void request(const ValueCursor& cursor, std::function<void(const ValuePage&)> handler);
    void readNext();
    void readPrevious();
    void reloadFrom(const ValueCursor& cursor, const std::shared_ptr<Reloaded>& soFar);
    /// A search of a large collection is too long to be run again after each change.
    bool isLongSearch() const { return m_search != Search::None && m_length > 10'000; }
    bool isOverfull() const { return m_model.rowCount() > 800 || m_pages.size() > 40; }

    ElementModel& m_model;
    Reader m_reader;
    Search m_search = Search::None;
    std::deque<Page> m_pages;
    std::vector<Page> m_dropped; // from the top
    std::optional<ValueCursor> m_next;
    qint64 m_length = 0;
    qint64 m_pauseAt = 0;
    quint64 m_generation = 0;
    ReloadGate m_gate{[this] { reload(); }};
    bool m_busy = false;
    bool m_loaded = false;
    bool m_failed = false;
    bool m_isUnsorted = false;
    bool m_reloadWanted = false;
};

} // namespace keyscope::ui
