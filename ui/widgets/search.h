#pragma once

#include "engine/features/browse/name_filter.h"
#include "ui/widgets/bytes_edit.h"

#include <QComboBox>
#include <QLineEdit>

namespace keyscope::ui {

/// A widget that answers Ctrl+F while the focus is inside it.
class Searchable {
public:
    virtual ~Searchable() = default;
    virtual void startSearch() = 0;
};

/// Makes a field the one that Ctrl+F goes to on its page.
void markAsSearchField(QLineEdit* field);
/// Searches where the focus is, or else in the page's marked field. False if the page has neither.
bool startSearchIn(QWidget* page);

/// Shows how a search field is read. It turns to Glob for text with *, ? or [, unless the user has chosen;
/// that choice lasts until the field is emptied.
class MatchModeBox : public QComboBox {
    Q_OBJECT

public:
    enum class Offer { WithoutRegex, WithRegex };

    MatchModeBox(const char* name, BytesEdit* field, Offer offer);

    NameFilter::Mode mode() const { return static_cast<NameFilter::Mode>(currentIndex()); }
    /// What NameFilter::make() takes with that mode.
    Bytes pattern() const;
    void choose(NameFilter::Mode mode);
    bool isChosen() const { return m_isChosen; }

signals:
    /// By the user's choice. A change that follows the text comes before the field's other listeners hear of
    /// that.
    void modeChosen();

private:
    void followText();

    BytesEdit* m_field;
    bool m_isChosen = false;
};

} // namespace keyscope::ui
