#include "ui/widgets/search.h"

#include "engine/base/glob.h"
#include "ui/widgets/layout.h"

#include <QApplication>
#include <QStyledItemDelegate>

namespace keyscope::ui {

void markAsSearchField(QLineEdit* field) {
    field->setProperty("isSearchField", true);
}

bool startSearchIn(QWidget* page) {
    for (QWidget* widget = page->window()->focusWidget(); widget && page->isAncestorOf(widget);
         widget = widget->parentWidget()) {
        if (auto* searchable = dynamic_cast<Searchable*>(widget); searchable && widget->isVisible()) {
            searchable->startSearch();
            return true;
        }
    }
    for (QLineEdit* field : page->findChildren<QLineEdit*>()) {
        if (field->isVisible() && field->property("isSearchField").toBool()) {
            field->setFocus();
            field->selectAll();
            return true;
        }
    }
    return false;
}

MatchModeBox::MatchModeBox(const char* name, BytesEdit* field, Offer offer) : m_field(field) {
    setObjectName(name);
    setItemDelegate(new QStyledItemDelegate(this));
    setSizeAdjustPolicy(QComboBox::AdjustToContents);
    setFocusPolicy(Qt::TabFocus);
    addItems({tr("Contains"), tr("Glob")});
    if (offer == Offer::WithRegex)
        addItem(tr("Regex"));
    setAccessibleName(tr("How to match"));
    setToolTip(tr("Text with *, ? or [ is a glob, as in SCAN MATCH. Choose Contains to take it literally."));
    setRole(this, "quiet");
    connect(this, &QComboBox::currentIndexChanged, this,
            [this](int index) { setRole(this, index > 0 ? "active" : "quiet"); });
    connect(this, &QComboBox::activated, this, [this] {
        m_isChosen = true;
        emit modeChosen();
    });
    connect(field, &BytesEdit::bytesChanged, this, &MatchModeBox::followText);
}

Bytes MatchModeBox::pattern() const {
    if (mode() == NameFilter::Mode::Regex) // which has escapes of its own
        return m_field->text().toUtf8();
    return mode() == NameFilter::Mode::Glob ? m_field->glob() : m_field->bytes();
}

void MatchModeBox::choose(NameFilter::Mode mode) {
    m_isChosen = true;
    setCurrentIndex(static_cast<int>(mode));
}

void MatchModeBox::followText() {
    if (m_field->text().isEmpty() && mode() != NameFilter::Mode::Regex)
        m_isChosen = false;
    if (!m_isChosen)
        setCurrentIndex(static_cast<int>(looksLikeGlob(m_field->text()) ? NameFilter::Mode::Glob
                                                                        : NameFilter::Mode::Contains));
}

} // namespace keyscope::ui
