#pragma once

#include "ui/values/element_table.h"
#include "ui/values/value_pane.h"

#include <QKeyEvent>

namespace keyscope::ui {

/// A collection's table, and under it the selected element.
class CollectionPane : public ValuePane {
    Q_OBJECT
public:
    CollectionPane(KeyType type, PageReader reader);

    void reload() override { m_table->reload(); }
    ContentEditor* editor() const override;
    ContentEditor* shownContent() const override { return m_shown ? m_content : nullptr; }
    void enter() override { m_table->enter(); }
    std::optional<Bytes> selectedValues() const override;
    Edit editTo(const KeyRef& key, const Bytes& bytes) const override;

    std::optional<Bytes> elementBytes() const override {
        return m_content->isWhole() ? std::optional(m_content->original()) : std::nullopt;
    }

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void setQuery(const ValueQuery& query);
    /// Called instead of showing another element while this one has an unsaved edit.
    virtual void askToLeave(const std::function<void()>& proceed) { proceed(); }

    KeyType type() const { return m_type; }
    const PageReader& reader() const { return m_reader; }
    ElementTable& table() const { return *m_table; }
    ContentEditor& content() const { return *m_content; }

private:
    void followTable();
    void showElement(const ElementRow& row);
    void showField();

    KeyType m_type;
    PageReader m_reader;
    std::optional<ElementRow> m_shown;
    ElementTable* m_table;
    ContentEditor* m_content = new ContentEditor("element");
    QComboBox* m_field = makeComboBox("entryField");
};

} // namespace keyscope::ui
