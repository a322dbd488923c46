#include "ui/values/element_pager.h"

#include "engine/base/when_done.h"

#include <QSet>

namespace keyscope::ui {
namespace {

qint64 bytesOf(const Element& element) {
    constexpr qint64 overhead = 100; // the server takes as long for an element as for that many bytes
    qint64 bytes = overhead + element.name.size() + element.value.size();
    for (const Bytes& word : element.fields)
        bytes += word.size();
    return bytes;
}

/// Less those that are there already: a scan can give an element twice.
ElementModel::Rows newRowsOf(const ValuePage& page, const ElementModel::Rows& present) {
    QSet<Bytes> names;
    for (const ElementRow& row : present)
        names.insert(row.element.name);
    ElementModel::Rows rows;
    for (size_t i = 0; i < page.piece.elements.size(); ++i) {
        if (!names.contains(page.piece.elements[i].name))
            rows.push_back({page.piece.elements[i], i < page.facts.size() ? page.facts[i] : ElementFacts()});
    }
    return rows;
}

} // namespace

void ElementPager::open(Reader reader, Search search) {
    ++m_generation;
    m_reader = std::move(reader);
    m_search = search;
    m_pages.clear();
    m_dropped.clear();
    m_next = ValueCursor();
    m_pauseAt = searchStretch;
    m_loaded = m_failed = m_reloadWanted = false;
    m_busy = true;
    m_model.replace({});
    readNext();
}

void ElementPager::request(const ValueCursor& cursor, std::function<void(const ValuePage&)> handler) {
    m_busy = true;
    whenDone(m_reader(cursor), this,
             [this, handler = std::move(handler), generation = m_generation](const Result<ValuePage>& page) {
                 if (generation != m_generation)
                     return;
                 m_failed = !page;
                 if (page) {
                     m_loaded = true;
                     m_length = page->length;
                     m_isUnsorted = page->isUnsorted;
                     if (page->fieldsExpire)
                         m_model.setExtraColumns({.fieldsExpire = true});
                     return handler(*page);
                 }
                 m_busy = false;
                 emit failed(page.error());
             });
}

void ElementPager::follow(int firstVisible, int lastVisible) {
    constexpr int margin = 10;
    if (m_reloadWanted)
        reload();
    if (m_busy || m_failed || !m_reader)
        return;
    const int rows = m_model.rowCount();
    if (isOverfull() && m_pages.front().rows + 2 * margin < firstVisible) {
        m_dropped.push_back(m_pages.front());
        m_pages.pop_front();
        m_busy = true; // the table scrolls while its rows go
        m_model.remove(0, m_dropped.back().rows);
        m_busy = false;
        emit loaded(-m_dropped.back().rows);
    } else if (isOverfull() && rows - m_pages.back().rows - 2 * margin > lastVisible) {
        const Page last = m_pages.back();
        m_pages.pop_back();
        m_next = last.start;
        m_model.remove(rows - last.rows, last.rows);
        emit loaded(0);
    } else if (m_next && lastVisible + margin >= rows && !isPaused()) {
        readNext();
    } else if (!m_dropped.empty() && firstVisible < margin) {
        readPrevious();
    }
}

void ElementPager::readNext() {
    request(*m_next, [this](const ValuePage& page) {
        ElementModel::Rows rows = newRowsOf(page, m_model.rows());
        if (!rows.empty())
            m_pages.push_back({*m_next, static_cast<int>(rows.size()), page.first});
        m_next = page.piece.next;
        m_model.insert(m_model.rowCount(), std::move(rows));
        m_busy = false;
        emit loaded(0);
    });
}

void ElementPager::readPrevious() {
    request(m_dropped.back().start, [this](const ValuePage& page) {
        ElementModel::Rows rows = newRowsOf(page, m_model.rows());
        m_pages.push_front({m_dropped.back().start, static_cast<int>(rows.size()), page.first});
        m_dropped.pop_back();
        m_model.insert(0, std::move(rows));
        m_busy = false;
        emit loaded(m_pages.front().rows);
    });
}

void ElementPager::reload() {
    m_reloadWanted = m_busy;
    if (m_busy || !m_reader || !m_gate.admit())
        return;
    if (m_pages.empty() && isLongSearch())
        return m_failed && m_next ? readNext() : void();
    const bool fromStart = m_pages.empty() || (m_dropped.empty() && !isLongSearch());
    if (fromStart)
        m_dropped.clear();
    reloadFrom(fromStart ? ValueCursor() : m_pages.front().start, std::make_shared<Reloaded>());
}

void ElementPager::reloadFrom(const ValueCursor& cursor, const std::shared_ptr<Reloaded>& soFar) {
    request(cursor, [this, cursor, soFar](const ValuePage& page) {
        ElementModel::Rows rows = newRowsOf(page, soFar->rows);
        if (!rows.empty())
            soFar->pages.push_back({cursor, static_cast<int>(rows.size()), page.first});
        for (const ElementRow& row : rows)
            soFar->bytes += bytesOf(row.element);
        soFar->rows.insert(soFar->rows.end(), rows.begin(), rows.end());
        const bool sparse = isLongSearch(); // it looks only where it had found something
        if (++soFar->requests < m_pages.size() && (sparse || page.piece.next))
            return reloadFrom(sparse ? m_pages[soFar->requests].start : *page.piece.next, soFar);

        if (!sparse)
            m_next = page.piece.next;
        m_gate.restAfter(soFar->bytes);
        m_pages = soFar->pages;
        m_model.replace(std::move(soFar->rows));
        m_busy = false;
        emit loaded(0);
    });
}

void ElementPager::resumeSearch() {
    m_pauseAt = examined() + searchStretch;
    emit loaded(0);
}

std::optional<qint64> ElementPager::rowsBefore() const {
    if (m_search == Search::None)
        return m_pages.empty() ? std::nullopt : m_pages.front().first;
    qint64 rows = 0;
    for (const Page& page : m_dropped)
        rows += page.rows;
    return rows;
}

} // namespace keyscope::ui
