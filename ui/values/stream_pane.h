#pragma once

#include "ui/values/collection_editor.h"
#include "ui/values/groups_view.h"

namespace keyscope::ui {

/// A stream's entries, and behind a tab its consumer groups.
class StreamPane : public ValuePane {
    Q_OBJECT
public:
    StreamPane(const KeyContext& context, PageReader reader);

    void reload() override;
    std::optional<Bytes> elementBytes() const override {
        return showsGroups() ? std::nullopt : m_entries->elementBytes();
    }
    ContentEditor* shownContent() const override {
        return showsGroups() ? nullptr : m_entries->shownContent();
    }
    void enter() override;
    void startSearch() override { m_entries->startSearch(); }
    std::optional<Bytes> selectedValues() const override { return m_entries->selectedValues(); }
    QSet<QAction*> usableActions(bool writable) const override;

private:
    bool showsGroups() const { return m_pages->currentWidget() != m_entries; }

    CollectionEditor* m_entries;
    GroupsView* m_groups = nullptr;
    QStackedWidget* m_pages = new QStackedWidget;
};

} // namespace keyscope::ui
