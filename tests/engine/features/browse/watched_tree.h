#pragma once

#include "engine/features/browse/browser.h"
#include "tests/support/backend.h"

#include <algorithm>

namespace keyscope::test {

/// A source's Browser with the latest page that it sent.
class WatchedTree : public QObject {
public:
    explicit WatchedTree(Source& source, int height = 20) : browser(source.browser()) {
        connect(&browser, &Browser::pageChanged, this, [this](const TreePage& latest) {
            page = latest;
            started = true;
        });
        browser.setHeight(height);
        source.startBrowsing();
    }

    bool isLoaded(qint64 keys) const {
        return started && !page.scan && !page.filtering && page.loadedKeys == keys;
    }

    /// "user: 3" for a folder, the name for a key.
    QStringList rows() const {
        QStringList texts;
        for (const Row& row : page.rows)
            texts << escapeBytes(view(row.id.name)) +
                         (row.id.isFolder ? ' ' + QString::number(row.keyCount) : QString());
        return texts;
    }

    std::optional<KeyFacts> factsOf(const Bytes& key) const {
        const auto row = std::ranges::find(page.rows, RowId{key}, &Row::id);
        return row == page.rows.end() ? std::nullopt : row->facts;
    }

    void filter(NameFilter::Mode mode, const QString& text, const FactFilter& facts = {},
                bool onServer = false) const {
        browser.setFilter({must(NameFilter::make(mode, text.toUtf8())), facts, onServer});
    }

    Browser& browser;
    TreePage page;
    bool started = false;
};

} // namespace keyscope::test
